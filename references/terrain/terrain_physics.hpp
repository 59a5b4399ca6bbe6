#pragma once

#include "references/support/physics.hpp"
#include "references/terrain/taylor.hpp"

// The four forms of the equations on terrain, as docs/model.md states them.
// Sources: Xia and Liang (2018), Bouchut and Westdickenberg (2004), Rauter and Tukovic (2018).
namespace scree::references {

// The slope p and the Hessian of the terrain at a point, each with its own gradient.
struct Relief {
  explicit Relief(const Cubic& elevation);
  // By differences over `step`, and without the gradients.
  Relief(const Field& elevation, Point point, double step);

  Dual px;
  Dual py;
  Dual xx;
  Dual xy;
  Dual yy;
};

struct LocalFlow {
  Dual h;
  Dual u;
  Dual v;
};

class TerrainPhysics {
 public:
  explicit TerrainPhysics(const Case& setup);

  double earth_pressure() const { return k_; }
  // The speed that friction goes by: along the bed, or horizontal in the vertical form.
  double speed(const Relief& relief, Point w) const;
  // N, with the curvature and unclipped.
  double normal(const Relief& relief, Point w) const;
  // Whether it changes abruptly where the flow stops.
  bool has_yield_stress() const;
  // The friction is -rate times the velocity.
  double friction_rate(const Relief& relief, State state) const;
  // Of a point mass at rest.
  bool holds(const Relief& relief) const;

  // Dw/Dt without the pressure.
  Point free_acceleration(const Relief& relief, State state) const;
  // What the flow leaves over in the equations for h, hu and hv.
  Conserved residual(const Relief& relief, const LocalFlow& flow) const;

 private:
  Dual stretch(const Relief& relief) const;  // gamma, or 1 in the vertical form
  Point pressure_acceleration(const Relief& relief, const LocalFlow& flow) const;

  Equations equations_;
  double gravity_;
  double k_;
  Terrain flat_;
  Friction friction_;
  MassSource source_;
};

}  // namespace scree::references
