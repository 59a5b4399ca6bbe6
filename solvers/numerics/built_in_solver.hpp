#pragma once

#include "solvers/solver.hpp"

namespace scree {

// A scheme that ships with scree. It must list its features, and it refuses all others, whether it
// is called through the harness or directly.
class BuiltInSolver : public Solver {
 public:
  std::optional<Features> solves() const override = 0;

  std::optional<std::string> refusal(const Problem& problem) const final {
    const std::optional<std::string> reason = limitation(problem);
    return reason ? reason : missing_features(*this, problem);
  }

  Solution solve(const Problem& problem) const final {
    if (const auto reason = refusal(problem)) throw SolverFailure(*reason);
    return integrate(problem);
  }

 private:
  // Why the scheme cannot do this problem, in its own terms.
  virtual std::optional<std::string> limitation(const Problem& problem) const = 0;
  virtual Solution integrate(const Problem& problem) const = 0;
};

}  // namespace scree
