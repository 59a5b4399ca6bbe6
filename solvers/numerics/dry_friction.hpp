#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

namespace scree {

// What friction leaves of a velocity from which it can take at most `limit`.
inline double soft_threshold(double velocity, double limit) {
  return velocity - std::clamp(velocity, -limit, limit);
}

// A row of n masses, and the greatest impulses (force times time step, >= 0) that can resist them.
struct FrictionChain {
  // w_j. A mass of 0 is dry: it comes out at rest, and its two links carry nothing.
  std::span<const double> mass;
  // F_j: Coulomb friction between mass j and the bed.
  std::span<const double> coulomb_impulse;
  // P_j: n + 1 values of dt (beta_pass - beta_act) h^2 / 4. Link j joins masses j - 1 and j. The
  // first and the last tie the row to walls at rest, and are 0 at a free end.
  std::span<const double> links;
  // Velocities near the answer, such as those of the step before. They may be left out, and only
  // save time.
  std::span<const double> guess{};
};

// Coulomb friction and the active/passive earth pressure, taken implicitly so that neither
// chatters. The object is only work space: keep one for a run, and it seldom allocates.
class DryFriction {
 public:
  // Replaces the trial velocities v by the u that minimises, with u_{-1} = u_n = 0,
  //   sum w_j (u_j - v_j)^2 / 2  +  sum F_j |u_j|  +  sum P_j |u_j - u_{j-1}|
  // in O(n) time. A mass that stops gets exactly 0, and masses that lock get the same number.
  void apply(const FrictionChain& chain, std::span<double> velocity);

 private:
  // A linear function of the velocity.
  struct Line {
    double slope = 0;
    double offset = 0;
  };
  // Where a piecewise linear function bends, and the line that it gains there.
  struct Knot {
    double at = 0;
    Line gain{};
  };
  struct Bounds {
    double low = 0;
    double high = 0;
  };
  class Resistance;

  void guess_sliding(const FrictionChain& chain);
  void apply_between_cuts(const FrictionChain& chain, std::size_t first, std::size_t end,
                          std::span<double> velocity);
  void apply_to_span(const FrictionChain& chain, std::size_t from, std::size_t to,
                     std::span<double> velocity);
  void apply_to_linked(const FrictionChain& chain, std::size_t first, std::span<double> velocity);
  void add_motion(const FrictionChain& chain, std::size_t first, double direction,
                  std::span<double> velocity);

  std::vector<double> given_;
  std::vector<double> pull_;  // of each link that is taken to slide, on the mass before it; else 0
  std::vector<double> trial_;
  std::vector<Knot> knots_;
  std::vector<Bounds> bounds_;
};

}  // namespace scree
