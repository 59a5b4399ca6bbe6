#pragma once

#include "references/support/interpolant.hpp"

// Kerswell's dam break in its own units, in which the depth, beta and the deceleration are all 1.
// The dam stands at x = 0, and the dry side is x > 0. Each depth h = c^2 is labelled by
// w = sqrt(c), in which everything is analytic.
namespace scree::references::kerswell {

inline constexpr double final_time = 2;

// The part of the flow that moves at a time between 0 and `final_time`.
class MovingPart {
 public:
  explicit MovingPart(double time);

  double rear_label() const { return rear_label_; }
  double label_at(double x) const { return position_.inverse(x); }
  double velocity(double w) const;

 private:
  double time_;
  double rear_label_;
  Interpolant delay_;
  Interpolant position_;
};

// Where the depth w^4 comes to rest.
const Interpolant& deposit();

// The ends of all that has moved by this time.
double rear(double time);
double front(double time);

}  // namespace scree::references::kerswell
