// Each cell that the flow has reached belongs to the cross-section through the nearest point of the
// path. The run-out is the distance along the path of the last such section.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "harness/events/event.hpp"
#include "support/error.hpp"

namespace scree::events {
namespace {

struct PlacedCell {
  std::size_t cell = 0;
  double distance = 0;  // along the path
};

std::vector<PlacedCell> placed_along(const Path& path, const Event& event, Threshold threshold) {
  std::vector<PlacedCell> placed;
  double distance = 0;
  double nearest = HUGE_VAL;
  for (const std::size_t cell : reached_cells(event, threshold)) {
    const Point centre = event.grid().centre(cell);
    distance = path.distance_of(centre, distance);
    placed.push_back({cell, distance});
    const Point foot = path.at(std::clamp(distance, 0.0, path.length()));
    nearest = std::min(nearest, std::hypot(foot.x - centre.x, foot.y - centre.y));
  }
  const Domain extent = event.grid().extent();
  if (nearest > std::max(extent.x.length(), extent.y->length())) {
    throw InputError(fmt::format(
        "the path comes no nearer than {:.4g} to the flow of {}; are they in the same coordinates?",
        nearest, event.name));
  }
  return placed;
}

// Cross-sections of equal width, from `start`.
struct Sections {
  double start = 0;
  double width = 0;
  std::size_t count = 0;

  std::size_t index_of(double distance) const {
    return std::min(static_cast<std::size_t>((distance - start) / width), count - 1);
  }
  double middle(std::size_t index) const {
    return start + width * (static_cast<double>(index) + 0.5);
  }
};

// Wide enough to hold a cell of either grid, whichever way the path runs.
Sections sections_over(Interval reach, const EventPair& events) {
  constexpr double most_sections = 600;
  constexpr double margin = 0.05;
  double width = reach.length() / most_sections;
  for (const Event& event : events)
    width =
        std::max(width, std::hypot(event.grid().column(0).length(), event.grid().row(0).length()));
  return {reach.lower - margin * reach.length(), width,
          static_cast<std::size_t>((1 + 2 * margin) * reach.length() / width) + 1};
}

std::vector<Point> greatest_across(const Sections& sections, const std::vector<PlacedCell>& cells,
                                   const Raster& field) {
  std::vector<Point> line(sections.count);
  for (std::size_t i = 0; i < line.size(); ++i)
    line[i] = {sections.middle(i), std::numeric_limits<double>::quiet_NaN()};
  for (const auto& [cell, distance] : cells) {
    double& greatest = line[sections.index_of(distance)].y;
    greatest = std::fmax(greatest, field.values[cell]);
  }
  return line;
}

}  // namespace

void add_path_profile(EventComparison& comparison, const EventPair& events, Threshold threshold,
                      const EventSettings& settings) {
  const Path& path = settings.path.value();
  PathProfile& profile = comparison.path.emplace(PathProfile{path.vertices()});
  std::array<std::vector<PlacedCell>, 2> placed;
  Interval reach{HUGE_VAL, -HUGE_VAL};
  for (std::size_t k = 0; k < events.size(); ++k) {
    placed.at(k) = placed_along(path, events.at(k), threshold);
    const auto [first, last] = std::ranges::minmax(placed.at(k), {}, &PlacedCell::distance);
    reach = {std::min(reach.lower, first.distance), std::max(reach.upper, last.distance)};
    profile.runout.at(k) = last.distance;
    profile.runout_place.at(k) = path.at(last.distance);
    if (last.distance <= path.length()) continue;
    comparison.notes.push_back(
        fmt::format("the flow of {} passes the end of the path, which was continued straight on",
                    events.at(k).name));
  }
  const Sections sections = sections_over(reach, events);
  for (std::size_t field = 0; field < comparison.fields.size(); ++field) {
    for (std::size_t k = 0; k < events.size(); ++k) {
      comparison.fields[field].along_path.at(k) =
          greatest_across(sections, placed.at(k), events.at(k).fields[field]);
    }
  }
  if (!settings.ground) return;
  for (std::size_t i = 0; i < sections.count; ++i)
    profile.ground.push_back({sections.middle(i), settings.ground(path.at(sections.middle(i)))});
  if (settings.ground(path.at(reach.upper)) > settings.ground(path.at(reach.lower))) {
    comparison.notes.emplace_back(
        "the path runs uphill, so the run-out is that of the flow's upper end; give its vertices "
        "from the top down");
  }
}

}  // namespace scree::events
