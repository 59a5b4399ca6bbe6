#include "harness/events/raster.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "formats/profile_reader.hpp"
#include "formats/raster_reader.hpp"
#include "support/error.hpp"

namespace scree::events {

AxisPlace place_among(const std::vector<double>& edges, double coordinate) {
  if (!(edges.front() <= coordinate && coordinate <= edges.back())) return {};
  const auto above = std::upper_bound(edges.begin(), edges.end() - 1, coordinate);
  const auto cell = static_cast<std::size_t>(above - edges.begin()) - 1;
  const auto centre = [&](std::size_t i) { return Interval{edges[i], edges[i + 1]}.centre(); };
  const double offset = coordinate - centre(cell);
  if (offset == 0 || (offset < 0 ? cell == 0 : cell + 2 == edges.size())) return {true, cell, cell};
  const std::size_t neighbour = offset < 0 ? cell - 1 : cell + 1;
  return {true, cell, neighbour, offset / (centre(neighbour) - centre(cell))};
}

double Raster::in_cell(const RasterPlace& place) const {
  return place.is_inside() ? values[place.column.cell + place.row.cell * grid.cells().x] : 0;
}

double Raster::interpolated(const RasterPlace& place) const {
  if (!place.is_inside()) return 0;
  const auto in_row = [&](std::size_t row) {
    const double* first = &values[row * grid.cells().x];
    const double own = first[place.column.cell];
    return own + place.column.weight * (first[place.column.neighbour] - own);
  };
  const double own = in_row(place.row.cell);
  return own + place.row.weight * (in_row(place.row.neighbour) - own);
}

Raster read_field(const std::string& file, std::vector<std::string>& notes) {
  Profile profile = read_profile(file).profile;
  if (profile.polygons || profile.grid.dimensions() != 2)
    throw InputError({file}, "this is no raster: it holds no rectangular grid in two dimensions");
  for (const std::string& note : profile.notes) notes.push_back(fmt::format("{}: {}", file, note));
  std::vector<double>& values = profile.h;
  const auto infinite = std::ranges::find_if(values, [](double x) { return std::isinf(x); });
  if (infinite != values.end()) {
    const Point at = profile.grid.centre(static_cast<std::size_t>(infinite - values.begin()));
    throw InputError({file},
                     fmt::format("the value at x = {:.9g}, y = {:.9g} is infinite", at.x, at.y));
  }
  const auto is_nan = [](double x) { return std::isnan(x); };
  if (const auto count = std::ranges::count_if(values, is_nan); count > 0) {
    notes.push_back(fmt::format(
        "{}: {} cell(s) hold NaN, which it does not declare as no data; they were read as 0", file,
        count));
    std::ranges::replace_if(values, is_nan, 0.0);
  }
  if (const double least = std::ranges::min(values); least < 0) {
    notes.push_back(
        fmt::format("{}: its negative values, down to {:.3g}, were read as 0", file, least));
    for (double& value : values) value = std::max(value, 0.0);
  }
  return {std::move(profile.grid), std::move(values)};
}

Raster read_ground(const std::string& file) {
  Profile profile = read_raster(file);
  return {std::move(profile.grid), std::move(profile.h)};
}

std::vector<double> merged_edges(const std::vector<double>& a, const std::vector<double>& b) {
  const double slack = 1e-3 * std::min(a[1] - a[0], b[1] - b[0]);  // for a header's printed digits
  std::vector<double> edges;
  std::ranges::merge(a, b, std::back_inserter(edges));
  const auto are_one = [slack](double lower, double upper) { return upper - lower <= slack; };
  edges.erase(std::unique(edges.begin(), edges.end(), are_one), edges.end());
  return edges;
}

bool have_same_cells(const Grid& a, const Grid& b) {
  return a.cells() == b.cells() && merged_edges(a.x_edges, b.x_edges).size() == a.x_edges.size() &&
         merged_edges(a.y_edges, b.y_edges).size() == a.y_edges.size();
}

}  // namespace scree::events
