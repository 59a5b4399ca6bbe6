#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "harness/measures/scoring.hpp"
#include "references/case_loader.hpp"

namespace scree::testing {
namespace {

// h = 2 and hu = 1 for ever.
PosedCase stream() {
  return PosedCase(parse_case(R"(
name: stream
domain: [0, 8]
initial: {type: riemann, at: 4, left: {h: 2, u: 0.5}, right: {h: 2, u: 0.5}}
reference: riemann
times: [1])"));
}

Measures measures_of(const Profile& profile, const PosedCase& posed) {
  return score_profile(profile, posed.reference_at(profile.time).get(), posed).measures;
}

Profile exact_profile(const PosedCase& posed, double time, CellCount cells) {
  Profile profile = posed.reference_at(time)->averages(Grid::uniform(posed.setup().domain, cells));
  profile.margins.reset();
  return profile;
}

TEST(Measures, NormsOnAnUnevenGridAreThoseWorkedByHand) {
  const Measures measures = measures_of(
      {.time = 1, .grid = {{0, 1, 4, 8}}, .h = {2.4, 1.9, 2}, .hu = {1, 1, 1.5}}, stream());
  EXPECT_NEAR(measures.at("E"), 0.5 / 6, 1e-14);
  EXPECT_NEAR(measures.at("L1_h"), 0.4 + 0.3, 1e-14);
  EXPECT_NEAR(measures.at("L1_relative"), 0.7 / 16, 1e-14);
  EXPECT_NEAR(measures.at("L2_h"), std::sqrt(0.16 + 0.03), 1e-14);
  EXPECT_NEAR(measures.at("Linf_h"), 0.4, 1e-14);
  EXPECT_NEAR(measures.at("L1_hu"), 2, 1e-14);
  EXPECT_NEAR(measures.at("L2_hu"), 1, 1e-14);
  EXPECT_NEAR(measures.at("Linf_hu"), 0.5, 1e-14);
  EXPECT_NEAR(measures.at("E_hu"), 0.5 / (3 * (1 + 2 * std::sqrt(2))), 1e-14);
  EXPECT_NEAR(measures.at("overshoot"), 0.2, 1e-14);
  EXPECT_NEAR(measures.at("mass_drift"), 0.1 / 16, 1e-14);
  EXPECT_EQ(measures.at("min_depth"), 1.9);
}

TEST(Measures, TheMassBalanceCountsWhatCrossesTheBoundaries) {
  const PosedCase posed(load_case("travelling-shock"));
  Profile profile = exact_profile(posed, 6, {90});
  EXPECT_LT(measures_of(profile, posed).at("mass_drift"), 1e-13);
  const double inflow = 6 * (0.3 * 1.3148317 - 0.9 * 0.1);
  profile.mass_inflow = inflow + 0.1;
  EXPECT_NEAR(measures_of(profile, posed).at("mass_drift"), 0.1 / (18 + inflow + 0.1), 1e-9);
}

TEST(Measures, NodesThatWereInterpolatedFromCellsKeepThoseCellsMass) {
  const PosedCase posed(
      parse_case("name: dam\ndomain: [0, 4]\ntimes: [1]\nboundaries: {left: wall, right: wall}\n"
                 "initial: {type: riemann, at: 1.2, left: {h: 3}, right: {h: 1}}"));
  const auto drift = [&](std::vector<double> h) {
    const Profile nodes{1, Grid::uniform({{-0.5, 4.5}}, {5}), Sampling::points, std::move(h)};
    return score_profile(nodes, nullptr, posed).measures.at("mass_drift");
  };
  // The start holds 6.4, by its cells' centres 6, and by its nodes 7.
  EXPECT_LT(drift({1.6, 1.6, 1.6, 1.6, 1.6}), 1e-12);
  EXPECT_LT(drift({2, 2, 1.5, 1, 1}), 1e-12);
  EXPECT_NEAR(drift({2, 2, 2, 2, 2}), 1 / 6.4, 1e-12);
}

TEST(Measures, AProfileShiftedByTwoCellsHasItsShockAndMarginsThatFarOff) {
  for (const auto& [name, measure] : {std::pair{"travelling-shock", "shock_error"},
                                      {"parabolic-cap", "margin_error"},
                                      {"parabolic-cap", "runout_error"},
                                      {"parabolic-cap", "centre_of_mass_error"}}) {
    const PosedCase posed(load_case(name));
    Profile profile = exact_profile(posed, 6, {360});
    EXPECT_NEAR(measures_of(profile, posed).at(measure), 0, 1e-12) << measure;
    profile.h.insert(profile.h.begin(), {profile.h[0], profile.h[0]});
    profile.h.resize(360);
    EXPECT_NEAR(measures_of(profile, posed).at(measure), 0.2, 1e-6) << measure;
  }
}

TEST(Measures, TheCapRunsOutAsFarAsItsCheckValuesSay) {
  const PosedCase posed(load_case("parabolic-cap"));
  const Measures measures =
      measures_of(posed.reference_at(6)->averages(Grid::uniform({{0, 36}}, {3600})), posed);
  EXPECT_NEAR(measures.at("centre_of_mass"), 14.809209596330, 1e-6);
  EXPECT_NEAR(measures.at("runout"), 14.809209596330 + 11.308964980609 - 7.2, 0.02);
}

TEST(Measures, ADepositThatMovesAfterItShouldHaveStoppedShowsSpeedAndCreep) {
  const PosedCase posed(load_case("runout-wall"));  // at rest from t = 9.974483066
  std::vector profiles{exact_profile(posed, 5, {72}), exact_profile(posed, 10, {72}),
                       exact_profile(posed, 12, {72})};
  const auto at_the_end = [&] {
    std::vector<Sample> samples;
    samples.reserve(profiles.size());
    for (const Profile& profile : profiles)
      samples.push_back({profile.time, measures_of(profile, posed)});
    add_stopping_measures(samples, profiles, posed);
    return samples.back().measures;
  };
  EXPECT_EQ(at_the_end().at("stopping_time"), 10);
  EXPECT_NEAR(at_the_end().at("creep"), 0, 1e-12);
  profiles[2].at_rest_since = 9.5;
  EXPECT_NEAR(at_the_end().at("stopping_time_error"), 0.474483066, 1e-8);

  for (double& h : profiles[2].h) h *= 1.02;
  profiles[2].hu[0] = 0.25 * profiles[2].h[0];
  EXPECT_NEAR(at_the_end().at("creep"), 0.02, 1e-12);
  EXPECT_NEAR(at_the_end().at("residual_speed"), 0.25, 1e-12);
  EXPECT_FALSE(at_the_end().contains("stopping_time"));
}

TEST(Measures, DryingHalfOfARoundBodyHalvesItsOverlapAndBreaksItsSymmetry) {
  const PosedCase posed(load_case("thacker-radial"));
  Profile profile = exact_profile(posed, 1, {16, 16});
  EXPECT_EQ(measures_of(profile, posed).at("overlap"), 1);
  EXPECT_LT(measures_of(profile, posed).at("asymmetry"), 1e-8);
  std::fill_n(profile.h.begin(), 8 * 16, 0);
  EXPECT_NEAR(measures_of(profile, posed).at("overlap"), 0.5, 1e-12);
  EXPECT_NEAR(measures_of(profile, posed).at("asymmetry"), 2, 1e-8);
}

TEST(Measures, ABodyShiftedInTwoDimensionsHasItsCentreAndMarginsThatFarOff) {
  const PosedCase posed(load_case("thacker-radial"));  // round, about (2, 2)
  Profile profile = exact_profile(posed, 0, {80, 80});
  EXPECT_NEAR(measures_of(profile, posed).at("runout"), 0, 1e-12);
  std::ranges::rotate(profile.h, profile.h.end() - (4 * 80 + 3));
  const Measures measures = measures_of(profile, posed);
  EXPECT_NEAR(measures.at("centre_of_mass"), 2.15, 1e-7);
  EXPECT_NEAR(measures.at("centre_of_mass_y"), 2.2, 1e-7);
  EXPECT_NEAR(measures.at("centre_of_mass_error"), 0.25, 1e-7);
  EXPECT_NEAR(measures.at("runout"), 0.15, 1e-12);
  EXPECT_NEAR(measures.at("margin_error"), 0.2, 1e-12);
  EXPECT_NEAR(measures.at("area_error"), 0, 1e-12);
}

}  // namespace
}  // namespace scree::testing
