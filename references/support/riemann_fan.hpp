#pragma once

#include "references/flows/line_flow.hpp"

namespace scree::references {

// The wave between an outer state and the middle one. `side` is -1 on the left, +1 on the right.
struct RiemannWave {
  State outer{};
  double side = 1;
  double head = 0;  // the speeds of its outer and inner edges
  double tail = 0;
  bool is_shock = false;
  bool is_vanishing = false;
};

// By how much the velocity changes across a shock or a fan that takes the depth from `outer` to h.
double velocity_change(double beta, double outer, double h);

// Riemann's problem without source terms, whose solution is a function of x / t.
struct RiemannFan {
  double beta = 1;
  State middle{};
  RiemannWave left{};
  RiemannWave right{};

  RiemannFan(State l, State r, double pressure_factor);

  double celerity(double h) const;
  bool has_waves() const { return !left.is_vanishing || !right.is_vanishing; }
  // The velocities of the material, which are monotone across each wave.
  Interval velocities() const;

  // Adds the left state and both waves at the flow's time, for a jump that starts at `origin` in a
  // frame with this acceleration. The right state is for the caller to add. Nothing goes beyond
  // `end`.
  void add_to(LineFlow& flow, double origin, double acceleration = 0, double end = infinity) const;

 private:
  RiemannWave wave(State outer, double side) const;
};

}  // namespace scree::references
