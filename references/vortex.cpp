// A Gaussian vortex that a uniform stream carries along.
// Source: the balance of the pressure gradient with the centripetal acceleration, V^2 / r.
// Notation: the swirl V = A q r / R, with q = exp((1 - r^2 / R^2) / 2), is greatest at r = R.
// Valid on a plane without friction, while the vortex is far from any side that is not exact.
#include <cmath>
#include <numbers>

#include "references/families.hpp"
#include "references/flows/plane_flows.hpp"
#include "references/support/conditions.hpp"
#include "references/support/numerics.hpp"

namespace scree::references {
namespace {

class Vortex final : public Reference {
 public:
  explicit Vortex(const Case& setup)
      : conditions_(setup), frame_(setup), incline_(conditions_.incline()) {
    const yaml::Node& given =
        conditions_.parameters({"centre", "radius", "swirl", "depth", "velocity"});
    centre_ = read_point(given.at("centre"));
    radius_ = given.at("radius").positive();
    swirl_ = given.at("swirl").number();
    depth_ = given.at("depth").positive();
    if (const auto velocity = given.find("velocity")) velocity_ = read_point(*velocity);
    conditions_.start<initial::FromReference>("reference");
    beta_ = incline_.weight * conditions_.constant_earth_pressure();
    conditions_.require(std::numbers::e * square(swirl_) < 2 * beta_ * depth_,
                        "a swirl that leaves the centre wet: e swirl^2 < 2 beta depth");
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    constexpr double outer_radius = 7;  // in units of R; the swirl there is 3e-10 A
    for (const Side& side : sides_of(conditions_.setup())) {
      conditions_.require_passive_end(side, time, beta_, [&](double t) {
        const Point middle = frame_.place_on_grid(centre(t));
        const Point drift = frame_.to_grid({stream(t).u, stream(t).v});
        const double place = side.is_along_x ? middle.x : middle.y;
        const bool is_reached = side.outward * (side.position - place) < outer_radius * radius_;
        return EndState{is_reached ? State{depth_} : State{depth_, drift.x, drift.y}, is_reached};
      });
    }
    const auto surface = [middle = centre(time), far = stream(time), radius = radius_,
                          swirl = swirl_, beta = beta_](Point point) {
      const Point arm{(point.x - middle.x) / radius, (point.y - middle.y) / radius};
      const double strength = swirl * std::exp((1 - square(arm.x) - square(arm.y)) / 2);
      return State{far.h - square(strength) / (2 * beta), far.u - strength * arm.y,
                   far.v + strength * arm.x};
    };
    return surface_flow(time, surface, frame_);
  }

 private:
  State stream(double t) const { return {depth_, velocity_.x + incline_.pull * t, velocity_.y}; }

  Point centre(double t) const {
    return {centre_.x + (velocity_.x + 0.5 * incline_.pull * t) * t, centre_.y + velocity_.y * t};
  }

  Conditions conditions_;
  TrackFrame frame_;
  Incline incline_;
  Point centre_;
  Point velocity_;
  double radius_ = 1;
  double swirl_ = 0;
  double depth_ = 1;
  double beta_ = 1;
};

}  // namespace

ReferenceEntry vortex_entry() {
  return {
      "vortex",
      "With q = exp((1 - r^2/R^2) / 2), the swirl is A q r / R and h = h0 - A^2 q^2 / (2 beta). "
      "The centre moves with the stream.",
      "A plane without friction; one K; sides that are exact, or 7 radii from the centre.",
      construct<Vortex>, (any_layer - Features{Feature::one_dimension}) | Features{Feature::slope}};
}

}  // namespace scree::references
