#pragma once

#include <filesystem>

#include "cases/profile.hpp"

namespace scree {

// The whole of a GeoTIFF, or of a grid of ESRI, GRASS or Surfer, in the file's own coordinates.
// Its values are in `h`, with NaN for no data. Throws InputError, also for a raster in degrees.
Profile read_raster(const std::filesystem::path& path);

}  // namespace scree
