#include "harness/study/memory_need.hpp"

#include <fmt/core.h>

#include "support/error.hpp"
#include "support/memory.hpp"

namespace scree {

// From the peaks of the built-in solvers on a million cells. In one dimension the edges count too.
std::size_t memory_need(CellCount cells, std::size_t times) {
  constexpr std::size_t doubles_in_a_profile = 4;
  const std::size_t doubles_at_work = cells.y > 0 ? 7 : 12;
  return sizeof(double) * cells.total() * (doubles_at_work + doubles_in_a_profile * times);
}

std::size_t memory_need(const Job& job) {
  const bool is_refined = job.study->posed->reference() == nullptr;
  return memory_need(is_refined ? doubled(job.cells) : job.cells, job.study->plan.times.size());
}

void check_fits_in_memory(const std::string& what, std::size_t bytes) {
  const std::size_t available = available_memory();
  if (bytes <= available) return;
  throw InputError(fmt::format(
      "{} needs about {} MB of memory, and only {} MB are available; use fewer cells or times",
      what, bytes / 1'000'000, available / 1'000'000));
}

}  // namespace scree
