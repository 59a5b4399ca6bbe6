#pragma once

#include <cstdint>
#include <memory>
#include <random>

#include "cases/profile.hpp"

namespace scree::testing {

// Two triangles for each cell of a grid, in its order. Inner vertices are moved at random by up to
// `jitter` cell widths.
inline std::shared_ptr<const Polygons> triangles_of(const Grid& grid, double jitter = 0) {
  const CellCount cells = grid.cells();
  std::mt19937 random(static_cast<unsigned>(cells.total()));
  const auto moved = [&](const std::vector<double>& edges, std::size_t k) {
    if (k == 0 || k + 1 == edges.size()) return edges[k];
    const double share = 2.0 * static_cast<double>(random()) / std::mt19937::max() - 1;
    return edges[k] + share * jitter * (edges[1] - edges[0]);
  };
  Polygons mesh;
  for (std::size_t j = 0; j <= cells.y; ++j) {
    for (std::size_t i = 0; i <= cells.x; ++i) {
      mesh.vertices.push_back({moved(grid.x_edges, i), moved(grid.y_edges, j)});
    }
  }
  const auto row = static_cast<std::uint32_t>(cells.x + 1);
  for (std::size_t cell = 0; cell < cells.total(); ++cell) {
    const auto first = static_cast<std::uint32_t>(cell + cell / cells.x);
    mesh.corners.insert(mesh.corners.end(),
                        {first, first + 1, first + row + 1, first, first + row + 1, first + row});
    mesh.starts.insert(mesh.starts.end(), {mesh.starts.back() + 3, mesh.starts.back() + 6});
  }
  return std::make_shared<const Polygons>(std::move(mesh));
}

}  // namespace scree::testing
