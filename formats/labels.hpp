#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/printed_number.hpp"

// What the words in a file of numbers mean.
namespace scree::formats {

// The discharges qx and qy stand in for hu and hv. In one dimension q is qx and a speed is u; in
// two they are sizes.
enum class Quantity {
  other,
  time,
  x,
  x_left,
  x_right,
  width,
  y,
  breadth,
  h,
  level,
  bed,
  u,
  v,
  speed,
  hu,
  hv,
  q,
  qx,
  qy
};

// Or a time.
inline bool is_position(Quantity quantity) {
  return quantity > Quantity::other && quantity < Quantity::h;
}

struct Label {
  Quantity quantity = Quantity::other;
  std::string odd_unit{};  // such as mm, or m2/s for a velocity
};

// Reads a column's name in any letter case, with or without a unit: "Depth [m]", "h[i]", "3:h".
Label read_label(std::string_view name);

// The same for names that stand together, as do the components "U:0" and "U:1" of a vector.
std::vector<Quantity> quantities_named(const std::vector<std::string>& names);

// Whether a variable with this name and unit may be a velocity or a momentum of any kind.
bool looks_like_motion(std::string_view name, std::string_view unit);

// The names of `--columns`. Throws InputError for one that means nothing.
std::vector<Quantity> given_quantities(const std::vector<std::string>& names);

// The ways in which this line could be cut into column names, the likeliest first.
std::vector<std::vector<std::string>> header_readings(std::string_view line, char separator);

struct StatedTime {
  Printed number{};
  bool is_end = false;  // of the whole run, so that any other stated time is the profile's
};

// Finds "t = 6", "Time value: 6 seconds" and the like, but not "dt = 0.1" or "CPU time: 2".
std::vector<StatedTime> stated_times(std::string_view line);

}  // namespace scree::formats
