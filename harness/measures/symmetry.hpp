#pragma once

#include <optional>

#include "harness/measures/observation.hpp"

namespace scree {

// In two dimensions: sum |h - mirrored h| / sum h, at its worst over those reflections in the
// domain's axes and diagonal that the case has. Empty if it has none.
std::optional<double> asymmetry(const Observation& seen);

}  // namespace scree
