#pragma once

#include <optional>

#include "harness/measures/observation.hpp"

// Peak fields: the greatest depth and the greatest speed that each cell has had. As a profile, hu
// is the product of the two.
namespace scree {

// The reference's peaks from t = 0 to `time`, on the profile's own cells and sampled as it is.
Envelope envelope_like(const PosedCase& posed, double time, const Profile& profile);

// For a reference that holds in a region: the part that lies in it from t = 0 to `time`. Only there
// are its peaks those of the true flow.
Domain region_throughout(const PosedCase& posed, double time);

// The peak depths, and in place of hu the peak speeds times the least depths that the reference has
// had. The speed at a front need not converge, and so does not count.
Profile with_weighted_speeds(Profile peaks, const Envelope& envelope);

// sum h* |s - s*| V / sum h* s* V for the peak speeds s. The reference's peak depth h* is a weight,
// so that the speed of a film does not count. Empty unless the profile holds peak speeds.
std::optional<double> peak_speed_error(const Observation& seen);

}  // namespace scree
