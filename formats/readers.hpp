#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "formats/frame.hpp"
#include "formats/printed_number.hpp"

// One reader for each format. They leave their profiles in the file's coordinates.
namespace scree::formats {

struct Source {
  std::filesystem::path path;
  const ReadOptions& options;
  const Frame& frame;
  std::vector<double> likely_times;  // what a time with few digits may stand for
  bool every_time = false;           // else only the one that the options choose

  [[noreturn]] void fail(std::size_t line, const std::string& cause) const {
    throw InputError({path.string(), line}, cause);
  }

  // The likely time that rounds to these digits, else the number as printed.
  double time_meant(const Printed& time) const;
};

bool is_esri_grid(std::string_view text);
ProfileFile read_esri_grid(std::string text, const Source& source);

bool is_clawpack(std::string_view text);
ProfileFile read_clawpack(std::string_view text, const Source& source);

std::vector<ProfileFile> read_columns(std::string_view text, const Source& source);

}  // namespace scree::formats
