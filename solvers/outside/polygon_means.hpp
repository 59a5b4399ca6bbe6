#pragma once

#include <span>

#include "cases/problem.hpp"

namespace scree::outside {

struct PolygonStart {
  Point centroid{};
  Conserved flow{};
  double bed = 0;
};

// The means of the initial state and the bed over a convex polygon, whose corners run either way
// round. Throws InputError if it has no area.
PolygonStart start_on_polygon(const Problem& problem, std::span<const Point> corners);

}  // namespace scree::outside
