#include "harness/study/file_reading.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>

#include "cases/cells.hpp"

namespace scree {

ReadOptions reading_of(const ScoreSettings& settings, std::size_t index, std::size_t count) {
  ReadOptions reading = settings.reading;
  if (!settings.times.empty()) {
    if (reading.time) throw InputError("give --time for all the files or --times, and not both");
    if (settings.times.size() != count) {
      throw InputError(
          fmt::format("--times has {} time(s) for {} file(s)", settings.times.size(), count));
    }
    reading.time = settings.times[index];
  }
  std::map<std::string, std::vector<std::filesystem::path>> by_field;
  for (const auto& [field, file] : reading.rasters) by_field[field].push_back(file);
  reading.rasters.clear();
  for (const auto& [field, files] : by_field) {
    // Only the bed can be the same at several times.
    const bool is_shared = field == "bed" && files.size() == 1;
    if (!is_shared && files.size() != count) {
      throw InputError(fmt::format(
          "--raster {} is given {} time(s) for {} file(s); give it once for each, in their order",
          field, files.size(), count));
    }
    reading.rasters.emplace_back(field, files[is_shared ? 0 : index]);
  }
  reading.follows_material = reading.follows_material || settings.mesh == Mesh::moving;
  return reading;
}

ProfileFile read_peaks(const std::string& file, ReadOptions reading, const Case* setup) {
  const auto raster =
      std::ranges::find(reading.rasters, "speed", [](auto& one) { return one.first; });
  if (raster == reading.rasters.end()) return read_profile(file, reading, setup);
  const std::filesystem::path of_speed = raster->second;
  reading.rasters.erase(raster);
  ProfileFile read = read_profile(file, reading, setup);
  const ReadOptions as_it_is{
      .coordinates = reading.coordinates, .origin = reading.origin, .window = reading.window};
  const Profile speeds = read_profile(of_speed, as_it_is, setup).profile;
  Profile& peaks = read.profile;
  if (speeds.h.size() != peaks.h.size() || speeds.grid.x_edges != peaks.grid.x_edges ||
      speeds.grid.y_edges != peaks.grid.y_edges) {
    throw InputError({of_speed.string()}, "its cells are not those of " + file);
  }
  peaks.hu.resize(peaks.h.size());
  std::ranges::transform(peaks.h, speeds.h, peaks.hu.begin(), std::multiplies());
  peaks.hv.assign(Cells(peaks).dimensions() == 2 ? peaks.h.size() : 0, 0);
  return read;
}

}  // namespace scree
