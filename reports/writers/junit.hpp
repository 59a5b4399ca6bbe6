#pragma once

#include <string>

#include "reports/record/results.hpp"

namespace scree::reports {

// A test suite for each study, and a test for each verdict.
std::string junit_xml(const Results& results);

}  // namespace scree::reports
