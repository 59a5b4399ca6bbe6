#pragma once

#include <array>
#include <span>
#include <vector>

#include "solvers/finite_volume/tile.hpp"
#include "solvers/numerics/dry_friction.hpp"

namespace scree::finite_volume {

// The part of the earth pressure that switches with the sign of du/dx, in one dimension. The
// fluxes hold the mean of K_act and K_pass; the rest couples the cells' friction into one chain.
class PressureSwitch {
 public:
  PressureSwitch(const Layout& layout, const FlowArrays& initial);

  // Points the step at this object's arrays.
  void attach(Step& step);

  // Replaces the uncoupled velocities. Cells outside [first, end) are dry.
  void apply(const PaddedArray& before, PaddedArray& velocity, double dt, Index first, Index end);

 private:
  // At an open end the stress goes on as it is at the face before, so that it bends no flow.
  struct End {
    BoundaryKind kind = BoundaryKind::outflow;
    double stress = 0;  // -1 is active and 1 is passive
  };

  void solve(Index first, Index end, std::span<const double> guess);
  void solve_ring();

  const Layout& layout_;
  std::array<End, 2> ends_;
  PaddedArray links_;
  PaddedArray trial_;
  PaddedArray coulomb_impulse_;
  PaddedArray mass_;
  PaddedArray coupling_;
  DryFriction friction_;
};

}  // namespace scree::finite_volume
