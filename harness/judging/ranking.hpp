#pragma once

#include <vector>

#include "reports/record/results.hpp"

namespace scree {

// The timed solvers, quickest first, by the time to bring E at the last time down to `target`.
// Empty if none was timed, or if they were timed on different CPUs.
std::vector<Rank> rank_solvers(const Study& study, double target);

// Whether two times differ by more than their measured noise.
bool differ_beyond_noise(double seconds, double spread, double other_seconds, double other_spread);

}  // namespace scree
