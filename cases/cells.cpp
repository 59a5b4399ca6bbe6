#include "cases/cells.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace scree {
namespace {

struct AreaAndCentroid {
  double area = 0;
  Point centroid{};
};

// Over the fan of triangles about the first corner, so that a far origin costs no digits.
template <class Corner>
AreaAndCentroid area_and_centroid(std::size_t corners, const Corner& corner) {
  if (corners == 0) return {};
  const Point origin = corner(0);
  double twice_area = 0;
  Point moment;
  for (std::size_t k = 1; k + 1 < corners; ++k) {
    const Point a{corner(k).x - origin.x, corner(k).y - origin.y};
    const Point b{corner(k + 1).x - origin.x, corner(k + 1).y - origin.y};
    const double cross = a.x * b.y - a.y * b.x;
    twice_area += cross;
    moment = {moment.x + cross * (a.x + b.x), moment.y + cross * (a.y + b.y)};
  }
  if (twice_area == 0) return {0, origin};
  return {twice_area / 2,
          {origin.x + moment.x / (3 * twice_area), origin.y + moment.y / (3 * twice_area)}};
}

AreaAndCentroid area_and_centroid(std::span<const Point> outline) {
  return area_and_centroid(outline.size(), [&](std::size_t k) { return outline[k]; });
}

AreaAndCentroid area_and_centroid(const Polygons& polygons, std::size_t cell) {
  const std::span<const std::uint32_t> corners = polygons.corners_of(cell);
  return area_and_centroid(corners.size(),
                           [&](std::size_t k) { return polygons.vertices[corners[k]]; });
}

Domain box_around(const Polygons& polygons, std::span<const std::uint32_t> corners) {
  constexpr double far = std::numeric_limits<double>::infinity();
  Interval x{far, -far};
  Interval y = x;
  for (const std::uint32_t corner : corners) {
    const Point vertex = polygons.vertices[corner];
    x = {std::min(x.lower, vertex.x), std::max(x.upper, vertex.x)};
    y = {std::min(y.lower, vertex.y), std::max(y.upper, vertex.y)};
  }
  return {x, y};
}

}  // namespace

double area_of(std::span<const Point> outline) { return area_and_centroid(outline).area; }

Point centroid_of(std::span<const Point> outline) { return area_and_centroid(outline).centroid; }

double Cells::volume(std::size_t cell) const {
  return grid_ != nullptr ? grid_->volume(cell) : area_and_centroid(*polygons_, cell).area;
}

Point Cells::centre(std::size_t cell) const {
  return grid_ != nullptr ? grid_->centre(cell) : area_and_centroid(*polygons_, cell).centroid;
}

Domain Cells::bounds(std::size_t cell) const {
  if (grid_ == nullptr) return box_around(*polygons_, polygons_->corners_of(cell));
  if (dimensions() == 1) return {grid_->column(cell)};
  return {grid_->column(cell % count().x), grid_->row(cell / count().x)};
}

void Cells::outline(std::size_t cell, std::vector<Point>& corners) const {
  corners.clear();
  if (grid_ == nullptr) {
    for (const std::uint32_t corner : polygons_->corners_of(cell)) {
      corners.push_back(polygons_->vertices[corner]);
    }
  } else if (const auto [x, y] = bounds(cell); y) {
    corners = {{x.lower, y->lower}, {x.upper, y->lower}, {x.upper, y->upper}, {x.lower, y->upper}};
  } else {
    corners = {{x.lower}, {x.upper}};
  }
}

Domain Cells::extent() const {
  return grid_ != nullptr ? grid_->extent() : box_around(*polygons_, polygons_->corners);
}

double Cells::total_volume() const {
  if (grid_ != nullptr) {
    const auto [x, y] = extent();
    return x.length() * (y ? y->length() : 1);
  }
  long double total = 0;
  for (std::size_t cell = 0; cell < size(); ++cell) total += volume(cell);
  return static_cast<double>(total);
}

double Cells::width(std::size_t cell) const {
  return dimensions() == 1 ? volume(cell) : std::sqrt(volume(cell));
}

double Cells::finest_width() const {
  double finest = std::numeric_limits<double>::infinity();
  for (std::size_t cell = 0; cell < size(); ++cell) finest = std::min(finest, width(cell));
  return finest;
}

// Where no reader has said so: every width is a whole multiple of the finest, and not all are
// equal.
bool Cells::is_adaptive() const {
  if (grid_ != nullptr && dimensions() == 2) return false;
  if (polygons_ != nullptr && polygons_->is_adaptive) return true;
  constexpr double printed_digits = 0.02;
  const double finest = finest_width();
  bool has_levels = false;
  for (std::size_t cell = 0; cell < size(); ++cell) {
    const double ratio = width(cell) / finest;
    if (!(std::abs(ratio / std::round(ratio) - 1) <= printed_digits)) return false;
    has_levels = has_levels || std::round(ratio) > 1;
  }
  return has_levels;
}

double Cells::typical_width() const {
  if (is_adaptive()) return finest_width();
  const double mean = total_volume() / static_cast<double>(size());
  return dimensions() == 1 ? mean : std::sqrt(mean);
}

}  // namespace scree
