#pragma once

#include <filesystem>
#include <vector>

#include "reports/record/results.hpp"

// What an interrupted run leaves in its output folder, for a later one to go on from.
namespace scree {

// Writes a report of the finished runs or, so as to leave an earlier report whole, interrupted.json
// beside that. Returns the file that holds the results.
std::filesystem::path keep_unfinished(Results results, const std::filesystem::path& folder);

// The folder's results, finished or not, if it has any. Throws InputError if they are damaged.
std::vector<Results> read_earlier_results(const std::filesystem::path& folder);

// Removes interrupted.json, if scree wrote it.
void discard_unfinished(const std::filesystem::path& folder);

}  // namespace scree
