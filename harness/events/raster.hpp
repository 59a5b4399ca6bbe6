#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "cases/grid.hpp"

namespace scree::events {

// Where a coordinate lies along one axis of a raster.
struct AxisPlace {
  bool is_inside = false;
  std::size_t cell = 0;
  std::size_t neighbour = 0;  // on the coordinate's side of the centre; at an end, the cell itself
  double weight = 0;          // of the neighbour
};

AxisPlace place_among(const std::vector<double>& edges, double coordinate);

struct RasterPlace {
  AxisPlace column{};
  AxisPlace row{};

  bool is_inside() const { return column.is_inside && row.is_inside; }
};

struct Raster {
  Grid grid{};
  std::vector<double> values{};

  RasterPlace place_of(Point point) const {
    return {place_among(grid.x_edges, point.x), place_among(grid.y_edges, point.y)};
  }
  // Both are 0 outside.
  double in_cell(const RasterPlace& place) const;
  double interpolated(const RasterPlace& place) const;  // bilinear between the centres
};

// A field that cannot be negative, with 0 for no data. Throws InputError if the file holds no grid
// in two dimensions, or an infinite value. What it had to assume is added to `notes`.
Raster read_field(const std::string& file, std::vector<std::string>& notes);

// Elevations, with NaN for no data.
Raster read_ground(const std::string& file);

// The edges of both, where those that all but coincide count once.
std::vector<double> merged_edges(const std::vector<double>& a, const std::vector<double>& b);

bool have_same_cells(const Grid& a, const Grid& b);

}  // namespace scree::events
