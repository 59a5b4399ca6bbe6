#pragma once

#include <string>
#include <vector>

#include "reports/record/results.hpp"

namespace scree {

struct ResultsPart {
  std::string origin{};  // names it in messages
  Results results{};
};

// Joins shards or whole results, and judges them afresh: a run that no part has is missing.
// Throws InputError if the parts disagree on a case, a solver or a run, or are shards of
// different splits.
Results merge_results(std::vector<ResultsPart> parts);

}  // namespace scree
