// The front of a uniform stream, which runs down a dry plane and keeps its shape.
// Source: Pouliquen (1999); Gray and Edwards (2014), for any friction law.
// Notation: H is the depth far behind, and U the terminal speed at that depth, which all of the
// material has. At the distance d behind the front, beta dh/dd = friction(h, U) - gravity
// sin(zeta). Valid where friction rises as the depth falls, until the front's shape reaches a
// boundary.
#include <algorithm>
#include <cmath>

#include "references/families.hpp"
#include "references/flows/line_flow.hpp"
#include "references/support/conditions.hpp"
#include "references/support/interpolant.hpp"
#include "references/support/numerics.hpp"
#include "references/support/trajectory.hpp"

namespace scree::references {
namespace {

// The surface stands upright at a front with drag, so h and d are both functions of a parameter p,
// which is h / H + d / L. The depth nears H as exp(-d / L).
struct FrontShape {
  static constexpr double last_parameter = 32;  // where that has fallen to 1e-13
  Interpolant depth;
  Interpolant distance;

  double depth_at(double behind) const {
    if (behind <= std::max(0.0, distance(0))) return 0;
    return std::max(0.0, depth(distance.inverse(behind)));
  }
};

FrontShape front_shape(const Conditions& conditions, double depth, double speed, double beta) {
  const Incline incline = conditions.incline();
  const Friction friction(conditions.setup());
  const auto gradient = [&](double h) {
    return (friction.on_plane(incline, h, speed) - std::abs(incline.pull)) / beta;
  };
  const std::string need = "friction that rises as the depth falls";
  constexpr double nudge = 1e-4;
  const double decay_length = nudge * depth / gradient((1 - nudge) * depth);
  conditions.require(decay_length > 0 && std::isfinite(decay_length), need);
  const auto rate = [&](double, const Trajectory::Vector& y) {
    constexpr double nearly_dry = 1e-40;
    const double steepness = gradient(depth * std::max(y[0], nearly_dry)) * decay_length / depth;
    return Trajectory::Vector{steepness / (1 + steepness), 1 / (1 + steepness)};
  };
  const Interval parameters{0, FrontShape::last_parameter};
  const Trajectory path(rate, {}, parameters.upper, 1);
  conditions.require(path.end() == parameters.upper && agree(path.at(path.end())[0], 1), need);
  return {
      Interpolant::accurate([&](double p) { return depth * path.at(p)[0]; }, parameters),
      Interpolant::accurate([&](double p) { return decay_length * path.at(p)[1]; }, parameters)};
}

class TravellingFront final : public Reference {
 public:
  explicit TravellingFront(const Case& setup) : conditions_(setup) {
    const yaml::Node& given = conditions_.parameters({"depth", "at"});
    depth_ = given.at("depth").positive();
    start_ = given.at("at").number();
    conditions_.start<initial::FromReference>("reference");
    conditions_.require(setup.boundaries.left.kind != BoundaryKind::periodic,
                        "boundaries that are not periodic");
    const Incline incline = conditions_.incline();
    beta_ = incline.weight * conditions_.constant_earth_pressure();
    const double speed = Friction(setup).terminal_speed(incline, depth_, std::abs(incline.pull));
    conditions_.require(speed > 0 && std::isfinite(speed),
                        "a slope on which a layer of this depth slides, and has a terminal speed");
    velocity_ = std::copysign(speed, incline.pull);
    shape_ = std::make_shared<FrontShape>(front_shape(conditions_, depth_, speed, beta_));
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    for (const Side& side : sides_of(conditions_.setup())) {
      const double far_depth = side.outward * velocity_ > 0 ? 0 : depth_;
      conditions_.require_passive_end(side, time, beta_, [&](double t) {
        const State state = curve(t)(side.position);
        return EndState{state, !agree(state.h, far_depth)};
      });
    }
    const double front = start_ + velocity_ * time;
    LineFlow flow(time);
    if (velocity_ < 0) flow.add_constant(front, {});
    flow.add_curve(velocity_ < 0 ? infinity : front, curve(time), depth_);
    return shared(std::move(flow));
  }

 private:
  LineFlow::Curve curve(double time) const {
    return [shape = shape_, u = velocity_, front = start_ + velocity_ * time](double x) {
      return State{shape->depth_at(u > 0 ? front - x : x - front), u};
    };
  }

  Conditions conditions_;
  double depth_ = 1;
  double start_ = 0;
  double beta_ = 1;
  double velocity_ = 0;
  std::shared_ptr<const FrontShape> shape_;
};

}  // namespace

ReferenceEntry travelling_front_entry() {
  return {"travelling-front",
          "All of the material moves at the terminal speed U of the depth far behind, and "
          "beta dh/dx = gravity sin(zeta) - friction(h, U) gives the shape of the front.",
          "A plane; any friction that rises as the depth falls; one K; an upstream boundary that "
          "is exact, or so far behind that the depth there is uniform.",
          on_a_line<construct<TravellingFront>>, coulomb_plane | drag_laws | rheologies};
}

}  // namespace scree::references
