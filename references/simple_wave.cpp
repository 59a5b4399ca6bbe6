// A smooth hump that runs into still water and steepens, or a smooth fall that does so and spreads.
// Source: the method of characteristics. The Riemann invariant that runs against it is constant.
// Notation: s is +1 or -1, the way that it runs, and c0 the celerity of the still water. With
// z = (xi - centre) / radius, a hump has u(xi) = U exp(-z^2), and a fall u(xi) = U erfc(s z) / 2.
// That value has c = c0 + s u / 2, and is at xi + (s c0 + 3u/2) t. A hump runs with its flow, and a
// fall against it.
// Valid until it breaks, or meets a boundary that is neither periodic nor exact.

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "references/families.hpp"
#include "references/flows/line_flow.hpp"
#include "references/support/conditions.hpp"
#include "references/support/numerics.hpp"

namespace scree::references {
namespace {

// In radii. Beyond it the hump is below 1e-13 of its height.
constexpr double hump_reach = 5.5;

class SimpleWave final : public Reference {
 public:
  explicit SimpleWave(const Case& setup) : conditions_(setup) {
    conditions_.start<initial::FromReference>("reference");
    const yaml::Node& given = conditions_.parameters({"h", "u", "centre", "radius", "shape"});
    depth_ = given.at("h").positive();
    crest_velocity_ = given.at("u").number();
    centre_ = given.at("centre").number();
    radius_ = given.at("radius").positive();
    beta_ = conditions_.incline().weight * conditions_.constant_earth_pressure();
    if (const auto shape = given.find("shape"))
      is_fall_ = shape->choice("shape", {"hump", "fall"}) == 1;
    still_speed_ =
        std::copysign(std::sqrt(beta_ * depth_), is_fall_ ? -crest_velocity_ : crest_velocity_);
    conditions_.require(!is_fall_ || std::abs(crest_velocity_) < 2 * std::abs(still_speed_),
                        "a fall that leaves water behind: |u| below twice the celerity");
    if (setup.boundaries.left.kind == BoundaryKind::periodic) period_ = setup.domain.x.length();
    conditions_.require(period_ > 2 * hump_reach * radius_, "a period of more than 11 radii");
    conditions_.require(!is_fall_ || std::isinf(period_), "a hump, between periodic ends");
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    // The steepest slope of exp(-x^2) is sqrt(2 / e).
    const double breaking =
        radius_ / (1.5 * std::abs(crest_velocity_) * std::sqrt(2 / std::numbers::e));
    if (time >= breaking && !is_fall_) {
      conditions_.refuse_at(
          time, fmt::format("a wave that has not broken, as it does at t = {:.6g}", breaking));
    }
    for (const Side& side : sides_of(conditions_.setup())) {
      if (side.boundary.kind == BoundaryKind::periodic) continue;
      conditions_.require_passive_end(side, time, beta_, [&](double t) {
        const double u = is_fall_ && side.outward * still_speed_ < 0 ? crest_velocity_ : 0;
        const double gap = side.outward * (side.position - centre_ - (still_speed_ + 1.5 * u) * t);
        return EndState{with_velocity(u), gap < hump_reach * radius_};
      });
    }
    LineFlow flow(time);
    flow.add_curve(
        infinity, [wave = *this, time](double x) { return wave.state(x, time); }, depth_);
    return shared(std::move(flow));
  }

 private:
  State state(double x, double t) const {
    const double ahead = std::remainder(x - centre_ - still_speed_ * t, period_) / radius_;
    const double lead = 1.5 * crest_velocity_ * t / radius_;
    const auto mismatch = [&](double share) {
      const double z = ahead - lead * share;
      return share - (is_fall_ ? std::erfc(still_speed_ > 0 ? z : -z) / 2 : std::exp(-z * z));
    };
    const auto is_at = [&](double share) { return std::abs(mismatch(share)) < 1e-13; };
    return with_velocity(crest_velocity_ *
                         (is_at(0) ? 0 : (is_at(1) ? 1 : find_root(mismatch, {0, 1}))));
  }

  State with_velocity(double u) const { return {square(still_speed_ + u / 2) / beta_, u}; }

  Conditions conditions_;
  bool is_fall_ = false;
  double depth_ = 1;
  double crest_velocity_ = 0;
  double centre_ = 0;
  double radius_ = 1;
  double beta_ = 1;
  double still_speed_ = 1;
  double period_ = infinity;
};

}  // namespace

ReferenceEntry simple_wave_entry() {
  return {"simple-wave",
          "u = U exp(-((xi - centre) / radius)^2) and c = c0 + |u| / 2 at x = xi + (c0 sgn(U) + "
          "3u/2) t. A fall has erfc in place of the exponential, and runs against its flow.",
          "No slope or friction; one K; until the wave breaks, or meets a boundary that is neither "
          "periodic nor exact.",
          on_a_line<construct<SimpleWave>>, any_layer};
}

}  // namespace scree::references
