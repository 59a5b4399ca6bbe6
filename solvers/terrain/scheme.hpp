#pragma once

#include <optional>
#include <string>

#include "solvers/solver.hpp"

// The finite-volume scheme on terrain. docs/model.md has the three forms that it solves. With the
// vertical depth d, the horizontal velocity w, the slope p, cos = 1 / sqrt(1 + |p|^2), the Hessian
// H and the projection P = I - p p^T cos^2, they are all of one shape:
//
//   d_t + div(d w) = 0
//   Dw/Dt = -g P grad(level) - (w^T H w) p cos^2 - friction,     level = b + K cos^2 d
//
// The vertical form is that with p = H = 0. The surface-pressure form adds a force from the change
// of cos, and the pressure of the centrifugal part of the weight, which is called the surcharge.
//
// A step is MUSCL-Hancock's:
//   1. predict-inl.hpp   limits the slopes of d, w and the level, and advances each cell by dt / 2.
//   2. exchange-inl.hpp  takes HLL fluxes between the depths that clear the step in the bed
//                        (Audusse et al. 2004), so that a level lake stays at rest. A face between
//                        two cells that friction holds is closed, so that a deposit stays as it is.
//                        No cell gives more than it holds.
//   3. update-inl.hpp    sums the fluxes and forces, and then applies the friction.
//
// The grid is cut into tiles. A tile exists once material has come near it, and is advanced only
// while something stirs in it or next to it. Tiles share nothing within a step, so the result does
// not depend on the number of threads.
namespace scree::terrain {

struct Settings {
  double cfl = 0;
  double theta = 0;      // of the limiter: 1 is minmod and 2 is monotonised central
  double dry_depth = 0;  // as a fraction of the greatest depth at the start
};

// Both are for a problem with terrain.
std::optional<std::string> refusal(const Problem& problem);
Solution solve(const Problem& problem, const Settings& settings);

}  // namespace scree::terrain
