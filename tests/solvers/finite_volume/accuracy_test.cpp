#include <gtest/gtest.h>

#include "tests/solvers/finite_volume/solve.hpp"

namespace scree::testing {
namespace {

double error_on(const std::string& name, std::size_t cells, const std::vector<double>& times = {},
                const SolverSettings& settings = {}) {
  const Case setup = case_from(name);
  return depth_error(setup, final_profile(setup, {cells}, times, settings));
}

// From `cells` to four times as many along each axis.
double order_on(const std::string& name, std::size_t cells, const std::vector<double>& times = {},
                const SolverSettings& settings = {}) {
  const double coarse = error_on(name, cells, times, settings);
  return std::log2(coarse / error_on(name, 4 * cells, times, settings)) / 2;
}

double mean_error_at_six(const std::string& name) {
  return std::cbrt(error_on(name, 90, {6}) * error_on(name, 360, {6}) * error_on(name, 1440, {6}));
}

// The limits are Clawpack's errors, with Roe's solver and with GeoClaw's.
TEST(FiniteVolumeAccuracy, HeavyMatchesTheBestPeer) {
  EXPECT_LT(mean_error_at_six("travelling-shock"), 7.53e-4);
  EXPECT_LT(mean_error_at_six("parabolic-cap"), 1.71e-3);
}

TEST(FiniteVolumeAccuracy, HeavyIsOfSecondOrderInEveryTerm) {
  EXPECT_GT(order_on("manufactured", 50), 1.9);
}

TEST(FiniteVolumeAccuracy, HeavyKeepsItsOrderWithMinmodOnFineGrids) {
  EXPECT_GT(order_on("manufactured", 200, {}, {{"limiter", "minmod"}}), 1.9);
}

TEST(FiniteVolumeAccuracy, HeavyKeepsSecondOrderAtOpenBoundaries) {
  for (const char* name : {"bump-subcritical", "bump-transcritical", "macdonald-subcritical",
                           "macdonald-supercritical", "steady-chute"}) {
    EXPECT_GT(order_on(name, 100), 1.8) << name;
  }
}

// A limited bed would have a flat top, and treble this.
TEST(FiniteVolumeAccuracy, HeavyKeepsTheCrestOfABump) {
  EXPECT_LT(error_on("bump-transcritical", 360), 1e-4);
}

TEST(FiniteVolumeAccuracy, HeavyConvergesAtShocksAndMargins) {
  for (const char* name : {"stoker", "ritter", "coulomb-dam-break", "vacuum-riemann", "runout-wall",
                           "sampson", "parabolic-cap-contracting", "macdonald-shock"}) {
    EXPECT_GT(order_on(name, 100), 0.8) << name;
  }
}

TEST(FiniteVolumeAccuracy, HeavyConvergesInTwoDimensions) {
  EXPECT_GT(order_on("manufactured-2d", 16), 1.9);
  EXPECT_GT(order_on("thacker-radial", 32), 1.3);
  EXPECT_GT(order_on("elliptic-cap", 32), 1.3);
  EXPECT_GT(order_on("travelling-shock-turned", 32), 0.8);
}

// A shore that waits at each step of the bed sends out waves, which leave errors of 1% here.
TEST(FiniteVolumeAccuracy, HeavyLetsAShoreClimbItsBeach) {
  EXPECT_LT(error_on("thacker", 100), 2e-3);
  EXPECT_LT(error_on("thacker", 1600), 2e-3 / 16);
  EXPECT_LT(error_on("thacker-radial", 100), 4e-3);
}

// The tables come from a moving mesh, which shares no flux with this scheme.
TEST(FiniteVolumeAccuracy, HeavyAgreesWithTheRunOutTablesAndStops) {
  for (const char* name : {"runout-shock", "runout-shock-released"}) {
    const Case setup = case_from(name);
    const Solution solution = solve_by_volumes(setup, {1440});
    for (const Profile& profile : solution.profiles) {
      EXPECT_LT(depth_error(setup, profile), 0.01) << name << " at t = " << profile.time;
    }
    EXPECT_EQ(greatest_size(solution.profiles.back().hu), 0) << name;
    EXPECT_TRUE(solution.profiles.back().at_rest_since) << name;
  }
}

TEST(FiniteVolumeAccuracy, HoldsAStandingJump) {
  EXPECT_LT(error_on("standing-jump", 100), 1e-12);
  EXPECT_LT(error_on("standing-jump-mirrored", 100), 1e-12);
}

// u = U tanh(a t / U), with a = sin(30) and U^2 = a xi h
TEST(FiniteVolumeAccuracy, ApproachesATerminalSpeedHoweverStiffTheDrag) {
  for (const double xi : {4.0, 1e-6}) {
    Case setup = case_from(
        "{name: test, track: {slope: 30}, domain: [0, 1], initial: {type: uniform, h: 1, u: 0}, "
        "times: [3]}");
    setup.material.voellmy = xi;
    const double terminal = std::sqrt(0.5 * xi);
    EXPECT_NEAR(final_profile(setup, {16}).hu[8] / terminal, std::tanh(1.5 / terminal), 1e-4);
  }
}

// The friction takes tan(45) from the speed in each unit of time, and does not turn the flow.
TEST(FiniteVolumeAccuracy, OpposesTheVelocityVector) {
  const Case setup = case_from(R"(
name: test
material: {internal_friction: 45, basal_friction: 45}
domain: {x: [0, 1], y: [0, 1]}
initial: {type: uniform, h: 1, u: 3, v: -4}
times: [2.5, 6])");
  const Solution solution = solve_by_volumes(setup, {4});
  EXPECT_NEAR(solution.profiles[0].hu[5], 1.5, 1e-12);
  EXPECT_NEAR(solution.profiles[0].hv[5], -2, 1e-12);
  EXPECT_FALSE(solution.profiles[0].at_rest_since);
  EXPECT_NEAR(solution.profiles[1].at_rest_since.value_or(0), 5, 0.1);
}

}  // namespace
}  // namespace scree::testing
