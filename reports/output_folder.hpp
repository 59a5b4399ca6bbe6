#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "reports/record/results.hpp"

namespace scree {

// Throws InputError now, before any work is done, if a report could not be written there.
void check_output_folder(const std::filesystem::path& folder);

// Writes results.json and every report, and returns warnings for the user. The report that was
// there stays whole until the new one is, and no file that scree did not write is touched.
// Throws InputError.
std::vector<std::string> write_output_folder(const Results& results,
                                             const std::filesystem::path& folder);

}  // namespace scree
