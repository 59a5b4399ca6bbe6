#pragma once

#include "cases/case.hpp"
#include "cases/flow.hpp"
#include "reports/record/results.hpp"

namespace scree {

// `exact` may be null.
Picture picture_of(const Profile& profile, const Flow* exact, const Case& setup);

// The reference's margins and, if it is to be drawn, its picture.
Sample reference_sample(const Flow& exact, const Case& setup, bool with_picture);

}  // namespace scree
