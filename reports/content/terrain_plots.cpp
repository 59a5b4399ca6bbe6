#include "reports/content/terrain_plots.hpp"

#include <fmt/core.h>

#include "reports/content/curves.hpp"
#include "reports/plots/relief.hpp"

namespace scree::reports {
namespace {

bool spans_a_range(const std::vector<double>& centres) {
  return centres.size() > 1 && is_drawable(centres.front()) && is_drawable(centres.back()) &&
         centres.front() < centres.back();
}

std::vector<std::vector<double>> in_rows(const std::vector<double>& values,
                                         std::ptrdiff_t columns) {
  std::vector<std::vector<double>> rows;
  for (auto row = values.begin(); values.end() - row >= columns; row += columns)
    rows.emplace_back(row, row + columns);
  return rows;
}

}  // namespace

std::optional<Map> map_over(const std::vector<double>& x, const std::vector<double>& y,
                            const std::vector<double>& field, const std::vector<double>& ground) {
  if (field.empty() || !spans_a_range(x) || !spans_a_range(y)) return std::nullopt;
  return Map{.x = {x.front(), x.back()},
             .y = {y.front(), y.back()},
             .rows = in_rows(field, std::ssize(x)),
             .ground = in_rows(ground, std::ssize(x))};
}

std::string contour_caption(const std::optional<Map>& map) {
  const std::optional<Contours> contours = map ? contours_of(*map) : std::nullopt;
  return contours ? fmt::format(" The ground has a contour every {:g}.", contours->step) : "";
}

Series ground_series(const std::vector<Point>& line) {
  return {"ground", {.colour = "#777777", .width = 0.6, .shaded = true}, simplified(line)};
}

}  // namespace scree::reports
