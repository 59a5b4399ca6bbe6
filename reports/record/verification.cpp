#include "reports/record/verification.hpp"

#include <algorithm>

namespace scree {
namespace {

int severity(Conclusion conclusion) {
  constexpr std::array severities{1, 3, 2, 0};
  return severities.at(static_cast<std::size_t>(conclusion));
}

}  // namespace

std::string to_string(Conclusion conclusion) {
  return enum_names(conclusion).at(static_cast<std::size_t>(conclusion));
}

std::vector<Trial> case_verdicts(const Verification& verification, const std::string& solver) {
  std::vector<Trial> verdicts;
  for (const std::string& name : verification.cases) {
    const Trial* deciding = nullptr;
    for (const Trial& trial : verification.trials) {
      if (trial.solver != solver || trial.case_name != name) continue;
      if (deciding == nullptr || severity(trial.conclusion) > severity(deciding->conclusion)) {
        deciding = &trial;
      }
    }
    const Trial not_run{.solver = solver, .case_name = name, .reason = "it was not run"};
    verdicts.push_back(deciding != nullptr ? *deciding : not_run);
  }
  return verdicts;
}

std::size_t count_failures(const Verification& verification) {
  std::ptrdiff_t failures = 0;
  for (const VerifiedSolver& solver : verification.solvers) {
    const std::vector<Trial> verdicts = case_verdicts(verification, solver.name);
    const auto count = [&](Conclusion conclusion) {
      return std::ranges::count(verdicts, conclusion, &Trial::conclusion);
    };
    failures += count(Conclusion::wrong) + count(Conclusion::undecided);
    if (count(Conclusion::not_applicable) == std::ssize(verdicts)) ++failures;
    failures += std::ranges::count_if(
        solver.data_sheet, [](const Property& row) { return row.is_claimed && !row.holds; });
  }
  return static_cast<std::size_t>(failures);
}

}  // namespace scree
