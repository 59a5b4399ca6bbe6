#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "formats/shared_library.hpp"

namespace scree::formats {

inline constexpr std::string_view gdal_package = "libgdal-dev";

}  // namespace scree::formats

#ifdef SCREE_GDAL_LIBRARY

#include <gdal.h>

namespace scree::formats {

struct GdalFunctions {
  SharedLibrary library;
  SCREE_IMPORT(CPLErrorReset);
  SCREE_IMPORT(CPLGetLastErrorMsg);
  SCREE_IMPORT(CPLGetLastErrorType);
  SCREE_IMPORT(CPLPopErrorHandler);
  SCREE_IMPORT(CPLPushErrorHandler);
  SCREE_IMPORT(CPLQuietErrorHandler);
  SCREE_IMPORT(GDALClose);
  SCREE_IMPORT(GDALCreate);
  SCREE_IMPORT(GDALGetDescription);
  SCREE_IMPORT(GDALGetDriverByName);
  SCREE_IMPORT(GDALGetGeoTransform);
  SCREE_IMPORT(GDALGetMetadataItem);
  SCREE_IMPORT(GDALGetProjectionRef);
  SCREE_IMPORT(GDALGetRasterBand);
  SCREE_IMPORT(GDALGetRasterCount);
  SCREE_IMPORT(GDALGetRasterDataType);
  SCREE_IMPORT(GDALGetRasterNoDataValue);
  SCREE_IMPORT(GDALGetRasterOffset);
  SCREE_IMPORT(GDALGetRasterScale);
  SCREE_IMPORT(GDALGetRasterUnitType);
  SCREE_IMPORT(GDALGetRasterXSize);
  SCREE_IMPORT(GDALGetRasterYSize);
  SCREE_IMPORT(GDALOpenEx);
  SCREE_IMPORT(GDALRasterIO);
  SCREE_IMPORT(GDALSetDescription);
  SCREE_IMPORT(GDALSetGeoTransform);
  SCREE_IMPORT(GDALSetMetadataItem);
  SCREE_IMPORT(GDALSetRasterNoDataValue);
};

// A dataset, and GDAL's errors as InputError while it lives. They speak of the file as `name`.
class GdalFile {
 public:
  explicit GdalFile(std::filesystem::path name);
  GdalFile(const GdalFile&) = delete;
  GdalFile& operator=(const GdalFile&) = delete;
  ~GdalFile();

  // With the drivers for GeoTIFF and Surfer's grids alone: others follow URLs and name other files.
  void open(const std::filesystem::path& on_disk);
  void create_geotiff(const std::filesystem::path& on_disk, int columns, int rows, int bands);
  void close();

  const GdalFunctions* operator->() const { return &functions_; }
  GDALDatasetH dataset() const { return dataset_; }
  void check(bool is_done) const;

 private:
  const GdalFunctions& functions_;
  std::filesystem::path name_;
  std::string failure_ = "the file is cut off or corrupt";
  GDALDatasetH dataset_ = nullptr;
};

}  // namespace scree::formats

#endif
