#pragma once

#include <array>

#include "cases/case.hpp"
#include "tests/faults/plain_solver.hpp"

namespace scree::plain {

using Vector = std::array<double, 2>;

// Depth and momentum, or their rates of change.
struct Cell {
  double h = 0;
  Vector m{};
};

// The coefficients of the model in one cell.
struct Ground {
  double bed = 0;
  double bed_weight = 0;  // what the slope of the bed is multiplied by, over `weight`
  double weight = 0;      // gravity epsilon cos(zeta)
  Vector pull{};          // gravity sin(zeta), down the slope
  double coulomb = 0;     // tan(delta) gravity cos(zeta)
  double mu = 0;          // tan(delta)
  double gravity = 0;     // gravity cos(zeta)
  double curvature = 0;   // lambda kappa
};

class Physics {
 public:
  Physics(const Case& setup, const Variant& variant);

  Ground ground(Point centre, double width) const;
  // The fluxes take the mean K. The rest, up to the slack either way, resists stretching.
  double earth_pressure() const { return mean_; }
  double slack() const { return slack_; }

  // The size of the friction on this cell if it moves, and of the drag over its momentum.
  double friction(const Ground& ground, const Cell& cell) const;
  double drag_rate(const Cell& cell) const;
  Cell gain(const Cell& cell) const;  // from rain and entrainment
  // What is left of the momentum `trial` after an `impulse` of resistance, in a step from `old`.
  Vector resisted(const Cell& old, Vector trial, double impulse) const;

 private:
  const Case& setup_;
  Fault fault_;
  double dry_depth_;
  double mean_ = 1;
  double slack_ = 0;
};

}  // namespace scree::plain
