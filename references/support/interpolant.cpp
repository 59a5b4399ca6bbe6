#include "references/support/interpolant.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/math/special_functions/chebyshev.hpp>
#include <cmath>

#include "references/flows/chebyshev.hpp"
#include "support/error.hpp"
#include "support/interrupt.hpp"

// As in Boost, the first coefficient counts half.
namespace scree {

Interpolant::Interpolant(const std::function<double(double)>& f, Interval span) {
  fit(f, span, 0, 0);
}

void Interpolant::fit(const std::function<double(double)>& f, Interval span, double size,
                      int depth) {
  throw_if_interrupted();
  const auto halve = [&] {
    fit(f, {span.lower, span.centre()}, size, depth + 1);
    fit(f, {span.centre(), span.upper}, size, depth + 1);
  };
  // A few halvings come first, so that a narrow feature is not missed. The whole span gives a size.
  constexpr int least_depth = 4;
  if (depth > 0 && depth < least_depth) return halve();
  std::array<double, degree + 1> values{};
  for (std::size_t m = 0; m <= degree; ++m) {
    const double x = span.centre() + references::chebyshev_nodes<degree + 1>()[m] * span.length();
    values[m] = f(std::clamp(x, span.lower, span.upper));
    size = std::max(size, std::abs(values[m]));
  }
  Piece piece{span};
  std::ranges::copy(references::chebyshev_coefficients(values), piece.coefficients.begin());
  piece.coefficients[0] *= 2;
  double tail = 0;
  for (std::size_t k = degree - 3; k <= degree; ++k) tail += std::abs(piece.coefficients[k]);
  const bool has_converged = depth >= least_depth && tail <= 1e-13 * size;
  if (!has_converged && depth < 20 && pieces_.size() < 20'000 && std::isfinite(tail))
    return halve();
  if (!has_converged && !rough_spot_) rough_spot_ = span.centre();
  is_accurate_ = is_accurate_ && tail <= 1e-9 * size;
  pieces_.push_back(piece);
}

Interpolant Interpolant::accurate(const std::function<double(double)>& f, Interval span) {
  Interpolant result(f, span);
  if (result.is_accurate_) return result;
  throw InternalError(fmt::format("a reference's Chebyshev series does not converge near {}",
                                  result.rough_spot_.value_or(span.centre())));
}

double Interpolant::Piece::at(double x) const {
  return boost::math::chebyshev_clenshaw_recurrence(coefficients.data(), coefficients.size(),
                                                    2 * (x - span.centre()) / span.length());
}

double Interpolant::operator()(double x) const {
  return std::partition_point(pieces_.begin(), pieces_.end() - 1,
                              [x](const Piece& piece) { return piece.span.upper < x; })
      ->at(x);
}

double Interpolant::Piece::at_end(double side) const {
  double even = -coefficients[0] / 2;
  double odd = 0;
  for (std::size_t k = 0; k < coefficients.size(); k += 2) {
    even += coefficients[k];
    odd += coefficients[k + 1];
  }
  return even + side * odd;
}

// Newton's method on [-1, 1], from the chord. A step that leaves the bracket is a bisection.
double Interpolant::Piece::inverse(double value) const {
  constexpr double last_step = 1e-11;  // leaves an error of about its square
  const double rise = at_end(1) - at_end(-1);
  const double share = (value - at_end(-1)) / rise;
  if (!(share > 0 && share < 1)) return share >= 1 ? span.upper : span.lower;
  double s = 2 * share - 1;
  for (Interval bracket{-1, 1}; bracket.length() > last_step;) {
    // Clenshaw's recurrence, and its derivative.
    std::array<double, 2> b{};
    std::array<double, 2> slope{};
    for (std::size_t k = coefficients.size() - 1; k > 0; --k) {
      slope = {2 * s * slope[0] + (2 * b[0] - slope[1]), slope[0]};
      b = {2 * s * b[0] + (coefficients[k] - b[1]), b[0]};
    }
    const double miss = s * b[0] - b[1] + coefficients[0] / 2 - value;
    const double step = -miss / (s * slope[0] + b[0] - slope[1]);
    (miss * rise > 0 ? bracket.upper : bracket.lower) = s;
    s += step;
    if (std::abs(step) < last_step) break;
    if (!(bracket.lower < s && s < bracket.upper)) s = bracket.centre();
  }
  return std::clamp(span.centre() + s * span.length() / 2, span.lower, span.upper);
}

double Interpolant::inverse(double value) const {
  const double sign = pieces_.back().at_end(1) > pieces_.front().at_end(-1) ? 1 : -1;
  return std::partition_point(
             pieces_.begin(), pieces_.end() - 1,
             [&](const Piece& piece) { return sign * (piece.at_end(1) - value) < 0; })
      ->inverse(value);
}

Interpolant Interpolant::derivative() const {
  Interpolant result = *this;
  for (Piece& piece : result.pieces_) {
    // d(k-1) = d(k+1) + 2 k c(k)
    std::array<double, degree + 3> d{};
    for (std::size_t k = degree + 1; k > 0; --k) {
      d[k - 1] =
          d[k + 1] + 4 * static_cast<double>(k) * piece.coefficients[k] / piece.span.length();
    }
    std::copy_n(d.begin(), degree + 2, piece.coefficients.begin());
  }
  return result;
}

Interpolant Interpolant::integral() const {
  Interpolant result = *this;
  double so_far = 0;
  for (Piece& piece : result.pieces_) {
    // C(k) = (c(k-1) - c(k+1)) / (2 k)
    const auto c = piece.coefficients;
    for (std::size_t k = 1; k < c.size(); ++k) {
      const double next = k + 1 < c.size() ? c[k + 1] : 0;
      piece.coefficients[k] =
          piece.span.length() * (c[k - 1] - next) / (4 * static_cast<double>(k));
    }
    piece.coefficients[0] = 0;
    piece.coefficients[0] = 2 * (so_far - piece.at(piece.span.lower));
    so_far = piece.at(piece.span.upper);
  }
  return result;
}

}  // namespace scree
