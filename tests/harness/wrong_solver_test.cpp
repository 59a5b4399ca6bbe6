#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "tests/harness/oracle.hpp"

namespace scree::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

constexpr const char* ungated_cap = "case: parabolic-cap, cells: [40, 80, 160], times: [6]";

std::string verdict_on(const Oracle::Spoil& spoil, const std::string& study = ungated_cap,
                       Mesh mesh = Mesh::fixed) {
  return failures_of(run_suite(oracle_suite(study, std::make_shared<Oracle>(spoil, mesh))));
}

Oracle::Spoil on_grid(const std::function<Grid(const Problem&)>& grid) {
  return [grid](Profile& profile, const Problem& problem, const Reference& reference) {
    profile = reference.at(profile.time)->averages(grid(problem));
  };
}

TEST(WrongSolver, TheUnspoiltOneHolds) { EXPECT_EQ(verdict_on({}), ""); }

TEST(WrongSolver, OneCellThatIsNotFiniteFails) {
  EXPECT_THAT(verdict_on([](Profile& profile, auto&&...) { profile.h[0] = NAN; }),
              HasSubstr("the depth is NaN at x = 0.45"));
  EXPECT_THAT(verdict_on([](Profile& profile, auto&&...) { profile.hu[0] = INFINITY; }),
              HasSubstr("the momentum is infinite"));
}

TEST(WrongSolver, IgnoringTheCellCountFails) {
  const auto spoil =
      on_grid([](const Problem& problem) { return Grid::uniform(problem.setup.domain, {1000}); });
  for (const Mesh mesh : {Mesh::fixed, Mesh::moving}) {
    EXPECT_THAT(verdict_on(spoil, ungated_cap, mesh),
                HasSubstr("has 1000 cells, where 40 were asked for"));
  }
}

TEST(WrongSolver, CoveringPartOfTheDomainFails) {
  const auto up_to = [](double end) {
    return on_grid([end](const Problem& problem) {
      return Grid::uniform({{0, end}}, problem.cells);
    });
  };
  // The cap's centre is at 14.809.
  EXPECT_THAT(verdict_on(up_to(14.809209596)), HasSubstr("misses 50% of the exact material"));
  EXPECT_THAT(verdict_on(up_to(30)), HasSubstr("covers only [0, 30] of the domain [0, 36]"));
  EXPECT_THAT(verdict_on(up_to(40)), HasSubstr("not the case's domain"));
}

TEST(WrongSolver, MaterialThatAMovingMeshHasLostCountsInItsError) {
  const auto up_to = [](double end) {
    return on_grid([end](const Problem& problem) {
      return Grid::uniform({{0, end}}, problem.cells);
    });
  };
  EXPECT_THAT(
      verdict_on(up_to(14.809209596), "case: parabolic-cap, cells: 40, times: [6]", Mesh::moving),
      HasSubstr("50% of the exact material lies beyond it"));
  // Beyond half of its radius of 11.309 lies 5/32 of a parabola.
  const Results results = run_suite(oracle_suite(
      ungated_cap, std::make_shared<Oracle>(up_to(14.809209596 + 5.65448249), Mesh::moving)));
  const Measures& measures = results.studies[0].runs.back().samples.at(0).measures;
  EXPECT_NEAR(measures.at("E"), 5.0 / 32, 1e-8);
  EXPECT_NEAR(measures.at("L1_relative"), 5.0 / 32, 1e-8);
  EXPECT_THAT(failures_of(results), HasSubstr("the errors do not fall: E"));
}

TEST(WrongSolver, TheWrongTimeFails) {
  EXPECT_THAT(verdict_on([](Profile& profile, auto&&...) { profile.time = 5.99; }),
              HasSubstr("wrong time: t = 5.99"));
}

TEST(WrongSolver, TheInitialStateHandedBackFails) {
  for (const Sampling sampling : {Sampling::averages, Sampling::points}) {
    const auto idle = [sampling](Profile& profile, const Problem& problem, const Reference&) {
      profile = problem.initial->sample(problem.grid(), sampling);
      profile.time = problem.times.back();
      profile.sampling = Sampling::averages;
    };
    EXPECT_THAT(verdict_on(idle), HasSubstr("the initial state, handed back"));
    EXPECT_EQ(verdict_on(idle, "case: lake-immersed, cells: 40, times: [5]"), "");
  }
}

Oracle::Spoil from_start(const std::function<void(Profile&)>& change) {
  return [change](Profile& profile, const Problem& problem, const Reference&) {
    profile = problem.initial->averages(problem.grid());
    profile.time = problem.times.back();
    change(profile);
  };
}

TEST(WrongSolver, TheInitialStateInDisguiseFails) {
  const auto with_film = [](Profile& profile) {
    for (double& h : profile.h) h += 1e-5;
  };
  const auto at_rest = [](Profile& profile) { std::ranges::fill(profile.hu, 0); };
  const std::string one_grid = "case: parabolic-cap, cells: 40, times: [6]";
  EXPECT_THAT(verdict_on(from_start(with_film), one_grid), HasSubstr("the initial state"));
  EXPECT_THAT(verdict_on(from_start(at_rest), one_grid), HasSubstr("the initial state"));
  EXPECT_THAT(verdict_on(from_start(with_film), "case: elliptic-cap, cells: 16, times: [1]"),
              HasSubstr("the initial state"));
}

TEST(WrongSolver, TheDepthAloneFailsWhereOnlyTheVelocityChanges) {
  const auto depth_only = [](Profile& profile, auto&&...) { profile.hu.clear(); };
  EXPECT_EQ(verdict_on(depth_only), "");
  EXPECT_THAT(verdict_on(depth_only, "case: stopping-slab, cells: 10"),
              HasSubstr("write the velocity too"));
}

TEST(WrongSolver, NoMaterialOrAnOverflowFails) {
  const auto filled_with = [](double h) {
    return [h](Profile& profile, auto&&...) { std::ranges::fill(profile.h, h); };
  };
  EXPECT_THAT(verdict_on(filled_with(0)), HasSubstr("every cell is dry"));
  EXPECT_THAT(verdict_on(filled_with(1e300)), HasSubstr("the depth is 1e+300"));
}

TEST(WrongSolver, APoorCoarseGridDoesNotHideThatTheErrorsStopFalling) {
  const auto biased = [](Profile& profile, const Problem& problem, const Reference& reference) {
    profile = reference.at(profile.time)->averages(problem.grid());
    for (double& h : profile.h) h *= problem.cells.x == 40 ? 1.1 : 1.001;
  };
  EXPECT_THAT(verdict_on(biased), HasSubstr("E is 0.001 on 80 cells and 0.001 on 160"));
  EXPECT_EQ(verdict_on(biased, "case: travelling-shock, cells: [40, 80, 160]"), "");
}

TEST(WrongSolver, AnErrorThatTurnsBackOnTheFinestGridFailsEvenAtAShock) {
  const auto turns_back = [](Profile& profile, const Problem& problem, const Reference& reference) {
    profile = reference.at(profile.time)->averages(problem.grid());
    const std::map<std::size_t, double> errors{{40, 0.1}, {80, 0.01}, {160, 0.028}};
    for (double& h : profile.h) h *= 1 + errors.at(problem.cells.x);
  };
  for (const std::string name : {"travelling-shock", "stoker", "parabolic-cap", "runout-shock"}) {
    EXPECT_THAT(
        verdict_on(turns_back, "case: " + name + ", cells: [40, 80, 160], gates: {min_order: 0.8}"),
        AllOf(HasSubstr("errors_fall: "), HasSubstr("min_order: ")))
        << name;
  }
}

TEST(WrongSolver, ItsOwnInflowIsNotBelievedWhereNothingCanCross) {
  const auto leaks = [](Profile& profile, const Problem& problem, const Reference& reference) {
    profile = reference.at(profile.time)->averages(problem.grid());
    const double width = problem.grid().volume(0);
    profile.mass_inflow = -0.05 * width * std::reduce(profile.h.begin(), profile.h.end());
    for (double& h : profile.h) h *= 0.95;
  };
  for (const std::string name : {"lake-immersed", "parabolic-cap"}) {
    EXPECT_THAT(verdict_on(leaks, "case: " + name + ", cells: 40, gates: {max_mass_drift: 1e-9}"),
                HasSubstr("mass_drift = 0.05"))
        << name;
  }
}

TEST(WrongSolver, HalfOfTheMomentumFailsInTwoDimensions) {
  const auto lacks_hv = [](Profile& profile, auto&&...) { profile.hv.clear(); };
  EXPECT_THAT(verdict_on(lacks_hv, "case: thacker-planar, cells: 8, times: [1]"),
              HasSubstr("no v or hv"));
}

TEST(WrongSolver, OnlyTheSolversOwnExceptionsAreItsFailures) {
  EXPECT_THAT(verdict_on([](auto&&...) { throw std::out_of_range("no such cell"); }),
              HasSubstr("no such cell"));
  EXPECT_THROW(verdict_on([](auto&&...) { throw InternalError("no root"); }), InternalError);
}

TEST(WrongSolver, RunningToTheLastTimeWhateverIsAskedFails) {
  const auto overruns = [](Profile& profile, const Problem& problem, const Reference& reference) {
    profile.h = reference.at(6)->averages(problem.grid()).h;
  };
  EXPECT_THAT(verdict_on(overruns, "case: parabolic-cap, cells: [40, 80], times: [2, 6]"),
              HasSubstr("on 80, at t = 2"));
}

TEST(WrongSolver, ErrorsThatDoNotFallFail) {
  const auto biased = [](Profile& profile, auto&&...) {
    for (double& h : profile.h) h *= 1.01;
  };
  EXPECT_THAT(verdict_on(biased), HasSubstr("errors_fall: the errors do not fall"));
  EXPECT_EQ(verdict_on(biased, std::string(ungated_cap) + ", gates: {errors_fall: false}"), "");
}

TEST(WrongSolver, AFailedRunKeepsItsCauseAndTheStudyGoesOn) {
  const auto tangles = [](Profile&, const Problem& problem, const Reference&) {
    if (problem.cells.x == 80) throw SolverFailure("the mesh tangled", 2.5, 7);
  };
  const Results results = run_suite(oracle_suite(ungated_cap, std::make_shared<Oracle>(tangles)));
  EXPECT_THAT(failures_of(results), HasSubstr("on 80 cells: the mesh tangled at t = 2.5, x = 7"));
  EXPECT_EQ(results.studies[0].runs.at(2).status, RunStatus::finished);
}

TEST(WrongSolver, SmallNegativeDepthsAreReportedAndNotClipped) {
  const auto dips = [](Profile& profile, auto&&...) { profile.h[0] = -1e-9; };
  EXPECT_EQ(verdict_on(dips), "");
  EXPECT_THAT(verdict_on(dips, std::string(ungated_cap) + ", gates: {min_depth: 0}"),
              HasSubstr("min_depth = -1e-09"));
}

TEST(WrongSolver, AnErrorOnTheFloorOfThePrintedDigitsGivesNoOrder) {
  const auto rounded = [](Profile& profile, auto&&...) {
    for (double& h : profile.h) h = std::round(h * 1e3) / 1e3;
    profile.rounding = 5e-4;
  };
  EXPECT_THAT(verdict_on(rounded, std::string(ungated_cap) + ", gates: {min_order: 0}"),
              HasSubstr("sits on the floor"));
}

TEST(WrongSolver, AnExpectedFailureMustFail) {
  const auto judged = [](const char* limit) {
    Suite suite = oracle_suite(std::string(ungated_cap) + ", gates: {max_error: " + limit + "}",
                               std::make_shared<Oracle>());
    suite.studies[0].plan.expected_failures["oracle"] = "too coarse";
    return failures_of(run_suite(suite));
  };
  EXPECT_EQ(judged("1e-9"), "");
  EXPECT_THAT(judged("1"), HasSubstr("passed unexpectedly"));
}

TEST(WrongSolver, RefusingEveryGatedCaseDoesNotPass) {
  const std::string study = "studies: [{case: lake-island, solvers: lagrangian, cells: 8";
  EXPECT_THAT(failures_of(run_suite(parse_suite(study + "}]"))), HasSubstr("nothing was judged"));
  EXPECT_EQ(
      failures_of(run_suite(parse_suite(study + "}, {case: stoker, solvers: noc-mc, cells: 8}]"))),
      "");
  EXPECT_THAT(failures_of(run_suite(parse_suite(study + ", gates: {max_error: 1}}]"))),
              HasSubstr("nothing to judge"));
}

}  // namespace
}  // namespace scree::testing
