#pragma once

#include <cstddef>

// On a large file, the first touch of each page of memory costs as much as all the arithmetic.
namespace scree {

// Asks for huge pages under this memory, if it is large. A system without them ignores that.
void prefer_huge_pages(void* start, std::size_t bytes);

template <class Container>
void reserve_large(Container& container, std::size_t count) {
  container.reserve(count);
  prefer_huge_pages(container.data(), count * sizeof(typename Container::value_type));
}

// From now on the process keeps the memory that it frees, up to a few hundred MB, for its next use.
void keep_freed_memory();

// The bytes that the process can still take: the least that the system, its control groups (as in a
// container or a Slurm job) and its limits allow.
std::size_t available_memory();

// Starts the record of the peak afresh, and returns the resident bytes; 0 if that cannot be done.
std::size_t reset_peak_memory();
std::size_t peak_memory();

}  // namespace scree
