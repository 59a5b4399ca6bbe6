#pragma once

#include "harness/study/merging.hpp"

namespace scree {

// Joins the shards of one verification, and concludes from them. A case that none of them ran is
// undecided. Throws InputError if they differ in their solvers, cases, effort or seed.
Results merge_verifications(std::vector<ResultsPart> parts);

}  // namespace scree
