#pragma once

#include "solvers/central/sweep.hpp"

// The cell in which the material ends. Lengths are in cells, times in steps, and the axis points
// away from the material, so that the same lines serve the front and the tail.
namespace scree::central {

// How the margin moves past the centre of its cell during a step: the paper's cases I to IV.
enum class Crossing { stays_short, stays_past, advances, retreats };

struct Passage {
  Crossing crossing = Crossing::stays_short;
  double wet_time = 0;  // the part of the step for which the centre is covered
};

// `before` and `after` say how far past the centre the margin lies.
Passage passage(double before, double after);

// A linear function that vanishes along a margin, which moves from a to b past a point in the time
// tau, has the integral weight * (its value at that point at half time) between the two.
double wedge_weight(double a, double b, double tau);

// The material in the cell: a wedge that thins to nothing at the margin, and moves as one.
struct Wedge {
  double h = 0;  // the cell's average
  double u = 0;
  double length = 1;  // from the cell's inner edge to the margin: 0 < length <= 1
};

struct WedgeMotion {
  double travel = 0;         // of the margin: less than half a cell either way
  double speed_up = 0;       // the change in velocity over the step, from all forces
  double pressure_kick = 0;  // the change that the pressure alone would make
};

struct PartedWedge {
  Share inner{};
  Share outer{};
  double mean_outer = 0;       // the mass past the centre, on average over the step
  bool ends_in_outer = false;  // which of the two new cells holds the margin
  double length = 1;           // of the new wedge
};

PartedWedge part_wedge(const Wedge& wedge, const WedgeMotion& motion);

}  // namespace scree::central
