#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>

#include "references/flows/quadrature.hpp"

// Chebyshev series: the fit, and the short series that stands in for a flow over many cells.
namespace scree::references {

inline constexpr std::size_t patch_degree = 8;
inline constexpr std::size_t patch_nodes = patch_degree + 1;
using PatchLine = std::array<Conserved, patch_nodes>;
using PatchWeights = std::array<double, patch_nodes>;

template <class Value, std::size_t nodes>
Value weighted_sum(const std::array<double, nodes>& weights,
                   const std::array<Value, nodes>& values) {
  Value sum{};
  for (std::size_t k = 0; k < nodes; ++k) sum = sum + weights[k] * values[k];
  return sum;
}

inline double chebyshev_cosine(std::size_t multiple, std::size_t degree) {
  return std::cos(std::numbers::pi * static_cast<double>(multiple % (2 * degree)) /
                  static_cast<double>(degree));
}

// From the centre of a span, in units of its length.
template <std::size_t nodes = patch_nodes>
const std::array<double, nodes>& chebyshev_nodes() {
  static const auto offsets = [] {
    std::array<double, nodes> result{};
    for (std::size_t k = 0; k < nodes; ++k) result[k] = 0.5 * chebyshev_cosine(k, nodes - 1);
    return result;
  }();
  return offsets;
}

// Of the series that takes these values at the nodes.
template <class Value, std::size_t nodes>
std::array<Value, nodes> chebyshev_coefficients(const std::array<Value, nodes>& at_nodes) {
  static const auto matrix = [] {
    constexpr std::size_t degree = nodes - 1;
    std::array<std::array<double, nodes>, nodes> rows{};
    const auto halved = [](std::size_t k) { return k % degree == 0 ? 0.5 : 1.0; };
    for (std::size_t k = 0; k < nodes; ++k) {
      for (std::size_t m = 0; m < nodes; ++m) {
        rows[k][m] = 2 * halved(k) * halved(m) * chebyshev_cosine(k * m, degree) / degree;
      }
    }
    return rows;
  }();
  std::array<Value, nodes> coefficients{};
  for (std::size_t k = 0; k < nodes; ++k) coefficients[k] = weighted_sum(matrix[k], at_nodes);
  return coefficients;
}

// The mean of each T_k over a part of the span on which it is defined.
// The divided difference d_k = (T_k(b) - T_k(a)) / (b - a) has a recurrence without cancellation.
template <std::size_t nodes = patch_nodes>
std::array<double, nodes> chebyshev_means(Interval part, Interval span) {
  const double a = 2 * (part.lower - span.centre()) / span.length();
  const double b = 2 * (part.upper - span.centre()) / span.length();
  std::array<double, nodes + 1> at_a{1, a};
  std::array<double, nodes + 1> d{0, 1};
  std::array<double, nodes> means{1, 0.5 * (a + b)};
  for (std::size_t k = 1; k < nodes; ++k) {
    at_a[k + 1] = 2 * a * at_a[k] - at_a[k - 1];
    d[k + 1] = 2 * b * d[k] + 2 * at_a[k] - d[k - 1];
    const auto order = static_cast<double>(k);
    if (k > 1) means[k] = 0.5 * (d[k + 1] / (order + 1) - d[k - 1] / (order - 1));
  }
  return means;
}

}  // namespace scree::references
