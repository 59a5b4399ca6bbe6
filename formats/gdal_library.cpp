#include "formats/gdal_library.hpp"

#ifdef SCREE_GDAL_LIBRARY

#include <fmt/core.h>

#include <array>
#include <span>
#include <utility>

#include "support/error.hpp"

namespace scree::formats {
namespace {

constexpr std::array<const char*, 5> gdal_drivers{"GTiff", "GSAG", "GSBG", "GS7BG", nullptr};

const GdalFunctions& gdal_functions(const std::filesystem::path& needed_by) {
  static const GdalFunctions functions = [&] {
    const SharedLibrary library(SCREE_GDAL_LIBRARY, gdal_package, needed_by);
    for (const char* driver : std::span(gdal_drivers).first(gdal_drivers.size() - 1)) {
      library.function<void()>(fmt::format("GDALRegister_{}", driver).c_str())();
    }
    return GdalFunctions{library};
  }();
  return functions;
}

}  // namespace

GdalFile::GdalFile(std::filesystem::path name)
    : functions_(gdal_functions(name)), name_(std::move(name)) {
  functions_.CPLPushErrorHandler(functions_.CPLQuietErrorHandler);
  functions_.CPLErrorReset();
}

GdalFile::~GdalFile() {
  if (dataset_ != nullptr) functions_.GDALClose(dataset_);
  functions_.CPLPopErrorHandler();
}

void GdalFile::open(const std::filesystem::path& on_disk) {
  dataset_ = functions_.GDALOpenEx(on_disk.c_str(), GDAL_OF_RASTER | GDAL_OF_VERBOSE_ERROR,
                                   gdal_drivers.data(), nullptr, nullptr);
  check(dataset_ != nullptr);
}

void GdalFile::create_geotiff(const std::filesystem::path& on_disk, int columns, int rows,
                              int bands) {
  failure_ = "cannot write it";
  dataset_ = functions_.GDALCreate(functions_.GDALGetDriverByName("GTiff"), on_disk.c_str(),
                                   columns, rows, bands, GDT_Float64, nullptr);
  check(dataset_ != nullptr);
}

void GdalFile::close() {
  functions_.GDALClose(std::exchange(dataset_, nullptr));
  check(functions_.CPLGetLastErrorType() < CE_Failure);
}

void GdalFile::check(bool is_done) const {
  if (is_done) return;
  throw InputError({name_.string()},
                   fmt::format("{} ({})", failure_, functions_.CPLGetLastErrorMsg()));
}

}  // namespace scree::formats

#endif
