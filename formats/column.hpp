#pragma once

#include <cstddef>
#include <vector>

#include "formats/printed_number.hpp"

namespace scree::formats {

// The values of one variable, in the order of the file.
struct Column {
  std::vector<double> values{};
  Precision precision{};
  std::vector<bool> no_data{};   // may end early; such values are 0
  bool zero_is_no_data = false;  // so that no data may be a true 0

  bool lacks(std::size_t i) const { return i < no_data.size() && no_data[i]; }
  void set_no_data(std::size_t i) {
    if (no_data.size() <= i) no_data.resize(values.size());
    no_data[i] = true;
    values[i] = 0;
  }

  // Applies a file's mark for no data, which may be NaN. The mark and the values are often rounded
  // differently: one to single precision, or the largest float to a few digits.
  void mark_no_data(double mark);
  // Values that a file stores as whole numbers, to be multiplied and shifted.
  void unpack(double scale, double offset);
};

}  // namespace scree::formats
