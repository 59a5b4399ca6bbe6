#include "formats/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "support/limits.hpp"

namespace scree::formats {

void Source::note(const std::string& remark) const {
  if (std::ranges::count(notes, remark) == 0) notes.push_back(remark);
}

double Source::time_meant(const Printed& time) const {
  if (time.digits < 3 || std::ranges::count(likely_times, time.value) > 0) return time.value;
  const auto rounds_to_it = [&](double likely) {
    return std::abs(likely - time.value) <= time.half_unit();
  };
  const auto meant = std::ranges::find_if(likely_times, rounds_to_it);
  return meant == likely_times.end() ? time.value : *meant;
}

double Source::time_meant(double time) const {
  if (!std::isfinite(time)) fail(0, fmt::format("the time is {}", time));
  if (std::abs(time) > 1e30 || static_cast<float>(time) != time) return time;
  const auto meant = std::ranges::find_if(likely_times, [&](double likely) {
    return std::abs(likely - time) <= single_rounding * likely;
  });
  if (meant != likely_times.end()) return *meant;
  return parse_printed(fmt::format("{}", static_cast<float>(time)))->value;
}

std::vector<std::size_t> Source::chosen(const std::vector<double>& times) const {
  std::map<double, std::size_t> by_time;
  for (std::size_t i = 0; i < times.size(); ++i) by_time[times[i]] = i;
  if (by_time.empty()) fail(0, "it holds no time step");
  if (!every_time) {
    const auto distance = [&](const auto& entry) {
      return options.time ? std::abs(entry.first - *options.time) : -entry.first;
    };
    return {std::ranges::min_element(by_time, {}, distance)->second};
  }
  if (by_time.size() > limits::times) {
    fail(0, fmt::format("it has more times than the limit of {}", limits::times));
  }
  std::vector<std::size_t> indices(by_time.size());
  std::ranges::transform(by_time, indices.begin(), [](const auto& entry) { return entry.second; });
  return indices;
}

void Source::refuse_degrees(std::string_view system) const {
  if (!system.starts_with("GEOGC") && !system.starts_with("COMPD_CS")) return;
  if (system.find("PROJC") != std::string_view::npos) return;
  fail(0, "its coordinates are degrees; project it to metres first, as with gdalwarp -t_srs");
}

std::size_t Source::checked_cells(const std::vector<std::size_t>& sizes) const {
  double cells = 1;
  for (const std::size_t size : sizes) cells *= static_cast<double>(size);
  if (!(cells <= limits::cells)) {
    fail(0, fmt::format("{} cells are more than the limit of {}", fmt::join(sizes, " x "),
                        limits::cells));
  }
  return static_cast<std::size_t>(cells);
}

}  // namespace scree::formats
