// A steady flow that is chosen freely, over the bed that carries it.
// Source: MacDonald, Baines, Nichols and Samuels (1997).
// Notation: q is the discharge, and R the rain by which it grows.
// Valid if the case's track balances the flow, which is checked here.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "references/families.hpp"
#include "references/steady/steady_bed.hpp"
#include "references/steady/steady_reference.hpp"
#include "references/support/interpolant.hpp"
#include "references/support/numerics.hpp"

namespace scree::references {
namespace {

// The case's own track must balance the flow: (beta h - u^2) h' + beta' h^2 / 2 + 2 u R = h s.
void require_balance(const Conditions& conditions, const SteadyFlow& flow,
                     const SteadyFlow::Reach& reach) {
  const double q = flow.discharge;
  const Case& setup = conditions.setup();
  const double k = conditions.constant_earth_pressure();
  const Friction friction(setup);
  const Interpolant gradient =
      Interpolant([&](double x) { return reach.depth({x}); }, reach.span).derivative();
  constexpr std::size_t probes = 4096;
  double previous_excess = 0;
  for (std::size_t i = 1; i < probes; ++i) {
    const double x = point_of(reach.span, i, probes);
    const Terrain terrain(setup, {x});
    const State state = flow.state(reach, x);
    const double beta = k * terrain.incline.weight;
    const double excess = square(state.u) / state.h - beta;
    const double imbalance = -excess * gradient(x) + 0.5 * k * terrain.weight_gradient * state.h +
                             2 * flow.rain * state.u / state.h -
                             net_force(terrain, friction, state).x;
    const double scale = std::abs(terrain.incline.pull) + beta * std::abs(terrain.bed_gradient.x) +
                         beta * state.h / setup.domain.x.length();
    if (!agree(imbalance, 0, scale)) {
      conditions.refuse(
          fmt::format("a bed that holds its flow, and at x = {:.6g} the forces are "
                      "out of balance by {:.3g}; write the bed as {{holds: ...}}",
                      x, imbalance));
    }
    if (q * previous_excess > 0 && q * excess < 0) {
      conditions.refuse(fmt::format("a jump where the flow turns subcritical, at x = {:.6g}", x));
    }
    if (excess != 0) previous_excess = excess;
  }
}

// Says whether the depth jumps at all.
bool require_standing_jump(const Conditions& conditions, double x, State before, double right) {
  const double left = before.h;
  const double q = before.h * before.u;
  if (agree(left, right)) return false;
  const Case& setup = conditions.setup();
  const double beta =
      conditions.constant_earth_pressure() * Incline(setup, setup.track.slope({x})).weight;
  conditions.require(agree(momentum_flux(q, left, beta), momentum_flux(q, right, beta)),
                     fmt::format("a jump at x = {:.6g} that conserves momentum, which the depths "
                                 "{:.9g} and {:.9g} do not",
                                 x, left, right));
  conditions.require(q * (right - left) > 0,
                     fmt::format("a jump at x = {:.6g} that deepens the flow", x));
  return true;
}

std::unique_ptr<Reference> make_macdonald(const Case& setup) {
  const Conditions conditions(setup);
  const SteadyFlow given = read_steady_flow(conditions.parameters({"flow"}).at("flow"), setup);
  LineFlow flow(0);
  for (std::size_t i = 0; i < given.reaches.size(); ++i) {
    const SteadyFlow::Reach& reach = given.reaches[i];
    require_balance(conditions, given, reach);
    const double end = reach.span.upper;
    const bool is_last = i + 1 == given.reaches.size();
    const auto curve = [given, reach](double x) {
      return given.state(reach, std::clamp(x, reach.span.lower, reach.span.upper));
    };
    flow.add_curve(is_last ? infinity : end, curve, curve(end).h);
    if (!is_last &&
        require_standing_jump(conditions, end, curve(end), given.reaches[i + 1].depth({end}))) {
      flow.add_shock(end);
    }
  }
  return steady_reference(conditions, channel_for(setup, given.discharge), std::move(flow));
}

}  // namespace

ReferenceEntry macdonald_entry() {
  return {"macdonald",
          "hu = q, which rain makes grow, and a depth given by formulas, over the bed that holds "
          "that flow.",
          "A bed that balances the flow; jumps that conserve momentum and lose energy; one K.",
          on_a_line<make_macdonald>,
          coulomb_plane | drag_laws | rheologies |
              Features{Feature::curvature, Feature::bed, Feature::rain}};
}

}  // namespace scree::references
