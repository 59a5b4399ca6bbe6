#pragma once

#include <string>

#include "reports/record/results.hpp"

// What the command line prints. Each text ends with a line feed, unless it is empty.
namespace scree {

// The error tables in brief, the failed gates with their values and limits, and the verdict.
// It leaves out Results::warnings, which belong on standard error.
std::string summary_text(const Results& results);

// The timings and the ranking of each study that has them.
std::string timing_text(const Results& results);

}  // namespace scree
