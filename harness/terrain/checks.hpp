#pragma once

#include <vector>

#include "harness/verify/trial.hpp"

namespace scree {

// Whether the case is judged by the checks of harness/terrain/check.hpp, for want of a reference.
inline bool is_judged_by_checks(const Case& setup) { return setup.terrain && !setup.reference; }

// A trial for each check that applies, in the solver's declared form, or else one that says why
// none does. `trial` has the names. Throws Interrupted.
std::vector<TrialRecord> run_terrain_checks(const Trial& trial, const Case& stated,
                                            const Solver& solver, Effort effort);

}  // namespace scree
