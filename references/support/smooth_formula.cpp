#include "references/support/smooth_formula.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "references/support/interpolant.hpp"
#include "support/error.hpp"

namespace scree::references {
namespace {

// Point n of a sequence that fills the unit cube evenly, and falls in step with no periodic
// formula.
std::array<double, 3> scattered(int n) {
  const auto fraction = [n](double stride) { return std::fmod(0.5 + n * stride, 1.0); };
  return {fraction(0.8191725133961645), fraction(0.6710436067037893), fraction(0.5497004779019703)};
}

std::optional<ExactFormula> exact_if_possible(const Formula& formula, const Constants& constants) {
  try {
    return ExactFormula(formula.text(), constants);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

SmoothFormula::SmoothFormula(Formula formula, const Constants& constants, const Domain& domain,
                             double end_time)
    : formula_(std::move(formula)), exact_(exact_if_possible(formula_, constants)) {
  const std::array<Interval, 3> spans{domain.x, domain.y.value_or(Interval{}),
                                      Interval{0, end_time > 0 ? end_time : 1}};
  std::vector<std::array<double, 3>> sample;
  double size = 0;
  for (int n = 0; n < 48; ++n) {
    std::array<double, 3> p = scattered(n);
    for (std::size_t axis = 0; axis < 3; ++axis)
      p[axis] = spans[axis].lower + p[axis] * spans[axis].length();
    sample.push_back(p);
    size = std::max(size, std::abs(formula_({p[0], p[1]}, p[2])));
  }
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (!formula_.uses(std::array{"x", "y", "t"}[axis])) continue;
    const double length = spans[axis].length();
    double least_error = std::numeric_limits<double>::infinity();
    // From small steps upwards, until truncation has clearly overtaken round-off.
    for (int halvings = 18; halvings >= 5; --halvings) {
      const double step = std::exp2(std::round(std::log2(length)) - halvings);
      double error = 0;
      double steepest = size / length;
      for (const auto& [x, y, t] : sample) {
        const double fine = difference(axis, step, {x, y}, t);
        error += std::abs(difference(axis, 1.5 * step, {x, y}, t) - fine);
        steepest = std::max(steepest, std::abs(fine));
      }
      error = error == 0 ? 0 : error / (steepest * static_cast<double>(sample.size()));
      if (!(error <= 1e3 * least_error)) break;
      if (error > least_error) continue;
      least_error = error;
      steps_[axis] = step;
    }
    is_smooth_ = is_smooth_ && least_error < 1e-8;
    // A corner may lie between the points of the sample, but not between lines through them.
    for (std::size_t n = 0; n < 4; ++n) {
      const auto along_line = [&](double s) {
        std::array<double, 3> p = sample[n];
        p[axis] = s;
        return size + formula_({p[0], p[1]}, p[2]);
      };
      is_smooth_ = is_smooth_ && !Interpolant(along_line, spans[axis]).rough_spot();
    }
  }
}

Jet SmoothFormula::jet(Point point, double time) const {
  if (exact_) {
    const Dual f = exact_->dual(point, time);
    const Jet jet{f.value(), f.derivative<1, 0>(), f.derivative<0, 1>(), f.derivative<0, 0, 1>()};
    // The chain rule can meet 0 times infinity where the whole is smooth, as in sqrt(x^4).
    if (std::isfinite(jet.value + jet.x + jet.y + jet.t)) return jet;
  }
  return {formula_(point, time), derivative(0, point, time), derivative(1, point, time),
          derivative(2, point, time)};
}

// f' = (45 (f(s) - f(-s)) - 9 (f(2s) - f(-2s)) + (f(3s) - f(-3s))) / (60 s) + O(s^6)
double SmoothFormula::difference(std::size_t axis, double step, Point point, double time) const {
  const auto shifted = [&](double by) {
    std::array<double, 3> p{point.x, point.y, time};
    p[axis] += by;
    return formula_({p[0], p[1]}, p[2]);
  };
  const auto across = [&](double k) { return shifted(k * step) - shifted(-k * step); };
  return (45 * across(1) - 9 * across(2) + across(3)) / (60 * step);
}

}  // namespace scree::references
