#pragma once

#include <string>

#include "reports/record/results.hpp"

namespace scree::reports {

// report.md: a summary for a CI job, with no picture or link, and within GitHub's limit of 1 MiB.
std::string markdown_report(const Results& results);

}  // namespace scree::reports
