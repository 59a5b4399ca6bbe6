#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>

#include "tests/solvers/finite_volume/solve.hpp"

namespace scree::testing {
namespace {

// A slab from rest. In two dimensions the slope is turned against the grid.
State slab_at(double time, double slope, const std::string& terms, bool planar, double h = 1,
              double length = 8) {
  const std::string domain = planar
                                 ? fmt::format("{{x: [0, {0}], y: [0, {0}]}}\nrotation: 30", length)
                                 : fmt::format("[0, {}]", length);
  const Case setup = case_from(
      fmt::format("name: test\nmodel: {{gravity: 9.81}}\n{}\ntrack: {{slope: {}}}\ndomain: {}\n"
                  "initial: {{type: uniform, h: {}}}\ntimes: [{}]",
                  terms, slope, domain, h, time));
  const State state = final_profile(setup, {4}).state(1);
  EXPECT_NEAR(state.v, planar ? state.u * std::tan(radians(30)) : 0, 1e-9 * state.u);
  return {state.h, std::hypot(state.u, state.v)};
}

class FiniteVolumeTerms : public ::testing::TestWithParam<bool> {};

// tan(delta) = 0.155
TEST_P(FiniteVolumeTerms, FollowsASlabWithCohesionOrSamosAt) {
  const std::string coulomb = "material: {basal_friction: 8.8107329, earth_pressure: 1, ";
  EXPECT_NEAR(slab_at(10, 30, coulomb + "voellmy: 4000, cohesion: 70, density: 200}", GetParam()).u,
              25.870411, 5e-3);
  EXPECT_NEAR(
      slab_at(10, 30, coulomb + "samosat: {r0: 0.222, kappa: 0.43, roughness: 0.05, b: 4.13}}",
              GetParam())
          .u,
      19.531422, 2e-2);
}

// With the thin layer on wide cells, a step lasts thousands of times as long as the flow takes to
// settle.
TEST_P(FiniteVolumeTerms, ReachesTheTerminalSpeedHoweverStiffTheLaw) {
  const double odds = (std::tan(radians(30)) - 0.4) / (0.7 - std::tan(radians(30)));
  for (const double h : {0.1, 1e-3}) {
    const auto speed = [&](const std::string& material) {
      return slab_at(600, 30, "material: {" + material + "}", GetParam(), h, 400).u;
    };
    const double c = std::sqrt(9.81 * std::cos(radians(30)) * h);
    EXPECT_NEAR(
        speed("mu_i: {mu1: 0.4, mu2: 0.7, i0: 0.3, grain_size: 0.02, solid_fraction: 0.6}") /
            (0.3 * odds * 2 * h * std::sqrt(0.6) * c / (5 * 0.02)),
        1, 1e-6);
    EXPECT_NEAR(speed("pouliquen: {mu1: 0.4, mu2: 0.7, beta: 0.136, length: 0.05}") /
                    (0.136 * h / 0.05 * odds * c),
                1, 1e-6);
    const double stress = 1000 * 4.905 * h;  // twice the yield stress
    EXPECT_NEAR(speed(fmt::format("density: 1000, herschel_bulkley: {{yield_stress: {}, "
                                  "consistency: 50, index: 0.5}}",
                                  stress / 2)) /
                    (std::pow(stress / 50, 2) * h / 3 * 0.125 * 0.875),
                1, 1e-6);
  }
}

TEST_P(FiniteVolumeTerms, HoldsASlabBelowItsYieldStress) {
  EXPECT_EQ(slab_at(5, 30, "material: {cohesion: 990, density: 200}", GetParam()).u, 0);
  EXPECT_NEAR(slab_at(5, 30, "material: {cohesion: 970, density: 200}", GetParam()).u,
              5 * (4.905 - 4.85), 1e-9);
}

// tan(delta) = 0.4. With a steady source E, h = 1 + E t and u = a (h^2 - 1) / (2 E h).
TEST_P(FiniteVolumeTerms, AddsMassThatIsAtRest) {
  const std::string terms =
      "material: {basal_friction: 21.8014094864, earth_pressure: 1}\nsources: ";
  const State eroding = slab_at(10, 35, terms + "{entrainment: {per_distance: 0.01}}", GetParam());
  EXPECT_NEAR(eroding.h, 1.9611136, 1e-3);
  EXPECT_NEAR(eroding.u, 16.540437, 1e-2);
  const double a = 9.81 * (std::sin(radians(35)) - 0.4 * std::cos(radians(35)));
  for (const char* source : {"{rain: 0.1}", "{entrainment: {rate: 0.1}}"}) {
    const State fed = slab_at(10, 35, terms + source, GetParam());
    EXPECT_NEAR(fed.h, 2, 1e-12);
    EXPECT_NEAR(fed.u, a * 3 / (2 * 0.1 * 2), 1e-9);
  }
}

TEST_P(FiniteVolumeTerms, RainsOnDryGroundButDoesNotErodeIt) {
  EXPECT_NEAR(slab_at(10, 0, "sources: {rain: 0.1}", GetParam(), 0).h, 1, 1e-12);
  EXPECT_EQ(slab_at(10, 0, "sources: {entrainment: {rate: 0.1}}", GetParam(), 0).h, 0);
}

INSTANTIATE_TEST_SUITE_P(InOneAndTwoDimensions, FiniteVolumeTerms, ::testing::Bool());

// Behind Ritter's dam the depth only falls, and the speed only rises, to 2 (c + x / t) / 3.
TEST(FiniteVolumePeaks, KeepsTheGreatestDepthAndSpeed) {
  const Profile peaks = final_profile(case_from(R"(
name: test
domain: [-4, 4]
initial: {type: riemann, at: 0, left: {h: 1}, right: {h: 0}}
times: [1.5])"),
                                      {800}, {}, {{"peak", "true"}});
  EXPECT_NEAR(peaks.h[350], 1, 1e-12);
  EXPECT_NEAR(peaks.state(350).u, 2 * (1 - 0.495 / 1.5) / 3, 0.01);
  EXPECT_NEAR(peaks.h[450], std::pow(2 - 0.505 / 1.5, 2) / 9, 0.01);
  EXPECT_GT(peaks.state(450).u, 1.5);  // as the front went by
  EXPECT_EQ(peaks.h[799], 0);
}

}  // namespace
}  // namespace scree::testing
