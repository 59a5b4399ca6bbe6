#pragma once

#include "harness/measures/observation.hpp"
#include "reports/record/sample.hpp"

namespace scree {

Picture picture_of(const Observation& seen);

// The reference's margins and, if it is to be drawn, its picture.
Sample reference_sample(const Flow& exact, const Case& setup, bool with_picture);

}  // namespace scree
