#include <algorithm>
#include <array>

#include "formats/readers.hpp"

namespace scree::formats {

const FileFormat& format_of(DataFile& file) {
  // The binary formats come first, since the others' tests decode the file as text.
  static constexpr std::array table{
      FileFormat{"netcdf", is_netcdf, read_netcdf},
      FileFormat{"geotiff", is_geotiff, read_with_gdal, true},
      FileFormat{"surfer", is_surfer_grid, read_with_gdal, true},
      FileFormat{"npy", is_npy, read_npy, true},
      FileFormat{"npz", is_npz, read_npz},
      FileFormat{"vtk", is_vtk_legacy, read_vtk_legacy},
      FileFormat{"vtk-xml", is_vtk_xml, read_vtk_xml},
      FileFormat{"gnuplot", is_gnuplot_matrix, read_gnuplot_matrix, true},
      FileFormat{"clawpack", is_clawpack, read_clawpack},
      FileFormat{"esri", is_esri_grid, read_ascii_grid, true},
      FileFormat{"grass", is_grass_grid, read_ascii_grid, true},
      FileFormat{"tecplot", is_tecplot, read_tecplot},
      FileFormat{"columns", [](DataFile&) { return true; }, read_columns},
  };
  return *std::ranges::find_if(table, [&](const FileFormat& one) { return one.recognises(file); });
}

}  // namespace scree::formats
