#include <gmock/gmock.h>

#include <cmath>
#include <fstream>
#include <iterator>
#include <map>
#include <random>
#include <sstream>

#include "harness/judging/comparison.hpp"
#include "harness/judging/ranking.hpp"
#include "harness/judging/time_ratio.hpp"
#include "reports/content/timing_tables.hpp"
#include "tests/harness/oracle.hpp"

namespace scree::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

using RecordedSession = std::map<std::string, Timing>;

std::vector<RecordedSession> recorded_sessions() {
  std::vector<RecordedSession> sessions(1);
  std::ifstream file(SCREE_RECORDED_DIR "/rounds.txt");
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with('#')) continue;
    std::istringstream words(line);
    std::string name;
    words >> name;
    const std::vector<double> rounds(std::istream_iterator<double>(words), {});
    if (name != "yardstick") {
      sessions.back()[name] = with_rounds(
          {.clock = TimingClock::cpu, .session = std::to_string(sessions.size())}, rounds);
      continue;
    }
    for (auto& entry : sessions.back()) entry.second.yardstick_rounds = rounds;
    sessions.emplace_back();
  }
  sessions.pop_back();
  return sessions;
}

// Worked by hand. Of the logarithms 0, 1, 2, 3, 100 the middle three are kept. Winsorised they are
// 1, 1, 2, 3, 3, so the standard error is sqrt(4 / 6). Student's t for 99% and 2 degrees is 9.925.
TEST(TimeRatios, AreYuensTrimmedMeanWithItsInterval) {
  std::vector<double> times;
  for (const double logarithm : {3, 100, 0, 2, 1}) times.push_back(std::exp(logarithm));
  const TimeRatio ratio = paired_ratio(times, std::vector(5, 1.0));
  EXPECT_NEAR(std::log(ratio.value), 2, 1e-12);
  EXPECT_NEAR(std::log(ratio.upper / ratio.value), 9.925 * std::sqrt(4.0 / 6), 1e-3);
  EXPECT_FALSE(are_told_apart(paired_ratio(std::vector{9.0}, std::vector{1.0})));
}

TEST(TimeRatios, HoldTheTrueRatioAsOftenAsTheyClaimUnderDriftAndOutliers) {
  std::mt19937 random(1);
  std::lognormal_distribution<> drift(0, 0.5);
  std::lognormal_distribution<> noise(0, 0.05);
  std::bernoulli_distribution is_hit(0.05);
  int misses = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    std::vector<double> a;
    std::vector<double> b;
    for (int round = 0; round < 20; ++round) {
      const double shared = drift(random);
      for (auto [times, cost] : {std::pair{&a, 1.3}, {&b, 1.0}}) {
        const double disturbance = is_hit(random) ? 5 : 1;
        times->push_back(cost * shared * disturbance * noise(random));
      }
    }
    const TimeRatio ratio = paired_ratio(a, b);
    if (ratio.lower > 1.3 || ratio.upper < 1.3) ++misses;
  }
  EXPECT_THAT(misses, AllOf(::testing::Gt(1), ::testing::Lt(22)));
}

TEST(RecordedRounds, TellMoreWorkFromLessAndNoSolverFromItself) {
  const std::vector<RecordedSession> sessions = recorded_sessions();
  ASSERT_EQ(sessions.size(), 10U);
  for (const RecordedSession& session : sessions) {
    const auto over_plain = [&](const char* name) {
      return time_ratio(session.at(name), session.at("plain")).value_or(TimeRatio{});
    };
    EXPECT_FALSE(are_told_apart(over_plain("twin")));
    EXPECT_TRUE(are_told_apart(over_plain("heavier")));
    EXPECT_NEAR(over_plain("heavier").value / 1.3, 1, 0.15);
  }
}

// The solver's own median ranges from 23 to 38 ms over these sessions.
TEST(RecordedRounds, OfTwoSessionsAreComparedThroughTheYardstick) {
  const auto results_of = [](const Timing& timing) {
    const Sample sample{.time = 1, .measures = {{"E", 1e-4}}};
    const scree::Run run{.solver = "a", .cells = {10}, .samples = {sample}, .timing = timing};
    return Results{.target_error = 1e-3,
                   .studies = {{.solvers = {"a"}, .cells = {{10}}, .times = {1}, .runs = {run}}}};
  };
  const std::vector<RecordedSession> sessions = recorded_sessions();
  for (const RecordedSession& before : sessions) {
    for (const RecordedSession& after : sessions) {
      if (&before == &after) continue;
      const Results baseline = results_of(before.at("plain"));
      Timing timing = after.at("twin");
      EXPECT_THAT(compare_results(baseline, results_of(timing), {}).remarks, IsEmpty());
      EXPECT_THAT(compare_results(baseline, results_of(timing), {.time = 0.3}).regressions,
                  IsEmpty());
      for (double& seconds : timing.cpu_rounds) seconds *= 2;
      EXPECT_EQ(compare_results(baseline, results_of(timing), {.time = 0.3}).regressions.size(),
                1U);
    }
  }
}

// E = 1 / N^2 on 10, 20 and 40 cells, in startup + cost N^2 seconds, give or take 1%.
void add_timed_solver(Study& study, const std::string& solver, double cost, double startup = 0) {
  study.solvers.push_back(solver);
  study.cells = {{10}, {20}, {40}};
  study.times = {1};
  for (const CellCount cells : study.cells) {
    const auto n = static_cast<double>(cells.x);
    std::vector<double> rounds(9);
    for (std::size_t i = 0; i < rounds.size(); ++i) {
      const auto phase = static_cast<double>(i * study.solvers.size());
      rounds[i] = startup + cost * n * n * (1 + 0.01 * std::sin(phase));
    }
    Timing timing = with_rounds(
        {.includes_startup = startup > 0, .clock = TimingClock::cpu, .session = "one"}, rounds);
    if (startup > 0) timing.startup_rounds.assign(rounds.size(), startup);
    study.runs.push_back({.solver = solver,
                          .cells = cells,
                          .samples = {{.time = 1, .measures = {{"E", 1 / (n * n)}}}},
                          .timing = timing});
  }
}

std::string ranking_text(Study study, double target) {
  study.ranking = rank_solvers(study, target);
  return to_text(reports::ranking_table(study, target));
}

TEST(TimeToError, LeavesOutACommandsStartUp) {
  Study study;
  add_timed_solver(study, "compiled", 2e-4);
  add_timed_solver(study, "interpreted", 1e-4, 0.3);
  const Rank first = rank_solvers(study, 1.0 / 900).at(0);
  EXPECT_EQ(first.solver, "interpreted");
  EXPECT_NEAR(first.seconds.value_or(0), 0.09, 1e-3);
  EXPECT_NEAR(first.growth.value_or(0), 2, 0.01);
}

TEST(TimeToError, TheRankingSaysWhatItRestsOn) {
  Study study;
  add_timed_solver(study, "a", 1e-4);
  add_timed_solver(study, "b", 1.02e-4);
  EXPECT_THAT(ranking_text(study, 1e-3),
              AllOf(HasSubstr("1.02 (1.0"), HasSubstr("could not be told apart from a"),
                    Not(HasSubstr("tie")), Not(HasSubstr("extrapolated"))));
  EXPECT_THAT(ranking_text(study, 0.1), HasSubstr("the coarsest timed grid already beats"));
  EXPECT_THAT(ranking_text(study, 1e-6), HasSubstr("far beyond the finest grid, to 625 times"));
}

TEST(TimeToError, TheGateHoldsOnOneSideOfItsLimitAndNeverWithoutTimings) {
  Study study{.time_ratio_to = "release"};
  add_timed_solver(study, "release", 1e-4);
  add_timed_solver(study, "mine", 1.3e-4);
  EXPECT_EQ(judge_time_ratio(study, "mine", 1.35, 1e-3).outcome, Outcome::passed);
  EXPECT_EQ(judge_time_ratio(study, "mine", 1.25, 1e-3).outcome, Outcome::failed);
  EXPECT_EQ(judge_time_ratio(study, "mine", 9, {}).outcome, Outcome::failed);
  for (scree::Run& run : study.runs) run.samples[0].measures["E"] = 0.5;
  EXPECT_THAT(judge_time_ratio(study, "mine", 9, 1e-3).message, HasSubstr("does not come to"));
}

// Reports what a command would use, so that no clock has a part in these tests.
class MeteredSolver : public Oracle {
 public:
  MeteredSolver(char letter, std::string& calls, ResourceUsage usage)
      : letter_(letter), calls_(&calls), usage_(usage) {}

  Solution solve(const Problem& problem) const override {
    *calls_ += letter_;
    Solution solution = Oracle::solve(problem);
    solution.usage = usage_;
    return solution;
  }

 private:
  char letter_;
  std::string* calls_;
  ResourceUsage usage_;
};

Results timed_pair(ResourceUsage of_a, ResourceUsage of_b, std::string& calls,
                   TimingSettings timing) {
  timing.least_seconds = 1e-12;
  const Suite suite = parse_suite(
      "target_error: 0.1\nstudies: [{case: stoker, cells: 10, times: [1]}]", "suite.yaml",
      {.own_solvers = {candidate_of("a", std::make_shared<MeteredSolver>('a', calls, of_a)),
                       candidate_of("b", std::make_shared<MeteredSolver>('b', calls, of_b))}});
  return run_suite(suite, {.jobs = 1, .timing = timing});
}

TEST(Rounds, TakeTheSolversInTurnAndStopOnceTheIntervalIsNarrow) {
  std::string calls;
  const Results results =
      timed_pair({3, 2}, {3, 1}, calls, {.most_repetitions = 100, .most_seconds = 1e9});
  EXPECT_EQ(calls,
            "ab"
            "ab"
            "abbaabbaabbaabba");  // for accuracy, to warm up, and eight rounds
  const Study& study = results.studies.at(0);
  EXPECT_EQ(reports::clock_name(study), "CPU time");
  EXPECT_EQ(study.ranking.at(0).solver, "b");
  EXPECT_NEAR(study.ranking.at(1).ratio.value_or(TimeRatio{}).value, 2, 1e-12);
  EXPECT_THAT(results.benchmark_json,
              AllOf(HasSubstr(R"("run_name": "stoker/a/10",)"), Not(HasSubstr("iterations:"))));
}

TEST(Rounds, AreInWallTimeIfASolverWorksOnSeveralCores) {
  std::string calls;
  const Study study = timed_pair({1, 4}, {2, 2}, calls, {}).studies.at(0);
  EXPECT_EQ(reports::clock_name(study), "wall time");
  EXPECT_EQ(study.ranking.at(0).solver, "a");
}

TEST(Rounds, GiveTheSpeedUpAndWarnOfASolverThatOnlyWaits) {
  std::string calls;
  const Results results = timed_pair({1, 1}, {1e5, 1}, calls, {.more_threads = {2}});
  EXPECT_THAT(to_text(reports::timing_table(results.studies.at(0))),
              AllOf(HasSubstr("speed-up on 2 threads"), HasSubstr("1.00 (1.00 to 1.00)")));
  EXPECT_THAT(results.warnings,
              AllOf(Contains(HasSubstr("b was idle")), Not(Contains(HasSubstr("a was idle")))));
}

}  // namespace
}  // namespace scree::testing
