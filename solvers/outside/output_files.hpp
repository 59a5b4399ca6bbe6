#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "formats/profile_reader.hpp"

namespace scree::outside {

// The files that one run of a command is to write in its scratch folder. Each name is relative to
// that folder, and may be a glob. Faults in them throw InputError.
class OutputFiles {
 public:
  // Make it when the inputs are written, and before the command starts. `reading` holds the names
  // of further rasters.
  OutputFiles(std::filesystem::path scratch, std::string name, ReadOptions reading);

  bool has_one_over(std::uintmax_t bytes) const;

  // One profile for each of the case's times, with the time that its file states.
  std::vector<Profile> read(const Case& setup) const;

 private:
  std::vector<std::filesystem::path> matches(const std::string& name) const;
  std::vector<std::filesystem::path> written(const std::string& name) const;
  std::vector<ReadOptions> readings_for(std::size_t files) const;

  std::filesystem::path scratch_;
  std::vector<std::string> names_;  // the depth's first
  ReadOptions reading_;
  std::set<std::filesystem::path> inputs_;
  std::filesystem::file_time_type start_;
};

}  // namespace scree::outside
