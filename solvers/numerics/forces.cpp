#include "solvers/numerics/forces.hpp"

#include <algorithm>
#include <stdexcept>

namespace scree {
namespace {

struct FrictionSum {
  double gravity = 1;
  BasalFriction total{};

  void operator()(const term::Coulomb& law) { total.tan_delta += std::tan(radians(law.angle)); }
  void operator()(const term::Voellmy& law) { total.drag.quadratic += gravity / law.xi; }
  void operator()(const term::Chezy& law) {
    total.drag.quadratic += gravity / (law.coefficient * law.coefficient);
  }
  void operator()(const term::Manning& law) { total.drag.manning += gravity * law.n * law.n; }
  void operator()(const term::LinearFriction& law) { total.drag.linear += law.rate; }

  template <class Other>
  requires(!is_coulomb_or_drag<Other>) void operator()(const Other& /*term*/) {}
};

}  // namespace

// K = 2 (1 -+ sqrt(1 - cos^2(phi) / cos^2(delta))) / cos^2(phi) - 1
EarthPressure earth_pressure(const Material& material) {
  if (material.earth_pressure) return {*material.earth_pressure, *material.earth_pressure};
  const double cos_phi = std::cos(radians(material.internal_friction));
  const double ratio = cos_phi / std::cos(radians(material.basal_friction));
  const double root = std::sqrt(std::max(0.0, 1 - ratio * ratio));
  const double factor = 2 / (cos_phi * cos_phi);
  return {factor * (1 - root) - 1, factor * (1 + root) - 1};
}

TrackForces track_forces(const Case& setup, double x, double width) {
  const Field& slope = setup.track.slope;
  const double zeta = radians(slope({x}));
  const double turning =
      width > 0 ? (slope({x + width / 2}) - slope({x - width / 2})) / width : slope.gradient({x}).x;
  const double tan_delta = basal_friction(setup).tan_delta;
  const auto& [gravity, epsilon, lambda] = setup.model;
  return {.downslope = gravity * std::sin(zeta),
          .pressure = gravity * epsilon * std::cos(zeta),
          .coulomb = tan_delta * gravity * std::cos(zeta),
          .centrifugal = -tan_delta * lambda * radians(turning),
          .weight = gravity * std::cos(zeta),
          .curvature = -lambda * radians(turning)};
}

Drag drag(const Case& setup) {
  for (const Term& term : setup.terms()) {
    if (!std::visit([]<class Kind>(const Kind&) { return is_coulomb_or_drag<Kind>; }, term)) {
      throw std::logic_error("this scheme has no formula for " + to_string(feature_of(term)));
    }
  }
  return basal_friction(setup).drag;
}

BasalFriction basal_friction(const Case& setup) {
  FrictionSum sum{.gravity = setup.model.gravity};
  for (const Term& term : setup.terms()) std::visit(sum, term);
  return sum.total;
}

}  // namespace scree
