// Riemann's problem on a plane: two uniform states that meet at a point.
// Source: Ritter (1892) and Stoker (1957); with friction, Mangeney, Heinrich and Roche (2000).
// Notation: c = sqrt(beta h); a is the acceleration of material that slides.
// Valid while friction has one sign, and no wave has met a boundary.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "references/families.hpp"
#include "references/flows/line_flow.hpp"
#include "references/flows/quadrature.hpp"
#include "references/support/conditions.hpp"
#include "references/support/riemann_fan.hpp"

namespace scree::references {
namespace {

// While friction has one sign the source is a constant, which an accelerating frame takes away.
class RiemannReference final : public Reference {
 public:
  explicit RiemannReference(const Case& setup)
      : conditions_(setup),
        start_(conditions_.start<initial::Riemann>("riemann")),
        incline_(conditions_.incline()),
        fan_(start_.left, start_.right, incline_.weight * EarthPressure(setup.material).active) {
    conditions_.parameters();
    conditions_.require(setup.domain.x.contains(start_.at), "the jump to lie in the domain");
    conditions_.require(start_.left.v == 0 && start_.right.v == 0, "no flow across the slope");
    // Without a shock the material only stretches, and K is active throughout.
    if (fan_.left.is_shock || fan_.right.is_shock) {
      conditions_.constant_earth_pressure();
    }
    conditions_.require(setup.boundaries.left.kind != BoundaryKind::periodic || !fan_.has_waves(),
                        "boundaries that are not periodic, which would make a second jump");
    choose_frame();
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    if (time > reversal_ * (1 + 1e-12)) {
      conditions_.refuse_at(time, fmt::format("friction of one sign, and the slowest material "
                                              "stops at t = {:.9g}",
                                              reversal_));
    }
    for (const Side& side : sides_of(conditions_.setup())) {
      conditions_.require_passive_end(side, time, fan_.beta,
                                      [&](double t) { return end_state(side, t); });
    }
    return shared(flow(time));
  }

 private:
  void choose_frame() {
    acceleration_ = incline_.pull;
    const Interval u = fan_.velocities();
    if (incline_.grip == 0 || u.length() < 0) return;
    const double slack = 1e-12 * fan_.celerity(std::max(start_.left.h, start_.right.h));
    const bool is_still = u.lower >= -slack && u.upper <= slack;
    const bool is_forward = is_still ? incline_.pull >= 0 : u.lower >= -slack;
    conditions_.require(is_forward || u.upper <= slack,
                        fmt::format("friction of one sign, and the velocity runs from {:.6g} to "
                                    "{:.6g}",
                                    u.lower, u.upper));
    const double direction = is_forward ? 1 : -1;
    acceleration_ = incline_.acceleration(direction);
    if (direction * acceleration_ >= 0) return;
    if (is_still) {
      acceleration_ = 0;
    } else {
      reversal_ = std::abs((is_forward ? u.lower : u.upper) / acceleration_);
    }
  }

  double position(double speed, double t) const {
    return start_.at + (speed + 0.5 * acceleration_ * t) * t;
  }

  EndState end_state(const Side& side, double t) const {
    const RiemannWave& near = side.outward < 0 ? fan_.left : fan_.right;
    const RiemannWave& far = side.outward < 0 ? fan_.right : fan_.left;
    const double edge = position(near.is_vanishing ? far.tail : near.head, t);
    if (fan_.has_waves() && side.outward * (edge - side.position) > 0) {
      const bool is_far_in = side.outward * (position(far.tail, t) - side.position) <= 0;
      return {flow(t).at({side.position}), true, !near.is_shock && is_far_in};
    }
    return {{near.outer.h, near.outer.u + acceleration_ * t}};
  }

  LineFlow flow(double t) const {
    LineFlow result(t);
    fan_.add_to(result, start_.at, acceleration_);
    result.add_constant(infinity, conserved({start_.right.h, start_.right.u + acceleration_ * t}));
    return result;
  }

  Conditions conditions_;
  initial::Riemann start_;
  Incline incline_;
  RiemannFan fan_;
  double acceleration_ = 0;
  double reversal_ = infinity;  // when the first material stops
};

}  // namespace

ReferenceEntry riemann_entry() {
  return {
      "riemann",
      "Two waves, each a shock or a fan, in (x - a t^2/2) / t, where a = gravity (sin(zeta) - "
      "sgn(u) tan(delta) cos(zeta)).",
      "A plane without drag; friction of one sign; one K if there is a shock; until a wave meets "
      "a boundary, but a fan may leave through an open one.",
      on_a_line<construct<RiemannReference>>, coulomb_plane | Features{Feature::active_passive}};
}

}  // namespace scree::references
