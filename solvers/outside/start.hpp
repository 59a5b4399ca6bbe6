#pragma once

#include <cstddef>
#include <vector>

#include "solvers/solver.hpp"

namespace scree::outside {

inline constexpr std::size_t ghost_layers = 3;

struct Ground {
  double bed = 0;
  double slope = 0;      // zeta, degrees
  double curvature = 0;  // kappa = -dzeta/dx, radians per unit length
};

// The terrain if the case has one, and otherwise the track's bed.
const Field& bed_of(const Case& setup);

// Beyond the domain the case's own functions go on. Where they have no value there, the nearest
// point of the domain stands in.
Ground ground_at(const Case& setup, Point point);
Conserved initial_at(const Problem& problem, Point point);

// The level of a case that starts from one, if depth and bed add up to it. Where a shore crosses a
// cell, its mean depth and mean bed add up to more than that, so a wet cell's bed is given as its
// mean level less its depth.
const Field* initial_level(const Case& setup);

// What an outside solver starts from, cell by cell.
struct Start {
  Profile flow{};
  std::vector<double> bed{};        // sampled as the flow is
  std::vector<double> slope{};      // at the centres
  std::vector<double> curvature{};  // sampled as the flow is
};

Start start_on(const Grid& grid, const Problem& problem, Sampling sampling);

// The cells of a moving mesh span the material, if it has two ends.
Start starting_state(const Problem& problem, Mesh mesh, Sampling sampling);

// The problem's grid with `ghost_layers` more cells on every side, and the start on it.
Grid padded_grid(const Problem& problem);
Start padded_start(const Problem& problem, Sampling sampling);

}  // namespace scree::outside
