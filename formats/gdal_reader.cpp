// GeoTIFF and Surfer's grids.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "formats/gdal_library.hpp"
#include "formats/readers.hpp"

namespace scree::formats {

bool is_geotiff(DataFile& file) {
  using namespace std::string_view_literals;
  return std::ranges::count(std::array{"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv},
                            file.head().substr(0, 4)) > 0;
}

bool is_surfer_grid(DataFile& file) {
  return std::ranges::count(std::array{"DSAA", "DSBB", "DSRB"}, file.head().substr(0, 4)) > 0;
}

#ifdef SCREE_GDAL_LIBRARY

namespace {

Column read_band(const GdalFile& gdal, GDALRasterBandH band, int columns, int rows) {
  const bool is_single = gdal->GDALGetRasterDataType(band) == GDT_Float32;
  Column column{
      std::vector<double>(static_cast<std::size_t>(columns) * static_cast<std::size_t>(rows)),
      Precision::stored(is_single ? single_rounding : 0)};
  gdal.check(gdal->GDALRasterIO(band, GF_Read, 0, 0, columns, rows, column.values.data(), columns,
                                rows, GDT_Float64, 0, 0) == CE_None);
  int has_mark = 0;
  const double mark = gdal->GDALGetRasterNoDataValue(band, &has_mark);
  if (has_mark != 0) column.mark_no_data(mark);
  column.unpack(gdal->GDALGetRasterScale(band, nullptr), gdal->GDALGetRasterOffset(band, nullptr));
  return column;
}

Layout raster_layout(const GdalFile& gdal, int columns, int rows, const Source& source) {
  std::array<double, 6> transform{};
  if (gdal->GDALGetGeoTransform(gdal.dataset(), transform.data()) != CE_None) {
    source.fail(0, "it does not say where its cells are; give it a geotransform or a world file");
  }
  const auto [x, dx, x_skew, y, y_skew, dy] = transform;
  if (x_skew != 0 || y_skew != 0) source.fail(0, "its rows are turned against the x axis");
  const auto axis = [](double start, double step, int cells) {
    ArrayAxis edges{{{}, Precision::stored(1e-12)}, true};
    for (int i = 0; i <= cells; ++i) edges.positions.values.push_back(start + i * step);
    return edges;
  };
  return layout_of_axes(axis(x, dx, columns), axis(y, dy, rows), false, source);
}

std::optional<double> raster_time(const GdalFile& gdal, const Source& source) {
  const char* const text = gdal->GDALGetMetadataItem(gdal.dataset(), "time", nullptr);
  const std::optional<Printed> time = parse_printed(text != nullptr ? text : "");
  if (!time || !std::isfinite(time->value)) return std::nullopt;
  return source.time_meant(*time);
}

}  // namespace

Snapshots read_with_gdal(DataFile& file, const Source& source) {
  GdalFile gdal(source.path);
  gdal.open(file.on_disk());
  const int columns = gdal->GDALGetRasterXSize(gdal.dataset());
  const int rows = gdal->GDALGetRasterYSize(gdal.dataset());
  source.checked_cells({static_cast<std::size_t>(columns), static_cast<std::size_t>(rows)});
  source.refuse_degrees(gdal->GDALGetProjectionRef(gdal.dataset()));
  Variables bands;
  for (int number = 1; number <= gdal->GDALGetRasterCount(gdal.dataset()); ++number) {
    GDALRasterBandH band = gdal->GDALGetRasterBand(gdal.dataset(), number);
    const std::string name = gdal->GDALGetDescription(band);
    bands.push_back({name.empty() ? fmt::format("band{}", number) : name,
                     [&, band] { return read_band(gdal, band, columns, rows); },
                     {},
                     gdal->GDALGetRasterUnitType(band)});
  }
  CellValues values = bands.size() == 1 ? CellValues{bands[0].read()}
                                        : read_flow(bands, identify(bands, source), true, source);
  return only(snapshot_of(raster_time(gdal, source), raster_layout(gdal, columns, rows, source),
                          std::move(values), source));
}

#else

Snapshots read_with_gdal(DataFile& /*file*/, const Source& source) {
  fail_built_without(gdal_package, source.path);
}

#endif

}  // namespace scree::formats
