#pragma once

#include "cases/case.hpp"
#include "tests/faults/fault.hpp"

namespace scree::plain {

// A layer, as a friction law sees it.
struct Layer {
  double h = 0;
  double speed = 0;
  double normal = 0;   // the acceleration that presses it on to the track
  double gravity = 0;  // the part of that which is gravity's
};

// The deceleration by the case's further friction laws: cohesion, samosAT, mu(I) and so on.
double further_friction(const Case& setup, const Layer& layer, Fault fault);

// dh/dt from rain and entrainment.
double mass_gain(const Case& setup, bool is_wet, double speed, Fault fault);

}  // namespace scree::plain
