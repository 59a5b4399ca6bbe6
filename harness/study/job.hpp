#pragma once

#include <optional>
#include <string>

#include "harness/suites/suite.hpp"

namespace scree {

// One solver on one grid of one study, and what came of it.
struct Job {
  const PlannedStudy* study = nullptr;
  const Candidate* candidate = nullptr;
  CellCount cells{};

  std::optional<Run> run{};
  std::optional<double> seconds{};  // that the solver took, roughly

  // "parabolic-cap/nft-weno3/360"
  std::string label() const {
    return study->plan.name + "/" + candidate->record.name + "/" + to_string(cells);
  }
};

// Solves, inspects and scores, and fills in `run` and `seconds`. Whatever the solver does is
// recorded there. A fault of the case is thrown as InputError, and one of scree's as InternalError.
void perform(Job& job);

// Throws SolverFailure if the output cannot be an answer to the problem.
// `exact` has the reference at each of the problem's times, or null.
Solution solve_soundly(const Solver& solver, const Problem& problem, const PosedCase& posed,
                       const std::vector<std::shared_ptr<const Flow>>& exact);

// Marks the run as failed by the exception that is being handled. Interrupted and InternalError go
// on their way.
void record_failure(Run& run);

// The reference at the study's times and at those of its figures.
std::vector<Sample> reference_samples(const PlannedStudy& study);

}  // namespace scree
