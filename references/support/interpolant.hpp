#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "cases/geometry.hpp"

namespace scree {

// A function on an interval as Chebyshev series, on as many pieces as 13 digits take.
class Interpolant {
 public:
  Interpolant(const std::function<double(double)>& f, Interval span);
  // For a function that is known to be smooth. Throws InternalError if the series has not reached
  // 9 digits even on its shortest pieces.
  static Interpolant accurate(const std::function<double(double)>& f, Interval span);

  double operator()(double x) const;
  // Where a monotone function takes this value; or the end at which it comes nearest to it.
  double inverse(double value) const;
  Interpolant derivative() const;
  Interpolant integral() const;  // from the lower end

  // A place at which the function is not smooth, or not finite, if one was found.
  std::optional<double> rough_spot() const { return rough_spot_; }

 private:
  static constexpr std::size_t degree = 16;
  struct Piece {
    Interval span{};
    std::array<double, degree + 2> coefficients{};

    double at(double x) const;
    double at_end(double side) const;  // -1 for the lower one, and 1 for the upper
    double inverse(double value) const;
  };

  void fit(const std::function<double(double)>& f, Interval span, double size, int depth);

  std::vector<Piece> pieces_;
  std::optional<double> rough_spot_;
  bool is_accurate_ = true;
};

}  // namespace scree
