#include "formats/printed_number.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <string>

#include "support/text.hpp"

namespace scree::formats {
namespace {

constexpr std::size_t longest_number = 400;  // %f prints 309 digits before the point
constexpr double infinite = std::numeric_limits<double>::infinity();

bool is_decimal_digit(char letter) { return letter >= '0' && letter <= '9'; }

const char* after_digits(const char* next, const char* end) {
  for (std::uint64_t word = 0; end - next >= 8; next += 8) {
    std::memcpy(&word, next, 8);  // a byte outside '0' to '9' sets its top bit in one of the sums
    if ((((word + 0x4646464646464646) | (word - 0x3030303030303030)) & 0x8080808080808080) != 0) {
      break;
    }
  }
  while (next != end && is_decimal_digit(*next)) ++next;
  return next;
}

std::optional<Printed> parse_non_finite(std::string_view text, double sign) {
  const std::string word = lower_case(text);
  if (word == "inf" || word == "infinity" || word.starts_with("1.#inf")) {
    return Printed{.value = sign * infinite};
  }
  const bool stars = word.size() > 1 && word.find_first_not_of('*') == std::string::npos;
  if (stars || word == "nan" || word == "nanq" || word == "qnan" || word.starts_with("nan(") ||
      word.starts_with("1.#ind") || word.starts_with("1.#qnan")) {
    return Printed{.value = std::numeric_limits<double>::quiet_NaN()};
  }
  return std::nullopt;
}

// "e-3" or "D+03"; or "-241", since Fortran drops the letter to make room for a third digit.
std::optional<int> parse_exponent(std::string_view text, bool follows_mark) {
  const char letter = static_cast<char>(text.front() | 0x20);
  if (letter == 'e' || letter == 'd' || letter == 'q') {
    text.remove_prefix(1);
  } else if (!follows_mark || text.size() != 4 || is_decimal_digit(text.front())) {
    return std::nullopt;
  }
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  if (text.empty() || text.size() > 5) return std::nullopt;
  int exponent = 0;
  for (const char digit : text) {
    if (!is_decimal_digit(digit)) return std::nullopt;
    exponent = 10 * exponent + (digit - '0');
  }
  return negative ? -exponent : exponent;
}

// For what from_chars cannot take as it stands.
double respelled_value(std::string_view mantissa, int exponent, bool is_large) {
  std::array<char, longest_number + 16> text;
  char* end = std::replace_copy(mantissa.begin(), mantissa.end(), text.data(), ',', '.');
  *end++ = 'e';
  end = std::to_chars(end, text.data() + text.size(), exponent).ptr;
  double value = is_large ? infinite : 0;  // stays if the number is out of range
  std::from_chars(text.data(), end, value);
  return value;
}

double power_of_ten(int exponent) { return std::pow(10.0, exponent); }

}  // namespace

double Printed::half_unit() const { return 0.5 * power_of_ten(place); }

std::optional<Printed> parse_printed(std::string_view text) {
  if (text.empty() || text.size() > longest_number) return std::nullopt;
  constexpr std::string_view typeset_minus = "\u2212";
  const bool is_typeset = text.front() == typeset_minus.front() && text.starts_with(typeset_minus);
  const std::size_t minus = text.front() == '-' ? 1 : is_typeset ? 3 : 0;
  text.remove_prefix(text.front() == '+' ? 1 : minus);
  const double sign = minus > 0 ? -1 : 1;

  const char* const begin = text.data();
  const char* const end = begin + text.size();
  const char* const mark = after_digits(begin, end);
  const bool has_mark = mark != end && (*mark == '.' || *mark == ',');
  const char* const last = has_mark ? after_digits(mark + 1, end) : mark;
  const int decimals = has_mark ? static_cast<int>(last - mark) - 1 : 0;
  const std::optional<int> exponent = last == end ? 0 : parse_exponent({last, end}, has_mark);
  if (!exponent || (mark == begin && decimals == 0)) return parse_non_finite(text, sign);
  if (has_mark && *mark == ',' && (decimals == 0 || mark == begin)) return std::nullopt;

  const char* first = begin;
  while (first != last && (*first == '0' || first == mark)) ++first;
  const int digits = static_cast<int>(last - first) - (has_mark && first < mark ? 1 : 0);
  const int place = *exponent - decimals;
  double size = 0;
  if (digits > 0) {
    const auto [stop, error] = std::from_chars(begin, end, size);
    if (stop != end || error != std::errc{}) {
      size = respelled_value({begin, last}, *exponent, digits + place > 0);
    }
  }
  return Printed{.value = digits > 0 ? sign * size : 0,
                 .digits = digits,
                 .place = place,
                 .tail = static_cast<int>(end - mark),
                 .mark = has_mark ? *mark : '\0',
                 .padded = decimals > 1 && last[-1] == '0'};
}

Precision Precision::stored(double relative, double absolute) {
  Precision precision;
  precision.relative_ = relative;
  precision.absolute_ = absolute;
  return precision;
}

void Precision::add(const Printed& number) {
  if (!std::isfinite(number.value)) return;
  tails_agree_ = tails_agree_ && (count_ == 0 || number.tail == tail_);
  tail_ = number.tail;
  padded_ = padded_ || number.padded;
  changes_ += number.value != previous_ ? 1 : 0;
  previous_ = number.value;
  ++count_;
  if (number.digits == 0) return;
  digits_ = std::max(digits_, number.digits);
  place_ = std::min(place_, number.place);
}

// A format keeps either so many digits (%e, %g) or so many decimals (%f): the coarser bound holds.
double Precision::bound(double value) const {
  const bool round_trips = digits_ >= 17;
  const bool few_short_numbers = !padded_ && changes_ < 8 && digits_ < 6;
  if (!std::isfinite(value)) return 0;
  if (digits_ == 0) return relative_ * std::abs(value) + absolute_;
  if (round_trips || few_short_numbers) return 0;
  if (value == 0) return 0.5 * power_of_ten(place_);
  const int leading = static_cast<int>(std::floor(std::log10(std::abs(value))));
  return 0.5 * power_of_ten(std::max(place_, leading + 1 - digits_));
}

double Precision::mean_bound(std::span<const double> values) const {
  double sum = 0;
  double decade = 0;  // the last bound holds from here to ten times as much
  double last_bound = 0;
  for (const double value : values) {
    const double size = std::abs(value);
    if (digits_ == 0) {
      last_bound = bound(size);
    } else if (size > 0 && !(size >= decade && size < 10 * decade)) {
      decade = std::pow(10.0, std::floor(std::log10(size)));
      last_bound = bound(size);
    }
    sum += size > 0 ? last_bound : 0;
  }
  return values.empty() ? 0 : sum / static_cast<double>(values.size());
}

}  // namespace scree::formats
