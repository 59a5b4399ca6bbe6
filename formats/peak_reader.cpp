#include "formats/peak_reader.hpp"

#include <algorithm>
#include <functional>

#include "cases/cells.hpp"

namespace scree {

ProfileFile read_peaks(const std::string& file, ReadOptions reading, const Case* setup) {
  const auto raster =
      std::ranges::find(reading.rasters, peak_speed_field, [](auto& one) { return one.first; });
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
