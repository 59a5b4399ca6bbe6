#include "solvers/outside/output_files.hpp"

#include <fmt/core.h>
#include <glob.h>

#include <algorithm>
#include <cmath>
#include <cstring>

#include "formats/peak_reader.hpp"

namespace scree::outside {
namespace {

namespace fs = std::filesystem;

std::string without_wildcards(const std::string& text) {
  std::string escaped;
  for (const char letter : text) {
    if (std::strchr("*?[\\", letter) != nullptr) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

// For each time that is wanted, the nearest of the profiles offered.
class NearestProfiles {
 public:
  explicit NearestProfiles(const std::vector<double>& times) : times_(times) {}

  void offer(const Profile& profile) {
    if (profiles_.empty()) profiles_.assign(times_.size(), profile);
    for (std::size_t k = 0; k < times_.size(); ++k) {
      if (std::abs(profile.time - times_[k]) < std::abs(profiles_[k].time - times_[k])) {
        profiles_[k] = profile;
      }
    }
  }

  std::vector<Profile> profiles() && { return std::move(profiles_); }

 private:
  const std::vector<double>& times_;
  std::vector<Profile> profiles_;
};

// A raster of peak speeds is for one time.
std::vector<ProfileFile> every_time_in(const fs::path& file, const ReadOptions& reading,
                                       const Case& setup) {
  const auto is_speed = [](const auto& raster) { return raster.first == peak_speed_field; };
  if (std::ranges::none_of(reading.rasters, is_speed)) return read_profiles(file, reading, &setup);
  return {read_peaks(file, reading, &setup)};
}

}  // namespace

OutputFiles::OutputFiles(fs::path scratch, std::string name, ReadOptions reading)
    : scratch_(std::move(scratch)),
      names_{std::move(name)},
      reading_(std::move(reading)),
      start_(fs::last_write_time(scratch_)) {  // by the file system's clock, maybe another node's
  for (const auto& [field, file] : reading_.rasters) names_.push_back(file);
  for (const std::string& output : names_) {
    if (fs::exists(scratch_ / output)) {
      throw InputError(fmt::format("the output '{}' is one of the inputs", output));
    }
    for (const fs::path& file : matches(output)) inputs_.insert(file);
  }
}

// In the order of the numbers in their names.
std::vector<fs::path> OutputFiles::matches(const std::string& name) const {
  std::error_code absent;
  if (fs::is_regular_file(scratch_ / name, absent)) return {scratch_ / name};
  glob_t found{};
  glob((without_wildcards(scratch_) + "/" + name).c_str(), GLOB_NOSORT, nullptr, &found);
  std::vector<fs::path> files(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  std::erase_if(files, [&](const fs::path& file) {
    return inputs_.contains(file) || !fs::is_regular_file(file, absent);
  });
  std::ranges::sort(files, [](const fs::path& a, const fs::path& b) {
    return strverscmp(a.c_str(), b.c_str()) < 0;
  });
  return files;
}

bool OutputFiles::has_one_over(std::uintmax_t bytes) const {
  return std::ranges::any_of(names_, [&](const std::string& name) {
    return std::ranges::any_of(matches(name), [&](const fs::path& file) {
      std::error_code absent;
      return fs::file_size(file, absent) > bytes && !absent;
    });
  });
}

std::vector<fs::path> OutputFiles::written(const std::string& name) const {
  std::vector<fs::path> files = matches(name);
  if (files.empty()) {
    throw InputError(fmt::format("the command wrote no output: '{}' is missing", name));
  }
  for (const fs::path& file : files) {
    if (fs::last_write_time(file) >= start_ - std::chrono::seconds(2)) continue;
    throw InputError(fmt::format("the output is stale: '{}' is older than this run",
                                 file.lexically_relative(scratch_).string()));
  }
  return files;
}

// The n-th file of the depth goes with the n-th of each further raster.
std::vector<ReadOptions> OutputFiles::readings_for(std::size_t files) const {
  std::vector<ReadOptions> readings(files, reading_);
  for (std::size_t field = 0; field < reading_.rasters.size(); ++field) {
    const std::vector<fs::path> rasters = written(names_[field + 1]);
    if (rasters.size() != files) {
      throw InputError(fmt::format("'{}' matches {} file(s), and '{}' matches {}", names_[0], files,
                                   names_[field + 1], rasters.size()));
    }
    for (std::size_t k = 0; k < files; ++k) readings[k].rasters[field].second = rasters[k];
  }
  return readings;
}

std::vector<Profile> OutputFiles::read(const Case& setup) const {
  const std::vector<double>& times = setup.times;
  const std::vector<fs::path> files = written(names_[0]);
  std::vector<ReadOptions> readings = readings_for(files.size());
  if (files.size() == 1 && times.size() == 1) {
    readings[0].time = times[0];
    return {read_peaks(files[0], readings[0], &setup).profile};
  }
  NearestProfiles nearest(times);
  for (std::size_t k = 0; k < files.size(); ++k) {
    for (ProfileFile& file : every_time_in(files[k], readings[k], setup)) {
      if (!file.time && files.size() == 1) {
        throw InputError(
            "the output states no times; with {times}, give it a column t or head each block "
            "with '# t = ...'");
      }
      if (!file.time && files.size() != times.size()) {
        throw InputError(fmt::format(
            "'{}' matches {} files for {} time(s), and '{}' states no time; narrow the glob, or "
            "set 'time_from_name'",
            names_[0], files.size(), times.size(), files[k].filename().string()));
      }
      file.profile.time = file.time ? *file.time : times[k];
      nearest.offer(file.profile);
    }
  }
  return std::move(nearest).profiles();
}

}  // namespace scree::outside
