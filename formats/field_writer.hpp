#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "formats/profile_reader.hpp"

// Fields on a profile's cells, at its time, in the formats that other programs open. Each function
// throws InputError for cells that its format cannot hold, and rather than replace a file that
// scree did not write.
namespace scree::formats {

inline constexpr double raster_no_data = -9999;

struct NamedField {
  std::string name{};
  std::string unit{};
  std::vector<double> values{};
};

using NamedFields = std::vector<NamedField>;

// h, and as far as the profile has them u, v, hu and hv.
NamedFields flow_fields(const Profile& profile);

// h, u, v and the terrain as a raster code takes them, and the profile, in the frame's coordinates.
std::pair<Profile, NamedFields> raster_fields(const Profile& profile, const Case& setup,
                                              const ReadOptions& frame);

// A grid by the CF conventions, with the bounds of its cells.
void write_netcdf(const std::filesystem::path& path, const Profile& cells,
                  const NamedFields& fields);
// One band for each field, on equal cells in two dimensions.
void write_geotiff(const std::filesystem::path& path, const Profile& cells,
                   const NamedFields& fields);
// VTK's unstructured grid, as text with digits that round-trip.
void write_vtu(const std::filesystem::path& path, const Profile& cells, const NamedFields& fields);

// The width of each of these cells. Throws InputError if they are unequal.
double equal_step(const std::vector<double>& edges);

}  // namespace scree::formats
