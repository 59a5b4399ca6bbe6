// A smooth hump that runs into still water, and steepens as it goes.
// Source: the method of characteristics. The Riemann invariant that runs against it is constant.
// Notation: s is +1 or -1, the way that it runs, and c0 the celerity of the still water. The value
// u(xi) = U exp(-((xi - centre) / radius)^2) has c = c0 + |u| / 2, and is at xi + (s c0 + 3u/2) t.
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
    const yaml::Node& given = conditions_.parameters({"h", "u", "centre", "radius"});
    depth_ = given.at("h").positive();
    crest_velocity_ = given.at("u").number();
    centre_ = given.at("centre").number();
    radius_ = given.at("radius").positive();
    beta_ = conditions_.incline().weight * conditions_.constant_earth_pressure();
    still_speed_ = std::copysign(std::sqrt(beta_ * depth_), crest_velocity_);
    if (setup.boundaries.left.kind == BoundaryKind::periodic) period_ = setup.domain.x.length();
    conditions_.require(period_ > 2 * hump_reach * radius_, "a period of more than 11 radii");
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    // The steepest slope of exp(-x^2) is sqrt(2 / e).
    const double breaking =
        radius_ / (1.5 * std::abs(crest_velocity_) * std::sqrt(2 / std::numbers::e));
    if (time >= breaking) {
      conditions_.refuse_at(
          time, fmt::format("a wave that has not broken, as it does at t = {:.6g}", breaking));
    }
    for (const Side& side : sides_of(conditions_.setup())) {
      if (side.boundary.kind == BoundaryKind::periodic) continue;
      conditions_.require_passive_end(side, time, beta_, [&](double t) {
        const double gap = side.outward * (side.position - centre_ - still_speed_ * t);
        return EndState{{depth_}, gap < hump_reach * radius_};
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
      return share - std::exp(-square(ahead - lead * share));
    };
    const double u =
        std::abs(ahead) > hump_reach ? 0 : crest_velocity_ * find_root(mismatch, {0, 1});
    return {square(std::abs(still_speed_) + std::abs(u) / 2) / beta_, u};
  }

  Conditions conditions_;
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
          "3u/2) t.",
          "No slope or friction; one K; until the wave breaks, or meets a boundary that is neither "
          "periodic nor exact.",
          on_a_line<construct<SimpleWave>>, any_layer};
}

}  // namespace scree::references
