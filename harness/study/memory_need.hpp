#pragma once

#include <cstddef>
#include <string>

#include "harness/study/job.hpp"

namespace scree {

// About the bytes that it takes to solve and score on this grid. An outside code may take more.
std::size_t memory_need(CellCount cells, std::size_t times);
std::size_t memory_need(const Job& job);

// Throws InputError, naming `what`, if the process cannot have that much more.
void check_fits_in_memory(const std::string& what, std::size_t bytes);
inline void check_fits_in_memory(const Job& job) {
  check_fits_in_memory("the run " + job.label(), memory_need(job));
}

}  // namespace scree
