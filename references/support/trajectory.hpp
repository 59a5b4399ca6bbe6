#pragma once

#include <array>
#include <functional>
#include <vector>

namespace scree::references {

// The solution of y' = f(s, y) from s = 0, to about 13 digits.
class Trajectory {
 public:
  using Vector = std::array<double, 8>;
  using Rate = std::function<Vector(double s, const Vector& y)>;

  // Errors are weighed against |y| + `size`. It stops short of `end` where the solution ceases to
  // be finite, after 200 000 steps, or after a step to a state of which `is_done` holds.
  Trajectory(Rate rate, const Vector& start, double end, double size,
             const std::function<bool(const Vector&)>& is_done = {});

  // Where the steps began and ended.
  const std::vector<double>& stations() const { return stations_; }
  double end() const { return stations_.back(); }

  Vector at(double s) const;

 private:
  Vector step(Vector y, double s, double length, Vector& error) const;

  Rate rate_;
  std::vector<double> stations_{0};
  std::vector<Vector> states_;
};

}  // namespace scree::references
