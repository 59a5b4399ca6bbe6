#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reports/record/results.hpp"
#include "reports/table.hpp"

// What a study's runs cost. A table that has nothing to show has no rows.
namespace scree::reports {

Table timing_table(const Study& study);
Table ranking_table(const Study& study, std::optional<double> target_error);

// "CPU time" or "wall time"; of a study's timings, "time" if they differ.
std::string clock_name(TimingClock clock);
std::string clock_name(const Study& study);

// "1.31 (1.27 to 1.36)".
std::string ratio_text(const TimeRatio& ratio);

// Each reason why a rank's time is less than a measurement of the scheme at the target.
std::vector<std::string> cautions_on(const Rank& rank);

}  // namespace scree::reports
