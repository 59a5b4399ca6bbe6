#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "cases/geometry.hpp"

namespace scree {

// Cells of any shape in two dimensions: triangles, polygons, the leaves of a tree, or the cells of
// refinement patches. They do not overlap, and need not share their vertices.
struct Polygons {
  std::vector<Point> vertices{};
  std::vector<std::uint32_t> corners{};  // indices of vertices, anticlockwise, cell after cell
  std::vector<std::uint32_t> starts{0};  // of each cell in `corners`, and the end of the last
  bool is_adaptive = false;              // refined where the flow asks for it

  std::size_t size() const { return starts.size() - 1; }
  std::span<const std::uint32_t> corners_of(std::size_t cell) const {
    return std::span(corners).subspan(starts[cell], starts[cell + 1] - starts[cell]);
  }
};

}  // namespace scree
