#pragma once

#include <algorithm>
#include <memory>
#include <span>

#include "cases/flow.hpp"
#include "references/flows/line_flow.hpp"

// Flows on cells of any shape. Every outline runs anticlockwise, and need not be convex.
namespace scree::references {

// The flow's averages over the polygons, or its values at their centroids. Averages are good to
// 1e-6 of the greatest depth, also where a shore or a shock crosses a cell.
Profile polygon_profile(const Flow& flow, std::shared_ptr<const Polygons> polygons,
                        Sampling sampling);

// The mean over a polygon of a flow that is the same at every y, to round-off.
Conserved mean_across(const LineFlow& line, std::span<const Point> outline);

// The area that two polygons have in common.
double shared_area(std::span<const Point> first, std::span<const Point> second);

inline Conserved cell_value(const Profile& profile, std::size_t cell) {
  return {profile.h[cell], profile.hu.empty() ? 0 : profile.hu[cell],
          profile.hv.empty() ? 0 : profile.hv[cell]};
}

// Calls visit(cell) for the cells of a grid in two dimensions that reach into the box.
template <class Visit>
void for_each_cell_in(const Grid& grid, const Domain& box, const Visit& visit) {
  const auto first_in = [](const std::vector<double>& edges, double x) {
    return static_cast<std::size_t>(std::upper_bound(edges.begin() + 1, edges.end(), x) -
                                    (edges.begin() + 1));
  };
  const CellCount cells = grid.cells();
  const std::size_t first = first_in(grid.x_edges, box.x.lower);
  for (std::size_t j = first_in(grid.y_edges, box.y->lower);
       j < cells.y && grid.y_edges[j] < box.y->upper; ++j) {
    for (std::size_t i = first; i < cells.x && grid.x_edges[i] < box.x.upper; ++i) {
      visit(i + j * cells.x);
    }
  }
}

// A profile on polygons as a flow: constant in each cell, and dry beyond them.
std::shared_ptr<const Flow> polygon_flow(Profile profile);

}  // namespace scree::references
