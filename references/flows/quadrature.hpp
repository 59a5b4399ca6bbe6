#pragma once

#include <algorithm>
#include <cmath>

#include "cases/profile.hpp"
#include "support/error.hpp"
#include "support/interrupt.hpp"

// Means of depth and momentum over an interval. Boost's rules do not serve here: they take one
// component at a time and never look at the ends, where a kink would go unseen.
namespace scree::references {

inline Conserved operator+(Conserved a, Conserved b) {
  return {a.h + b.h, a.hu + b.hu, a.hv + b.hv};
}
inline Conserved operator-(Conserved a, Conserved b) {
  return {a.h - b.h, a.hu - b.hu, a.hv - b.hv};
}
inline Conserved operator*(double factor, Conserved a) {
  return {factor * a.h, factor * a.hu, factor * a.hv};
}
inline double largest_part(Conserved a) {
  return std::max({std::abs(a.h), std::abs(a.hu), std::abs(a.hv)});
}
inline Conserved conserved(State s) { return {s.h, s.h * s.u, s.h * s.v}; }

// Gauss's three-point rule, exact to degree 5. A constant comes back to the last bit.
template <class Function>
Conserved gauss_mean(const Function& f, Interval span) {
  const double offset = std::sqrt(0.15) * span.length();
  const Conserved middle = f(span.centre());
  return middle +
         5.0 / 18 * ((f(span.centre() - offset) - middle) + (f(span.centre() + offset) - middle));
}

// Lobatto's four-point rule and its seven-point Kronrod extension. The span is halved until they
// agree to within the tolerance. Throws InternalError if the budget of halvings is spent first.
template <class Function>
Conserved lobatto_mean(const Function& f, Interval span, Conserved at_lower, Conserved at_upper,
                       double tolerance, int& budget) {
  const double centre = span.centre();
  const Conserved middle = f(centre);
  const auto pair_at = [&](double node) {
    const double offset = 0.5 * node * span.length();
    return (f(centre - offset) - middle) + (f(centre + offset) - middle);
  };
  const Conserved ends = (at_lower - middle) + (at_upper - middle);
  const Conserved inner = pair_at(std::sqrt(0.2));
  const Conserved fine =
      11.0 / 420 * ends + 36.0 / 245 * pair_at(std::sqrt(2.0 / 3)) + 125.0 / 588 * inner;
  const Conserved coarse = 1.0 / 12 * ends + 5.0 / 12 * inner;
  if (!(largest_part(fine - coarse) > tolerance)) return middle + fine;
  if (--budget < 0) throw InternalError("the quadrature of a flow does not converge");
  throw_if_interrupted();
  // Each half counts for half of the mean.
  const Conserved first =
      lobatto_mean(f, {span.lower, centre}, at_lower, middle, 2 * tolerance, budget);
  return 0.5 *
         (first + lobatto_mean(f, {centre, span.upper}, middle, at_upper, 2 * tolerance, budget));
}

// The mean of any function, kinks and jumps included. The tolerance is relative to `size`, or to
// the values at the ends if they are larger.
template <class Function>
Conserved adaptive_mean(const Function& f, Interval span, double size, double tolerance = 1e-14) {
  // Just inside the ends, since a jump often lies on one.
  const Conserved at_lower = f(std::nextafter(span.lower, span.upper));
  const Conserved at_upper = f(std::nextafter(span.upper, span.lower));
  size = std::max({size, largest_part(at_lower), largest_part(at_upper)});
  int budget = 200'000;  // a jump takes about 50
  return lobatto_mean(f, span, at_lower, at_upper, tolerance * size, budget);
}

}  // namespace scree::references
