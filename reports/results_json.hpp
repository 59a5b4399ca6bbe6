#pragma once

#include <filesystem>
#include <string>

#include "reports/record/results.hpp"

namespace scree {

inline constexpr int results_format = 1;

std::string results_json(const Results& results);

// Throws InputError, naming `file`, if the text is damaged or of a newer format.
Results parse_results(const std::string& text, const std::string& file);

// From an output folder, with its benchmark.json, or from a results.json itself.
Results read_results(const std::filesystem::path& path);

}  // namespace scree
