#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "harness/events/path.hpp"
#include "harness/events/raster.hpp"
#include "reports/record/events.hpp"

// Setting two accounts of one event side by side, where neither need be the truth.
namespace scree::events {

inline constexpr std::array field_names{"thickness", "speed"};

// One account: the thickness, and then the speed on the same cells if it is known.
struct Event {
  std::string name{};
  std::vector<Raster> fields{};

  const Grid& grid() const { return fields.front().grid; }
};

using EventPair = std::array<Event, 2>;

// The flow has reached a cell if this field is above this value there.
struct Threshold {
  std::size_t field = 0;
  double value = 0;

  bool is_passed(const Event& event, const RasterPlace& place) const {
    return event.fields[field].in_cell(place) > value;
  }
};

// The elevation at a point, or NaN where it is not known.
using Ground = std::function<double(Point)>;

struct EventSettings {
  std::optional<Threshold> threshold{};  // by default a thousandth of the greatest thickness
  std::optional<Path> path{};
  Ground ground{};
};

// Both have the same fields. Beyond its raster an event is dry. Throws InputError if they cannot be
// of one event, or if either reaches no cell.
EventComparison compare_events(const EventPair& events, const EventSettings& settings);

// The parts of that.
void add_maps(EventComparison& comparison, const EventPair& events, Threshold threshold,
              const Ground& ground);
void add_path_profile(EventComparison& comparison, const EventPair& events, Threshold threshold,
                      const EventSettings& settings);

// The indices of the cells that the flow has reached.
std::vector<std::size_t> reached_cells(const Event& event, Threshold threshold);

}  // namespace scree::events
