#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "formats/profile_reader.hpp"

namespace scree {

// "x_left,x_right,x,h,u,hu" or "x,y,h,u,v,hu,hv", with digits that round-trip.
std::string profile_csv(const Profile& profile);

// The grid to sample a profile on for write_rasters: its cells are equal in the frame's
// coordinates. On a map they are square too, unless `cells` counts the rows.
Grid raster_grid(const Case& setup, CellCount cells, const ReadOptions& frame);

// Writes h.asc, u.asc, v.asc and terrain.asc as ESRI ASCII grids, and returns their paths. Throws
// InputError rather than replace a file that it did not write.
std::vector<std::filesystem::path> write_rasters(const Profile& profile, const Case& setup,
                                                 const std::filesystem::path& folder,
                                                 const ReadOptions& frame);

}  // namespace scree
