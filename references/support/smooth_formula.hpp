#pragma once

#include <array>
#include <optional>

#include "cases/case.hpp"
#include "references/terrain/exact_formula.hpp"

namespace scree::references {

// A value with its first derivatives.
struct Jet {
  double value = 0;
  double x = 0;
  double y = 0;
  double t = 0;
};

// A formula with derivatives. They are exact if ExactFormula can read it, and otherwise sixth-order
// central differences. Along each axis their step is the one that does best on a sample of the
// domain and of the times up to `end_time`.
class SmoothFormula {
 public:
  SmoothFormula(Formula formula, const Constants& constants, const Domain& domain, double end_time);

  double operator()(Point point, double time) const { return formula_(point, time); }
  double derivative(std::size_t axis, Point point, double time) const {
    return steps_[axis] == 0 ? 0 : difference(axis, steps_[axis], point, time);
  }
  Jet jet(Point point, double time) const;

  // Whether some step gave derivatives that are good to 8 digits.
  bool is_smooth() const { return is_smooth_; }

 private:
  double difference(std::size_t axis, double step, Point point, double time) const;

  Formula formula_;
  std::optional<ExactFormula> exact_;
  std::array<double, 3> steps_{};  // along x, y and t; 0 if the formula does not depend on it
  bool is_smooth_ = true;
};

}  // namespace scree::references
