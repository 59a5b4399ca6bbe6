#pragma once

#include <functional>
#include <memory>

#include "solvers/solver.hpp"
#include "tests/faults/fault.hpp"

// Two textbook schemes, into which faults can be seeded. Both use hydrostatic reconstruction, and
// at second order MUSCL and Heun's method. They share no code with the built-in solvers.
namespace scree::plain {

enum class Scheme {
  // HLL fluxes and van Leer's limiter, with the friction inside each stage. It starts from cell
  // averages, and a layer is dry below 1e-10.
  upwind,
  // Rusanov's fluxes and minmod, with the drag split off. It starts from the values at the centres,
  // and a layer is dry below 1e-7.
  central,
};

struct Variant {
  Scheme scheme = Scheme::upwind;
  int order = 2;
  Fault fault = Fault::none;
  std::function<void(Case&)> misread{};  // changes the case that it solves

  double dry_depth() const { return scheme == Scheme::upwind ? 1e-10 : 1e-7; }
};

// It declares `solves`, and claims all that the sound scheme has.
std::unique_ptr<Solver> make_plain_solver(const Variant& variant, Features solves = basic_features);

}  // namespace scree::plain
