#pragma once

#include <cstddef>
#include <functional>

#include "cases/geometry.hpp"

namespace scree::references {

// A root of f, to round-off. The signs of f at the two ends must differ. Throws InternalError
// if there is none, or if it is not reached.
double find_root(const std::function<double(double)>& f, Interval bracket);

// Where a function with one minimum in the interval has it. That may be at an end.
double find_minimum(const std::function<double(double)>& f, Interval span);

// The last point from `holds` towards `fails` at which the condition is true, to round-off.
double find_transition(const std::function<bool(double)>& condition, double holds, double fails);

// Point i of the n + 1 that divide the span evenly.
inline double point_of(Interval span, std::size_t i, std::size_t n) {
  if (i == n) return span.upper;
  return span.lower + span.length() * static_cast<double>(i) / static_cast<double>(n);
}

constexpr double square(double x) { return x * x; }

}  // namespace scree::references
