#include "harness/judging/judge.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/judging/gates.hpp"
#include "harness/judging/ranking.hpp"
#include "harness/verify/diagnosis.hpp"
#include "support/process.hpp"

namespace scree {
namespace {

// How a solver's runs in one study ended.
struct Tally {
  std::vector<std::string> missing;
  std::vector<std::string> failures;
  std::vector<std::string> refusals;
  std::size_t finished = 0;
  bool never_started = false;
};

Tally tally_runs(const Study& study, const std::string& solver) {
  Tally tally;
  for (const CellCount cells : study.cells) {
    const Run* run = find_run(study, solver, cells);
    if (run == nullptr) {
      tally.missing.push_back(to_string(cells));
    } else if (run->status == RunStatus::finished) {
      ++tally.finished;
    } else if (run->status == RunStatus::failed) {
      tally.failures.push_back(fmt::format("on {} cells: {}", to_string(cells), run->message));
      tally.never_started = tally.never_started || run->failure == FailureKind::not_started;
    } else {
      tally.refusals.push_back(run->message);
    }
  }
  return tally;
}

Verdict judge_runs(const std::string& solver, const Tally& tally, bool is_shard) {
  Verdict verdict{.solver = solver, .gate = runs_gate};
  if (!tally.missing.empty() && !is_shard) {
    verdict.message = fmt::format("the run on {} cells is missing", fmt::join(tally.missing, ", "));
  } else if (!tally.failures.empty()) {
    verdict.message = "failed " + tally.failures.front();
    if (tally.failures.size() > 1)
      verdict.message += fmt::format(" (and on {} more grid(s))", tally.failures.size() - 1);
  } else if (tally.finished == 0 && !tally.refusals.empty()) {
    verdict.outcome = Outcome::not_applicable;
    verdict.message = tally.refusals.front();
  } else {
    verdict.outcome = Outcome::passed;
    verdict.message = fmt::format("{} run(s) finished with sound output", tally.finished);
  }
  return verdict;
}

// Whether the study names this failure of the solver as one that it expects.
bool is_expected(const Study& study, const Verdict& verdict, const Tally& tally) {
  const auto named = study.expected_gates.find(verdict.solver);
  if (named == study.expected_gates.end()) return true;
  const auto names = [&](const std::string& gate) {
    return std::ranges::count(named->second, gate) > 0;
  };
  // A command that never starts shows nothing of the scheme.
  if (tally.never_started) return false;
  const bool follows_from_crash = !tally.failures.empty() && !verdict.value;
  return names(verdict.gate) || (follows_from_crash && names(runs_gate));
}

void apply_expectation(std::vector<Verdict>& verdicts, const Study& study, const Tally& tally,
                       bool is_shard) {
  const std::string& reason = study.expected_failures.at(verdicts.front().solver);
  bool failed = !tally.failures.empty();
  for (Verdict& verdict : verdicts) {
    if (verdict.outcome != Outcome::failed || !is_expected(study, verdict, tally)) continue;
    failed = true;
    verdict.outcome = Outcome::expected_failure;
    verdict.message += fmt::format(" (expected: {})", reason);
  }
  if (failed || is_shard) return;
  verdicts.push_back({.solver = verdicts.front().solver,
                      .gate = "expected_failure",
                      .message = "passed unexpectedly; it was to fail because: " + reason});
}

std::vector<Verdict> judge_solver(const Study& study, const std::string& solver,
                                  const Results& results) {
  const bool is_shard = results.shard.has_value();
  const Tally tally = tally_runs(study, solver);
  if (is_shard && tally.missing.size() == study.cells.size()) return {};
  std::vector<Verdict> verdicts{judge_runs(solver, tally, is_shard)};
  if (verdicts.front().outcome == Outcome::not_applicable) return verdicts;
  for (const Gate& gate : study.gates) {
    if (is_shard) break;
    if (gate.name != time_ratio_gate) {
      verdicts.push_back(judge_gate(study, solver, gate));
    } else if (solver != study.time_ratio_to || study.solvers.size() == 1) {
      verdicts.push_back(judge_time_ratio(study, solver, gate.limit, results.target_error));
    }
  }
  // A missing run is never the failure that was expected.
  if (study.expected_failures.contains(solver) && (tally.missing.empty() || is_shard))
    apply_expectation(verdicts, study, tally, is_shard);
  return verdicts;
}

bool has_judged_anything(const Study& study) {
  return std::ranges::any_of(study.verdicts, [](const Verdict& verdict) {
    return verdict.outcome != Outcome::not_applicable;
  });
}

void fail_gates_that_judged_nothing(Study& study) {
  if (has_judged_anything(study)) return;
  for (const Gate& gate : study.gates) {
    if (gate.name == errors_fall_gate) continue;  // nobody asked for it
    study.verdicts.push_back(
        {.solver = study.solvers.front(),
         .gate = gate.name,
         .limit = gate.limit,
         .message = "nothing to judge: no solver of this study can do the case"});
  }
}

void fail_if_nothing_was_judged(Results& results) {
  if (results.studies.empty() || std::ranges::any_of(results.studies, has_judged_anything)) return;
  Study& study = results.studies.front();
  const std::string cause = study.verdicts.empty() ? "" : ": " + study.verdicts.front().message;
  study.verdicts.push_back(
      {.solver = study.solvers.front(),
       .gate = "anything_judged",
       .message = "nothing was judged, since no solver can do any of the cases" + cause});
}

}  // namespace

void judge(Results& results) {
  const bool is_shard = results.shard.has_value();
  for (Study& study : results.studies) {
    study.convergence.clear();
    study.verdicts.clear();
    for (const std::string& solver : study.solvers) {
      for (const double time : study.times) {
        const std::vector<GridError> grids = grid_errors(study, solver, time);
        study.convergence.push_back({solver, time, pairwise_orders(grids), fitted_order(grids)});
      }
      const std::vector<Verdict> verdicts = judge_solver(study, solver, results);
      study.verdicts.insert(study.verdicts.end(), verdicts.begin(), verdicts.end());
    }
    if (!is_shard) fail_gates_that_judged_nothing(study);
    study.ranking.clear();
    if (results.target_error && !is_shard)
      study.ranking = rank_solvers(study, *results.target_error);
  }
  if (!is_shard && !results.verification) fail_if_nothing_was_judged(results);
  add_hints(results);
}

}  // namespace scree
