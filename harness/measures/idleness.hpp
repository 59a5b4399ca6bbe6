#pragma once

#include <optional>

#include "harness/measures/defect.hpp"
#include "harness/measures/observation.hpp"

namespace scree {

// Why this output, for a time after 0, shows no sign that its solver did any work, if it shows
// none.
std::optional<Defect> find_idleness(const Observation& seen);

}  // namespace scree
