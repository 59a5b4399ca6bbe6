#pragma once

#include <cstddef>

// Past these, input is refused. docs/limits.md states them.
namespace scree::limits {

inline constexpr std::size_t yaml_bytes = std::size_t{4} << 20;
inline constexpr std::size_t yaml_nesting = 64;
inline constexpr std::size_t yaml_nodes = 1'000'000;  // with every alias written out
inline constexpr std::size_t data_file_bytes = std::size_t{1} << 30;
inline constexpr std::size_t cells = 50'000'000;
inline constexpr std::size_t steps = 50'000'000;
inline constexpr std::size_t times = 10'000;
inline constexpr std::size_t runs = 100'000;

}  // namespace scree::limits
