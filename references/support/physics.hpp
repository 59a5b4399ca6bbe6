#pragma once

#include <vector>

#include "cases/case.hpp"

// The coefficients of the model, as the references work them out from a case's terms.
// docs/model.md has the equations.
namespace scree::references {

struct EarthPressure {
  double active = 1;
  double passive = 1;

  explicit EarthPressure(const Material& material);
  bool switches() const { return active != passive; }
};

// The forces per unit mass where the track has a given slope.
struct Incline {
  double pull = 0;    // gravity sin(zeta)
  double normal = 0;  // gravity cos(zeta)
  double mu = 0;      // tan(delta)
  double grip = 0;    // the Coulomb friction, mu gravity cos(zeta)
  double weight = 0;  // gravity epsilon cos(zeta), which is beta for K = 1

  Incline(const Case& setup, double slope_degrees);

  // Of material that slides in the direction +1 or -1. Exactly 0 where delta = zeta.
  double acceleration(double direction) const;
};

// What the track does at one point to material that moves.
struct Terrain {
  Incline incline;
  double weight_gradient = 0;  // d/dx of incline.weight
  double curvature = 0;        // lambda kappa
  double bend_grip = 0;        // mu lambda kappa
  Point bed_gradient{};

  Terrain(const Case& setup, Point point);

  // The acceleration that presses the flow on to the track.
  double normal(double u) const { return incline.normal + curvature * u * u; }
  double coulomb_friction(double u) const { return incline.grip + bend_grip * u * u; }
};

// All the friction laws of a case, as decelerations.
class Friction {
 public:
  explicit Friction(const Case& setup);

  // Drag slows a flow by (linear + quadratic(h) |u|) u.
  double linear() const { return linear_; }
  double quadratic(double h) const;
  // Whether there is a law besides Coulomb's and drag.
  bool has_rheology() const { return !rheologies_.empty(); }
  // Whether the friction jumps where the velocity changes its sign.
  bool has_yield_stress(const Incline& incline) const { return on_plane(incline, 1, 0) > 0; }

  // The sum of all laws. At the speed 0 it is the most that friction can hold.
  double on_plane(const Incline& incline, double h, double speed) const;
  // The friction is -rate times the velocity.
  double rate(const Terrain& terrain, State state) const;
  // The speed at which friction on a plane balances this force; 0 if it holds the layer. It is
  // infinite if there is none.
  double terminal_speed(const Incline& incline, double h, double force) const;

 private:
  double rheology(const Incline& incline, double normal, double h, double speed) const;

  double linear_ = 0;
  double over_depth_ = 0;  // Voellmy's and Chezy's
  double manning_ = 0;
  std::vector<Term> rheologies_;
};

// Rain and entrainment, which add material that is at rest.
struct MassSource {
  double rain = 0;
  double entrainment = 0;
  double per_distance = 0;

  explicit MassSource(const Case& setup);
  // dh/dt, where the ground is wet.
  double rate(double speed) const { return rain + entrainment + per_distance * speed; }
  bool is_zero() const { return rate(1) == 0; }
};

// The acceleration s, friction included, of material that moves.
Point net_force(const Terrain& terrain, const Friction& friction, State state);

}  // namespace scree::references
