#pragma once

#include <algorithm>
#include <memory>

#include "cases/problem.hpp"
#include "solvers/terrain/tile.hpp"

namespace scree::terrain {

// The cell that a ghost cell repeats, behind walls and periodic sides. Behind others it is itself.
struct Image {
  Index cell = 0;
  double sign = 1;  // -1 in a mirror
  double laps = 0;  // of the domain, from the image to the ghost
};

struct Axis {
  Interval span{};
  Index cells = 0;
  Boundary lower{};
  Boundary upper{};

  double width() const { return span.length() / static_cast<double>(cells); }
  double centre(Index cell) const {
    return span.lower + (static_cast<double>(cell) + 0.5) * width();
  }
  bool contains(Index cell) const { return cell >= 0 && cell < cells; }
  Index nearest(Index cell) const { return std::clamp<Index>(cell, 0, cells - 1); }
  const Boundary& side_of(Index ghost) const { return ghost < 0 ? lower : upper; }
  bool is_beyond(Index cell, BoundaryKind kind) const {
    return !contains(cell) && side_of(cell).kind == kind;
  }
  Image image(Index cell) const;
};

// The grid, and the tiles that cover it.
struct Layout {
  explicit Layout(const Problem& problem);

  Point centre(Index i, Index j) const { return {x.centre(i), y.centre(j)}; }
  std::size_t tile_count() const { return static_cast<std::size_t>(tiles_across * tiles_up); }
  std::size_t tile_of(Index i, Index j) const {
    return static_cast<std::size_t>(i / tile_columns + j / tile_rows * tiles_across);
  }
  Place first_cell(std::size_t tile) const {
    const auto index = static_cast<Index>(tile);
    return {index % tiles_across * tile_columns, index / tiles_across * tile_rows};
  }
  // Whether material can come to it from beyond the domain.
  bool is_fed(std::size_t tile) const;

  Axis x;
  Axis y;
  Index tiles_across;
  Index tiles_up;
};

// A dry tile, with its ground.
std::unique_ptr<Tile> make_tile(const Terrain& terrain, const Layout& layout, std::size_t index);

}  // namespace scree::terrain
