#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "cases/profile.hpp"

namespace scree {

// The area, which is positive if the corners run anticlockwise, and the centroid of a polygon.
double area_of(std::span<const Point> outline);
Point centroid_of(std::span<const Point> outline);

// A view of cells of any shape. What it views must outlive it.
class Cells {
 public:
  explicit Cells(const Grid& grid) : grid_(&grid) {}
  explicit Cells(const Polygons& polygons) : polygons_(&polygons) {}
  explicit Cells(const Profile& profile)
      : grid_(profile.polygons ? nullptr : &profile.grid), polygons_(profile.polygons.get()) {}

  // Polygons are counted in x alone.
  CellCount count() const { return grid_ != nullptr ? grid_->cells() : CellCount{size()}; }
  std::size_t size() const { return grid_ != nullptr ? grid_->size() : polygons_->size(); }
  int dimensions() const { return grid_ != nullptr ? grid_->dimensions() : 2; }

  double volume(std::size_t cell) const;  // width, or area
  Point centre(std::size_t cell) const;   // centroid
  Domain bounds(std::size_t cell) const;  // the least box around it
  // Its corners, anticlockwise; in one dimension its two ends. `corners` is overwritten, so that
  // one vector serves a whole loop.
  void outline(std::size_t cell, std::vector<Point>& corners) const;

  // Each of these takes a pass over the cells.
  Domain extent() const;
  double total_volume() const;
  // Whether the cells come in levels of refinement.
  bool is_adaptive() const;
  // The length that orders are taken against: the mean width or the root of the mean area, and on
  // an adaptive mesh the finest width.
  double typical_width() const;

 private:
  double width(std::size_t cell) const;
  double finest_width() const;

  const Grid* grid_ = nullptr;
  const Polygons* polygons_ = nullptr;
};

}  // namespace scree
