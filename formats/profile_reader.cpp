#include "formats/profile_reader.hpp"

#include <algorithm>

#include "formats/labels.hpp"
#include "formats/readers.hpp"
#include "support/text_file.hpp"

namespace scree {
namespace {

std::vector<ProfileFile> read_any_format(const std::filesystem::path& path,
                                         const ReadOptions& options, const Case* setup,
                                         bool every_time) {
  check_read_options(options);
  const formats::Frame frame(options, setup);
  formats::Source source{path, options, frame, {}, every_time};
  if (options.time) {
    source.likely_times = {*options.time};
  } else if (setup != nullptr) {
    source.likely_times = setup->times;
  }

  std::string text = read_text_file(path);
  std::vector<ProfileFile> files;
  if (formats::is_esri_grid(text)) {
    files.push_back(formats::read_esri_grid(std::move(text), source));
  } else if (!options.rasters.empty()) {
    source.fail(0, "rasters of further fields go with an ESRI grid of the depth, and this is none");
  } else if (formats::is_clawpack(text)) {
    files.push_back(formats::read_clawpack(text, source));
  } else {
    files = formats::read_columns(text, source);
  }
  for (ProfileFile& file : files) {
    if (options.time_from_name && !file.time) file.time = time_in_name(path);
    Profile& profile = file.profile;
    profile.sampling = options.sampling;
    profile.time = file.time.value_or(options.time.value_or(0));
    frame.to_model(profile);
    if (!profile.grid.has_rising_edges()) {
      source.fail(0, "its cells are too narrow or too wide for their edges to be told apart");
    }
  }
  return files;
}

}  // namespace

double formats::Source::time_meant(const Printed& time) const {
  if (time.digits < 3 || std::ranges::count(likely_times, time.value) > 0) return time.value;
  const auto rounds_to_it = [&](double likely) {
    return std::abs(likely - time.value) <= time.half_unit();
  };
  const auto meant = std::ranges::find_if(likely_times, rounds_to_it);
  return meant == likely_times.end() ? time.value : *meant;
}

ProfileFile read_profile(const std::filesystem::path& path, const ReadOptions& options,
                         const Case* setup) {
  return std::move(read_any_format(path, options, setup, false).front());
}

std::vector<ProfileFile> read_profiles(const std::filesystem::path& path,
                                       const ReadOptions& options, const Case* setup) {
  return read_any_format(path, options, setup, true);
}

}  // namespace scree
