#include <algorithm>
#include <cmath>
#include <limits>

#include "harness/events/event.hpp"

namespace scree::events {
namespace {

constexpr double most_pixels = 256;  // along the longer side

void take_in(Interval& span, Interval more) {
  span = {std::min(span.lower, more.lower), std::max(span.upper, more.upper)};
}

// Centres that cover `length` about the middle of `span`.
std::vector<double> pixel_centres(Interval span, double length, double pixel) {
  std::vector<double> centres(static_cast<std::size_t>(std::ceil(length / pixel)));
  const double first = span.centre() - pixel * static_cast<double>(centres.size() - 1) / 2;
  for (std::size_t i = 0; i < centres.size(); ++i)
    centres[i] = first + pixel * static_cast<double>(i);
  return centres;
}

// All that is reached, with some ground around it, in a shape that suits a page.
EventMap framing(const EventPair& events, Threshold threshold) {
  constexpr double with_margin = 1.2;
  constexpr Interval height_over_width{0.45, 1.3};
  Interval x{HUGE_VAL, -HUGE_VAL};
  Interval y = x;
  for (const Event& event : events) {
    const Grid& grid = event.grid();
    for (const std::size_t cell : reached_cells(event, threshold)) {
      take_in(x, grid.column(cell % grid.cells().x));
      take_in(y, grid.row(cell / grid.cells().x));
    }
  }
  const double width = with_margin * std::max(x.length(), y.length() / height_over_width.upper);
  const double height = with_margin * std::max(y.length(), x.length() * height_over_width.lower);
  const double pixel = std::max(width, height) / most_pixels;
  return {pixel_centres(x, width, pixel), pixel_centres(y, height, pixel)};
}

}  // namespace

void add_maps(EventComparison& comparison, const EventPair& events, Threshold threshold,
              const Ground& ground) {
  constexpr double blank = std::numeric_limits<double>::quiet_NaN();
  const auto& [a, b] = events;
  EventMap& map = comparison.map = framing(events, threshold);
  for (const double y : map.y) {
    for (const double x : map.x) {
      if (ground) map.ground.push_back(ground({x, y}));
      const RasterPlace in_a = a.fields[0].place_of({x, y});
      const RasterPlace in_b = b.fields[0].place_of({x, y});
      const bool by_a = threshold.is_passed(a, in_a);
      const bool by_b = threshold.is_passed(b, in_b);
      for (std::size_t k = 0; k < comparison.fields.size(); ++k) {
        ComparedField& field = comparison.fields[k];
        field.maps[0].push_back(by_a ? a.fields[k].in_cell(in_a) : blank);
        field.maps[1].push_back(by_b ? b.fields[k].in_cell(in_b) : blank);
        field.difference_map.push_back(
            by_a || by_b ? b.fields[k].interpolated(in_b) - a.fields[k].interpolated(in_a) : blank);
      }
    }
  }
  const auto is_known = [](double z) { return std::isfinite(z); };
  if (!ground || std::ranges::any_of(map.ground, is_known)) return;
  comparison.notes.emplace_back(
      "the terrain has no elevation anywhere near the flow; is it in the same coordinates?");
  map.ground.clear();
}

}  // namespace scree::events
