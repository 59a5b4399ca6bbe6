#include "harness/measures/pictures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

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

// `expected` is on the same grid, or null.
Picture map_of(const Profile& profile, const Profile* expected) {
  const Grid& grid = profile.grid;
  const std::vector<std::size_t> columns = thinned(grid.cells().x, map_side);
  Picture picture;
  for (const std::size_t i : columns) picture.x.push_back(grid.column(i).centre());
  for (const std::size_t j : thinned(grid.cells().y, map_side)) {
    picture.y.push_back(grid.row(j).centre());
    for (const std::size_t i : columns) {
      const std::size_t cell = i + j * grid.cells().x;
      picture.h.push_back(for_drawing(profile.h[cell]));
      if (expected == nullptr) continue;
      picture.error.push_back(for_drawing(profile.h[cell] - expected->h[cell]));
    }
  }
  return picture;
}

Picture map_of_polygons(const Observation& seen) {
  const Grid grid = Grid::uniform(seen.region(), {map_side, map_side});
  const Profile depth = averaged_on(seen.profile(), grid);
  if (seen.exact() == nullptr) return map_of(depth, nullptr);
  const Profile expected = averaged_on(seen.expected(), grid);
  return map_of(depth, &expected);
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
  if (seen.cells().dimensions() == 1) return line_of(profile, seen.setup());
  Picture picture;
  if (seen.is_extruded()) {
    picture = line_of(averaged_on(profile, seen.line_grid()), seen.setup());
  } else if (profile.polygons) {
    picture = map_of_polygons(seen);
  } else {
    picture = map_of(profile, seen.exact() != nullptr ? &seen.expected() : nullptr);
  }
  picture.mesh = mesh_of(seen);
  return picture;
}

Sample reference_sample(const Flow& exact, const Case& setup, bool with_picture) {
  Sample sample{.time = exact.time()};
  if (setup.domain.y) {
    const Grid grid = Grid::uniform(setup.domain, {map_side, map_side});
    if (with_picture) sample.picture = map_of(exact.sample(grid, Sampling::points), nullptr);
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
