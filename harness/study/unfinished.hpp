#pragma once

#include <filesystem>

#include "reports/record/results.hpp"

// What an interrupted job leaves in its output folder for people to read.
namespace scree {

// Writes a report of the finished runs, with no plots since there is no time to draw. So as to
// leave an earlier report whole, it writes only interrupted.json beside one.
void keep_unfinished(Results results, const std::filesystem::path& folder);

// Removes interrupted.json, if scree wrote it.
void discard_unfinished(const std::filesystem::path& folder);

}  // namespace scree
