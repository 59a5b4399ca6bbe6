// The bore or the fan that a boundary sends into a uniform flow.
// Source: half of Riemann's problem, with the boundary's condition in place of the outer state.
// Notation: h0 and u0 are the uniform state, and velocities count inwards from the boundary.
// Valid on a flat bed without friction, until a wave meets the other wave or the other boundary.
#include <algorithm>
#include <cmath>

#include "references/families.hpp"
#include "references/flows/quadrature.hpp"
#include "references/support/conditions.hpp"
#include "references/support/numerics.hpp"
#include "references/support/riemann_fan.hpp"

namespace scree::references {
namespace {

// The states that one wave, running inwards, joins to the uniform one.
struct WaveCurve {
  State inner{};
  double beta = 1;

  State at(double h) const { return {h, inner.u + velocity_change(beta, inner.h, h)}; }
  double froude(State state) const { return state.u / std::sqrt(beta * state.h); }
  // Where u + c = 0. No lower state gets into the domain, and none carries more out of it.
  double sonic_depth() const {
    return square(std::max(0.0, 2 * std::sqrt(beta * inner.h) - inner.u) / 3) / beta;
  }

  // The state above the depth `least` at which a rising function of it is 0.
  template <class Function>
  State where(const Function& f, double least) const {
    double most = std::max(least, inner.h);
    while (f(at(most)) < 0) most *= 2;
    return at(find_root([&](double h) { return f(at(h)); }, {least, most}));
  }
};

State state_at_wall(const WaveCurve& wave) {
  if (wave.at(0).u >= 0) return {};
  return {wave.where([](State state) { return state.u; }, 0).h};
}

State state_at_discharge(const Conditions& conditions, const Side& side, const WaveCurve& wave) {
  const double q = -side.outward * side.boundary.discharge.value_or(0);
  if (const std::optional<double> h = side.boundary.depth) {
    const State given{*h, q / *h};
    if (agree(*h, wave.inner.h) && agree(given.u, wave.inner.u)) return wave.inner;
    conditions.require(
        wave.froude(given) > 1 && RiemannFan(given, wave.inner, wave.beta).left.head >= 0,
        "no depth at the " + side.name + " end, unless the inflow there stays supercritical");
    return given;
  }
  if (q == 0) return state_at_wall(wave);
  const auto excess = [q](State state) { return state.h * state.u - q; };
  conditions.require(excess(wave.at(wave.sonic_depth())) < 0,
                     "a discharge at the " + side.name + " end that the flow can supply");
  return wave.where(excess, wave.sonic_depth());
}

State state_at_side(const Conditions& conditions, const Side& side, const WaveCurve& wave) {
  const Boundary& boundary = side.boundary;
  conditions.require(boundary.kind != BoundaryKind::periodic, "boundaries that are not periodic");
  if (boundary.kind == BoundaryKind::wall) return state_at_wall(wave);
  if (!boundary.depth && !boundary.discharge) return wave.inner;
  conditions.require(wave.froude(wave.inner) > -1,
                     "a flow that does not leave the " + side.name + " end faster than its waves");
  const State state = boundary.discharge ? state_at_discharge(conditions, side, wave)
                                         : wave.at(std::max(*boundary.depth, wave.sonic_depth()));
  conditions.require(
      state.h == 0 || wave.froude(state) < 1 || (boundary.depth && boundary.discharge),
      "a discharge and a depth at the " + side.name + " end, a supercritical inlet");
  return state;
}

RiemannFan waves_from(const Conditions& conditions, const Side& side) {
  const State start = conditions.start<initial::Uniform>("uniform").state;
  conditions.require(start.h > 0 && start.v == 0, "a layer of positive depth that moves along x");
  const double beta = conditions.incline().weight * conditions.constant_earth_pressure();
  State outer = state_at_side(conditions, side, {{start.h, -side.outward * start.u}, beta});
  outer.u *= -side.outward;
  if (agree(outer.h, start.h) && agree(outer.u, start.u, std::sqrt(beta * start.h))) outer = start;
  return side.outward < 0 ? RiemannFan(outer, start, beta) : RiemannFan(start, outer, beta);
}

class BoundaryWaves final : public Reference {
 public:
  explicit BoundaryWaves(const Case& setup)
      : conditions_(setup),
        from_left_(waves_from(conditions_, sides_of(setup)[0])),
        from_right_(waves_from(conditions_, sides_of(setup)[1])) {
    conditions_.parameters();
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    const Interval domain = conditions_.setup().domain.x;
    const double closing = (from_left_.has_waves() ? from_left_.right.head : 0) -
                           (from_right_.has_waves() ? from_right_.left.head : 0);
    conditions_.require_until(
        time, [&](double t) { return closing * t <= domain.length(); },
        "no wave to meet another, or the far boundary", "one does");
    if (time == 0) return shared(uniform_flow(0, from_left_.right.outer));
    LineFlow flow(time);
    if (from_left_.has_waves()) from_left_.add_to(flow, domain.lower);
    if (from_right_.has_waves()) from_right_.add_to(flow, domain.upper);
    flow.add_constant(infinity, conserved(from_right_.right.outer));
    return shared(std::move(flow));
  }

 private:
  Conditions conditions_;
  RiemannFan from_left_;
  RiemannFan from_right_;
};

}  // namespace

ReferenceEntry boundary_wave_entry() {
  return {"boundary-wave",
          "Each wall, given discharge or given depth that does not suit the uniform state sends in "
          "a bore or a fan, behind which the state is the one that suits it.",
          "A flat bed; no slope or friction; one K; until a wave meets the other wave or the far "
          "boundary.",
          on_a_line<construct<BoundaryWaves>>, any_layer};
}

}  // namespace scree::references
