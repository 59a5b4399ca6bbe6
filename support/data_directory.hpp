#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace scree {

// The folders of the shipped cases and suites: below SCREE_DATA_DIR if it is set, else in the
// installation that holds this program, else where the library was when the program was linked.
std::filesystem::path catalogue_directory();
std::filesystem::path suite_directory();

// The names of the YAML files in one of those folders, sorted. Throws InputError if it is missing.
std::vector<std::string> yaml_names(const std::filesystem::path& folder);

// The shipped file of that name, else the path. Throws InputError if there is neither.
std::filesystem::path find_yaml(const std::string& kind, const std::string& name_or_path,
                                const std::filesystem::path& shipped,
                                const std::filesystem::path& relative_to = {});

}  // namespace scree
