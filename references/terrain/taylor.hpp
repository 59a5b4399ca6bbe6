#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

// Arithmetic on Taylor polynomials about one point, which gives derivatives that are exact but for
// round-off. Boost's autodiff does the same, but keeps every mixed term and is too slow for a
// forcing that is wanted at a million points.
namespace scree::references {

// In the first `Variables` of x, y and t, up to that total degree, which is at most 3.
template <int Variables, int Degree>
class Taylor {
 public:
  using Powers = std::array<int, 3>;

  Taylor(double constant = 0) : terms_{constant} {}

  static Taylor variable(int axis, double value) {
    constexpr std::array indices{index_of({1, 0, 0}), index_of({0, 1, 0}), index_of({0, 0, 1})};
    Taylor result(value);
    if (axis < Variables) result.terms_[indices[static_cast<std::size_t>(axis)]] = 1;
    return result;
  }

  // The polynomial of degree 1 with this value and gradient.
  static Taylor linear(double value, double along_x, double along_y) {
    return value + along_x * variable(0, 0) + along_y * variable(1, 0);
  }

  double value() const { return terms_[0]; }

  // So many times along x, y and t.
  template <int X, int Y, int T = 0>
  double derivative() const {
    constexpr std::array factorials{1, 1, 2, 6};
    constexpr std::size_t index = index_of({X, Y, T});
    return factorials[X] * factorials[Y] * factorials[T] * std::get<index>(terms_);
  }

  // f(this), from f and its first three derivatives at value().
  Taylor composed(const std::array<double, 4>& f) const {
    Taylor step = *this;
    step.terms_[0] = 0;
    if constexpr (Degree == 1) return f[0] + f[1] * step;
    return f[0] + step * (f[1] + step * (f[2] / 2 + f[3] / 6 * step));
  }

  friend Taylor operator+(Taylor a, const Taylor& b) {
    for (std::size_t k = 0; k < size; ++k) a.terms_[k] += b.terms_[k];
    return a;
  }
  friend Taylor operator-(const Taylor& a, const Taylor& b) { return a + -1.0 * b; }
  friend Taylor operator*(double factor, Taylor a) {
    for (double& term : a.terms_) term *= factor;
    return a;
  }
  friend Taylor operator*(const Taylor& a, const Taylor& b) {
    static constexpr auto table = products();
    Taylor result;
#pragma GCC unroll 35
    for (const auto& [left, right, sum] : table)
      result.terms_[sum] += a.terms_[left] * b.terms_[right];
    return result;
  }
  friend Taylor operator/(const Taylor& a, const Taylor& b) {
    const double r = 1 / b.value();
    return a * b.composed({r, -r * r, 2 * r * r * r, -6 * r * r * r * r});
  }
  friend Taylor pow(const Taylor& base, double exponent) {
    if (exponent == 2) return base * base;
    std::array<double, 4> f{};
    double factor = 1;
    for (std::size_t k = 0; k <= Degree && factor != 0; ++k) {
      f.at(k) = factor * std::pow(base.value(), exponent);
      factor *= exponent--;
    }
    return base.composed(f);
  }

 private:
  // Of the monomials in so many variables, up to the degree.
  static constexpr std::size_t count(std::size_t variables) {
    return variables == 0 ? 1 : count(variables - 1) * (Degree + variables) / variables;
  }
  static constexpr std::size_t size = count(Variables);

  static constexpr std::array<Powers, size> monomials() {
    std::array<Powers, size> all{};
    std::size_t next = 0;
    for (int t = 0; t <= (Variables > 2 ? Degree : 0); ++t) {
      for (int y = 0; y + t <= Degree; ++y) {
        for (int x = 0; x + y + t <= Degree; ++x) all.at(next++) = {x, y, t};
      }
    }
    return all;
  }

  // `size` if its degree is too high.
  static constexpr std::size_t index_of(Powers powers) {
    const auto all = monomials();
    return static_cast<std::size_t>(std::ranges::find(all, powers) - all.begin());
  }

  // The indices of two factors and of their product.
  static constexpr auto products() {
    std::array<std::array<std::size_t, 3>, count(std::size_t{2} * Variables)> table{};
    std::size_t next = 0;
    for (const Powers& a : monomials()) {
      for (const Powers& b : monomials()) {
        const std::size_t sum = index_of({a[0] + b[0], a[1] + b[1], a[2] + b[2]});
        if (sum < size) table.at(next++) = {index_of(a), index_of(b), sum};
      }
    }
    return table;
  }

  std::array<double, size> terms_{};
};

using Dual = Taylor<3, 1>;   // first derivatives along x, y and t
using Cubic = Taylor<2, 3>;  // up to the third along x and y

}  // namespace scree::references
