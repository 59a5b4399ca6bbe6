#pragma once

#include "harness/verify/posings.hpp"
#include "harness/verify/verification.hpp"

namespace scree {

// A trial, and the runs and the case that it rests on.
struct TrialRecord {
  Trial trial{};
  Study study{};
  CaseRecord posed_case{};
};

std::vector<std::string> names_of(Features features);
VerifiedSolver declaration_of(const Candidate& candidate);

// Refines one posing until the answer is clear, or the effort is spent. `trial` has the names.
// `solver_fingerprint` is fingerprint_of(candidate). Throws Interrupted.
TrialRecord run_trial(Trial trial, const Posing& posing, const Candidate& candidate,
                      const std::string& solver_fingerprint, const VerifySettings& settings);

}  // namespace scree
