#pragma once

#include <string>
#include <vector>

#include "reports/record/results.hpp"

namespace scree {

// Why a solver is wrong, best first, as far as its studies in these results show it. It looks for
// the one input whose change brings the reference on to the solver's limit. Failing that, it says
// what the wrong cases share and the verified ones lack, or nothing.
std::vector<Cause> diagnose(const Results& results, const std::string& solver);

// Puts the diagnosis beside each solver's first failed gate in the studies that it explains.
void add_hints(Results& results);

}  // namespace scree
