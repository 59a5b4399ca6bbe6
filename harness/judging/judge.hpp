#pragma once

#include "reports/record/results.hpp"

namespace scree {

// Works out every study's orders, verdicts and ranking from its runs, afresh. For a shard, which
// lacks the other shards' runs, only its own failed runs count.
void judge(Results& results);

}  // namespace scree
