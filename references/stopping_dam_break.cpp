// A dam break on to a dry plane that Coulomb friction brings to rest, with its deposit.
// Source: Kerswell (2005). support/kerswell.cpp sums the solution as a series of its own.
// Notation: h0 is the depth behind the dam, and m the rate at which sliding material slows.
// Lengths go in units of beta h0 / m, and times in units of sqrt(beta h0) / m.
// Valid for all time, on a slope that friction can hold, if nothing that moves meets a boundary.
#include <algorithm>
#include <cmath>

#include "references/families.hpp"
#include "references/flows/initial_flow.hpp"
#include "references/flows/line_flow.hpp"
#include "references/support/conditions.hpp"
#include "references/support/kerswell.hpp"
#include "references/support/numerics.hpp"

namespace scree::references {
namespace {

class StoppingDamBreak final : public Reference {
 public:
  explicit StoppingDamBreak(const Case& setup) : conditions_(setup) {
    conditions_.parameters();
    const Dam dam = conditions_.dam();
    const Incline incline = conditions_.incline();
    const double slowing = -dam.direction * incline.acceleration(dam.direction);
    conditions_.require(slowing > 0 && std::abs(incline.pull) <= incline.grip,
                        "Coulomb friction that can stop the flow: tan(zeta) < tan(delta)");
    origin_ = dam.position;
    depth_ = dam.depth;
    beta_ = incline.weight * conditions_.constant_earth_pressure();
    speed_ = dam.direction * std::sqrt(beta_ * depth_);
    duration_ = std::abs(speed_) / slowing;
  }

  std::optional<double> stopping_time() const override { return kerswell::final_time * duration_; }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    for (const Side& side : sides_of(conditions_.setup())) {
      const bool is_ahead = side.outward * speed_ > 0;
      conditions_.require_passive_end(side, time, beta_, [&](double t) {
        const double edge = place((is_ahead ? kerswell::front : kerswell::rear)(t / duration_));
        const bool is_reached = side.outward * (edge - side.position) > 0;
        return EndState{{is_ahead && !is_reached ? 0 : depth_}, is_reached};
      });
    }
    return time == 0 ? stated_flow(conditions_.setup(), 0) : shared(flow(time));
  }

 private:
  double place(double x) const { return origin_ + speed_ * duration_ * x; }

  // `scaled` gives the label and the velocity at a place, in Kerswell's units.
  template <class Scaled>
  LineFlow::Curve curve(const Scaled& scaled) const {
    return [scaled, origin = origin_, length = speed_ * duration_, depth = depth_,
            speed = speed_](double x) {
      const auto [w, u] = scaled((x - origin) / length);
      return State{depth * square(w * w), speed * u};
    };
  }

  LineFlow flow(double time) const {
    const double t = time / duration_;
    std::shared_ptr<const kerswell::MovingPart> part;
    if (t < kerswell::final_time * (1 - 1e-14)) part = std::make_shared<kerswell::MovingPart>(t);
    const double halted = part ? part->rear_label() : 0;
    const LineFlow::Curve resting = curve([halted](double x) {
      return std::pair{std::max(halted, kerswell::deposit().inverse(x)), 0.0};
    });
    const LineFlow::Curve moving = curve([part](double x) {
      const double w = part->label_at(x);
      return std::pair{w, part->velocity(w)};
    });
    const double rear = place(kerswell::rear(t));
    const double front = place(kerswell::front(t));
    const double join = !part ? front : halted == 1 ? rear : place(kerswell::deposit()(halted));
    LineFlow result(time);
    if (speed_ > 0) {
      result.add_constant(rear, {depth_});
      result.add_curve(join, resting, depth_);
      result.add_curve(front, moving, depth_);
    } else {
      result.add_constant(front, {});
      result.add_curve(join, moving, depth_);
      result.add_curve(rear, resting, depth_);
      result.add_constant(infinity, {depth_});
    }
    return result;
  }

  Conditions conditions_;
  double origin_ = 0;
  double depth_ = 1;
  double beta_ = 1;
  double speed_ = 1;  // sqrt(beta h0), towards the dry side
  double duration_ = 1;
};

}  // namespace

ReferenceEntry stopping_dam_break_entry() {
  return {"stopping-dam-break",
          "Kerswell's dam break. In units of beta h0 / m and sqrt(beta h0) / m, where m is the "
          "deceleration of sliding material, the front is at 2t - t^2/2. The flow halts from the "
          "rear, between t = 1.53 and t = 2, and leaves a deposit.",
          "A plane with tan(zeta) < tan(delta); no drag; one K; a layer at rest beside dry ground; "
          "nothing that moves meets a boundary.",
          on_a_line<construct<StoppingDamBreak>>, coulomb_plane};
}

}  // namespace scree::references
