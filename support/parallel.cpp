#include "support/parallel.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>

#include "support/interrupt.hpp"

namespace scree {

void in_parallel(std::size_t count, std::size_t grain,
                 const std::function<void(std::size_t)>& work) {
  const auto run = [&](const tbb::blocked_range<std::size_t>& range) {
    for (std::size_t i = range.begin(); i < range.end(); ++i) {
      throw_if_interrupted();
      work(i);
    }
  };
  const tbb::blocked_range<std::size_t> all(0, count, std::max<std::size_t>(grain, 1));
  if (!all.is_divisible()) return run(all);
  // Isolated, so that a thread that waits here does not take up a task of its caller's.
  tbb::this_task_arena::isolate([&] { tbb::parallel_for(all, run); });
}

void for_each_until_interrupted(std::size_t count, std::size_t threads,
                                const std::function<void(std::size_t)>& work) {
  if (threads == 0) threads = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  std::atomic<std::size_t> next = 0;
  std::once_flag failing;
  std::exception_ptr failure;
  // An exception that reached TBB would cancel the loops inside the other pieces of work, which
  // would then end as if they were whole.
  const auto take_work = [&](std::size_t /*worker*/) {
    try {
      for (std::size_t k = next++; k < count && interrupt_signal() == 0; k = next++) {
        // A piece that waits for its own threads must not pick up another piece meanwhile.
        tbb::this_task_arena::isolate([&] { work(k); });
      }
    } catch (const Interrupted&) {
      next = count;
    } catch (...) {
      next = count;
      std::call_once(failing, [&] { failure = std::current_exception(); });
    }
  };
  tbb::task_arena(static_cast<int>(threads)).execute([&] {
    tbb::parallel_for(std::size_t{0}, threads, take_work, tbb::simple_partitioner());
  });
  if (failure) std::rethrow_exception(failure);
}

}  // namespace scree
