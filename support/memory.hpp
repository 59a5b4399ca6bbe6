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

}  // namespace scree
