#pragma once

#include <array>
#include <vector>

#include "cases/geometry.hpp"

namespace scree::references {

// Anticlockwise.
inline std::array<Point, 4> corners_of(Interval x, Interval y) {
  return {{{x.lower, y.lower}, {x.upper, y.lower}, {x.upper, y.upper}, {x.lower, y.upper}}};
}

// Positive if the point lies to the left of the line.
inline double left_of(Point from, Point to, Point point) {
  return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

// One step of Sutherland and Hodgman's clipping. A polygon that falls apart keeps bridges of no
// area.
inline void keep_left_of(Point from, Point to, const std::vector<Point>& whole,
                         std::vector<Point>& kept) {
  kept.clear();
  for (std::size_t k = 0; k < whole.size(); ++k) {
    const Point a = whole[k];
    const Point b = whole[k + 1 == whole.size() ? 0 : k + 1];
    const double of_a = left_of(from, to, a);
    const double of_b = left_of(from, to, b);
    if (of_a >= 0) kept.push_back(a);
    if ((of_a < 0) == (of_b < 0)) continue;
    const double share = of_a / (of_a - of_b);
    kept.push_back({a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)});
  }
}

}  // namespace scree::references
