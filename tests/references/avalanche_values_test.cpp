// The references for avalanche and flood codes against closed forms, and against figures that were
// computed by other methods.
#include <gtest/gtest.h>

#include <cmath>

#include "references/case_loader.hpp"
#include "references/reference.hpp"

namespace scree::testing {
namespace {

std::shared_ptr<const Reference> reference_of(const std::string& name) {
  return make_reference(load_case(name));
}

State state_of(const std::string& name, double time, Point point = {}) {
  return reference_of(name)->at(time)->at(point);
}

TEST(AvalancheValues, SlabsUnderEachLaw) {
  EXPECT_NEAR(state_of("cohesive-slab", 10).u, 25.870411, 1e-6);
  EXPECT_NEAR(state_of("cohesive-slab", 400).u, 36.336658, 1e-6);
  EXPECT_NEAR(state_of("samosat-slab", 10).u, 19.531422, 1e-6);
  EXPECT_NEAR(state_of("samosat-slab", 400).u, 21.003671, 1e-6);

  const double slope = std::tan(radians(28));
  const double celerity = std::sqrt(9.81 * 0.5 * std::cos(radians(28)));
  const double inertial = 0.28 * (slope - 0.38) / (0.64 - slope);
  EXPECT_NEAR(state_of("mu-i-slab", 900).u, inertial * 0.2 * std::sqrt(0.6) * celerity / 0.02,
              1e-9);
  EXPECT_NEAR(state_of("pouliquen-slab", 900).u,
              celerity * 0.136 * 0.5 * (slope - 0.38) / (0.05 * (0.6 - slope)), 1e-9);

  const double stress = 1800 * 9.81 * 0.5 * std::sin(radians(12));
  const double y = 1 - 900 / stress;
  EXPECT_NEAR(state_of("herschel-bulkley-slab", 200).u,
              std::pow(stress / 300, 2) * 0.5 * std::pow(y, 3) * (1 - y / 4) / 3, 1e-9);
  const double stop = reference_of("bingham-stopping-slab")->stopping_time().value();
  EXPECT_GT(state_of("bingham-stopping-slab", stop - 1e-6).u, 0);
  EXPECT_EQ(state_of("bingham-stopping-slab", stop + 1e-6).u, 0);
}

TEST(AvalancheValues, SlabsThatGainMass) {
  EXPECT_NEAR(state_of("entraining-slab", 10).h, 1.9611136, 1e-7);
  EXPECT_NEAR(state_of("entraining-slab", 10).u, 16.540437, 1e-6);
  const double a = 9.81 * (std::sin(radians(35)) - 0.4 * std::cos(radians(35)));
  EXPECT_NEAR(state_of("eroding-slab", 10).u, a * (1.8 * 1.8 - 1) / (2 * 0.08 * 1.8), 1e-9);
  EXPECT_NEAR(state_of("rain-on-stream", 20).u, 2 * 0.5 / 0.7, 1e-12);
}

// It yields at h = 2, which is at t = 2. Then (hu)' = (h - 2) / 2.
TEST(AvalancheValues, RainMakesACohesiveSlabYield) {
  const auto slab = make_reference(parse_case(
      "{name: a, material: {density: 1, cohesion: 1}, sources: {rain: 0.5}, track: {slope: 30}, "
      "domain: [0, 1], initial: {type: uniform, h: 1}, reference: slab, times: 6}"));
  EXPECT_EQ(slab->at(1.9)->at({}).u, 0);
  EXPECT_NEAR(slab->at(6)->at({}).u, 0.5, 1e-12);
  EXPECT_FALSE(slab->stopping_time());
}

TEST(AvalancheValues, TheRegionOfARelease) {
  const double c = std::sqrt(9.81 * 2 * std::cos(radians(30)));
  const double a = 9.81 * (0.5 - std::cos(radians(30)) * std::tan(radians(20)));
  const Domain region = reference_of("release-sliding")->region(4).value();
  EXPECT_NEAR(region.x.lower, -48 + 8 * a + 4 * c, 1e-9);
  EXPECT_EQ(region.x.upper, 120);
  EXPECT_NEAR(region.y.value().upper, 60 - 4 * c, 1e-9);
  EXPECT_NEAR(state_of("release-sliding", 4, {48 + 8 * a, 0}).h, 8.0 / 9, 1e-9);
}

TEST(AvalancheValues, SloshingStops) {
  const auto sloshing = reference_of("coulomb-sloshing");
  EXPECT_NEAR(sloshing->stopping_time().value(), 44.857015, 1e-6);
  EXPECT_NEAR(sloshing->at(50)->margins().value().centre(), 20, 1e-8);
}

// The radii are those of an integration that was made apart from scree.
TEST(AvalancheValues, CapWithTwoEarthPressures) {
  const auto cap = reference_of("cap-lateral-pressure")->at(10);
  const double centre = 50 * 9.81 * std::sin(radians(35));
  for (const double share : {1 - 1e-7, 1 + 1e-7}) {
    EXPECT_EQ(cap->at({centre + share * 125.89916, 0}).h > 0, share < 1);
    EXPECT_EQ(cap->at({centre, share * 100.57815}).h > 0, share < 1);
  }
}

// It gets to its terminal speed, that of Nusselt's film, within a millionth of the time.
TEST(AvalancheValues, AStiffSlabSettles) {
  const auto film = make_reference(parse_case(
      "{name: a, material: {density: 1, herschel_bulkley: {yield_stress: 0, consistency: 1e4, "
      "index: 1}}, track: {slope: 30}, domain: [0, 1], initial: {type: uniform, h: 1, u: -1}, "
      "reference: slab, times: 1000}"));
  EXPECT_NEAR(film->at(1000)->at({}).u, 0.5 / 3e4, 1e-12);
}

TEST(AvalancheValues, TheUncertaintyOfACapGrowsWithTime) {
  const auto cap = reference_of("cap-from-rest-coulomb");
  EXPECT_EQ(cap->uncertainty_at(0), 0);
  EXPECT_GT(cap->uncertainty_at(5), 0);
  EXPECT_LT(cap->uncertainty_at(5), cap->uncertainty_at(10) / 2);
  EXPECT_EQ(cap->uncertainty_at(10), cap->quality().uncertainty);
}

TEST(AvalancheValues, VoellmysFront) {
  EXPECT_NEAR(state_of("voellmy-front", 0, {-3.0193290}).h, 0.5, 1e-8);
  EXPECT_NEAR(state_of("voellmy-front", 0, {-1}).u, 5.4823516, 1e-7);
  const double excess = std::tan(radians(20)) - 0.3;
  for (const double h : {1e-3, 0.3, 0.9, 0.99999}) {
    EXPECT_NEAR(state_of("voellmy-front", 0, {(h + std::log1p(-h)) / excess}).h, h, 1e-9);
  }
}

TEST(AvalancheValues, ObliqueJump) {
  const auto flow = reference_of("oblique-jump")->at(1);
  const double y = 30 * std::tan(radians(30.692252 - 20));
  EXPECT_EQ(flow->at({30, y + 1e-5}).h, 1);
  const State behind = flow->at({30, y - 1e-5});
  EXPECT_NEAR(behind.h, 3.1437299, 1e-7);
  EXPECT_NEAR(behind.u,
              5 * std::sqrt(9.81) * std::cos(radians(30.692252)) / std::cos(radians(10.692252)),
              1e-6);
  EXPECT_NEAR(behind.v, 0, 1e-12);
}

TEST(AvalancheValues, ChannelsBeachesAndSteps) {
  EXPECT_NEAR(state_of("prismatic-channel", 1, {3, 2.5}).u,
              std::pow(0.75, 2.0 / 3) * std::sqrt(0.002) / 0.03, 1e-12);
  const auto beach = make_reference(parse_case(
      "{name: a, track: {bed: x}, domain: [-5, 1], boundaries: {left: exact}, initial: reference, "
      "reference: {type: carrier-greenspan, at: 0, excursion: 0.5, period: 6.283185307179586}, "
      "times: 1}"));
  EXPECT_NEAR(beach->at(1)->at({-1}).h, 1.0483381, 1e-7);
  EXPECT_NEAR(beach->at(1)->at({-1}).u, -0.2006652, 1e-7);
  EXPECT_NEAR(state_of("step", 1, {9.9}).h, 3.0922846, 1e-7);
  EXPECT_NEAR(state_of("step", 1, {10.1}).h, 1.8999144, 1e-7);
  EXPECT_GT(reference_of("step")->quality().uncertainty, 1e-3);
}

// The squares of two values a quarter of a wave apart add up to that of its height.
TEST(AvalancheValues, GrowthOfARollWave) {
  const auto wave = make_reference(parse_case("{name: a, model: {gravity: 9.81}, material: "
                                              "{basal_friction: 16.699244234, earth_pressure: "
                                              "1, voellmy: 1000}, track: {slope: 30}, domain: [0, "
                                              "100], boundaries: {left: periodic, "
                                              "right: periodic}, initial: reference, reference: "
                                              "{type: roll-wave, depth: 1, amplitude: "
                                              "1e-7}, times: 10}"))
                        ->at(10);
  const double height = std::hypot(wave->at({0}).h - 1, wave->at({25}).h - 1);
  EXPECT_NEAR(std::log(height / 1e-7) / 10, 0.110634, 1e-6);
}

}  // namespace
}  // namespace scree::testing
