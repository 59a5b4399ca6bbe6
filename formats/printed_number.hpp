#pragma once

#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <string_view>

namespace scree::formats {

inline constexpr double single_rounding = 0x1p-24;  // relative

// A number, and what its spelling says about its precision.
struct Printed {
  double value = 0;
  int digits = 0;       // significant ones, trailing zeros included
  int place = 0;        // the power of ten of the last digit
  int tail = 0;         // characters from the decimal mark on
  char mark = 0;        // '.', ',' or none
  bool padded = false;  // ends in a zero that a shortest spelling would drop

  double half_unit() const;  // of the last digit
};

// The whole text as a number of C or Fortran: 1.5e-3, 1,5E-3, 1.0D-03, 2.9-241, NaN, Infinity, or
// the stars of an overflowed field, which read as NaN.
std::optional<Printed> parse_printed(std::string_view text);

// The format of a column, inferred from all of its numbers: one alone cannot tell whether 0.3 has
// one digit or seventeen.
class Precision {
 public:
  // Of numbers in binary, which are good to a share of their size plus a constant.
  static Precision stored(double relative, double absolute = 0);

  void add(const Printed& number);

  // The most by which printing can have changed this value; 0 if nothing shows that it did.
  double bound(double value) const;
  double mean_bound(std::span<const double> values) const;

  // Whether this number is shorter than the fixed format of all those before it.
  bool is_cut_short(const Printed& number) const {
    return count_ >= 3 && padded_ && tails_agree_ && std::isfinite(number.value) &&
           number.tail < tail_;
  }

 private:
  int digits_ = 0;
  int place_ = std::numeric_limits<int>::max();
  int tail_ = 0;
  bool tails_agree_ = true;
  bool padded_ = false;
  std::size_t count_ = 0;
  std::size_t changes_ = 0;
  double previous_ = 0;
  double relative_ = 0;
  double absolute_ = 0;
};

}  // namespace scree::formats
