// A steady swirl without friction in a round bowl b(r), with any depth h(r). With the speed V,
// W = V^2 / r, and N = (g + W b') / gamma, the forces along the radius balance if
//
//   vertical, corrected   W = g b' + K g h'
//   surface               W = g b' + K g (h / gamma)'
//   surface-pressure      W = g b' + K (N h^2 / 2)' / h
//
// Without the curvature in the turning, the left side is gamma^2 W. With it in the pressure, the
// last is a differential equation for W, which is stable when it is integrated inwards.
// Valid where the bowl rises outwards and W >= 0. Its stability is not known: keep runs short.
#include <fmt/core.h>

#include <cmath>

#include "cases/case_parser.hpp"
#include "cases/terrain.hpp"
#include "references/families.hpp"
#include "references/support/numerics.hpp"
#include "references/terrain/families.hpp"
#include "references/terrain/terrain_flow.hpp"
#include "references/terrain/terrain_physics.hpp"

namespace scree::references {
namespace {

constexpr std::size_t swirl_intervals = 4096;

// own W - inner (W b' / gamma)' = given, at one radius.
struct RadialBalance {
  double own = 0;
  double inner = 0;
  double given = 0;
  double tilt = 0;  // b' / gamma
};

RadialBalance radial_balance(const Case& setup, const Relief& relief, const Dual& h) {
  const auto [form, curvature] = in_force(setup.terrain->equations);
  const double g = setup.model.gravity;
  const double k = EarthPressure(setup.material).active;
  const double slope = relief.px.value();
  const Dual cosine = pow(1 + relief.px * relief.px, -0.5);
  const double h_rise = h.derivative<1, 0>();
  const double depth = std::max(h.value(), 0.0);
  RadialBalance balance{.own = form == Form::vertical || curvature.turning ? 1 : 1 + square(slope),
                        .tilt = slope * cosine.value()};
  double head_rise = h_rise;
  if (has_normal_depth(form)) {
    const double share = form == Form::surface ? 1 : 0.5;
    head_rise = cosine.value() * h_rise + share * depth * cosine.derivative<1, 0>();
  }
  balance.given = g * (slope + k * head_rise);
  if (curvature.pressure) {
    balance.own -= k * balance.tilt * h_rise;
    balance.inner = k * depth / 2;
  }
  return balance;
}

class SwirlReference final : public Reference {
 public:
  explicit SwirlReference(const Case& setup)
      : conditions_(setup),
        depth_(read_formula(conditions_.parameters({"h"}).at("h"), setup.constants)) {
    const ExactFormula terrain = exact_terrain(conditions_);
    conditions_.start<initial::FromReference>("reference");
    conditions_.require(!depth_.uses("t"), "a depth that does not depend on t");
    centre_ = {setup.domain.x.centre(), setup.domain.y->centre()};
    // Beyond the corners, for ghost cells.
    step_ = 0.75 * std::hypot(setup.domain.x.length(), setup.domain.y->length()) / swirl_intervals;
    require_round();
    integrate_inwards(terrain, exact_parameter(conditions_, "h"));
    for (const Side& side : sides_of(setup))
      require_undisturbing_side(conditions_, side, *flow_at(0));
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    return flow_at(time);
  }

 private:
  std::shared_ptr<const Flow> flow_at(double time) const {
    const auto state = [depth = depth_, centre = centre_, step = step_, rates = rates_](Point p) {
      const double h = depth(p);
      if (!(h > 0)) return State{};
      const Point arm{p.x - centre.x, p.y - centre.y};
      // The table is at the middles of the intervals.
      const double along = std::sqrt(square(arm.x) + square(arm.y)) / step - 0.5;
      const double first = std::clamp(std::floor(along), 0.0, swirl_intervals - 2.0);
      const auto index = static_cast<std::size_t>(first);
      const double rate = std::lerp((*rates)[index], (*rates)[index + 1], along - first);
      return State{h, -rate * arm.y, rate * arm.x};
    };
    return terrain_flow(time, state, conditions_.setup().domain);
  }

  void require_round() const {
    const Case& setup = conditions_.setup();
    const Grid probes = Grid::uniform(setup.domain, {23, 19});
    for (std::size_t cell = 0; cell < probes.size(); ++cell) {
      const Point p = probes.centre(cell);
      const Point on_axis{centre_.x + std::hypot(p.x - centre_.x, p.y - centre_.y), centre_.y};
      const Field& b = setup.terrain->elevation;
      conditions_.require(
          agree(b(p), b(on_axis), step_) && agree(depth_(p), depth_(on_axis), step_),
          "a terrain and a depth that are round about the centre of the domain");
    }
  }

  // By the backward differences of second order.
  void integrate_inwards(const ExactFormula& terrain, const ExactFormula& depth) {
    std::vector<double> rates(swirl_intervals);
    std::array<double, 2> outer{};  // W b' / gamma, one and two steps further out
    for (std::size_t k = swirl_intervals; k-- > 0;) {
      const double radius = (static_cast<double>(k) + 0.5) * step_;
      const Point point{centre_.x + radius, centre_.y};
      const Dual h = depth.dual(point);
      auto [own, inner, given, tilt] =
          radial_balance(conditions_.setup(), Relief(terrain.cubic(point)), h);
      const double weight = k + 2 < swirl_intervals && inner > 0 ? inner / (2 * step_) : 0;
      const double w = (given + (weight > 0 ? weight * (4 * outer[0] - outer[1]) : 0)) /
                       (own + 3 * weight * tilt);
      outer = {w * tilt, outer[0]};
      if (h.value() > 0 && !(w >= 0 && tilt >= 0 && own > 0)) {
        conditions_.refuse(fmt::format(
            "a bowl and a surface that rise outwards, which fails at the radius {:.4g}", radius));
      }
      rates[k] = w > 0 ? std::sqrt(w / radius) : 0;
    }
    rates_ = std::make_shared<const std::vector<double>>(std::move(rates));
  }

  Conditions conditions_;
  Formula depth_;
  Point centre_;
  double step_ = 0;
  std::shared_ptr<const std::vector<double>> rates_;  // V / r
};

}  // namespace

ReferenceEntry swirl_entry() {
  return {"swirl",
          "A steady flow round a bowl, with the depth max(0, h) and the speed that balances the "
          "slope and the pressure in the case's form.",
          "Terrain and h are smooth formulas, round about the domain's centre; the bowl and the "
          "surface rise outwards; no friction; dry or exact boundaries.",
          construct<SwirlReference>,
          Features{Feature::two_dimensions, Feature::scaled, Feature::earth_pressure,
                   Feature::terrain}};
}

}  // namespace scree::references
