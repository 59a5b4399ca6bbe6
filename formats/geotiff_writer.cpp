#include <fmt/core.h>

#include <array>

#include "formats/field_writer.hpp"
#include "formats/gdal_library.hpp"
#include "support/error.hpp"
#include "support/own_files.hpp"

namespace scree::formats {

#ifdef SCREE_GDAL_LIBRARY

void write_geotiff(const std::filesystem::path& path, const Profile& cells,
                   const NamedFields& fields) {
  const Grid& grid = cells.grid;
  if (grid.dimensions() != 2) {
    throw InputError(
        "a GeoTIFF holds a grid in two dimensions; write these cells with --format vtu");
  }
  std::array transform{
      grid.x_edges.front(),     equal_step(grid.x_edges), 0.0, grid.y_edges.back(), 0.0,
      -equal_step(grid.y_edges)};
  const auto columns = static_cast<int>(grid.cells().x);
  const auto rows = static_cast<int>(grid.cells().y);
  make_own_file(path, [&](const std::filesystem::path& draft) {
    GdalFile gdal(path);
    gdal.create_geotiff("/." + absolute(draft).string(), columns, rows,
                        static_cast<int>(fields.size()));
    gdal.check(gdal->GDALSetGeoTransform(gdal.dataset(), transform.data()) == CE_None);
    gdal->GDALSetMetadataItem(gdal.dataset(), "time", fmt::format("{}", cells.time).c_str(),
                              nullptr);
    int number = 0;
    for (const NamedField& field : fields) {
      GDALRasterBandH band = gdal->GDALGetRasterBand(gdal.dataset(), ++number);
      gdal->GDALSetDescription(band, field.name.c_str());
      gdal->GDALSetRasterNoDataValue(band, raster_no_data);
      std::vector<double> top_down;
      for (auto end = field.values.end(); end != field.values.begin(); end -= columns) {
        top_down.insert(top_down.end(), end - columns, end);
      }
      gdal.check(gdal->GDALRasterIO(band, GF_Write, 0, 0, columns, rows, top_down.data(), columns,
                                    rows, GDT_Float64, 0, 0) == CE_None);
    }
    gdal.close();
  });
}

#else

void write_geotiff(const std::filesystem::path& path, const Profile& /*cells*/,
                   const NamedFields& /*fields*/) {
  fail_built_without(gdal_package, path);
}

#endif

}  // namespace scree::formats
