#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "cases/case.hpp"
#include "references/flows/line_flow.hpp"

// Flows in two dimensions.
namespace scree::references {

// A case's coordinates and velocities before it was turned: x down the slope, y across it.
class TrackFrame {
 public:
  explicit TrackFrame(const Case& setup);

  bool is_turned() const { return direction_.x != 1; }
  const Domain& domain() const { return domain_; }
  Point direction() const { return direction_; }
  Point from_grid(Point point) const;
  Point place_on_grid(Point point) const;
  Point to_grid(Point vector) const;
  // The stretch of the track that the domain covers.
  Interval reach() const;
  // The smallest rectangle of the grid that holds this one of the track, and a large one that lies
  // within both it and the domain. An interval is reversed if there is none.
  Domain rectangle_around(const Domain& on_track) const;
  Domain rectangle_within(const Domain& on_track) const;

 private:
  Domain domain_;
  Point direction_{1, 0};
};

// The line flow, the same all across the slope.
std::shared_ptr<const Flow> extruded_flow(std::shared_ptr<const LineFlow> line,
                                          const TrackFrame& frame);

std::shared_ptr<const Flow> paraboloid_flow(double time, const initial::EllipticCap& cap,
                                            const TrackFrame& frame);

// The flow within a convex outline, which runs anticlockwise on the grid, and dry ground beyond it.
// The flow must know its means over polygons.
std::shared_ptr<const Flow> outlined_flow(std::shared_ptr<const Flow> whole,
                                          std::vector<Point> outline);

// A flow that never moves, at a later time. It shares the averages that its start has worked out.
std::shared_ptr<const Flow> resting_flow(double time, std::shared_ptr<const Flow> start);

// Any function of the track's coordinates. It is dry where its depth is not positive.
std::shared_ptr<const Flow> surface_flow(double time, std::function<State(Point)> surface,
                                         const TrackFrame& frame);

}  // namespace scree::references
