#pragma once

#include "cases/flow.hpp"
#include "harness/posed_case.hpp"
#include "reports/record/results.hpp"

namespace scree {

// In one dimension: the margins, the run-out and the centre of mass, and with `exact`, which may
// be null, their errors and that of the shocks' positions.
Measures position_measures(const Profile& profile, const Flow* exact, const PosedCase& posed);

}  // namespace scree
