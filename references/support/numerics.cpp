#include "references/support/numerics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <cstdint>
#include <limits>

#include "support/error.hpp"

namespace scree::references {

double find_root(const std::function<double(double)>& f, Interval bracket) {
  const auto failure = [&](const char* cause) {
    return InternalError(fmt::format("a reference found no root between {} and {}: {}",
                                     bracket.lower, bracket.upper, cause));
  };
  const auto finite = [&](double x) {
    const double value = f(x);
    if (!std::isfinite(value)) throw failure("the function is not finite");
    return value;
  };
  const double at_lower = finite(bracket.lower);
  const double at_upper = finite(bracket.upper);
  if (!(bracket.length() > 0) || (at_lower > 0) == (at_upper > 0)) {
    // Round-off can push a root that lies on an end just outside. The secant says how far.
    constexpr double round_off = 1e-8;
    const double slack = round_off * std::max(std::abs(bracket.lower), std::abs(bracket.upper));
    const double nearest = std::min(std::abs(at_lower), std::abs(at_upper));
    const double length = std::abs(bracket.length());
    if (length > slack && nearest * length > slack * std::abs(at_upper - at_lower)) {
      throw failure("the function keeps its sign");
    }
    return std::abs(at_lower) <= std::abs(at_upper) ? bracket.lower : bracket.upper;
  }
  constexpr std::uintmax_t most_iterations = 400;
  std::uintmax_t iterations = most_iterations;
  const auto [lower, upper] =
      boost::math::tools::toms748_solve(finite, bracket.lower, bracket.upper, at_lower, at_upper,
                                        boost::math::tools::eps_tolerance<double>(), iterations);
  // A root at 0 never meets a relative tolerance.
  const double resolution = std::numeric_limits<double>::epsilon() * bracket.length();
  if (iterations >= most_iterations && upper - lower > resolution)
    throw failure("the iteration does not converge");
  return 0.5 * (lower + upper);
}

double find_minimum(const std::function<double(double)>& f, Interval span) {
  // Brent's tolerance is partly absolute, so search the unit interval.
  const auto scaled = [&](double s) { return f(span.lower + s * span.length()); };
  const auto [where, least] =
      boost::math::tools::brent_find_minima(scaled, 0.0, 1.0, std::numeric_limits<double>::digits);
  if (f(span.lower) <= least) return span.lower;
  return f(span.upper) <= least ? span.upper : span.lower + where * span.length();
}

double find_transition(const std::function<bool(double)>& condition, double holds, double fails) {
  for (int halving = 0; halving < 100; ++halving) {
    const double middle = 0.5 * (holds + fails);
    if (middle == holds || middle == fails) break;
    (condition(middle) ? holds : fails) = middle;
  }
  return holds;
}

}  // namespace scree::references
