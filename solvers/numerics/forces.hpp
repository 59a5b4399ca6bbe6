#pragma once

#include <cmath>

#include "cases/case.hpp"

// The coefficients of the model, as every solver takes them from a case's terms. Throughout the
// solvers, `coulomb` is the deceleration by Coulomb friction, and `coulomb_impulse` the most
// momentum (or speed, where the mass is 1) that this friction can take within a time step.
namespace scree {

struct EarthPressure {
  double active = 1;
  double passive = 1;

  double mean() const { return 0.5 * (active + passive); }
  bool switches() const { return active != passive; }
};

EarthPressure earth_pressure(const Material& material);

// s = downslope - sgn(u) (coulomb + centrifugal u^2) - pressure dz_b/dx,   beta = pressure K
struct TrackForces {
  double downslope = 0;    // gravity sin(zeta)
  double pressure = 0;     // gravity epsilon cos(zeta)
  double coulomb = 0;      // tan(delta) gravity cos(zeta)
  double centrifugal = 0;  // tan(delta) lambda kappa
  double weight = 0;       // gravity cos(zeta)
  double curvature = 0;    // lambda kappa
};

// Costs trigonometry: tabulate it. The curvature is the mean over `width` about x, so that a cell
// gets its true share of a bend that starts inside it; with no width it is the value at x.
TrackForces track_forces(const Case& setup, double x, double width = 0);

// du/dt = -rate(h, |u|) u: the Voellmy, Chezy, Manning and linear laws together.
struct Drag {
  double linear = 0;
  double quadratic = 0;
  double manning = 0;

  bool acts() const { return linear > 0 || quadratic > 0 || manning > 0; }
  // h > 0
  double rate(double h, double speed) const {
    return linear + (quadratic + (manning > 0 ? manning / std::cbrt(h) : 0)) * speed / h;
  }
};

template <class Kind>
inline constexpr bool is_coulomb_or_drag = Features{Feature::coulomb, Feature::voellmy,
                                                    Feature::chezy, Feature::manning,
                                                    Feature::linear_friction}
                                               .has(Kind::feature);

template <class Kind>
inline constexpr bool is_mass_source =
    Features{Feature::rain, Feature::entrainment}.has(Kind::feature);

// Coulomb's law and the drag. FrictionLaws has the other laws too.
struct BasalFriction {
  double tan_delta = 0;  // Coulomb's coefficient
  Drag drag{};
};

BasalFriction basal_friction(const Case& setup);

// For a scheme that knows no other terms than those. Throws std::logic_error if the case has one.
Drag drag(const Case& setup);

}  // namespace scree
