#include "support/parallel.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

namespace scree {

void in_parallel(std::size_t count, std::size_t grain,
                 const std::function<void(std::size_t)>& work) {
  const auto run = [&](const tbb::blocked_range<std::size_t>& range) {
    for (std::size_t i = range.begin(); i < range.end(); ++i) work(i);
  };
  const tbb::blocked_range<std::size_t> all(0, count, std::max<std::size_t>(grain, 1));
  if (!all.is_divisible()) return run(all);
  // Isolated, so that a thread that waits here does not take up a task of its caller's.
  tbb::this_task_arena::isolate([&] { tbb::parallel_for(all, run); });
}

}  // namespace scree
