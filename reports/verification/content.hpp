#pragma once

#include <string>
#include <vector>

#include "reports/content/findings.hpp"
#include "reports/plots/plot.hpp"
#include "reports/record/results.hpp"
#include "reports/table.hpp"

// What the reports of a verification show. All of these need Results::verification.
namespace scree::reports {

Finding conclusion_finding(Conclusion conclusion);
Finding verification_finding(const Results& results);

// "mine behaves as if ...", a sentence for each cause.
std::vector<std::string> diagnosis_sentences(const Results& results);

// Each feature that the solver declares, against the cases that showed it.
Table feature_table(const Verification& verification, const VerifiedSolver& solver);
Table data_sheet_table(const VerifiedSolver& solver);
// The cases that apply, and then those that do not, with the reason.
Table verdict_table(const Verification& verification, const VerifiedSolver& solver);
Table not_applicable_table(const Verification& verification, const VerifiedSolver& solver);
// The same in brief: how many cases each feature that is not declared keeps out.
Table not_applicable_summary(const Verification& verification, const VerifiedSolver& solver);
Table posing_table(const std::vector<const Trial*>& trials);

// verdicts.csv and diagnosis.csv.
Table flat_verdict_table(const Verification& verification);
Table flat_diagnosis_table(const Verification& verification);

// The posings of one case that were run.
std::vector<const Trial*> trials_of(const Verification& verification, const Trial& verdict);

// The verdicts of the cases that were run, solver by solver, with those that are not verified
// first.
std::vector<Trial> run_cases(const Verification& verification);

struct FailedCase {
  std::string title{};
  std::vector<std::string> causes{};
  std::string log{};
};

// Empty unless the case is wrong or undecided.
std::optional<FailedCase> failure_of(const Results& results, const Trial& verdict);

// The true error against the predicted one and, unless the case is verified, the difference.
std::vector<Plot> verification_plots(const Verification& verification, const Trial& verdict);

// A study for each case, and one for the claims, with verdicts alone: what a CI system lists as
// tests.
Results as_tests(const Results& results);

}  // namespace scree::reports
