#pragma once

#include "references/reference.hpp"

namespace scree {

// The features that only the flow can tell: dry, moving-start, and the kinds of the boundaries that
// it touches up to the case's last time. `reference` may be null.
Features flow_features(const Case& setup, const Flow& initial, const Reference* reference);

}  // namespace scree
