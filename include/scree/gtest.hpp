#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <ostream>
#include <string>

#include "scree/scree.hpp"

// GoogleTest matchers on Results. Neither matches results in which nothing was judged.
namespace scree {

inline void PrintTo(const Results& results, std::ostream* out) {
  *out << "the results of '" << results.suite << "'";
}

// EXPECT_THAT(results, MeetsGate("max_error", 1e-3)): in every study, every solver finished its
// runs and passes that gate. A solver that refuses a case does not pass.
MATCHER_P2(MeetsGate, gate, limit,
           (negation ? "misses " : "meets ") + std::string(gate) + " = " +
               ::testing::PrintToString(limit)) {
  bool judged = false;
  bool passed = !arg.shard;
  const auto note = [&](const Study& study, const Verdict& verdict) {
    passed = passed && verdict.outcome == Outcome::passed;
    *result_listener << "\n  " << study.name << ", " << verdict.solver << ": " << verdict.message;
  };
  for (const Study& study : arg.studies) {
    for (const Verdict& verdict : study.verdicts) {
      if (verdict.gate == runs_gate && verdict.outcome != Outcome::passed) note(study, verdict);
    }
    for (const std::string& solver : study.solvers) {
      note(study, judge_gate(study, solver, {gate, static_cast<double>(limit)}));
      judged = true;
    }
  }
  return judged && passed;
}

// EXPECT_THAT(verify(selection), IsVerified()): each solver is verified on some case, is wrong or
// undecided on none, and has what it claims.
MATCHER(IsVerified, negation ? "is not verified" : "is verified") {
  *result_listener << "\n" << summary_text(arg);
  return arg.verification && !arg.shard && count_failures(arg) == 0;
}

// EXPECT_THAT(results, PassesItsGates()): every gate of the suite holds.
MATCHER(PassesItsGates, negation ? "fails a gate" : "passes its gates") {
  *result_listener << "\n" << summary_text(arg);
  const auto has_judged = [](const Study& study) {
    return std::ranges::any_of(study.verdicts, [](const Verdict& verdict) {
      return verdict.outcome != Outcome::not_applicable;
    });
  };
  return !arg.shard && count_failures(arg) == 0 && std::ranges::any_of(arg.studies, has_judged);
}

}  // namespace scree
