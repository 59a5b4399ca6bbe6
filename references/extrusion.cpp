#include "references/extrusion.hpp"

#include <cmath>

#include "references/flows/plane_flows.hpp"
#include "references/support/conditions.hpp"

namespace scree::references {
namespace {

class ExtrudedReference final : public Reference {
 public:
  ExtrudedReference(std::unique_ptr<Reference> line, const TrackFrame& frame)
      : line_(std::move(line)), frame_(frame) {}

  std::shared_ptr<const Flow> at(double time) const override {
    return extruded_flow(std::dynamic_pointer_cast<const LineFlow>(line_->at(time)), frame_);
  }
  ReferenceQuality quality() const override { return line_->quality(); }
  std::optional<double> stopping_time() const override { return line_->stopping_time(); }
  double uncertainty_at(double time) const override { return line_->uncertainty_at(time); }

  std::optional<Domain> region(double time) const override {
    const std::optional<Domain> along = line_->region(time);
    if (!along) return std::nullopt;
    return frame_.rectangle_within({along->x, Interval{-infinity, infinity}});
  }

  bool is_forced() const override { return line_->is_forced(); }

  Conserved forcing(Point point, double time) const override {
    const Conserved rate = line_->forcing({frame_.from_grid(point).x}, time);
    const Point force = frame_.to_grid({rate.hu, 0});
    return {rate.h, force.x, force.y};
  }

 private:
  std::unique_ptr<Reference> line_;
  TrackFrame frame_;
};

// The case along the track. Each side of the domain either ends the track or runs along it.
Case case_along_track(const Conditions& conditions, const TrackFrame& frame) {
  Case line = conditions.setup();
  line.domain = {frame.reach()};
  line.rotation = 0;
  line.boundaries = {{BoundaryKind::exact}, {BoundaryKind::exact}};
  for (const Side& side : sides_of(conditions.setup())) {
    const BoundaryKind kind = side.boundary.kind;
    const double heading = side.is_along_x ? frame.direction().x : frame.direction().y;
    if (std::abs(heading) == 1) {
      Boundary& end = heading * side.outward < 0 ? line.boundaries.left : line.boundaries.right;
      end = side.boundary;
      if (end.discharge) *end.discharge *= heading;
    } else if (heading == 0) {
      conditions.require(kind == BoundaryKind::outflow || kind == BoundaryKind::wall ||
                             kind == BoundaryKind::periodic || kind == BoundaryKind::exact,
                         "the " + side.name + " boundary to be outflow, wall, periodic or exact");
    } else {
      // A layer that starts uniform on a plane stays so between open or periodic sides.
      const bool stays_uniform = std::holds_alternative<initial::Uniform>(line.initial) &&
                                 (kind == BoundaryKind::outflow || kind == BoundaryKind::periodic);
      conditions.require(kind == BoundaryKind::exact || stays_uniform,
                         "the " + side.name + " boundary to be exact, since the flow is oblique");
    }
  }
  return line;
}

}  // namespace

std::unique_ptr<Reference> extrude(const Case& setup,
                                   std::unique_ptr<Reference> (*make)(const Case&)) {
  const Conditions conditions(setup);
  const TrackFrame frame(setup);
  conditions.require(!setup.track.bed.varies_with_y(), "a bed that does not vary with y");
  if (frame.is_turned()) {
    conditions.require(setup.track.is_plane(), "a plane, since the case is turned");
    conditions.constant_earth_pressure();
  }
  return std::make_unique<ExtrudedReference>(make(case_along_track(conditions, frame)), frame);
}

}  // namespace scree::references
