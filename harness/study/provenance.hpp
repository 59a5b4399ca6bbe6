#pragma once

#include <string>

#include "reports/record/results.hpp"

namespace scree {

std::string version();

// Of this program, on this machine, now.
Provenance current_provenance();

}  // namespace scree
