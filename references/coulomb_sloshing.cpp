// A lens with a plane surface that sloshes in a parabolic bowl until Coulomb friction holds it.
// Source: the planar solution of Thacker (1981). Its velocity is uniform, and so is the friction.
// Notation: s is the lens's distance from where it would lie without friction, and it obeys
// s'' = -omega^2 s - grip sgn(s'). Friction holds it at rest within d = grip / omega^2.
// Valid for all time, from rest, in a domain that holds the first swing.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "references/families.hpp"
#include "references/flows/plane_flows.hpp"
#include "references/support/cap_start.hpp"
#include "references/support/numerics.hpp"
#include "references/support/parabolic_bed.hpp"

namespace scree::references {
namespace {

class CoulombSloshing final : public Reference {
 public:
  CoulombSloshing(Conditions conditions, const initial::EllipticCap& start)
      : conditions_(std::move(conditions)), start_(start) {
    conditions_.parameters();
    const Incline incline = conditions_.incline();
    conditions_.require(incline.grip > 0, "Coulomb friction; 'thacker' does without");
    conditions_.require(start.velocity.x == 0 && start.velocity.y == 0 && start.spreading.x == 0 &&
                            start.spreading.y == 0,
                        "a cap that starts from rest");
    const ParabolicBed bed = fit_parabolic_bed(conditions_, start.height);
    const double bulge = 2 * conditions_.constant_earth_pressure() * start.height;
    conditions_.require(agree(bed.x.curvature * square(start.radii.x), bulge) &&
                            (!is_planar() || agree(bed.y.curvature * square(start.radii.y), bulge)),
                        "a cap that keeps its shape: radius^2 z_b'' = 2 K height along each axis");
    const Point force{incline.pull - incline.weight * bed.x.gradient_at(start.centre.x),
                      -incline.weight * bed.y.gradient_at(start.centre.y)};
    const double strength = std::hypot(force.x, force.y);
    if (strength > 0) heading_ = {force.x / strength, force.y / strength};
    conditions_.require(
        agree(heading_.x * heading_.y, 0, 1) || agree(bed.x.curvature, bed.y.curvature),
        "a straight path: a round bowl, or a cap that starts on one of its axes");
    const bool is_along_x = std::abs(heading_.x) > std::abs(heading_.y);
    frequency_ = std::sqrt(incline.weight * (is_along_x ? bed.x : bed.y).curvature);
    amplitude_ = strength / square(frequency_);
    dead_zone_ = incline.grip / square(frequency_);
    swings_ = std::max(0.0, std::ceil((amplitude_ - dead_zone_) / (2 * dead_zone_)));
    for (const double time : {0.0, half_period()}) require_inside(cap(time));
  }

  std::optional<double> stopping_time() const override { return swings_ * half_period(); }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    const initial::EllipticCap now = cap(time);
    if (is_planar()) return paraboloid_flow(time, now, TrackFrame(conditions_.setup()));
    return shared(cap_flow(time, {now.centre.x, now.radii.x, now.height, now.velocity.x}));
  }

 private:
  bool is_planar() const { return conditions_.setup().domain.y.has_value(); }
  double half_period() const { return std::numbers::pi / frequency_; }

  // Each swing is half of a free oscillation about s = d or -d, and loses 2d.
  initial::EllipticCap cap(double time) const {
    const double swing = std::min(std::floor(time / half_period()), swings_);
    const double phase = swing < swings_ ? frequency_ * (time - swing * half_period()) : 0;
    const double side = std::fmod(swing, 2) == 0 ? 1 : -1;
    const double stretch = amplitude_ - (2 * swing + 1) * dead_zone_;
    const double travelled = amplitude_ - side * (dead_zone_ + stretch * std::cos(phase));
    const double speed = side * stretch * frequency_ * std::sin(phase);
    initial::EllipticCap now = start_;
    now.centre = {now.centre.x + heading_.x * travelled, now.centre.y + heading_.y * travelled};
    now.velocity = {heading_.x * speed, heading_.y * speed};
    return now;
  }

  void require_inside(const initial::EllipticCap& now) const {
    for (const Side& side : sides_of(conditions_.setup())) {
      if (side.boundary.kind == BoundaryKind::exact) continue;
      const auto axis = side.is_along_x ? &Point::x : &Point::y;
      conditions_.require_steady_side(side, {}, 1);
      conditions_.require(side.outward * (side.position - now.centre.*axis) >= now.radii.*axis,
                          "no margin to meet the " + side.name + " boundary");
    }
  }

  Conditions conditions_;
  initial::EllipticCap start_;
  Point heading_{1, 0};  // of the first swing
  double frequency_ = 1;
  double amplitude_ = 0;
  double dead_zone_ = 0;
  double swings_ = 0;
};

std::unique_ptr<Reference> make_coulomb_sloshing(const Case& setup) {
  return make_for_cap<CoulombSloshing>(setup, make_coulomb_sloshing);
}

}  // namespace

ReferenceEntry coulomb_sloshing_entry() {
  return {"coulomb-sloshing",
          "A lens with a plane surface moves as a rigid body: s'' = -omega^2 s - grip sgn(s'), "
          "where grip = gravity cos(zeta) tan(delta). Each swing lasts pi / omega and loses "
          "2 grip / omega^2, until friction holds it.",
          "A constant slope; a bed that is quadratic along each axis; no drag; one K; a cap of the "
          "bowl's own shape that starts from rest and swings along a line.",
          make_coulomb_sloshing, coulomb_plane | Features{Feature::bed}};
}

}  // namespace scree::references
