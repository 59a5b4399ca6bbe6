// A slowing stream that a wall brings to rest through a shock.
// Source: derived from the jump conditions of Tai, Noelle, Gray and Hutter (2002), section 2.1.
// Notation: h0 and u0 are the stream's at t = 0, and H is the ratio of the depths at the shock.
// Valid where friction can hold the deposit, until the shock meets the other boundary.
#include <algorithm>
#include <cmath>

#include "references/families.hpp"
#include "references/flows/line_flow.hpp"
#include "references/flows/quadrature.hpp"
#include "references/support/conditions.hpp"
#include "references/support/numerics.hpp"

namespace scree::references {
namespace {

// G(H) = H/2 + ln(H)/4 - 1/(4H), which measures how far the shock has come.
double shock_path(double ratio) { return ratio / 2 + std::log(ratio) / 4 - 1 / (4 * ratio); }

// G is concave and nearly straight, so a few steps of Newton's method invert it.
double ratio_on_path(double path) {
  double ratio = std::max(1.0, path + 0.75);
  for (int iteration = 0; iteration < 50; ++iteration) {
    const double step = (path - shock_path(ratio)) / (0.5 + 0.25 * (1 + 1 / ratio) / ratio);
    ratio += step;
    if (std::abs(step) < 1e-8 * ratio) return ratio;
  }
  throw InternalError("Newton's method does not find the depth behind a wall's shock");
}

// A uniform stream slows at the rate a and meets a wall. A shock of depth ratio H runs up it:
//   |u0| - a t = sqrt(beta h0) (H - 1) sqrt((H + 1) / (2 H)),
// at the distance (beta h0 / a) (G(H(0)) - G(H)) from the wall, and leaves the depth h0 H at rest.
class WallShockReference final : public Reference {
 public:
  explicit WallShockReference(const Case& setup)
      : conditions_(setup), stream_(conditions_.start<initial::Uniform>("uniform").state) {
    conditions_.parameters();
    const Incline incline = conditions_.incline();
    beta_ = incline.weight * conditions_.constant_earth_pressure();
    conditions_.require(stream_.h > 0 && stream_.u != 0 && stream_.v == 0,
                        "a stream of positive depth that moves along the slope");
    const std::vector<Side> sides = sides_of(setup);
    wall_ = sides[stream_.u > 0 ? 1 : 0];
    source_ = sides[stream_.u > 0 ? 0 : 1];
    conditions_.require(wall_.boundary.kind == BoundaryKind::wall,
                        "a wall at the " + wall_.name + " end, towards which the stream runs");
    slowing_ = -wall_.outward * incline.acceleration(wall_.outward);
    conditions_.require(slowing_ >= 0,
                        "a stream that does not speed up: a slope no steeper than the basal "
                        "friction angle");
    conditions_.require(wall_.outward * incline.pull >= incline.grip / 3 * (1 - 1e-12),
                        "a deposit that friction holds: tan(zeta) >= tan(delta) / 3");
    first_ratio_ = ratio_at(0);
  }

  std::optional<double> stopping_time() const override {
    return slowing_ > 0 ? std::optional(std::abs(stream_.u) / slowing_) : std::nullopt;
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    conditions_.require_passive_end(source_, time, beta_, [this](double t) {
      const bool is_reached = distance_at(t) > conditions_.setup().domain.x.length();
      return EndState{is_reached ? State{stream_.h} : stream_at(t), is_reached};
    });
    if (time == 0) return shared(uniform_flow(0, stream_));
    const double shock = wall_.position - wall_.outward * distance_at(time);
    const Conserved at_wall{stream_.h * first_ratio_};
    const auto deposit = [h = stream_.h, wall = wall_.position, path = shock_path(first_ratio_),
                          rate = slowing_ / (beta_ * stream_.h)](double x) {
      return State{h * ratio_on_path(path - rate * std::abs(x - wall))};
    };
    const bool is_rightward = wall_.outward > 0;
    const Conserved stream = conserved(stream_at(time));
    LineFlow flow(time);
    flow.add_constant(std::min(shock, wall_.position), is_rightward ? stream : at_wall);
    flow.add_curve(std::max(shock, wall_.position), deposit, at_wall.h);
    flow.add_constant(infinity, is_rightward ? at_wall : stream);
    if (!agree(ratio_at(time), 1)) flow.add_shock(shock);
    return shared(std::move(flow));
  }

 private:
  State stream_at(double t) const {
    return {stream_.h, wall_.outward * std::max(0.0, std::abs(stream_.u) - slowing_ * t)};
  }

  double ratio_at(double t) const {
    const double froude = std::abs(stream_at(t).u) / std::sqrt(beta_ * stream_.h);
    return find_root([froude](double r) { return (r - 1) * std::sqrt(0.5 + 0.5 / r) - froude; },
                     {1, 1 + 2 * froude});
  }

  double distance_at(double t) const {
    const double ratio = ratio_at(t);
    if (first_ratio_ - ratio > 1e-2 * first_ratio_) {
      return beta_ * stream_.h / slowing_ * (shock_path(first_ratio_) - shock_path(ratio));
    }
    // That difference loses its digits as a t goes to 0: integrate the shock's speed instead.
    const double moving = std::min(t, stopping_time().value_or(t));
    const auto speed = [this](double when) {
      const double r = ratio_at(when);
      return Conserved{std::sqrt(beta_ * stream_.h * (0.5 + 0.5 / r))};
    };
    return moving * gauss_mean(speed, {0, moving}).h;
  }

  Conditions conditions_;
  State stream_;
  Side wall_;
  Side source_;
  double beta_ = 1;
  double slowing_ = 0;
  double first_ratio_ = 1;
};

}  // namespace

ReferenceEntry wall_shock_entry() {
  return {
      "wall-shock",
      "A shock of depth ratio H, u0 - a t = sqrt(beta h0) (H - 1) sqrt((H + 1) / (2H)), runs up "
      "from the wall and leaves the depth h0 H at rest.",
      "A plane without drag; one K; tan(delta) / 3 <= tan(zeta) <= tan(delta); until the shock "
      "meets the other boundary.",
      on_a_line<construct<WallShockReference>>, coulomb_plane};
}

}  // namespace scree::references
