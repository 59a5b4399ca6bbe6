#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>

#include "tests/solvers/finite_volume/solve.hpp"

namespace scree::testing {
namespace {

// In one dimension, or for each unit of width.
double volume_between(const Profile& profile, double from, double to) {
  const std::vector<double>& edges = profile.grid.x_edges;
  const std::size_t columns = edges.size() - 1;
  double volume = 0;
  for (std::size_t cell = 0; cell < profile.h.size(); ++cell) {
    const std::size_t i = cell % columns;
    if (from <= edges[i] && edges[i + 1] <= to) {
      volume += profile.h[cell] * (edges[i + 1] - edges[i]);
    }
  }
  return volume * static_cast<double>(columns) / static_cast<double>(profile.h.size());
}

Case in_a_tank(const std::string& bed, const std::string& initial, double time,
               const std::string& material = "{}") {
  return case_from(fmt::format(R"(
name: test
model: {{gravity: 9.81}}
material: {}
track: {{bed: "{}"}}
domain: [0, 10]
boundaries: {{left: wall, right: wall}}
initial: {}
times: [{}])",
                               material, bed, initial, time));
}

// Ritter's fan is critical at the brink, and passes this much of a depth of 1 in each second.
const double over_the_brink = 8.0 / 27 * std::sqrt(9.81);

TEST(FiniteVolumeGround, PassesTheCriticalDischargeOverAnyDrop) {
  const std::string on_left = "{type: riemann, at: 5, left: {h: 1}, right: {h: 0}}";
  const std::string on_right = "{type: riemann, at: 5, left: {h: 0}, right: {h: 1}}";
  for (const double drop : {0.01, 0.1, 0.5, 2.0, 5.0, 100.0}) {
    for (const std::string shape : {"(x < 5)", "min(1, max(0, (5.05 - x) / 0.05))"}) {
      const Case rightward = in_a_tank(fmt::format("{} * {}", drop, shape), on_left, 1);
      EXPECT_NEAR(volume_between(final_profile(rightward, {400}), 5, 10) / over_the_brink, 1, 0.01)
          << drop << " * " << shape;
    }
    const Case leftward = in_a_tank(fmt::format("{} * (x > 5)", drop), on_right, 1);
    EXPECT_NEAR(volume_between(final_profile(leftward, {400}), 0, 5) / over_the_brink, 1, 0.01)
        << drop;
  }
}

// A flow that stays subcritical at the brink leaves an error of 0.1% on every grid.
TEST(FiniteVolumeGround, ConvergesToTheCriticalDischarge) {
  const Case setup =
      in_a_tank("2 * (x < 5)", "{type: riemann, at: 5, left: {h: 1}, right: {h: 0}}", 1);
  EXPECT_NEAR(volume_between(final_profile(setup, {6400}), 5, 10) / over_the_brink, 1, 2e-4);
}

// Water that stands below the critical depth over the shelf, 4/9, cannot hold the flow back.
TEST(FiniteVolumeGround, PassesTheCriticalDischargeOverADrownedDrop) {
  for (const double over_the_shelf : {-0.3, 0.0, 0.1}) {
    const double below = 5 + over_the_shelf;
    const Case setup = in_a_tank(
        "5 * (x < 5)",
        fmt::format("{{type: riemann, at: 5, left: {{h: 1}}, right: {{h: {}}}}}", below), 1);
    const double passed = 5 - volume_between(final_profile(setup, {1600}), 0, 5);
    EXPECT_NEAR(passed / over_the_brink, 1, 0.01) << over_the_shelf;
  }
}

// Lamb's long wave at a step, from the speed c1 to c2: 2 c1 / (c1 + c2) of its height goes on, and
// so c2 times that is the discharge. Released from rest, a jump in the level is twice such a wave.
TEST(FiniteVolumeGround, PassesALowWaveOverADrownedStepUpOrDown) {
  constexpr double jump = 1e-3;
  for (const auto& [before, after] : {std::pair{2.0, 0.5}, {0.5, 2.0}}) {
    const Case setup =
        in_a_tank(fmt::format("x < 5 ? {} : {}", -before, -after),
                  fmt::format("{{type: riemann, at: 5, left: {{h: {}}}, right: {{h: {}}}}}",
                              before + jump, after),
                  1);
    const double c1 = std::sqrt(9.81 * before);
    const double c2 = std::sqrt(9.81 * after);
    const double passed = volume_between(final_profile(setup, {1600}), 5, 10) - 5 * after;
    EXPECT_NEAR(passed / (jump * c1 * c2 / (c1 + c2)), 1, 0.01) << before;
  }
}

TEST(FiniteVolumeGround, PassesTheCriticalDischargeAlongY) {
  const Profile last = final_profile(case_from(R"(
name: test
model: {gravity: 9.81}
track: {bed: "y > 5 ? 5 : 0"}
domain: {x: [0, 1], y: [0, 10]}
boundaries: {left: wall, right: wall, bottom: wall, top: wall}
initial: {type: formula, h: "y > 5 ? 1 : 0"}
times: [1])"),
                                     {2, 400});
  double below = 0;
  for (std::size_t cell = 0; cell < 400; ++cell) below += last.h[cell] * last.grid.volume(cell);
  EXPECT_NEAR(below / over_the_brink, 1, 0.01);
}

// A step that stands above the bore is a wall, and one under a level surface is nothing.
TEST(FiniteVolumeGround, IsStoppedByAHighStep) {
  const Profile last = final_profile(
      in_a_tank("3 * (x > 5)", "{type: riemann, at: 3, left: {h: 1}, right: {h: 0}}", 2), {200});
  EXPECT_EQ(volume_between(last, 5, 10), 0);
}

// Depth 1 of still water flows down a ramp on to dry ground. At its foot, the flow has the energy
// that it had at the brink, which is 2/3, and that of the drop.
TEST(FiniteVolumeGround, GainsTheEnergyOfASteepRamp) {
  const Profile last =
      final_profile(in_a_tank("2 * min(1, max(0, (5.5 - x) / 0.5))",
                              "{type: riemann, at: 5, left: {h: 1}, right: {h: 0}}", 0.7),
                    {1000});
  const State foot = last.state(570);
  EXPECT_NEAR((foot.h + foot.u * foot.u / (2 * 9.81)) / (2 + 2.0 / 3), 1, 0.01);
}

TEST(FiniteVolumeGround, LeavesAShoreAloneUntilAWaveReachesIt) {
  const Case setup = in_a_tank("0.02 * (x - 5)^2 + 0.01 * sin(7 * x)",
                               "{type: formula, level: 0.4 + 0.01 * exp(-1.2 * (x - 5)^2)}", 0.1);
  const Profile last = final_profile(setup, {173});
  EXPECT_GT(std::abs(last.hu[80]), 1e-4);
  for (std::size_t cell = 0; cell < 14; ++cell) EXPECT_LT(std::abs(last.hu[cell]), 1e-9) << cell;
}

TEST(FiniteVolumeGround, HeavyBalancesALakeThatFormsLater) {
  const Case setup = in_a_tank("0.05 * (x - 5)^2 + 0.01 * sin(3 * x)",
                               "{type: parabolic-cap, centre: 3, radius: 1.5, height: 0.5}", 150,
                               "{linear_friction: 1}");
  for (const std::size_t cells : {50U, 173U}) {
    EXPECT_LT(greatest_size(final_profile(setup, {cells}).hu), 1e-9) << cells;
  }
}

// Kerswell's deposit has these depths at these places, in units of the first depth.
TEST(FiniteVolumeGround, HeavyLeavesTheDepositOfACoulombDamBreak) {
  const Solution solution = solve_by_volumes(case_from(R"(
name: test
material: {basal_friction: 45, earth_pressure: 1}
domain: [-2, 3]
boundaries: {left: wall, right: wall}
initial: {type: riemann, at: 0, left: {h: 1}, right: {h: 0}}
times: [2.5, 6])"),
                                             {4000});
  const Profile& deposit = solution.profiles.back();
  EXPECT_EQ(deposit.h, solution.profiles.front().h);
  for (const auto& [x, h] : {std::pair{0.3415883, 0.25}, {-0.1222541, 0.5}, {-0.4519197, 0.75}}) {
    EXPECT_NEAR(deposit.h[static_cast<std::size_t>((x + 2) * 800)], h, 2e-3);
  }
}

}  // namespace
}  // namespace scree::testing
