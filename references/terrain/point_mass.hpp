#pragma once

#include <vector>

#include "cases/case.hpp"

namespace scree::references {

// The path of a point mass from rest on a case's terrain, under its Coulomb friction alone. It is
// the limit of ever smaller releases.
class PointMass {
 public:
  // Follows it until it stops, leaves the domain or reaches `end_time`.
  PointMass(const Case& setup, Point start, double end_time);

  struct Station {
    double time = 0;
    Point place{};
    double distance = 0;  // on the map, along the path
  };

  const std::vector<Station>& path() const { return path_; }
  Point at(double time) const;  // its last place, after its last time
  bool has_stopped() const { return has_stopped_; }

 private:
  std::vector<Station> path_;
  bool has_stopped_ = false;
};

}  // namespace scree::references
