#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "formats/axis.hpp"
#include "formats/variables.hpp"

// Where a file's values are. Cells that form a rectangular grid become a Grid, however the file
// gives them. Every function fails for cells that overlap or leave holes.
namespace scree::formats {

struct Layout {
  Grid grid{};
  std::shared_ptr<const Polygons> polygons{};  // in place of the grid
  std::vector<std::uint32_t> order{};  // the file's index of each cell; empty if it is the same
  bool is_at_nodes = false;            // so that the values are those of points

  bool is_planar() const { return polygons || grid.dimensions() == 2; }
};

// The flow at one time, in the order of its cells.
struct Snapshot {
  std::optional<double> time{};
  Layout layout{};
  CellValues values{};
};

// The values are in the file's order.
Snapshot snapshot_of(std::optional<double> time, Layout layout, CellValues values,
                     const Source& source);

// The positions along one axis of an array, rising or falling.
struct ArrayAxis {
  Column positions{};
  bool are_edges = false;  // else centres
};

Layout layout_of_axes(ArrayAxis x, std::optional<ArrayAxis> y, bool y_runs_fastest,
                      const Source& source);

// Intervals or rectangles, whose ends are good to `rounding`.
Layout layout_of_boxes(std::vector<Domain> boxes, double rounding, const Source& source);

// Fails if these supposed centres are on the edges of the domain's cells, unless the options say
// that the values are those of points.
void refuse_edges_as_centres(const Positions& centres, char axis, std::size_t line,
                             const Source& source);

}  // namespace scree::formats
