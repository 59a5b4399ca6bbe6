#pragma once

#include "harness/verify/case_json.hpp"
#include "harness/verify/posings.hpp"

// Cases in the form of the equations that a solver has on terrain.
namespace scree {

CaseJson with_equations(CaseJson setup, const Equations& equations);
// The same flow, that many times as large about the origin. A negative factor mirrors it too.
CaseJson enlarged_with_terrain(CaseJson setup, double factor);

// first_posing() for a solver that declares its equations. A case on terrain gets them. One on a
// slope or a bed that the solver does not take is put on the same ground as terrain. A case whose
// reference does not follow stays as it is, and the solver refuses it.
Posing posing_in_declared_form(const Case& setup, const Solver& solver);

// all_posings() for a first posing on terrain. A solver that declares no equations gets each form
// that it takes.
std::vector<Posing> posings_on_terrain(const Posing& first, const Solver& solver,
                                       std::uint64_t seed);

}  // namespace scree
