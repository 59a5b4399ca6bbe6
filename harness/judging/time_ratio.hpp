#pragma once

#include <optional>
#include <span>
#include <vector>

#include "reports/record/timing.hpp"

// Ratios of times, with 99% confidence intervals that a few disturbed rounds cannot move.
namespace scree {

// Of two things that were timed in the same rounds. One round gives the interval from 0 to
// infinity.
TimeRatio paired_ratio(std::span<const double> times, std::span<const double> others);

// Round by round if the two share a session, and else through the yardstick that each was timed
// beside. Empty if they cannot be compared: by different clocks, or on different CPUs without it.
std::optional<TimeRatio> time_ratio(const Timing& timing, const Timing& other);

// The interval leaves out 1, and the times differ by more than their place in memory can cause.
bool are_told_apart(const TimeRatio& ratio);
// More rounds would be of little use.
bool is_narrow(const TimeRatio& ratio);

// By its clock.
const std::vector<double>& rounds_of(const Timing& timing);

// `like`, with these rounds in place of its own, and their median and spread.
Timing with_rounds(Timing like, std::vector<double> rounds);

// Less its start-up, if it has one that was measured and the rest stands out of the noise.
Timing without_startup(const Timing& timing);

}  // namespace scree
