#include "reports/plots/relief.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace scree::reports {

std::optional<Contours> contours_of(const Map& map) {
  constexpr double most_contours = 20;
  Interval range{HUGE_VAL, -HUGE_VAL};
  for (const std::vector<double>& row : map.ground) {
    for (const double z : row) {
      if (is_drawable(z)) range = {std::min(range.lower, z), std::max(range.upper, z)};
    }
  }
  if (!(range.length() > 1e-6 * std::abs(range.upper) + 1e-100)) return std::nullopt;
  const double least_step = range.length() / most_contours;
  const double decade = std::pow(10.0, std::floor(std::log10(least_step)));
  double step = 10 * decade;
  for (const double digit : {5, 2, 1}) {
    if (digit * decade >= least_step) step = digit * decade;
  }
  // None at the lowest level itself, where a plain would be traced cell by cell.
  return Contours{step * (std::floor(range.lower / step) + 1), step, range.upper};
}

// Lambert's law, n . s, for the ground's normal n and a sun s at 45 degrees above the horizon.
std::vector<std::vector<double>> hillshade_of(const Map& map) {
  constexpr double white = 255;
  constexpr Interval greys{135, 235};  // so that both contours and a thin, white flow stand out
  const std::vector<std::vector<double>>& z = map.ground;
  const std::size_t rows = z.size();
  const std::size_t columns = z.front().size();
  const double dx = map.x.length() / static_cast<double>(columns - 1);
  const double dy = map.y.length() / static_cast<double>(rows - 1);
  std::vector shade(rows, std::vector(columns, white));
  for (std::size_t j = 0; j < rows; ++j) {
    const std::size_t south = j > 0 ? j - 1 : j;
    const std::size_t north = std::min(j + 1, rows - 1);
    for (std::size_t i = 0; i < columns; ++i) {
      const std::size_t west = i > 0 ? i - 1 : i;
      const std::size_t east = std::min(i + 1, columns - 1);
      const double p = (z[j][east] - z[j][west]) / (dx * static_cast<double>(east - west));
      const double q = (z[north][i] - z[south][i]) / (dy * static_cast<double>(north - south));
      const double light = ((p - q) / 2 + std::numbers::sqrt2 / 2) / std::hypot(1.0, p, q);
      if (std::isfinite(light))
        shade[j][i] = std::round(greys.lower + greys.length() * std::max(light, 0.0));
    }
  }
  return shade;
}

}  // namespace scree::reports
