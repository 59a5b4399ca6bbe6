#include <gmock/gmock.h>

#include <cmath>

#include "harness/judging/comparison.hpp"
#include "harness/judging/gates.hpp"
#include "harness/judging/grid_convergence.hpp"
#include "harness/judging/ranking.hpp"

namespace scree::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

// Adds a solver whose every measure is factor / N^order, and which takes cost N^2 seconds.
void add_power_law(Study& study, const std::string& solver, double factor, double order,
                   double cost = 1e-6) {
  study.solvers.push_back(solver);
  for (const CellCount cells : study.cells) {
    const auto n = static_cast<double>(cells.x);
    Sample sample{.time = 1, .round_off = 1e-12};
    for (const std::string& name : measure_names())
      sample.measures[name] = factor / std::pow(n, order);
    study.runs.push_back({.solver = solver,
                          .cells = cells,
                          .samples = {sample},
                          .timing = Timing{.repetitions = 5,
                                           .seconds = cost * n * n,
                                           .spread = 0.03 * cost * n * n,
                                           .cpu = "a"}});
  }
}

Study power_law_study(double factor, double order,
                      std::vector<CellCount> cells = {{10}, {30}, {40}, {100}}) {
  Study study{.name = "s", .cells = std::move(cells), .times = {1}};
  add_power_law(study, "a", factor, order);
  return study;
}

Order order_of(const Study& study) { return fitted_order(grid_errors(study, "a", 1)); }

TEST(Orders, ComeFromTheRealMeshSizes) {
  const Study study = power_law_study(3, 1.7);
  EXPECT_NEAR(order_of(study).value, 1.7, 1e-12);
  EXPECT_NEAR(pairwise_orders(grid_errors(study, "a", 1)).at(2).value, 1.7, 1e-12);
  EXPECT_NEAR(order_of(power_law_study(3, 2, {{10, 5}, {30, 15}})).value, 2, 1e-12);
}

TEST(Orders, AreFittedToTheThreeFinestGrids) {
  Study study = power_law_study(3, 2);
  study.runs[0].samples[0].measures["E"] = 100;
  EXPECT_NEAR(order_of(study).value, 2, 1e-12);
}

TEST(Orders, ReadExactAtRoundOffAndFloorWithinTheUncertainty) {
  EXPECT_EQ(to_string(order_of(power_law_study(0, 1))), "exact");
  Study study = power_law_study(1, 1);
  study.runs.back().samples[0].floor = 0.02;
  EXPECT_EQ(to_string(order_of(study)), "floor");
}

TEST(Gates, EachHoldsOnOneSideOfItsLimitOnly) {
  const Study study = power_law_study(1, 2);
  for (const GateEntry& gate : gate_table()) {
    const bool is_upper = gate.name.starts_with("max_");
    double worst = is_upper && gate.scope == GateScope::every_run ? 1e-2 : 1e-4;
    if (gate.scope == GateScope::order) worst = 2;
    const auto passes = [&](double limit) {
      return judge_gate(study, "a", {gate.name, limit}).outcome == Outcome::passed;
    };
    EXPECT_EQ(passes(1.001 * worst), is_upper) << gate.name;
    EXPECT_EQ(passes(0.999 * worst), !is_upper) << gate.name;
  }
}

TEST(Gates, NoneHoldsOnAValueThatIsNotFiniteOrNotThere) {
  for (const GateEntry& gate : gate_table()) {
    const Gate lax{gate.name, gate.name.starts_with("max_") ? 1e300 : -1e300};
    Study study = power_law_study(1, 2);
    Measures& measures = study.runs.back().samples[0].measures;
    for (const double value : {NAN, INFINITY, -INFINITY}) {
      measures[gate.measure] = value;
      EXPECT_EQ(judge_gate(study, "a", lax).outcome, Outcome::failed) << gate.name << " " << value;
    }
    measures.erase(gate.measure);
    EXPECT_THAT(judge_gate(study, "a", lax).message, HasSubstr("nothing to judge")) << gate.name;
    study.runs.pop_back();
    EXPECT_EQ(judge_gate(study, "a", lax).outcome, Outcome::failed) << gate.name;
  }
}

TEST(Ranking, InterpolatesExtrapolatesAndSharesPlaces) {
  Study study = power_law_study(1, 1);
  add_power_law(study, "b", 1, 2);
  add_power_law(study, "c", 1, 2, 1.02e-6);
  add_power_law(study, "d", 1, 0);
  const std::vector<Rank> ranking = rank_solvers(study, 4e-4);  // at N = 2500, 50, 50 and never
  ASSERT_EQ(ranking.size(), 4U);
  EXPECT_THAT((std::vector{ranking[0].place, ranking[1].place, ranking[2].place, ranking[3].place}),
              ElementsAre(1, 1, 3, 0));
  EXPECT_NEAR(ranking[0].seconds.value_or(0), 2.5e-3, 1e-12);
  EXPECT_FALSE(ranking[0].extrapolated);
  EXPECT_NEAR(ranking[2].seconds.value_or(0), 6.25, 1e-9);
  EXPECT_TRUE(ranking[2].extrapolated);
}

Comparison against_second_order(const Study& after, Tolerances tolerances = {}) {
  return compare_results({.studies = {power_law_study(1, 2)}}, {.studies = {after}}, tolerances);
}

TEST(Comparison, FailsErrorsThatGrewOrdersThatFellAndRunsThatVanished) {
  EXPECT_TRUE(against_second_order(power_law_study(1.04, 2)).regressions.empty());
  EXPECT_EQ(against_second_order(power_law_study(1.06, 2)).regressions.at(0).gate,
            "baseline_error");
  EXPECT_TRUE(against_second_order(power_law_study(1.06, 2), {.error = 0.1}).regressions.empty());
  EXPECT_EQ(against_second_order(power_law_study(0.1, 1.8)).regressions.at(0).gate,
            "baseline_order");
  EXPECT_THAT(
      against_second_order(power_law_study(1, 2, {{10}, {30}, {40}})).regressions.at(0).message,
      HasSubstr("vanished"));
  EXPECT_EQ(against_second_order(power_law_study(0.5, 2)).improvements.size(), 4U);
  EXPECT_EQ(compare_results({}, {}, {}).regressions.size(), 1U);
}

TEST(Comparison, FlagsTimingsBeyondTheirNoiseOnOneCpuOnly) {
  Study study = power_law_study(1, 2);
  Timing& timing = *study.runs[0].timing;
  timing.seconds *= 1.1;
  EXPECT_THAT(against_second_order(study).remarks, ElementsAre());
  timing.seconds *= 2;
  EXPECT_THAT(against_second_order(study).remarks, ElementsAre(HasSubstr("slower")));
  timing.cpu = "b";
  EXPECT_THAT(against_second_order(study).remarks, ElementsAre(HasSubstr("different CPUs")));
}

// Celik and others (2008), J. Fluids Eng. 130, 078001, table 1: ratios 1.333 and 1.5.
TEST(GridConvergence, MatchesThePublishedExample) {
  const GridEstimate estimate =
      estimate_number({CellCount{300}, {400}, {600}}, {5.863, 5.972, 6.063}, 0);
  EXPECT_NEAR(estimate.order.value_or(0), 1.53, 0.005);
  EXPECT_NEAR(estimate.extrapolated.value_or(0), 6.1685, 2e-4);
  EXPECT_NEAR(estimate.gci.value_or(0), 0.022, 5e-4);
}

TEST(GridConvergence, SaysWhenItIsOscillatoryOrAbsent) {
  const std::array cells{CellCount{10}, CellCount{20}, CellCount{40}};
  EXPECT_EQ(estimate_number(cells, {1.4, 0.9, 1.02}, 0).trend, Trend::oscillatory);
  EXPECT_EQ(estimate_number(cells, {1, 1.1, 1.3}, 0).trend, Trend::absent);
  EXPECT_EQ(estimate_number(cells, {1, 1, 1}, 1e-12).trend, Trend::unchanged);
}

TEST(GridConvergence, FindsTheOrderOfAFieldOnGridsThatDoNotNest) {
  std::vector<Profile> profiles;
  for (const std::size_t n : {40U, 70U, 110U}) {
    Profile& profile = profiles.emplace_back(Profile{.grid = Grid::uniform({{0, 3}}, {n})});
    for (std::size_t i = 0; i < n; ++i) {
      const Interval cell = profile.grid.column(i);
      const double mean_sine = (std::cos(cell.lower) - std::cos(cell.upper)) / cell.length();
      profile.h.push_back((2 + mean_sine) * (1 + 10 * std::pow(static_cast<double>(n), -2)));
    }
  }
  const GridEstimate estimate = estimate_convergence(profiles).at(0);
  EXPECT_NEAR(estimate.order.value_or(0), 2, 1e-3);
  EXPECT_NEAR(estimate.error.value_or(0), 10.0 / (110 * 110), 2e-6);
}

}  // namespace
}  // namespace scree::testing
