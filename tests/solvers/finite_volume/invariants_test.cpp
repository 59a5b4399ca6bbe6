#include <fmt/format.h>
#include <gtest/gtest.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "solvers/simd.hpp"
#include "tests/solvers/finite_volume/solve.hpp"

namespace scree::testing {
namespace {

void expect_unmoved(const std::string& name, CellCount cells, double tolerance) {
  const Solution solution = solve_by_volumes(case_from(name), cells, {0, 5});
  const Profile& last = solution.profiles.back();
  EXPECT_GT(solution.steps, 10U) << name;
  EXPECT_LE(greatest_difference(last.h, solution.profiles[0].h), tolerance) << name;
  EXPECT_LE(greatest_size(last.hu) + greatest_size(last.hv), tolerance) << name;
}

TEST(FiniteVolumeInvariants, KeepsLakesAtRest) {
  expect_unmoved("lake-immersed", {101}, 1e-13);
  expect_unmoved("lake-emerged", {203}, 1e-13);
  expect_unmoved(R"yaml(
name: test
track: {bed: "0.1 * x + 0.3 * sin(3 * x)"}
domain: [0, 10]
initial: {type: formula, level: 0.93}
times: [5])yaml",
                 {77}, 1e-13);
}

TEST(FiniteVolumeInvariants, HeavyKeepsALakeAtRestAroundAnIsland) {
  expect_unmoved("lake-island", {45, 38}, 1e-13);
  expect_unmoved("lake-dam", {16}, 1e-13);  // its crest is under two cells wide
}

TEST(FiniteVolumeInvariants, LeavesAStaticPileAlone) {
  expect_unmoved("static-pile", {100}, 0);
  EXPECT_EQ(final_profile(case_from("static-pile"), {100}).at_rest_since, 0.0);
}

TEST(FiniteVolumeInvariants, HeavyBringsAHeapToRestInTwoDimensions) {
  const Case setup = case_from(R"yaml(
name: test
material: {internal_friction: 30, basal_friction: 30}
track: {slope: [[4, 40], [6, 0]]}
domain: {x: [0, 16], y: [-5, 5]}
initial: {type: elliptic-cap, centre: [2.5, 0], radii: [1, 1], height: 1}
times: [40])yaml");
  const Profile deposit = final_profile(setup, {48});
  EXPECT_GT(deposit.at_rest_since.value_or(0), 3);
  EXPECT_EQ(greatest_size(deposit.hu) + greatest_size(deposit.hv), 0);
}

TEST(FiniteVolumeInvariants, HeavyLeavesNoCreepInADeposit) {
  for (const std::size_t cells : {60U, 90U, 120U, 256U, 500U, 1000U}) {
    const Profile deposit = final_profile(case_from("runout-shock"), {cells}, {40});
    EXPECT_NEAR(deposit.at_rest_since.value_or(0), 25, 2.5) << cells;
  }
}

// On this grid the smeared tail reaches the upper boundary.
TEST(FiniteVolumeInvariants, IsNotFedThroughASideThatStartedDry) {
  Case setup = case_from("runout-shock-released");
  setup.boundaries.left.kind = BoundaryKind::outflow;
  setup.reference.reset();
  const Profile last = final_profile(setup, {90});
  EXPECT_LT(last.mass_inflow.value(), 1e-4);
  EXPECT_TRUE(last.at_rest_since);
}

// A film that is left on a beach must not speed up and shorten the step. No wave here is faster
// than B + sqrt(g h0) = 15, and a cell is 50 wide.
TEST(FiniteVolumeInvariants, HeavyLeavesNoRacingFilmOnABeach) {
  EXPECT_LT(solve_by_volumes(case_from("sampson"), {200}, {6000}).steps, 6000 / (0.9 * 50 / 15));
}

// On a coarse grid a hollow slope shuts puddles in. None can be faster than a fall from the top of
// the cap to the lowest point of the bed, which is less than 0.5.
TEST(FiniteVolumeInvariants, HeavyLeavesNoRacingPuddleOnARoughSlope) {
  const Case setup = case_from(R"yaml(
name: test
model: {gravity: 9.81}
material: {basal_friction: 8, earth_pressure: 1}
track: {bed: 0.1 * ((x - 2)^2 + 1.4 * (y - 2)^2) + 0.02 * sin(5 * x + 3 * y)}
domain: {x: [0, 4], y: [0, 4]}
initial: {type: elliptic-cap, centre: [0.9, 1.3], radii: [0.5, 0.5], height: 0.2}
times: [30])yaml");
  for (const std::size_t cells : {20U, 25U}) {
    const Profile last = final_profile(setup, {cells});
    for (std::size_t cell = 0; cell < last.h.size(); ++cell) {
      ASSERT_LT(std::hypot(last.state(cell).u, last.state(cell).v), std::sqrt(2 * 9.81 * 0.5));
    }
  }
}

TEST(FiniteVolumeInvariants, KeepsTheSymmetriesOfARoundDamBreak) {
  constexpr std::size_t n = 40;
  const Profile last = final_profile(case_from(R"yaml(
name: test
domain: {x: [-2.5, 2.5], y: [-2.5, 2.5]}
boundaries: {left: wall, right: wall, bottom: wall, top: wall}
initial: {type: elliptic-cap, centre: [0, 0], radii: [1, 1], height: 1}
times: [2])yaml"),
                                     {n});
  for (std::size_t j = 0; j < n; ++j) {
    for (std::size_t i = 0; i < n; ++i) {
      ASSERT_NEAR(last.h[i + n * j], last.h[j + n * i], 1e-8);
      ASSERT_NEAR(last.h[i + n * j], last.h[n - 1 - i + n * j], 1e-8);
    }
  }
}

// Seeded mixtures of every feature, with jumps and dry ground.
class RandomCases {
 public:
  std::string next(bool planar) {
    const std::string ends =
        pick({"left: wall, right: wall", "left: periodic, right: periodic",
              "left: outflow, right: outflow", "left: inflow, right: wall",
              "left: {type: discharge, hu: 0.3}, right: {type: depth, h: 0.4}"});
    const std::string sides =
        pick({", bottom: wall, top: outflow", ", bottom: periodic, top: periodic"});
    const std::string friction =
        pick({"basal_friction: 0", "internal_friction: 25, basal_friction: 25",
              "internal_friction: 35, basal_friction: 20"});
    const std::string drag = pick({"", "", ", manning: 0.1", ", voellmy: 20",
                                   ", linear_friction: 2", ", cohesion: 20, density: 200",
                                   ", samosat: {r0: 0.2, kappa: 0.43, roughness: 0.05, b: 4}",
                                   ", pouliquen: {mu1: 0.1, mu2: 0.4, beta: 0.136, length: 0.05}"});
    const std::string slope = pick({"0", "30", "[[3, 40], [6, 0]]"});
    const std::string bed =
        pick({"0", "0", "0.4 * sin(pi * x / 2.5 + Y)", "abs(x - 6) < 1 ? 0.5 : 0"});
    const std::string depth = pick({"max(0, 1 - (x - 3)^2 - Y^2)", "x + Y < 5 ? 1 : 0",
                                    "x < 5 ? 0.001 : 0.7", "max(0, sin(3 * x + Y))"});
    const std::string speed = pick({"0", "-1", "x < 4 ? -2 : 2", "2 * cos(x)"});
    std::string text = fmt::format(
        "name: test\nmaterial: {{{}{}{}}}\ntrack: {{slope: {}, bed: '{}'}}\ndomain: "
        "{}\nboundaries: {{{}{}}}\n"
        "initial: {{type: formula, h: '{}', u: '{}'}}\ntimes: [0, 1, 4]\n",
        friction, drag, planar ? ", earth_pressure: 1.5" : "", slope, bed,
        planar ? "{x: [0, 10], y: [-2, 2]}" : "[0, 10]", ends, planar ? sides : "", depth, speed);
    std::ranges::replace(text, 'Y', planar ? 'y' : '0');
    return text;
  }

 private:
  std::string pick(const std::vector<std::string>& choices) {
    return choices[random_() % choices.size()];
  }

  std::mt19937 random_{1};
};

// Exact averages across the jumps of a formula would cost far more than the run.
class AtCentres : public Flow {
 public:
  explicit AtCentres(std::shared_ptr<const Flow> flow) : flow_(std::move(flow)) {}

  double time() const override { return flow_->time(); }
  State at(Point point) const override { return flow_->at(point); }
  Profile averages(const Grid& grid) const override {
    return flow_->sample(grid, Sampling::points);
  }

 private:
  std::shared_ptr<const Flow> flow_;
};

Solution solve_from_centres(const std::string& text, CellCount cells,
                            const std::vector<double>& times = {}) {
  Problem problem = problem_from(case_from(text), cells, times);
  problem.initial = std::make_shared<AtCentres>(problem.initial);
  return make_solver("finite-volume")->solve(problem);
}

void expect_sound(const std::string& text, CellCount cells) {
  SCOPED_TRACE(text + "on " + to_string(cells));
  const Solution solution = solve_from_centres(text, cells);
  const double start = mass_of(solution.profiles[0]);
  for (const Profile& profile : solution.profiles) {
    const double mass = mass_of(profile);
    EXPECT_GE(std::ranges::min(profile.h), 0);
    EXPECT_NEAR(mass, start + profile.mass_inflow.value(), 1e-12 * std::max(mass, start));
  }
  // In the 4 units of time, nothing here can run faster than 8.
  EXPECT_LT(solution.steps, 20 + 4 * (8 * cells.x / 10 + 8 * cells.y / 4 + 1));
}

TEST(FiniteVolumeInvariants, HeavyKeepsMassAndPositiveDepthsInAnyCase) {
  RandomCases cases;
  for (std::size_t run = 0; run < 200; ++run) expect_sound(cases.next(false), {1 + run});
  for (std::size_t run = 0; run < 40; ++run)
    expect_sound(cases.next(true), {1 + run, 1 + run % 13});
}

void expect_same_bits(const Profile& a, const Profile& b) {
  EXPECT_TRUE(a.h == b.h && a.hu == b.hu && a.hv == b.hv);
  EXPECT_EQ(a.mass_inflow, b.mass_inflow);
}

void expect_same_on_all_instruction_sets(const std::string& text, CellCount cells) {
  SCOPED_TRACE(text);
  const Profile expected = solve_from_centres(text, cells, {0.5}).profiles.back();
  for (const std::string& choice : simd_choices()) {
    SCOPED_TRACE(choice);
    select_simd(choice);
    expect_same_bits(solve_from_centres(text, cells, {0.5}).profiles.back(), expected);
  }
  select_simd("auto");
}

TEST(FiniteVolumeInvariants, HeavyGivesTheSameBitsOnEveryInstructionSet) {
  RandomCases cases;
  for (std::size_t run = 0; run < 40; ++run) {
    expect_same_on_all_instruction_sets(cases.next(false), {250 + run});
  }
  for (std::size_t run = 0; run < 12; ++run) {
    expect_same_on_all_instruction_sets(cases.next(true), {25 + run, 9});
  }
  expect_same_on_all_instruction_sets("manufactured", {51});
  expect_same_on_all_instruction_sets("manufactured-2d", {13});
}

TEST(FiniteVolumeInvariants, HeavyGivesTheSameBitsOnAnyNumberOfThreads) {
  const tbb::global_control allow(tbb::global_control::max_allowed_parallelism, 4);
  const Problem problem = problem_from(case_from("elliptic-cap-coulomb"), {140, 100});
  const auto solve_with = [&](int threads) {
    return tbb::task_arena(threads).execute(
        [&] { return make_solver("finite-volume")->solve(problem).profiles.back(); });
  };
  expect_same_bits(solve_with(4), solve_with(1));
}

// The seams between tiles, and the tiles that are skipped as dry, fall elsewhere in the flow.
TEST(FiniteVolumeInvariants, HeavyDoesNotDependOnWhereTheTilesFall) {
  const auto shifted_by = [](double shift) {
    return final_profile(case_from(fmt::format(R"(
name: test
material: {{internal_friction: 20, basal_friction: 20}}
domain: {{x: [0, 256], y: [0, 64]}}
boundaries: {{left: periodic, right: periodic, bottom: periodic, top: periodic}}
initial: {{type: elliptic-cap, centre: [{}, {}], radii: [8, 8], height: 4, velocity: [3, 3]}}
times: [8])",
                                               100 + shift, 10 + shift)),
                         {256});
  };
  const Profile near = shifted_by(0);
  const Profile far = shifted_by(17);
  for (std::size_t j = 0; j < 64; ++j) {
    for (std::size_t i = 0; i < 256; ++i) {
      ASSERT_NEAR(near.h[i + 256 * j], far.h[(i + 17) % 256 + 256 * ((j + 17) % 64)], 1e-7);
    }
  }
}

}  // namespace
}  // namespace scree::testing
