#include "reports/content/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <set>
#include <string_view>

namespace scree::reports {
namespace {

std::size_t count_outcome(const std::vector<Verdict>& verdicts, Outcome outcome) {
  return static_cast<std::size_t>(std::ranges::count(verdicts, outcome, &Verdict::outcome));
}

// A solver can meet all of these and still solve other equations.
bool limits_error(const Gate& gate) {
  constexpr std::array<std::string_view, 5> others{"errors_fall", "max_mass_drift", "min_depth",
                                                   "max_asymmetry", "max_time_ratio"};
  return std::ranges::count(others, gate.name) == 0;
}

bool has_error_limit(const Study& study) { return std::ranges::any_of(study.gates, limits_error); }

bool is_judged(const Verdict& verdict) { return verdict.outcome != Outcome::not_applicable; }

// Where the gates that held say less than they seem to.
void qualify_pass(Finding& finding, const Results& results) {
  std::size_t limited = 0;
  std::size_t unlimited = 0;
  std::set<std::string> held;
  std::set<std::string> judged;
  for (const Study& study : results.studies) {
    if (std::ranges::any_of(study.verdicts, is_judged))
      ++(has_error_limit(study) ? limited : unlimited);
    for (const Verdict& verdict : study.verdicts) {
      if (verdict.outcome == Outcome::passed) held.insert(verdict.gate);
      if (is_judged(verdict)) judged.insert(verdict.solver);
    }
  }
  for (const SolverRecord& solver : results.solvers) {
    if (!judged.contains(solver.name))
      finding.detail += fmt::format("; {} was not judged on any case", solver.name);
  }
  if (limited == 0 && !held.empty()) {
    finding = {
        "Accuracy not judged", Tone::muted,
        fmt::format("{} ({}), but there is no limit on the error. 'scree verify' tells whether "
                    "a solver converges to the true solution",
                    finding.detail, fmt::join(held, ", "))};
  } else if (unlimited > 0) {
    finding.detail +=
        fmt::format("; {} no limit on the error",
                    unlimited == 1 ? "1 study has" : fmt::format("{} studies have", unlimited));
  }
}

Finding finding_of(const std::vector<Verdict>& verdicts) {
  const std::size_t failed = count_outcome(verdicts, Outcome::failed);
  const std::size_t passed = count_outcome(verdicts, Outcome::passed);
  const std::size_t expected = count_outcome(verdicts, Outcome::expected_failure);
  const std::size_t skipped = count_outcome(verdicts, Outcome::not_applicable);
  std::string rest;
  if (expected > 0) rest += ", " + counted(expected, "expected failure");
  if (skipped > 0) rest += fmt::format(", {} not applicable", skipped);

  if (failed > 0) {
    return {"Failed", Tone::bad,
            fmt::format("{} failed, {} held{}", counted(failed, "gate"), passed, rest)};
  }
  if (passed + expected == 0) return {"Not judged", Tone::muted, "no gate was judged" + rest};
  return {"Passed", Tone::good, fmt::format("{} held{}", counted(passed, "gate"), rest)};
}

std::vector<Verdict> verdicts_on(const Study& study, const std::string& solver) {
  std::vector<Verdict> verdicts;
  std::ranges::copy_if(study.verdicts, std::back_inserter(verdicts),
                       [&](const Verdict& verdict) { return verdict.solver == solver; });
  return verdicts;
}

// The solver's first failed run, or else its finest.
const Run* telling_run(const Study& study, const std::string& solver) {
  const Run* chosen = nullptr;
  for (const CellCount cells : study.cells) {
    const Run* run = find_run(study, solver, cells);
    if (run != nullptr && run->status == RunStatus::failed) return run;
    if (run != nullptr) chosen = run;
  }
  return chosen;
}

std::optional<Failure> failure_of(const Study& study, const std::string& solver) {
  Failure failure{.study = &study, .solver = solver};
  const std::vector<Verdict> verdicts = verdicts_on(study, solver);
  for (const Verdict& verdict : verdicts) {
    if (verdict.outcome != Outcome::failed) continue;
    failure.verdicts.push_back(verdict);
    if (!verdict.hint.empty() && std::ranges::count(failure.hints, verdict.hint) == 0) {
      failure.hints.push_back(verdict.hint);
    }
  }
  const Run* run = telling_run(study, solver);
  const bool crashed = run != nullptr && run->status == RunStatus::failed;
  if (failure.verdicts.empty() && !(crashed && verdicts.empty())) return std::nullopt;
  if (run == nullptr) return failure;

  failure.log = run->log;
  failure.command = run->command;
  const auto gives_cause = [run](const Verdict& verdict) {
    return verdict.message.find(run->message) != std::string::npos;
  };
  if (crashed && std::ranges::none_of(failure.verdicts, gives_cause)) {
    failure.cause =
        fmt::format("the run on {} cells failed: {}", to_string(run->cells), run->message);
  }
  return failure;
}

}  // namespace

Finding overall_finding(const Results& results) {
  if (results.shard && count_failures(results) == 0) {
    return {"Not judged", Tone::muted,
            fmt::format("this is shard {}, and its gates are not yet judged; merge all the shards "
                        "with scree report",
                        *results.shard)};
  }
  std::vector<Verdict> verdicts = results.regressions;
  for (const Study& study : results.studies) {
    verdicts.insert(verdicts.end(), study.verdicts.begin(), study.verdicts.end());
  }
  Finding finding = finding_of(verdicts);
  if (const std::size_t crashes = hidden_crashes(results).size(); crashes > 0)
    finding.detail +=
        fmt::format("; the expected failures hid {} crash{}", crashes, crashes == 1 ? "" : "es");
  if (finding.tone == Tone::good) qualify_pass(finding, results);
  if (results.shard) {
    finding.detail += fmt::format("; the rest of shard {} is not yet judged", *results.shard);
  }
  return finding;
}

Finding study_finding(const Study& study) {
  Finding finding = finding_of(study.verdicts);
  if (finding.tone != Tone::good || has_error_limit(study)) return finding;
  return {"No limit on the error", Tone::muted, finding.detail};
}

std::vector<Failure> hidden_crashes(const Results& results) {
  std::vector<Failure> crashes;
  for (const Study& study : results.studies) {
    for (const Verdict& verdict : study.verdicts) {
      const bool is_named = study.expected_gates.contains(verdict.solver);
      if (verdict.gate != "runs" || verdict.outcome != Outcome::expected_failure || is_named)
        continue;
      const Run* run = telling_run(study, verdict.solver);
      crashes.push_back({.study = &study,
                         .solver = verdict.solver,
                         .verdicts = {verdict},
                         .log = run != nullptr ? run->log : ""});
    }
  }
  return crashes;
}

Finding solver_finding(const Study& study, const std::string& solver) {
  const std::vector<Verdict> verdicts = verdicts_on(study, solver);
  for (const Outcome outcome :
       {Outcome::failed, Outcome::expected_failure, Outcome::passed, Outcome::not_applicable}) {
    if (count_outcome(verdicts, outcome) == 0) continue;
    if (outcome == Outcome::passed && !has_error_limit(study)) return {"no limit"};
    return outcome_finding(outcome);
  }
  return {"not judged"};
}

Finding outcome_finding(Outcome outcome) {
  switch (outcome) {
    case Outcome::passed:
      return {"passed", Tone::good};
    case Outcome::expected_failure:
      return {"expected failure"};
    case Outcome::not_applicable:
      return {"not applicable"};
    case Outcome::failed:
      break;
  }
  return {"FAILED", Tone::bad};
}

std::vector<Failure> find_failures(const Results& results) {
  std::vector<Failure> failures;
  for (const Study& study : results.studies) {
    std::vector<std::string> solvers = study.solvers;
    for (const Verdict& verdict : study.verdicts) {
      if (std::ranges::count(solvers, verdict.solver) == 0) solvers.push_back(verdict.solver);
    }
    for (const std::string& solver : solvers) {
      if (auto failure = failure_of(study, solver)) failures.push_back(std::move(*failure));
    }
  }
  return failures;
}

std::string failure_title(const Failure& failure) {
  return failure.study->name + (failure.solver.empty() ? "" : ", ") + failure.solver;
}

std::vector<Verdict> failed_regressions(const Results& results) {
  std::vector<Verdict> failed;
  std::ranges::copy_if(results.regressions, std::back_inserter(failed),
                       [](const Verdict& verdict) { return verdict.outcome == Outcome::failed; });
  return failed;
}

std::string describe(const Verdict& verdict) {
  if (!verdict.message.empty()) return verdict.message;
  return fmt::format("value {}, limit {}", number_cell(verdict.value).text,
                     number_cell(verdict.limit).text);
}

std::string describe_with_gate(const Verdict& verdict) {
  const std::string message = describe(verdict);
  return message.starts_with(verdict.gate) ? message : verdict.gate + ": " + message;
}

std::string report_title(const Results& results) {
  if (!results.title.empty()) return results.title;
  return results.suite.empty() ? "Verification report" : "Suite " + results.suite;
}

CaseRecord case_of(const Results& results, const Study& study) {
  const CaseRecord* record = find_case(results, study.case_name);
  if (record != nullptr) return *record;
  return {.name = study.case_name, .quality = {.kind = ReferenceKind::none}};
}

std::string reference_label(ReferenceKind kind) {
  switch (kind) {
    case ReferenceKind::exact:
      return "exact";
    case ReferenceKind::approximate:
      return "approximate reference";
    case ReferenceKind::numerical:
      return "numerical reference";
    case ReferenceKind::none:
      break;
  }
  return "no reference";
}

std::string describe_reference(const CaseRecord& record) {
  const ReferenceQuality& quality = record.quality;
  std::string text = "None: each run is set against the same solver on a finer grid";
  if (quality.kind == ReferenceKind::exact) text = "Exact solution";
  if (quality.kind == ReferenceKind::approximate) text = "Approximate solution";
  if (quality.kind == ReferenceKind::numerical) text = "Numerical solution";
  if (quality.kind != ReferenceKind::none && !record.reference.empty()) {
    text += " (" + record.reference + ")";
  }
  if (quality.uncertainty > 0) {
    text += fmt::format(", with an uncertainty of {:.1e} in E", quality.uncertainty);
  }
  return text + (quality.note.empty() ? "." : "; " + quality.note);
}

std::string counted(std::size_t count, const std::string& noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string time_label(double time) { return fmt::format("t = {:.6g}", time); }

}  // namespace scree::reports
