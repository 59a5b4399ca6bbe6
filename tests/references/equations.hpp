#pragma once

#include <map>

#include "references/reference.hpp"

// The model's equations, written out again so that they share no mistake with the references.
namespace scree::testing {

// gravity epsilon cos(zeta) K, where du/dx has the sign of `stretching`.
double pressure_factor(const Case& setup, Point point, double stretching);

// dh/dt from rain and entrainment.
double added_depth(const Case& setup, State state);

// The reference at five close times, for differences in space and time.
class Residuals {
 public:
  Residuals(const Case& setup, const Reference& reference, double time);

  const Flow& flow() const { return *now_; }

  // What the solution leaves over in each equation at a wet point, as a share of its terms.
  Conserved at(Point point) const;

 private:
  Point friction_direction(State state) const;

  const Case& setup_;
  const Reference& reference_;
  double dt_;
  std::shared_ptr<const Flow> now_;
  std::map<int, std::shared_ptr<const Flow>> nearby_;  // by the number of steps from now
  Point centre_velocity_{};                            // if the reference is approximate
};

}  // namespace scree::testing
