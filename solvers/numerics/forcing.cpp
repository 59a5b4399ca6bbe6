#include "solvers/numerics/forcing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include "support/interrupt.hpp"

namespace scree {
namespace {

// T_k(x), from T_{k+1} = 2 x T_k - T_{k-1}
template <std::size_t Terms>
std::array<double, Terms> chebyshev_polynomials(double x) {
  std::array<double, Terms> values{1, x};
  for (std::size_t k = 2; k < Terms; ++k) values[k] = 2 * x * values[k - 1] - values[k - 2];
  return values;
}

void add_multiple(Conserved& sum, double factor, const Conserved& term) {
  sum.h += factor * term.h;
  sum.hu += factor * term.hu;
  sum.hv += factor * term.hv;
}

void keep_largest(Conserved& largest, const Conserved& value) {
  largest.h = std::max(largest.h, std::abs(value.h));
  largest.hu = std::max(largest.hu, std::abs(value.hu));
  largest.hv = std::max(largest.hv, std::abs(value.hv));
}

}  // namespace

SampledForcing::SampledForcing(const Problem& problem, std::vector<Point> points, double tolerance)
    : forcing_(problem.forcing),
      points_(std::move(points)),
      tolerance_(tolerance),
      end_time_(problem.times.back()),
      coefficients_(terms * points_.size()),
      values_(points_.size()) {}

std::span<const Conserved> SampledForcing::at(double time) {
  if (!(slab_.length() > 0 && slab_.contains(time))) open_slab(time);
  if (!fitted_) {
    for (std::size_t i = 0; i < points_.size(); ++i) values_[i] = forcing_(points_[i], time);
    return values_;
  }
  const auto weights = chebyshev_polynomials<terms>(2 * (time - slab_.centre()) / slab_.length());
  for (std::size_t i = 0; i < points_.size(); ++i) {
    Conserved sum;
    for (std::size_t k = 0; k < terms; ++k) {
      add_multiple(sum, weights[k], coefficients_[i * terms + k]);
    }
    values_[i] = sum;
  }
  return values_;
}

void SampledForcing::open_slab(double time) {
  constexpr std::size_t probes = 13;  // points on which a slab is tried first, cheaply
  constexpr double look_back = 32;    // a slab starts this part of its length before `time`
  constexpr double shrinking = 0.75;  // of a slab that does not fit
  constexpr double most_slabs = 256;  // in a run; with more, direct calls are cheaper
  const std::size_t probe_stride = 1 + points_.size() / probes;
  double length = slab_.length() > 0 ? 2 * slab_.length() : end_time_;
  do {
    const double start = std::max(0.0, time - length / look_back);
    slab_ = {start, std::min(start + length, std::max(time, end_time_))};
    fitted_ = slab_.length() > 0 && slab_.contains(time) && fit(probe_stride) && fit(1);
    length = shrinking * slab_.length();
  } while (!fitted_ && length > end_time_ / most_slabs);
}

// c_k = (2 / n) sum_j f(x_j) T_k(x_j),   x_j = cos(pi (j + 1/2) / n),   with c_0 halved
bool SampledForcing::fit(std::size_t stride) {
  std::array<std::array<double, terms>, terms> weights{};
  std::array<double, terms> times{};
  for (std::size_t j = 0; j < terms; ++j) {
    const double node = std::cos(std::numbers::pi * (static_cast<double>(j) + 0.5) / terms);
    times[j] = slab_.centre() + 0.5 * slab_.length() * node;
    weights[j] = chebyshev_polynomials<terms>(node);
    weights[j][0] = 0.5;
  }
  Conserved size;
  Conserved tail;
  for (std::size_t i = 0; i < points_.size(); i += stride) {
    throw_if_interrupted();
    const std::span series(&coefficients_[i * terms], terms);
    std::ranges::fill(series, Conserved{});
    for (std::size_t j = 0; j < terms; ++j) {
      const Conserved value = forcing_(points_[i], times[j]);
      keep_largest(size, value);
      for (std::size_t k = 0; k < terms; ++k) {
        add_multiple(series[k], 2 * weights[j][k] / terms, value);
      }
    }
    keep_largest(tail, series[terms - 2]);
    keep_largest(tail, series[terms - 1]);
  }
  // The components share one scale, for one that should vanish holds nothing but round-off.
  return std::max({tail.h, tail.hu, tail.hv}) <= tolerance_ * std::max({size.h, size.hu, size.hv});
}

}  // namespace scree
