// A uniform layer on a plane, which moves as a rigid block does.
// Source: the momentum equation without its gradients.
// Notation: w is the speed, and a what gravity leaves over Coulomb friction.
// Valid for all time, between boundaries that keep the layer uniform.
#include <fmt/core.h>

#include <cmath>

#include "references/families.hpp"
#include "references/flows/line_flow.hpp"
#include "references/flows/quadrature.hpp"
#include "references/support/conditions.hpp"

namespace scree::references {
namespace {

// The speed w of a slab that slides one way obeys w' = a - 2 b w - c w^2, so that
//   w = (w0 + (a - b w0) T) / (1 + (b + c w0) T),   T = tanh(r t) / r,   r^2 = b^2 + a c.
struct Slide {
  double direction = 1;
  double w0 = 0;
  double a = 0;
  double b = 0;
  double c = 0;

  double r_squared() const { return b * b + a * c; }

  double velocity(double t) const {
    const double r = std::sqrt(std::abs(r_squared()));
    const double warped = r == 0 ? t : (r_squared() > 0 ? std::tanh(r * t) : std::tan(r * t)) / r;
    return direction * (w0 + (a - b * w0) * warped) / (1 + (b + c * w0) * warped);
  }

  double duration() const {
    if (a >= 0) return w0 == 0 && a == 0 ? 0 : infinity;
    const double r = std::sqrt(std::abs(r_squared()));
    const double warped = w0 / (b * w0 - a);
    return r == 0 ? warped : (r_squared() > 0 ? std::atanh(r * warped) : std::atan(r * warped)) / r;
  }
};

// A uniform layer slides until it stops. Then friction holds it, or it slides back down.
class SlabReference final : public Reference {
 public:
  explicit SlabReference(const Case& setup)
      : conditions_(setup), start_(conditions_.start<initial::Uniform>("uniform").state) {
    conditions_.parameters();
    const Incline incline = conditions_.incline();
    conditions_.require(start_.h > 0, "a layer of positive depth");
    conditions_.require(start_.v == 0, "no flow across the slope");
    const Friction drag(setup);
    const auto slide = [&](double sign, double speed) {
      const double direction = std::copysign(1.0, sign);
      return Slide{direction, speed, direction * incline.acceleration(direction), drag.linear() / 2,
                   drag.quadratic(start_.h)};
    };
    second_ = slide(incline.pull, 0);
    first_ = start_.u == 0 ? second_ : slide(start_.u, std::abs(start_.u));
    beta_ = incline.weight * EarthPressure(setup.material).active;
  }

  std::optional<double> stopping_time() const override {
    const bool stops = first_.duration() < infinity && second_.a <= 0;
    return stops ? std::optional(first_.duration()) : std::nullopt;
  }

  ReferenceQuality quality() const override {
    const std::optional<double> stop = stopping_time();
    if (!stop || *stop == 0) return {};
    const auto velocity = [this](double t) { return Conserved{first_.velocity(t)}; };
    const double distance = *stop * std::abs(adaptive_mean(velocity, {0, *stop}, 0).h);
    return {.note =
                fmt::format("The slab stops at t = {:.10g}, after sliding a distance of {:.10g}.",
                            *stop, distance)};
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    for (const Side& side : sides_of(conditions_.setup())) {
      conditions_.require_passive_end(side, time, beta_,
                                      [this](double t) { return EndState{state(t)}; });
    }
    return shared(uniform_flow(time, state(time)));
  }

 private:
  State state(double t) const {
    const double stop = first_.duration();
    if (t < stop) return {start_.h, first_.velocity(t)};
    return {start_.h, second_.a > 0 ? second_.velocity(t - stop) : 0};
  }

  Conditions conditions_;
  State start_;
  Slide first_;
  Slide second_;  // down the slope, from rest
  double beta_ = 1;
};

}  // namespace

ReferenceEntry slab_entry() {
  return {
      "slab",
      "A uniform layer: du/dt = gravity sin(zeta) - sgn(u) gravity cos(zeta) tan(delta) - drag, "
      "in closed form, through stopping and turning back.",
      "A plane; open or periodic boundaries.", on_a_line<construct<SlabReference>>,
      coulomb_plane | drag_laws | Features{Feature::active_passive}};
}

}  // namespace scree::references
