#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "cases/case.hpp"

// Changes to a case are made to its text, which is then read like any other. So an outside solver
// is told the same as a built-in one, and the reference is worked out anew: a change that misses a
// key can give another problem than was meant, but never a wrong answer.
namespace scree {

using CaseJson = nlohmann::json;

// What reads back as the same case.
CaseJson json_of(const Case& setup);

// A change of units: x' = length x + offset, y' = |length| y, h' = depth h and t' = time t. It
// leaves the flow as it is. A negative length mirrors the case.
struct Similarity {
  double length = 1;
  double offset = 0;
  double depth = 1;
  double time = 1;
};

CaseJson transformed(CaseJson setup, const Similarity& change);

// A one-dimensional case, in a strip whose sides are of that kind.
CaseJson in_strip(CaseJson setup, const std::string& sides);

// With the flow along y in place of x. Null for a track that curves, or a bed on a slope.
CaseJson transposed(CaseJson setup);

}  // namespace scree
