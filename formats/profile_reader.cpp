#include "formats/profile_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/raster_reader.hpp"
#include "formats/readers.hpp"
#include "formats/window.hpp"

namespace scree {
namespace formats {
namespace {

bool is_same_axis(const std::vector<double>& a, const std::vector<double>& b) {
  if (a.size() != b.size() || a.empty()) return a.size() == b.size();
  const double slack = 1e-3 * (a[1] - a[0]);
  return std::abs(a.front() - b.front()) <= slack && std::abs(a.back() - b.back()) <= slack;
}

Snapshot only_raster(const Source& source) {
  DataFile file(source.path);
  const FileFormat& format = format_of(file);
  if (!format.is_raster) source.fail(0, "this is not a raster, such as an ESRI grid or a GeoTIFF");
  return std::move(format.read(file, source).front());
}

Column read_further_raster(const std::string& field, const std::filesystem::path& path,
                           const Grid& grid, const Source& of_depth) {
  const ReadOptions options{.sampling = of_depth.options.sampling};
  const Source source{path, options, of_depth.frame, of_depth.notes};
  Snapshot raster = only_raster(source);
  if (!is_same_axis(grid.x_edges, raster.layout.grid.x_edges) ||
      !is_same_axis(grid.y_edges, raster.layout.grid.y_edges)) {
    source.fail(0, fmt::format("this raster of {} is not on the same grid as the depth", field));
  }
  return std::move(raster.values.h);
}

void add_further_rasters(Snapshot& snapshot, const Source& source) {
  Variables variables{held_variable(source.path.filename().string(), std::move(snapshot.values.h))};
  Quantities quantities{Quantity::h};
  for (const auto& [field, path] : source.options.rasters) {
    variables.push_back({path.filename().string(), [&, field = field, path = path] {
                           return read_further_raster(field, path, snapshot.layout.grid, source);
                         }});
    quantities.push_back(read_label(field).quantity);
    if (field == "bed") quantities.front() = Quantity::level;
  }
  snapshot.values = read_flow(variables, quantities, snapshot.layout.is_planar(), source);
}

ProfileFile finished(Snapshot snapshot, const FileFormat& format, const Source& source) {
  const ReadOptions& options = source.options;
  if (!snapshot.layout.polygons && !snapshot.layout.grid.has_rising_edges()) {
    source.fail(0, "its cells are too narrow or too wide for their edges to be told apart");
  }
  if (!options.rasters.empty()) add_further_rasters(snapshot, source);
  const bool is_cut = cut_to_window(snapshot, source);
  const bool is_padded = format.is_raster && pad_to_window(snapshot, source);
  if (options.time_from_name && !snapshot.time) {
    snapshot.time = time_in_name(source.path);
    if (!snapshot.time) source.fail(0, "its name holds no time, such as the 5.04 of h_t5.04.asc");
    snapshot.time = source.time_meant(*parse_printed(fmt::format("{}", *snapshot.time)));
  }
  Column& depth = snapshot.values.h;
  Profile profile{.time = snapshot.time.value_or(options.time.value_or(0)),
                  .grid = std::move(snapshot.layout.grid),
                  .sampling = snapshot.layout.is_at_nodes ? Sampling::points : options.sampling,
                  .h = std::move(depth.values),
                  .hu = std::move(snapshot.values.hu),
                  .hv = std::move(snapshot.values.hv)};
  profile.rounding = depth.precision.mean_bound(profile.h);
  profile.no_data_cells = static_cast<std::size_t>(std::ranges::count(depth.no_data, true));
  profile.polygons = std::move(snapshot.layout.polygons);
  profile.notes = source.notes;
  if (is_cut || is_padded || options.window) profile.window = source.frame.model_window();
  source.frame.to_model(profile);
  if (!profile.polygons && !profile.grid.has_rising_edges()) {
    source.fail(0, "its cells are too narrow for their distance from the origin");
  }
  return {std::move(profile), snapshot.time, std::string(format.name)};
}

std::vector<ProfileFile> read_any_format(const std::filesystem::path& path,
                                         const ReadOptions& options, const Case* setup,
                                         bool every_time) {
  check_read_options(options);
  const Frame frame(options, setup);
  std::vector<std::string> notes;
  Source source{path, options, frame, notes, {}, every_time};
  if (options.time) {
    source.likely_times = {*options.time};
  } else if (setup != nullptr) {
    source.likely_times = setup->times;
  }

  std::optional<DataFile> file(path);
  const FileFormat& format = format_of(*file);
  if (!options.rasters.empty() && !format.is_raster) {
    source.fail(0, "rasters of further fields go with a raster of the depth, and this is none");
  }
  Snapshots snapshots = format.read(*file, source);
  file.reset();

  const std::size_t notes_on_all = notes.size();
  std::vector<ProfileFile> files;
  for (Snapshot& snapshot : snapshots) {
    notes.resize(notes_on_all);
    files.push_back(finished(std::move(snapshot), format, source));
  }
  return files;
}

}  // namespace

}  // namespace formats

Profile read_raster(const std::filesystem::path& path) {
  const ReadOptions options;
  const formats::Frame frame(options, nullptr);
  std::vector<std::string> notes;
  const formats::Source source{path, options, frame, notes};
  formats::Snapshot snapshot = formats::only_raster(source);
  if (!snapshot.layout.grid.has_rising_edges()) source.fail(0, "its cells have no size");
  formats::Column& field = snapshot.values.h;
  Profile raster{.grid = std::move(snapshot.layout.grid), .notes = notes};
  for (std::size_t cell = 0; cell < field.no_data.size(); ++cell) {
    if (!field.lacks(cell)) continue;
    field.values[cell] = NAN;
    ++raster.no_data_cells;
  }
  raster.h = std::move(field.values);
  return raster;
}

ProfileFile read_profile(const std::filesystem::path& path, const ReadOptions& options,
                         const Case* setup) {
  return std::move(formats::read_any_format(path, options, setup, false).front());
}

std::vector<ProfileFile> read_profiles(const std::filesystem::path& path,
                                       const ReadOptions& options, const Case* setup) {
  return formats::read_any_format(path, options, setup, true);
}

}  // namespace scree
