#include "references/support/riemann_fan.hpp"

#include <algorithm>
#include <cmath>

#include "references/flows/quadrature.hpp"
#include "references/support/conditions.hpp"
#include "references/support/numerics.hpp"

namespace scree::references {

double velocity_change(double beta, double outer, double h) {
  if (h <= outer) return 2 * (std::sqrt(beta * h) - std::sqrt(beta * outer));
  return (h - outer) * std::sqrt(0.5 * beta * (1 / h + 1 / outer));
}

RiemannFan::RiemannFan(State l, State r, double pressure_factor) : beta(pressure_factor) {
  const double gap = 2 * (celerity(l.h) + celerity(r.h)) - (r.u - l.u);
  if (l.h > 0 && r.h > 0 && gap > 0) {
    // Two rarefactions would leave c = gap / 4, and shocks leave less.
    const auto mismatch = [&](double h) {
      return velocity_change(beta, l.h, h) + velocity_change(beta, r.h, h) + r.u - l.u;
    };
    middle.h = l.h == r.h && l.u == r.u ? l.h : square(gap / 4) / beta;
    if (middle.h > std::min(l.h, r.h)) {
      middle.h = find_root(mismatch, {std::min(l.h, r.h), middle.h});
    }
    middle.u = 0.5 * (l.u + r.u + velocity_change(beta, r.h, middle.h) -
                      velocity_change(beta, l.h, middle.h));
    // States that were rounded from those of a single wave give that wave alone.
    const auto is_rounding = [&](State outer) {
      return std::abs(middle.h - outer.h) <= as_written * std::min(outer.h, std::abs(l.h - r.h));
    };
    if (is_rounding(l) || is_rounding(r)) middle = is_rounding(l) ? l : r;
  }
  left = wave(l, -1);
  right = wave(r, 1);
  if (l.h == 0) left.head = left.tail = right.tail;
  if (r.h == 0) right.head = right.tail = left.tail;
}

double RiemannFan::celerity(double h) const { return std::sqrt(beta * h); }

RiemannWave RiemannFan::wave(State outer, double side) const {
  RiemannWave result{.outer = outer, .side = side, .is_shock = middle.h > outer.h};
  result.is_vanishing = middle.h == outer.h;
  if (result.is_shock) {
    // Mass gives the speed, unless the jump is too weak to divide by.
    const double jump = middle.h - outer.h;
    result.head = jump > 1e-3 * outer.h
                      ? outer.u + middle.h * (middle.u - outer.u) / jump
                      : outer.u + side * celerity(0.5 * middle.h * (1 + middle.h / outer.h));
    result.tail = result.head;
  } else {
    result.head = outer.u + side * celerity(outer.h);
    result.tail = outer.u + side * (3 * celerity(middle.h) - 2 * celerity(outer.h));
  }
  return result;
}

Interval RiemannFan::velocities() const {
  Interval range{infinity, -infinity};
  for (const RiemannWave& each : {left, right}) {
    if (each.outer.h == 0) continue;
    const double inner = middle.h > 0 ? middle.u : each.tail;
    range = {std::min({range.lower, each.outer.u, inner}),
             std::max({range.upper, each.outer.u, inner})};
  }
  return range;
}

void RiemannFan::add_to(LineFlow& flow, double origin, double acceleration, double end) const {
  const double t = flow.time();
  const double gain = acceleration * t;
  const auto position = [&](double speed) {
    return std::min(end, origin + (speed + 0.5 * acceleration * t) * t);
  };
  const auto moved = [gain](State state) { return conserved({state.h, state.u + gain}); };
  // In a fan u + side c = x / t, and u - 2 side c keeps its outer value.
  const auto fan = [&](const RiemannWave& each) {
    const double invariant = each.outer.u - 2 * each.side * celerity(each.outer.h);
    return [invariant, gain, t, factor = beta, centre = position(0)](double x) {
      const double third = ((x - centre) / t - invariant) / 3;
      return State{third * third / factor, invariant + 2 * third + gain};
    };
  };
  flow.add_constant(position(left.head), moved(left.outer));
  flow.add_cubic(position(left.tail), fan(left));
  flow.add_constant(position(right.tail), moved(middle));
  flow.add_cubic(position(right.head), fan(right));
  for (const RiemannWave& each : {left, right}) {
    if (each.is_shock) flow.add_shock(position(each.head));
  }
}

}  // namespace scree::references
