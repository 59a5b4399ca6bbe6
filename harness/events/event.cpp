// The two grids are laid over each other, and cut into the pieces that lie in one cell of each.
// Areas are then exact. Both fields are interpolated to the centre of each piece, so that a shift
// of the grid shows only at second order, and on equal grids nothing is interpolated at all.

#include "harness/events/event.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "harness/measures/observation.hpp"
#include "support/error.hpp"
#include "support/interrupt.hpp"

namespace scree::events {
namespace {

// A column or a row of pieces.
struct Strip {
  Interval span{};
  std::array<AxisPlace, 2> places{};
};

std::vector<Strip> strips_of(const std::vector<double>& a, const std::vector<double>& b) {
  const std::vector<double> edges = merged_edges(a, b);
  std::vector<Strip> strips;
  for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
    const Interval span{edges[i], edges[i + 1]};
    strips.push_back({span, {place_among(a, span.centre()), place_among(b, span.centre())}});
  }
  return strips;
}

class DifferenceSum {
 public:
  void add(double a, double b, double area, Point place) {
    area_ += area;
    signed_ += area * (b - a);
    absolute_ += area * std::abs(b - a);
    size_ += area * (a + b) / 2;
    if (area_ > area && std::abs(b - a) <= std::abs(extreme_)) return;
    extreme_ = b - a;
    place_ = place;
  }

  FieldDifference result() const {
    return {signed_ / area_, absolute_ / area_, size_ > 0 ? absolute_ / size_ : 0, extreme_,
            place_};
  }

 private:
  double area_ = 0;
  double signed_ = 0;
  double absolute_ = 0;
  double size_ = 0;
  double extreme_ = 0;
  Point place_;
};

void add_differences(EventComparison& comparison, const EventPair& events, Threshold threshold) {
  const auto& [a, b] = events;
  std::vector<DifferenceSum> sums(a.fields.size());
  const std::vector<Strip> columns = strips_of(a.grid().x_edges, b.grid().x_edges);
  for (const Strip& row : strips_of(a.grid().y_edges, b.grid().y_edges)) {
    throw_if_interrupted();
    for (const Strip& column : columns) {
      const RasterPlace in_a{column.places[0], row.places[0]};
      const RasterPlace in_b{column.places[1], row.places[1]};
      const bool by_a = threshold.is_passed(a, in_a);
      const bool by_b = threshold.is_passed(b, in_b);
      if (!by_a && !by_b) continue;
      const double area = column.span.length() * row.span.length();
      if (by_a) comparison.area[0] += area;
      if (by_b) comparison.area[1] += area;
      if (by_a && by_b) comparison.shared_area += area;
      for (std::size_t k = 0; k < sums.size(); ++k) {
        sums[k].add(a.fields[k].interpolated(in_a), b.fields[k].interpolated(in_b), area,
                    {column.span.centre(), row.span.centre()});
      }
    }
  }
  for (std::size_t k = 0; k < sums.size(); ++k) comparison.fields[k].difference = sums[k].result();
}

std::string extent_text(const Grid& grid) {
  return fmt::format("{} cells over x from {:.9g} to {:.9g} and y from {:.9g} to {:.9g}",
                     to_string(grid.cells()), grid.x_edges.front(), grid.x_edges.back(),
                     grid.y_edges.front(), grid.y_edges.back());
}

void check_common_ground(const EventPair& events, std::vector<std::string>& notes) {
  const Grid& a = events[0].grid();
  const Grid& b = events[1].grid();
  if (have_same_cells(a, b)) return;
  const auto meet = [](const std::vector<double>& one, const std::vector<double>& other) {
    return one.front() < other.back() && other.front() < one.back();
  };
  if (!meet(a.x_edges, b.x_edges) || !meet(a.y_edges, b.y_edges)) {
    throw InputError(fmt::format(
        "the rasters have no ground in common; are they in the same coordinates? {} has {}, and {} "
        "has {}",
        events[0].name, extent_text(a), events[1].name, extent_text(b)));
  }
  notes.push_back(fmt::format(
      "the grids differ: A has {}, and B {}. Each is taken as dry beyond its edge, and values are "
      "interpolated bilinearly where the centres differ",
      extent_text(a), extent_text(b)));
}

bool reaches_edge(const Event& event, Threshold threshold) {
  const CellCount cells = event.grid().cells();
  return std::ranges::any_of(reached_cells(event, threshold), [cells](std::size_t cell) {
    const std::size_t i = cell % cells.x;
    const std::size_t j = cell / cells.x;
    return i == 0 || j == 0 || i + 1 == cells.x || j + 1 == cells.y;
  });
}

}  // namespace

std::vector<std::size_t> reached_cells(const Event& event, Threshold threshold) {
  const std::vector<double>& values = event.fields[threshold.field].values;
  std::vector<std::size_t> cells;
  for (std::size_t cell = 0; cell < values.size(); ++cell) {
    if (values[cell] > threshold.value) cells.push_back(cell);
  }
  return cells;
}

EventComparison compare_events(const EventPair& events, const EventSettings& settings) {
  EventComparison comparison{.names = {events[0].name, events[1].name}};
  check_common_ground(events, comparison.notes);
  for (std::size_t k = 0; k < events[0].fields.size(); ++k) {
    comparison.fields.push_back({field_names.at(k),
                                 {std::ranges::max(events[0].fields[k].values),
                                  std::ranges::max(events[1].fields[k].values)}});
  }
  // The lesser, so that a spike in one of them does not raise it.
  const Threshold threshold = settings.threshold.value_or(
      Threshold{.value = wet_share * std::ranges::min(comparison.fields[0].greatest)});
  if (threshold.field >= comparison.fields.size())
    throw InputError("a threshold on the speed needs a raster of the speed for each");
  const ComparedField& deciding = comparison.fields[threshold.field];
  comparison.threshold = fmt::format("the {} is above {:.3g}", deciding.name, threshold.value);
  for (std::size_t k = 0; k < events.size(); ++k) {
    if (!(deciding.greatest.at(k) > threshold.value))
      throw InputError({events.at(k).name}, "there is no cell in which " + comparison.threshold);
    if (!reaches_edge(events.at(k), threshold)) continue;
    comparison.notes.push_back(
        fmt::format("the flow of {} reaches the edge of its raster, and may go on beyond it",
                    events.at(k).name));
  }
  add_differences(comparison, events, threshold);
  add_maps(comparison, events, threshold, settings.ground);
  if (settings.path) add_path_profile(comparison, events, threshold, settings);
  return comparison;
}

}  // namespace scree::events
