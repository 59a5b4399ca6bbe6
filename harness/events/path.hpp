#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "cases/geometry.hpp"

namespace scree::events {

// A line of straight segments in the plan, from the top of a slope down. It goes straight on past
// both of its ends.
class Path {
 public:
  // Throws InputError, with no location, unless there are two different vertices.
  explicit Path(const std::vector<Point>& vertices);

  const std::vector<Point>& vertices() const { return vertices_; }
  double length() const { return distances_.back(); }
  Point at(double distance) const;

  // The distance along the path of its point that is nearest to this one. `guess` is such a
  // distance for a point close by, and only saves time.
  double distance_of(Point point, double guess = 0) const;

 private:
  std::size_t segment_at(double distance) const;

  std::vector<Point> vertices_;
  std::vector<double> distances_;  // of each vertex from the first
};

// From "X,Y,X,Y,...", or else from the file of that name, which has x and y in each row.
Path read_path(const std::string& numbers_or_file);

}  // namespace scree::events
