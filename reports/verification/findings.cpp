#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "reports/verification/content.hpp"

namespace scree::reports {
namespace {

std::vector<Trial> all_verdicts(const Verification& verification) {
  std::vector<Trial> all;
  for (const VerifiedSolver& solver : verification.solvers) {
    std::ranges::move(case_verdicts(verification, solver.name), std::back_inserter(all));
  }
  return all;
}

std::string log_of(const Results& results, const Trial& trial) {
  const auto study = std::ranges::find(results.studies, trial.study, &Study::name);
  const bool has_crashed = study != results.studies.end() && !study->runs.empty() &&
                           study->runs.back().status == RunStatus::failed;
  return has_crashed ? study->runs.back().log : "";
}

Outcome outcome_of(Conclusion conclusion) {
  if (conclusion == Conclusion::not_applicable) return Outcome::not_applicable;
  return conclusion == Conclusion::verified ? Outcome::passed : Outcome::failed;
}

}  // namespace

Finding conclusion_finding(Conclusion conclusion) {
  constexpr std::array tones{Tone::good, Tone::bad, Tone::bad, Tone::muted};
  return {to_string(conclusion), tones.at(static_cast<std::size_t>(conclusion))};
}

Finding verification_finding(const Results& results) {
  const Verification& verification = *results.verification;
  if (results.shard) {
    return {"Not judged", Tone::muted,
            fmt::format("this is shard {}; 'scree report' merges the shards", *results.shard)};
  }
  const std::vector<Trial> verdicts = all_verdicts(verification);
  const auto count = [&](Conclusion conclusion) {
    return static_cast<std::size_t>(std::ranges::count(verdicts, conclusion, &Trial::conclusion));
  };
  std::vector<std::string> parts{counted(count(Conclusion::verified), "case") + " verified"};
  for (const Conclusion other :
       {Conclusion::wrong, Conclusion::undecided, Conclusion::not_applicable}) {
    if (count(other) > 0) parts.push_back(fmt::format("{} {}", count(other), to_string(other)));
  }
  std::vector<std::string> broken;
  std::vector<std::string> unshown;
  for (const VerifiedSolver& solver : verification.solvers) {
    for (const Property& row : solver.data_sheet) {
      if (row.is_claimed && !row.holds) broken.push_back(row.name);
      if (row.is_claimed && !row.value) unshown.push_back(row.name);
    }
  }
  std::string detail = fmt::to_string(fmt::join(parts, ", "));
  if (!broken.empty()) detail += fmt::format("; claimed, and not so: {}", fmt::join(broken, ", "));
  if (!unshown.empty())
    detail += fmt::format("; claimed, and no case could show it: {}", fmt::join(unshown, ", "));
  if (count_failures(verification) == 0) return {"Verified", Tone::good, detail};
  if (count(Conclusion::wrong) > 0 || !broken.empty()) return {"Wrong", Tone::bad, detail};
  return {count(Conclusion::undecided) > 0 ? "Undecided" : "Not judged", Tone::bad, detail};
}

std::vector<std::string> diagnosis_sentences(const Results& results) {
  std::vector<std::string> sentences;
  for (const VerifiedSolver& solver : results.verification->solvers) {
    for (const Cause& cause : solver.diagnosis) {
      const std::string sentence = fmt::format("{} {}.", solver.name, cause.message);
      if (std::ranges::count(sentences, sentence) == 0) sentences.push_back(sentence);
    }
    const auto is_wrong = [&](const Trial& trial) {
      return trial.solver == solver.name && trial.conclusion == Conclusion::wrong;
    };
    if (solver.diagnosis.empty() && !results.shard &&
        std::ranges::any_of(results.verification->trials, is_wrong)) {
      sentences.push_back(fmt::format("For {}, the cause is not known.", solver.name));
    }
  }
  return sentences;
}

std::vector<const Trial*> trials_of(const Verification& verification, const Trial& verdict) {
  std::vector<const Trial*> trials;
  for (const Trial& trial : verification.trials) {
    if (trial.solver == verdict.solver && trial.case_name == verdict.case_name &&
        trial.conclusion != Conclusion::not_applicable) {
      trials.push_back(&trial);
    }
  }
  return trials;
}

std::vector<Trial> run_cases(const Verification& verification) {
  std::vector<Trial> verdicts = all_verdicts(verification);
  std::erase_if(verdicts, [](const Trial& verdict) {
    return verdict.posing.empty() || verdict.conclusion == Conclusion::not_applicable;
  });
  std::ranges::stable_partition(
      verdicts, [](const Trial& verdict) { return verdict.conclusion != Conclusion::verified; });
  return verdicts;
}

std::optional<FailedCase> failure_of(const Results& results, const Trial& verdict) {
  if (outcome_of(verdict.conclusion) != Outcome::failed) return std::nullopt;
  FailedCase failed{
      fmt::format("{}, {}: {}", verdict.case_name, verdict.solver, to_string(verdict.conclusion)),
      {verdict.posing + ": " + verdict.reason},
      log_of(results, verdict)};
  if (!verdict.place.empty()) failed.causes.push_back("most of all, " + verdict.place);
  return failed;
}

Results as_tests(const Results& results) {
  const Verification& verification = *results.verification;
  Results tests{.suite = results.suite, .title = results.title, .shard = results.shard};
  if (results.shard) return tests;
  for (const Trial& verdict : all_verdicts(verification)) {
    const std::string message =
        fmt::format("{}: {}", to_string(verdict.conclusion), verdict.reason);
    tests.studies.push_back({.name = verdict.case_name,
                             .verdicts = {{.solver = verdict.solver,
                                           .gate = "converges",
                                           .outcome = outcome_of(verdict.conclusion),
                                           .message = message,
                                           .hint = verdict.command}}});
  }
  Study& claims = tests.studies.emplace_back(Study{.name = "the solver"});
  for (const VerifiedSolver& solver : verification.solvers) {
    const std::vector<Trial> verdicts = case_verdicts(verification, solver.name);
    const bool is_shown =
        std::ranges::count(verdicts, Conclusion::verified, &Trial::conclusion) > 0;
    claims.verdicts.push_back({.solver = solver.name,
                               .gate = "is verified on a case",
                               .outcome = is_shown ? Outcome::passed : Outcome::failed,
                               .message = "no case is verified"});
    for (const Property& row : solver.data_sheet) {
      if (!row.is_claimed) continue;
      const Outcome measured = row.holds ? Outcome::passed : Outcome::failed;
      claims.verdicts.push_back(
          {solver.name, row.name, row.value ? measured : Outcome::not_applicable, row.value,
           row.limit,
           row.value ? fmt::format("{} is {:.2g}, on {}", row.meaning, *row.value, row.case_name)
                     : "no case could show it"});
    }
  }
  return tests;
}

}  // namespace scree::reports
