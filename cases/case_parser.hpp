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

// The files that the case names are found beside `file`.
Case read_case(const yaml::Node& root, const std::filesystem::path& file, SteadyBedMaker make_bed);

std::vector<std::string> catalogue_names();

// Parts of a case that suites and references share.
std::vector<double> read_times(const yaml::Node& node);
Formula read_formula(const yaml::Node& node, const Constants& constants);

}  // namespace scree
