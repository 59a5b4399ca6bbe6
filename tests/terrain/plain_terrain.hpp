#pragma once

#include <memory>

#include "solvers/solver.hpp"

// A textbook scheme on terrain, into which faults can be seeded: Rusanov's fluxes, van Leer's
// limiter and Heun's method, with the slope as a plain source. Like most avalanche codes it knows
// the terrain only at the centres of its cells. It shares no code with the solvers or the
// references.
namespace scree::testing {

enum class Seed {
  none,
  dropped,          // the curvature, in the terms of PlainTerrain::faulty
  reversed,         // likewise
  along_each_axis,  // likewise: the Hessian has no mixed term
  vertical_depth,   // for the normal one, in the pressure and the drag
  no_area_factor,
  horizontal_speed,  // in the friction
  friction_per_axis,
};

struct PlainTerrain {
  Equations declared{};
  Seed seed = Seed::none;
  CurvatureTerms faulty{false, false, false};
  std::optional<Form> true_form{};  // if it solves another than it declares
  bool starts_from_rest_only = false;
};

std::shared_ptr<const Solver> make_plain_terrain(const PlainTerrain& variant);

}  // namespace scree::testing
