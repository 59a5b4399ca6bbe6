#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "formats/data_file.hpp"
#include "formats/layout.hpp"

// One reader for each format. They leave their snapshots in the file's coordinates.
namespace scree::formats {

using Snapshots = std::vector<Snapshot>;  // in rising order of time, and never none

struct FileFormat {
  std::string_view name;
  bool (*recognises)(DataFile&);
  Snapshots (*read)(DataFile&, const Source&);
  // Holds one field on equal cells: further fields may be in files beside it.
  bool is_raster = false;
};

// The first in the table that recognises the file. Columns, the last, take any text.
const FileFormat& format_of(DataFile& file);

bool is_netcdf(DataFile& file);
Snapshots read_netcdf(DataFile& file, const Source& source);

bool is_geotiff(DataFile& file);
bool is_surfer_grid(DataFile& file);
Snapshots read_with_gdal(DataFile& file, const Source& source);

bool is_vtk_xml(DataFile& file);
Snapshots read_vtk_xml(DataFile& file, const Source& source);

bool is_vtk_legacy(DataFile& file);
Snapshots read_vtk_legacy(DataFile& file, const Source& source);

bool is_npy(DataFile& file);
Snapshots read_npy(DataFile& file, const Source& source);
bool is_npz(DataFile& file);
Snapshots read_npz(DataFile& file, const Source& source);

bool is_gnuplot_matrix(DataFile& file);
Snapshots read_gnuplot_matrix(DataFile& file, const Source& source);

bool is_clawpack(DataFile& file);
Snapshots read_clawpack(DataFile& file, const Source& source);

bool is_esri_grid(DataFile& file);
bool is_grass_grid(DataFile& file);
Snapshots read_ascii_grid(DataFile& file, const Source& source);

bool is_tecplot(DataFile& file);
Snapshots read_tecplot(DataFile& file, const Source& source);

Snapshots read_columns(DataFile& file, const Source& source);

// Moves, where a braced list would copy.
inline Snapshots only(Snapshot snapshot) {
  Snapshots all;
  all.push_back(std::move(snapshot));
  return all;
}

}  // namespace scree::formats
