#include "harness/measures/pictures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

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

Picture map_of(const Profile& profile, const Flow* exact) {
  const Grid& grid = profile.grid;
  const std::vector<std::size_t> columns = thinned(grid.cells().x, 128);
  Picture picture;
  for (const std::size_t i : columns) picture.x.push_back(grid.column(i).centre());
  for (const std::size_t j : thinned(grid.cells().y, 128)) {
    const Interval row = grid.row(j);
    picture.y.push_back(row.centre());
    const Profile expected =
        exact != nullptr ? exact->sample({grid.x_edges, {row.lower, row.upper}}, profile.sampling)
                         : Profile{};
    for (const std::size_t i : columns) {
      const double h = profile.h[i + j * grid.cells().x];
      picture.h.push_back(for_drawing(h));
      if (exact != nullptr) picture.error.push_back(for_drawing(h - expected.h[i]));
    }
  }
  return picture;
}

}  // namespace

Picture picture_of(const Profile& profile, const Flow* exact, const Case& setup) {
  if (profile.grid.dimensions() == 2) return map_of(profile, exact);
  Picture picture;
  for (const std::size_t cell : thinned(profile.h.size(), 1500)) {
    add_point(picture, profile.grid.centre(cell).x, profile.state(cell), !profile.hu.empty(),
              setup);
  }
  return picture;
}

Sample reference_sample(const Flow& exact, const Case& setup, bool with_picture) {
  Sample sample{.time = exact.time()};
  if (setup.domain.y) {
    const Grid grid = Grid::uniform(setup.domain, {128, 128});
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
