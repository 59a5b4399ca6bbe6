#include "formats/arrays.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "support/text.hpp"

namespace scree::formats {
namespace {

// Of CF's "hours since 2000-01-01". The date itself is the case's t = 0.
double seconds_in(const std::string& units, const Source& source) {
  std::string unit = lower_case(units.substr(0, units.find(' ')));
  if (unit.size() > 2 && unit.ends_with('s')) unit.pop_back();
  static constexpr std::array<std::pair<std::string_view, double>, 17> table{{{"", 1},
                                                                              {"1", 1},
                                                                              {"-", 1},
                                                                              {"s", 1},
                                                                              {"sec", 1},
                                                                              {"second", 1},
                                                                              {"ms", 1e-3},
                                                                              {"millisecond", 1e-3},
                                                                              {"microsecond", 1e-6},
                                                                              {"nanosecond", 1e-9},
                                                                              {"min", 60},
                                                                              {"minute", 60},
                                                                              {"h", 3600},
                                                                              {"hr", 3600},
                                                                              {"hour", 3600},
                                                                              {"d", 86400},
                                                                              {"day", 86400}}};
  for (const auto& [name, seconds] : table) {
    if (name == unit) return seconds;
  }
  source.fail(0, fmt::format("its times are in '{}', which is no unit of time that scree knows",
                             abridged(units)));
}

const Array* find_times(const ArrayFile& file, const Source& source) {
  if (const auto name = given_name(source, "t")) {
    if (file.find(*name) == nullptr && *name != "skip") {
      source.fail(0, fmt::format("it has no variable '{}' for the time", abridged(*name)));
    }
    return file.find(*name);
  }
  for (const Array& array : file.arrays) {
    const bool is_time = guess_quantities({array.variable()})[0] == Quantity::time ||
                         lower_case(array.name) == "times";
    if (is_time && array.shape.size() <= 1) return &array;
  }
  return nullptr;
}

}  // namespace

std::string Attributes::text(const std::string& name) const {
  return texts.contains(name) ? texts.at(name) : "";
}

std::optional<double> Attributes::number(const std::string& name) const {
  return numbers.contains(name) ? numbers.at(name) : parse_number(text(name));
}

std::optional<std::size_t> Array::axis_named(const std::string& dimension) const {
  const auto found = std::ranges::find(dimensions, dimension);
  if (found == dimensions.end()) return std::nullopt;
  return static_cast<std::size_t>(found - dimensions.begin());
}

Variable Array::variable(std::optional<Slice> slice) const {
  Variable result{name, [this, slice] { return read(slice); }, {}, attributes.text("units")};
  for (const std::string& meaning :
       {attributes.text("standard_name"), attributes.text("axis"), name.substr(name.rfind('/') + 1),
        attributes.text("long_name")}) {
    if (read_label(meaning).quantity == Quantity::other) continue;
    if (meaning != name) result.meaning = meaning;
    break;
  }
  return result;
}

const Array* ArrayFile::find(const std::string& name) const {
  const auto found = std::ranges::find(arrays, name, &Array::name);
  return found == arrays.end() ? nullptr : &*found;
}

Snapshots Clock::read_steps(const std::function<Snapshot(std::size_t, std::optional<double>)>& read,
                            const Source& source) const {
  if (times.empty()) return only(read(0, std::nullopt));
  Snapshots snapshots;
  for (const std::size_t step : source.chosen(times)) snapshots.push_back(read(step, times[step]));
  return snapshots;
}

Clock clock_of(const ArrayFile& file, const Source& source) {
  Clock clock{find_times(file, source)};
  if (clock.array == nullptr) {
    for (const auto& [name, time] : file.attributes.numbers) {
      if (read_label(name).quantity == Quantity::time) clock.times = {source.time_meant(time)};
    }
    return clock;
  }
  const double seconds = seconds_in(clock.array->attributes.text("units"), source);
  const Column stated = clock.array->read({});
  if (stated.values.empty()) source.fail(0, "it holds no time step");
  for (std::size_t step = 0; step < stated.values.size(); ++step) {
    if (stated.lacks(step)) source.fail(0, fmt::format("its step {} has no time", step));
    clock.times.push_back(source.time_meant(stated.values[step] * seconds));
  }
  return clock;
}

}  // namespace scree::formats
