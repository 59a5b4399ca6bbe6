#pragma once

#include <filesystem>
#include <string>

#include "cases/case_parser.hpp"

// Both throw InputError with the file, line, column and cause.
namespace scree {

// A catalogue name, or a path.
Case load_case(const std::string& name_or_path, const std::filesystem::path& relative_to = {});

// `file` names the text in messages, and the files that the case names are found beside it.
Case parse_case(const std::string& text, const std::filesystem::path& file = "case.yaml");

}  // namespace scree
