#pragma once

#include <vector>

#include "cases/terms.hpp"
#include "support/yaml.hpp"

namespace scree {

// The laws in a case's `material` that have no field in Material, and then its `sources`.
std::vector<Term> read_further_terms(const yaml::Node& root);

}  // namespace scree
