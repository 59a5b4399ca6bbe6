#pragma once

#include <optional>
#include <string>

#include "harness/measures/observation.hpp"

namespace scree {

// Why this output, for a time after 0, shows no sign that its solver did any work, if it shows
// none.
std::optional<std::string> find_idleness(const Observation& seen);

}  // namespace scree
