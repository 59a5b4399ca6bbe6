#include "formats/column.hpp"

#include <algorithm>
#include <cmath>

namespace scree::formats {

void Column::mark_no_data(double mark) {
  zero_is_no_data = zero_is_no_data || mark == 0;
  const double size = std::abs(mark);
  const double slack = std::isinf(size) ? 0 : size * (size > 1e30 ? 1e-5 : single_rounding);
  // Whole numbers are stored exactly, and their neighbours are data.
  const bool is_exact = size < 1e30 && mark == std::floor(mark) && static_cast<float>(mark) == mark;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double value = values[i];
    if (std::isnan(mark) ? std::isnan(value)
                         : value == mark || (!is_exact && std::abs(value - mark) <= slack)) {
      set_no_data(i);
    }
  }
}

void Column::unpack(double scale, double offset) {
  if (scale == 1 && offset == 0) return;
  if (std::ranges::all_of(values, [](double value) { return value == std::floor(value); })) {
    precision = Precision::stored(0, 0.5 * std::abs(scale));
  }
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (lacks(i)) continue;
    values[i] = values[i] * scale + offset;
    // The step nearest to 0 stands for it.
    if (std::abs(values[i]) < precision.bound(0)) values[i] = 0;
  }
}

}  // namespace scree::formats
