// The parabolic cap, a similarity solution on a plane.
// Source: Savage and Hutter (1989), as in Tai, Noelle, Gray and Hutter (2002), section 2.2.
// Notation: g is the cap's radius, M its volume, and u0 the velocity of its centre.
// Valid while all of the cap slides one way, on the plane on which it starts.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "references/families.hpp"
#include "references/flows/line_flow.hpp"
#include "references/support/conditions.hpp"
#include "references/support/numerics.hpp"

namespace scree::references {
namespace {

// The solution of g'' = k / g^2 that has the least radius r at the time t0:
//   g = r cosh^2(theta),   t - t0 = sqrt(r^3 / (2 k)) (theta + sinh(theta) cosh(theta)).
struct RadiusLaw {
  double k = 1;
  double least = 1;
  double turning_time = 0;

  static RadiusLaw through(double k, double radius, double rate) {
    const double sinh_theta = rate * std::sqrt(radius / (2 * k));
    RadiusLaw law{k, radius / (1 + square(sinh_theta))};
    law.turning_time =
        -law.time_scale() * (std::asinh(sinh_theta) + sinh_theta * std::hypot(1, sinh_theta));
    return law;
  }

  double time_scale() const { return least * std::sqrt(least / (2 * k)); }

  // g and g'.
  std::pair<double, double> at(double t) const {
    const double target = 2 * (t - turning_time) / time_scale();
    const double size = std::abs(target);
    const double twice = find_root([size](double x) { return x + std::sinh(x) - size; },
                                   {std::asinh(size / 2), std::asinh(size)});
    const double theta = std::copysign(twice / 2, target);
    return {least * square(std::cosh(theta)), std::sqrt(2 * k / least) * std::tanh(theta)};
  }
};

// A parabolic cap keeps its shape. Its centre slides as a rigid body would, and its radius obeys
// g'' = 3 beta M / (2 g^2), with the passive K while it shrinks and the active K afterwards.
class SimilarityReference final : public Reference {
 public:
  explicit SimilarityReference(const Case& setup)
      : conditions_(setup),
        start_(conditions_.start<initial::ParabolicCap>("parabolic-cap")),
        plane_(conditions_.plane_around(middle())),
        incline_(setup, setup.track.slope({middle()})) {
    conditions_.parameters();
    conditions_.require(start_.height > 0, "a cap of positive height");
    conditions_.require(is_on_plane(0),
                        "a plane under the cap: a slope that is constant and a bed that is flat");
    const EarthPressure k(setup.material);
    const double strength = 2 * incline_.weight * start_.height * start_.radius;
    beta_ = incline_.weight * k.passive;
    shrinking_ = RadiusLaw::through(strength * k.passive, start_.radius, start_.spreading);
    growing_ = start_.spreading < 0
                   ? RadiusLaw{strength * k.active, shrinking_.least, shrinking_.turning_time}
                   : RadiusLaw::through(strength * k.active, start_.radius, start_.spreading);
    direction_ = std::copysign(1.0, start_.velocity != 0 ? start_.velocity : incline_.pull);
    acceleration_ = incline_.acceleration(direction_);
    require_one_direction(0);
    for (const Side& side : sides_of(setup)) {
      conditions_.require(side.boundary.kind == BoundaryKind::exact || overhang(side, 0) <= 0,
                          "the whole cap to start inside the domain");
    }
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    require_one_direction(time);
    if (std::isfinite(plane_.lower) || std::isfinite(plane_.upper)) {
      conditions_.require_until(
          time, [this](double t) { return is_on_plane(t); }, "a plane under the cap",
          "a margin leaves it");
    }
    for (const Side& side : sides_of(conditions_.setup())) {
      conditions_.require_passive_end(side, time, beta_, [&](double t) {
        if (overhang(side, t) <= 0) return EndState{};
        return EndState{cap_flow(t, cap(t)).at({side.position}), true};
      });
    }
    return shared(cap_flow(time, cap(time)));
  }

 private:
  double middle() const {
    const Interval domain = conditions_.setup().domain.x;
    return std::clamp(start_.centre, domain.lower, domain.upper);
  }

  bool is_on_plane(double t) const {
    const initial::ParabolicCap now = cap(t);
    const double radius = now.radius * (1 - 1e-12);
    return now.centre - radius >= plane_.lower && now.centre + radius <= plane_.upper;
  }

  initial::ParabolicCap cap(double t) const {
    if (t == 0) return start_;
    const auto [radius, rate] = (t < growing_.turning_time ? shrinking_ : growing_).at(t);
    return {.centre = start_.centre + (start_.velocity + 0.5 * acceleration_ * t) * t,
            .radius = radius,
            .height = start_.height * start_.radius / radius,
            .velocity = start_.velocity + acceleration_ * t,
            .spreading = rate};
  }

  double overhang(const Side& side, double t) const {
    const initial::ParabolicCap now = cap(t);
    return side.outward * (now.centre - side.position) + now.radius * (1 - 1e-12);
  }

  // The slower margin's speed |u0| - |g'| is convex in time on each side of the turning point.
  void require_one_direction(double time) const {
    if (incline_.grip == 0) return;
    const auto slowest = [this](double t) {
      const initial::ParabolicCap now = cap(t);
      return direction_ * now.velocity - std::abs(now.spreading);
    };
    const auto holds = [&](double t) { return slowest(t) >= -1e-12 * std::abs(start_.velocity); };
    const double turn = std::clamp(growing_.turning_time, 0.0, time);
    for (const Interval phase : {Interval{0, turn}, Interval{turn, time}}) {
      const double worst = find_minimum(slowest, phase);
      if (holds(worst)) continue;
      const double until = holds(0) ? find_transition(holds, phase.lower, worst) : 0;
      conditions_.refuse_at(
          time, fmt::format("friction of one sign, |g'| < |u0|: the radius must change more slowly "
                            "than the centre moves, which fails from t = {:.6g}",
                            until < 1e-12 * time ? 0 : until));
    }
  }

  Conditions conditions_;
  initial::ParabolicCap start_;
  Interval plane_;
  Incline incline_;
  RadiusLaw shrinking_;
  RadiusLaw growing_;
  double beta_ = 1;
  double direction_ = 1;
  double acceleration_ = 0;
};

}  // namespace

ReferenceEntry similarity_entry() {
  return {"similarity",
          "h = 3M (1 - eta^2) / (4g), u = u0 + a t + eta g', eta = (x - centre(t)) / g, where "
          "g'' = 3 beta M / (2 g^2).",
          "No drag; |g'| < |u0| if there is friction; until a margin leaves the plane on which the "
          "cap starts, or meets a boundary.",
          on_a_line<construct<SimilarityReference>>,
          coulomb_plane | any_bed | Features{Feature::curvature, Feature::active_passive}};
}

}  // namespace scree::references
