#include "harness/verify/shards.hpp"

#include <algorithm>

#include "harness/study/fingerprint.hpp"
#include "harness/verify/verification.hpp"

namespace scree {
namespace {

bool are_of_one_verification(const Results& a, const Results& b) {
  const auto asked = [](const Verification& one) {
    return std::tie(one.effort, one.seed, one.cases);
  };
  const auto is_same = [](const SolverRecord& x, const SolverRecord& y) {
    return x.name == y.name && x.options == y.options;
  };
  return a.verification && b.verification && asked(*a.verification) == asked(*b.verification) &&
         std::ranges::equal(a.solvers, b.solvers, is_same);
}

}  // namespace

Results merge_verifications(std::vector<ResultsPart> parts) {
  std::map<std::string, std::string> builds;
  for (const ResultsPart& part : parts) {
    bool fits = are_of_one_verification(parts.front().results, part.results);
    for (const Study& study : part.results.studies) {
      for (const Run& run : study.runs) {
        fits = fits && builds.emplace(run.solver, solver_fingerprint(run)).first->second ==
                           solver_fingerprint(run);
      }
    }
    if (fits) continue;
    throw InputError(
        {part.origin},
        "a verification merges only with its own shards: those of the same build of the "
        "same solvers, with the same cases, effort and seed");
  }

  Results merged = std::move(parts.front().results);
  std::vector<Trial>& trials = merged.verification->trials;
  for (ResultsPart& part : std::span(parts).subspan(1)) {
    for (Trial& trial : part.results.verification->trials) {
      const auto key = [](const Trial& one) {
        return std::tie(one.solver, one.case_name, one.posing);
      };
      if (std::ranges::find(trials, key(trial), key) == trials.end())
        trials.push_back(std::move(trial));
    }
    for (Study& study : part.results.studies) {
      const CaseRecord* record = find_case(part.results, study.case_name);
      if (record == nullptr || find_case(merged, study.case_name) != nullptr) continue;
      merged.cases.push_back(*record);
      merged.studies.push_back(std::move(study));
    }
  }

  // In the order of one whole run, which the diagnosis depends on.
  const Verification& verification = *merged.verification;
  std::ranges::stable_sort(trials, {}, [&](const Trial& trial) {
    return std::pair(std::ranges::find(verification.solvers, trial.solver, &VerifiedSolver::name),
                     std::ranges::find(verification.cases, trial.case_name));
  });
  std::ranges::stable_sort(merged.studies, {}, [&](const Study& study) {
    return std::ranges::find(trials, study.name, &Trial::study);
  });
  merged.shard.reset();
  conclude(merged);
  return merged;
}

}  // namespace scree
