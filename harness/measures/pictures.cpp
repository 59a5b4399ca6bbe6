#include "harness/measures/pictures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "harness/measures/remap.hpp"
#include "support/text.hpp"

namespace scree {
namespace {

// Seven digits are plenty for drawing, and keep results.json small.
double for_drawing(double value) {
  return parse_number(fmt::format("{:.7g}", value)).value_or(value);
}

// Every k-th of `count` cells, so that at most `most` are left.
std::vector<std::size_t> thinned(std::size_t count, std::size_t most) {
  const std::size_t stride = (count + most - 1) / most;
  std::vector<std::size_t> kept;
  for (std::size_t index = stride / 2; index < count; index += stride) kept.push_back(index);
  return kept;
}

void add_point(Picture& picture, double x, State state, bool with_velocity, const Case& setup) {
  picture.x.push_back(x);
  picture.h.push_back(for_drawing(state.h));
  if (with_velocity) picture.u.push_back(for_drawing(state.u));
  if (!setup.track.bed.constant()) picture.bed.push_back(for_drawing(setup.track.bed({x})));
}

Picture line_of(const Profile& profile, const Case& setup) {
  Picture picture;
  for (const std::size_t cell : thinned(profile.h.size(), 1500)) {
    add_point(picture, profile.grid.centre(cell).x, profile.state(cell), !profile.hu.empty(),
              setup);
  }
  return picture;
}

constexpr std::size_t map_side = 128;

double bed_speed(const Profile& profile, std::size_t cell, const Case& setup, Holds holds) {
  const State state = profile.state(cell);
  const bool is_horizontal = setup.terrain && holds == Holds::state && state.h > 0;
  const Point slope =
      is_horizontal ? setup.terrain->elevation.gradient(profile.grid.centre(cell)) : Point{};
  return std::hypot(state.u, state.v, state.u * slope.x + state.v * slope.y);
}

// `expected` is on the same grid, or null.
Picture map_of(const Profile& profile, const Profile* expected, const Case& setup,
               Holds holds = Holds::state) {
  const Grid& grid = profile.grid;
  const std::size_t side = setup.terrain ? 2 * map_side : map_side;  // most of a terrain is dry
  const std::vector<std::size_t> columns = thinned(grid.cells().x, side);
  Picture picture{.holds_peaks = holds == Holds::peaks};
  std::vector<std::size_t> cells;
  for (const std::size_t i : columns) picture.x.push_back(grid.column(i).centre());
  for (const std::size_t j : thinned(grid.cells().y, side)) {
    picture.y.push_back(grid.row(j).centre());
    for (const std::size_t i : columns) cells.push_back(i + j * grid.cells().x);
  }
  const auto field = [&](bool is_known, const std::function<double(std::size_t)>& value) {
    std::vector<double> values(is_known ? cells.size() : 0);
    for (std::size_t k = 0; k < values.size(); ++k) values[k] = for_drawing(value(cells[k]));
    return values;
  };
  const auto speed = [&](std::size_t cell) { return bed_speed(profile, cell, setup, holds); };
  const auto is_kept = [&](const std::vector<double>& peaks) {
    return peaks.size() == grid.size();
  };
  picture.h = field(true, [&](std::size_t cell) { return profile.h[cell]; });
  picture.error = field(expected != nullptr,
                        [&](std::size_t cell) { return profile.h[cell] - expected->h[cell]; });
  picture.bed = field(setup.terrain.has_value(), [&](std::size_t cell) {
    return setup.terrain->elevation(grid.centre(cell));
  });
  picture.u = field(!profile.hu.empty() && (setup.terrain || picture.holds_peaks), speed);
  picture.u_error = field(
      picture.holds_peaks && !picture.u.empty() && expected != nullptr,
      [&](std::size_t cell) { return speed(cell) - bed_speed(*expected, cell, setup, holds); });
  picture.peak_h = field(is_kept(profile.peak_depth),
                         [&](std::size_t cell) { return profile.peak_depth[cell]; });
  picture.peak_u = field(is_kept(profile.peak_speed),
                         [&](std::size_t cell) { return profile.peak_speed[cell]; });
  return picture;
}

Holds holds_of(const Observation& seen) { return seen.holds_peaks() ? Holds::peaks : Holds::state; }

Picture map_of_polygons(const Observation& seen) {
  const Grid grid = Grid::uniform(seen.region(), {map_side, map_side});
  const Profile depth = averaged_on(seen.profile(), grid);
  if (seen.exact() == nullptr) return map_of(depth, nullptr, seen.setup(), holds_of(seen));
  const Profile expected = averaged_on(seen.expected(), grid);
  return map_of(depth, &expected, seen.setup(), holds_of(seen));
}

// More cells than these could not be told apart in a plot.
std::vector<PictureCell> mesh_of(const Observation& seen) {
  const Profile& profile = seen.profile();
  if (!profile.polygons || profile.h.size() > 5000) return {};
  std::vector<PictureCell> mesh(profile.h.size());
  std::vector<Point> outline;
  for (std::size_t cell = 0; cell < mesh.size(); ++cell) {
    seen.cells().outline(cell, outline);
    for (const Point corner : outline) {
      mesh[cell].x.push_back(for_drawing(corner.x));
      mesh[cell].y.push_back(for_drawing(corner.y));
    }
    mesh[cell].h = for_drawing(profile.h[cell]);
    if (seen.exact() != nullptr) {
      mesh[cell].error = for_drawing(profile.h[cell] - seen.expected().h[cell]);
    }
  }
  return mesh;
}

}  // namespace

Picture picture_of(const Observation& seen) {
  const Profile& profile = seen.profile();
  Picture picture;
  if (seen.cells().dimensions() == 1) {
    picture = line_of(profile, seen.setup());
  } else if (seen.is_extruded()) {
    picture = line_of(averaged_on(profile, seen.line_grid()), seen.setup());
  } else if (profile.polygons) {
    picture = map_of_polygons(seen);
  } else {
    picture = map_of(profile, seen.exact() != nullptr ? &seen.expected() : nullptr, seen.setup(),
                     holds_of(seen));
  }
  picture.holds_peaks = seen.holds_peaks();
  picture.mesh = mesh_of(seen);
  return picture;
}

Sample reference_sample(const Flow& exact, const Case& setup, bool with_picture) {
  Sample sample{.time = exact.time()};
  if (setup.domain.y) {
    const Grid grid = Grid::uniform(setup.domain, {map_side, map_side});
    if (with_picture) sample.picture = map_of(exact.sample(grid, Sampling::points), nullptr, setup);
    return sample;
  }
  std::vector<double> corners = exact.shocks();
  if (const std::optional<Interval> margins = exact.margins()) {
    for (const auto& [name, x] :
         {std::pair{"tail", margins->lower}, std::pair{"front", margins->upper}}) {
      if (!std::isfinite(x)) continue;
      sample.measures[name] = x;
      corners.push_back(x);
    }
  }
  if (!with_picture) return sample;
  const Interval domain = setup.domain.x;
  std::vector<double> places = Grid::uniform(setup.domain, {600}).x_edges;
  for (const double corner : corners) {
    if (!domain.contains(corner)) continue;
    places.insert(places.end(), {corner - 1e-6 * domain.length(), corner + 1e-6 * domain.length()});
  }
  std::ranges::sort(places);
  Picture& picture = sample.picture.emplace();
  for (const double x : places) add_point(picture, x, exact.at({x}), true, setup);
  return sample;
}

}  // namespace scree
