#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cases/case.hpp"

// All of these throw InputError with the file, line, column and cause.
namespace scree {

// Works out a bed that is given as {holds: a steady flow}. That takes physics, which is the
// references' business.
using SteadyBedMaker = Field (*)(const yaml::Node& bed, const Case& setup, const Field& slope);

// Reads a raster into Profile::h, with NaN where it has no data. That is the formats' business.
using RasterReader = Profile (*)(const std::filesystem::path& file);

// The files that the case names are found beside `file`. With no `read_raster`, none may be a
// raster.
Case read_case(const yaml::Node& root, const std::filesystem::path& file, SteadyBedMaker make_bed,
               RasterReader read_raster = nullptr);

std::vector<std::string> catalogue_names();

// Parts of a case that suites and references share.
std::vector<double> read_times(const yaml::Node& node);
Formula read_formula(const yaml::Node& node, const Constants& constants);

}  // namespace scree
