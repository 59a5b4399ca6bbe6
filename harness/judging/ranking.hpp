#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reports/record/results.hpp"

namespace scree {

// What it costs a solver to bring E at the study's last time down to a target.
struct TimeToError {
  Rank rank{};      // with no place or ratio yet
  Timing timing{};  // that time in each round, if the target is reached
};

// Empty if the solver was not timed.
std::optional<TimeToError> time_to_error(const Study& study, const std::string& solver,
                                         double target);

// The timed solvers, quickest first. Empty if they were timed on different CPUs or clocks.
std::vector<Rank> rank_solvers(const Study& study, double target);

// The time to the target error, over that of the solver Study::time_ratio_to.
inline constexpr const char* time_ratio_gate = "max_time_ratio";
Verdict judge_time_ratio(const Study& study, const std::string& solver, double limit,
                         std::optional<double> target);

}  // namespace scree
