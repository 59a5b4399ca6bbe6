#pragma once

#include <algorithm>

#include "solvers/lagrangian/moving_mesh.hpp"
#include "solvers/lagrangian/track_table.hpp"
#include "solvers/numerics/built_in_solver.hpp"

namespace scree::lagrangian {

// The forces of a case, as both schemes look them up.
struct Physics {
  Physics(const Case& setup, const MovingMesh& mesh)
      : track(setup, mesh.first_width),
        earth(earth_pressure(setup.material)),
        drag(scree::drag(setup)),
        has_drag(scree::drag(setup).acts()) {}

  // Over a kick, drag turns u_new = u + dt a into  inertia u_new = kept u + dt a. The quadratic
  // laws take u^2 as |u| u_new and the linear law takes the mean: second order, and never past 0.
  struct Damping {
    double kept = 1;
    double inertia = 1;
  };
  Damping damping(double h, double u, double kick) const {
    if (!has_drag) return {};
    const double half = 0.5 * kick * drag.linear;
    return {std::max(0.0, 1 - half), 1 + kick * drag.rate(h, std::abs(u)) - half};
  }

  TrackTable track;
  EarthPressure earth;
  Drag drag;
  bool has_drag;
};

// Where the track falls away so fast that the material lifts off, there is no friction.
inline double coulomb_deceleration(const TrackForces& forces, double u) {
  return std::max(0.0, forces.coulomb + forces.centrifugal * u * u);
}

// How a scheme changes the velocities of the nodes.
class MomentumBalance {
 public:
  virtual ~MomentumBalance() = default;

  struct StepLimit {
    double step = 0;
    double x = 0;  // of the cell that sets it
  };

  // Works out the forces on the mesh as it stands.
  virtual StepLimit prepare(const MovingMesh& mesh) = 0;
  // Lets those forces act for a time.
  virtual void kick(MovingMesh& mesh, double duration) = 0;
  // Called after the nodes have moved.
  virtual void remesh(MovingMesh& /*mesh*/) {}
};

// Positions at whole steps and velocities at half steps, from a first kick of half a step.
Solution leapfrog(MovingMesh mesh, MomentumBalance& balance, const std::vector<double>& times);

// What the two schemes have in common as solvers.
class MovingMeshSolver : public BuiltInSolver {
 public:
  Mesh mesh() const override { return Mesh::moving; }
  std::optional<Features> solves() const override {
    using enum Feature;
    return Features{
        one_dimension,  slope,   curvature, bed,   bed_step, scaled,          earth_pressure,
        active_passive, coulomb, voellmy,   chezy, manning,  linear_friction, dry,
        moving_start,   outflow, inflow,    wall};
  }

 private:
  std::optional<std::string> limitation(const Problem& problem) const override {
    return mesh_refusal(problem);
  }
};

}  // namespace scree::lagrangian
