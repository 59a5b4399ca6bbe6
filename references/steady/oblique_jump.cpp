// The straight jump that stands where a wall turns a supercritical stream.
// Source: Gray and Cui (2007), on the weak branch.
// Notation: the stream meets the wall at the angle theta, and the jump at the angle s.
// Valid on a flat bed without friction, if the wall does not turn the stream so far that the jump
// detaches. The jump starts at the corner where the stream first meets the wall.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "references/families.hpp"
#include "references/flows/plane_flows.hpp"
#include "references/flows/quadrature.hpp"
#include "references/support/conditions.hpp"
#include "references/support/numerics.hpp"

namespace scree::references {
namespace {

double outward_speed(const Side& side, State state) {
  return side.outward * (side.is_along_x ? state.u : state.v);
}

double depth_ratio(double froude, double angle) {
  return (std::sqrt(1 + 8 * square(froude * std::sin(angle))) - 1) / 2;
}

// tan(s) / tan(s - theta) is the ratio of the depths.
double jump_angle(const Conditions& conditions, double froude, double theta) {
  conditions.require(froude > 1, "a supercritical stream");
  const auto shortfall = [&](double s) {
    return theta - s + std::atan(std::tan(s) / depth_ratio(froude, s));
  };
  const double mach_angle = std::asin(1 / froude);
  const double steepest = find_minimum(shortfall, {mach_angle, std::numbers::pi / 2});
  conditions.require(shortfall(steepest) < 0, "a turn so slight that the jump stays attached");
  return find_root(shortfall, {mach_angle, steepest});
}

class ObliqueJump final : public Reference {
 public:
  explicit ObliqueJump(const Case& setup) : conditions_(setup), frame_(setup), line_(0) {
    const yaml::Node& given = conditions_.parameters({"depth", "velocity"});
    const Point velocity = frame_.to_grid(read_point(given.at("velocity")));
    const State stream{given.at("depth").positive(), velocity.x, velocity.y};
    conditions_.start<initial::FromReference>("reference, since it is steady");
    conditions_.require(stream.u != 0 && stream.v != 0, "a stream at a slant to the grid");
    const std::vector<Side> sides = sides_of(setup);
    const auto wall = std::ranges::find_if(sides, [&](const Side& side) {
      return side.boundary.kind == BoundaryKind::wall && outward_speed(side, stream) > 0;
    });
    conditions_.require(wall != sides.end(), "a wall towards which the stream runs");
    const Side& inlet = *std::ranges::find_if(sides, [&](const Side& side) {
      return side.is_along_x != wall->is_along_x && outward_speed(side, stream) < 0;
    });
    beta_ = conditions_.incline().weight * conditions_.constant_earth_pressure();
    place_jump(stream, *wall, inlet);
    for (const Side& side : sides) {
      if (&side != &*wall) require_fitting(side, stream);
    }
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    LineFlow line = line_;
    line.set_time(time);
    return extruded_flow(shared(std::move(line)), frame_);
  }

 private:
  // In a frame whose x is normal to the jump, it is a standing jump with a flow along it.
  void place_jump(State stream, const Side& wall, const Side& inlet) {
    const double speed = std::hypot(stream.u, stream.v);
    const double froude = speed / std::sqrt(beta_ * stream.h);
    const double theta = std::atan2(outward_speed(wall, stream), -outward_speed(inlet, stream));
    const double angle = jump_angle(conditions_, froude, theta);
    const auto on_grid = [&](double along_wall, double across_wall) {
      return wall.is_along_x ? Point{across_wall, along_wall} : Point{along_wall, across_wall};
    };
    const Point normal =
        on_grid(-inlet.outward * std::sin(angle - theta), wall.outward * std::cos(angle - theta));
    Case turned = conditions_.setup();
    turned.rotation = std::atan2(normal.y, normal.x) / radians(1);
    frame_ = TrackFrame(turned);
    const double across = stream.u * normal.x + stream.v * normal.y;
    const double along = stream.v * normal.x - stream.u * normal.y;
    const double ratio = depth_ratio(froude, angle);
    line_.add_constant(frame_.from_grid(on_grid(inlet.position, wall.position)).x,
                       conserved({stream.h, across, along}));
    line_.add_constant(infinity, conserved({ratio * stream.h, across / ratio, along}));
  }

  void require_fitting(const Side& side, State stream) const {
    const BoundaryKind kind = side.boundary.kind;
    if (kind == BoundaryKind::exact || kind == BoundaryKind::inflow) return;
    const std::string need = "the " + side.name +
                             " boundary to be exact or inflow, or else an "
                             "outflow through which the stream leaves faster than its waves";
    conditions_.require(kind == BoundaryKind::outflow && outward_speed(side, stream) > 0, need);
    const std::shared_ptr<const Flow> flow = at(0);
    for (const auto& [point, opposite] : points_on(side, conditions_.setup().domain)) {
      const State state = flow->at(point);
      conditions_.require(outward_speed(side, state) > std::sqrt(beta_ * state.h), need);
    }
  }

  Conditions conditions_;
  TrackFrame frame_;
  LineFlow line_;
  double beta_ = 1;
};

}  // namespace

ReferenceEntry oblique_jump_entry() {
  return {"oblique-jump",
          "A wall turns a stream by theta through a jump at the angle s: h2 / h1 = "
          "(sqrt(1 + 8 Fr^2 sin^2(s)) - 1) / 2 = tan(s) / tan(s - theta).",
          "A flat bed; no slope or friction; one K; a supercritical stream, and a turn that leaves "
          "the jump attached.",
          construct<ObliqueJump>, any_layer - Features{Feature::one_dimension}};
}

}  // namespace scree::references
