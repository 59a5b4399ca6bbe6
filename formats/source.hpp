#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/column.hpp"
#include "formats/frame.hpp"

namespace scree::formats {

// What a reader knows beside the file's contents, and where its remarks go.
struct Source {
  std::filesystem::path path;
  const ReadOptions& options;
  const Frame& frame;
  std::vector<std::string>& notes;
  std::vector<double> likely_times{};  // what a time with few digits may stand for
  bool every_time = false;             // else only the one that the options choose

  [[noreturn]] void fail(std::size_t line, const std::string& cause) const {
    throw InputError({path.string(), line}, cause);
  }
  void note(const std::string& remark) const;

  // The likely time that rounds to these digits, else the number as printed.
  double time_meant(const Printed& time) const;
  // The same for a time in binary, which may be in single precision.
  double time_meant(double time) const;
  // The indices of the times to be read, in rising order of time. Of equal times the last counts.
  std::vector<std::size_t> chosen(const std::vector<double>& times) const;

  // Fails if this coordinate system, in well-known text, is one of longitude and latitude.
  void refuse_degrees(std::string_view system) const;

  // The product of these sizes, which a header promises. Fails if it is beyond the limit.
  std::size_t checked_cells(const std::vector<std::size_t>& sizes) const;
};

}  // namespace scree::formats
