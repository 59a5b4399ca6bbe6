#include "harness/study/file_reading.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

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

}  // namespace scree
