#include <fmt/compile.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <functional>

#include "formats/axis.hpp"
#include "formats/field_writer.hpp"
#include "formats/frame.hpp"
#include "formats/profile_writer.hpp"
#include "support/text_file.hpp"

namespace scree {
namespace {

namespace fs = std::filesystem;

// An ESRI grid has no room for a signature, so this file lists the fingerprints of scree's own.
constexpr std::string_view raster_record = ".scree-rasters";

std::string raster_fingerprint(std::string_view name, std::string_view bytes) {
  return fmt::format("{} {} {:016x}\n", name, bytes.size(), std::hash<std::string_view>{}(bytes));
}

void require_plane(const Case& setup) {
  if (setup.domain.y) return;
  throw InputError(fmt::format(
      "rasters have two dimensions and '{}' has one; give it domain: {{x: [...], y: [...]}}",
      setup.name));
}

std::string esri_text(const Grid& grid, const std::vector<double>& values) {
  const auto [columns, rows] = grid.cells();
  const double dx = formats::equal_step(grid.x_edges);
  const double dy = formats::equal_step(grid.y_edges);
  fmt::memory_buffer text;
  const auto out = fmt::appender(text);
  fmt::format_to(out, "ncols {}\nnrows {}\nxllcorner {}\nyllcorner {}\n{}\nNODATA_value {}\n",
                 columns, rows, grid.x_edges.front(), grid.y_edges.front(),
                 std::abs(dx - dy) <= 1e-9 * dx ? fmt::format("cellsize {}", dx)
                                                : fmt::format("dx {}\ndy {}", dx, dy),
                 formats::raster_no_data);
  for (std::size_t row = rows; row-- > 0;) {
    for (std::size_t i = 0; i < columns; ++i) {
      fmt::format_to(out, FMT_COMPILE("{}{}"), values[i + row * columns],
                     i + 1 < columns ? ' ' : '\n');
    }
  }
  return fmt::to_string(text);
}

// On a map, the elevation: z = z_b / cos(zeta) - integral of sin(zeta). Otherwise the bed alone.
std::vector<double> terrain_at_centres(const Grid& grid, const Case& setup,
                                       const ReadOptions& options) {
  const formats::Frame frame(options, &setup);
  const bool is_map = options.coordinates == Coordinates::map;
  if (is_map && setup.model.epsilon != 1 && setup.track.slope.constant() != 0.0) {
    throw InputError("a map needs depths and lengths in one unit, so model.epsilon must be 1");
  }
  const Field& bed = setup.terrain ? setup.terrain->elevation : setup.track.bed;
  std::vector<double> terrain(grid.size());
  for (std::size_t i = 0; i < grid.cells().x; ++i) {
    const double x =
        frame.model_x(0.5 * (frame.file_x(grid.x_edges[i]) + frame.file_x(grid.x_edges[i + 1])));
    const double cosine = is_map ? std::cos(radians(setup.track.slope({x}))) : 1;
    const double drop = is_map ? frame.drop(x) : 0;
    for (std::size_t j = 0; j < grid.cells().y; ++j) {
      const double height = bed({x, grid.row(j).centre()}) / cosine - drop;
      terrain[i + j * grid.cells().x] = std::isnan(height) ? formats::raster_no_data : height;
    }
  }
  return terrain;
}

// The record of what scree wrote there. Throws if one of these names is somebody else's file.
std::string claim_rasters(const fs::path& folder, const std::vector<std::string>& names) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw InputError({folder.string()}, "cannot make this folder: " + error.message());
  const std::string record =
      fs::exists(folder / raster_record, error) ? read_text_file(folder / raster_record) : "";
  std::string standing;
  for (const std::string& name : names) {
    const fs::file_status status = fs::symlink_status(folder / name, error);
    if (!fs::exists(status)) continue;
    std::string bytes(fs::is_regular_file(status) ? fs::file_size(folder / name) : 0, '\0');
    std::ifstream(folder / name, std::ios::binary).read(bytes.data(), std::ssize(bytes));
    const std::string fingerprint = raster_fingerprint(name, bytes);
    if (record.find(fingerprint) == std::string::npos) {
      throw InputError(
          {(folder / name).string()},
          "scree did not write this file and will not replace it; choose another folder");
    }
    standing += fingerprint;
  }
  return standing;
}

}  // namespace

Grid raster_grid(const Case& setup, CellCount cells, const ReadOptions& frame) {
  require_plane(setup);
  Grid grid = Grid::uniform(setup.domain, cells);
  if (frame.coordinates == Coordinates::slope) return grid;
  const formats::Frame map(frame, &setup);
  const Interval run = *map.x_domain();
  const std::vector<double> on_map = formats::equal_edges(run, cells.x);
  for (std::size_t i = 1; i < cells.x; ++i) grid.x_edges[i] = map.model_x(on_map[i]);
  if (cells.y == 0) {  // as many rows of square cells as cover the domain
    const double size = run.length() / static_cast<double>(cells.x);
    const Interval y = *setup.domain.y;
    const double rows = std::max(1.0, std::ceil(y.length() / size - 1e-9));
    cells = parse_cell_count(fmt::format("{}x{}", cells.x, rows));  // holds it to the limit
    grid.y_edges =
        formats::equal_edges({y.centre() - rows * size / 2, y.centre() + rows * size / 2}, cells.y);
  }
  return grid;
}

std::pair<Profile, formats::NamedFields> formats::raster_fields(const Profile& profile,
                                                                const Case& setup,
                                                                const ReadOptions& frame) {
  require_plane(setup);
  if (profile.grid.dimensions() != 2)
    throw InputError("these cells are no grid; write them with --format vtu");
  Profile framed = profile;
  Frame(frame, &setup).to_file(framed);
  framed.hu.resize(framed.h.size());
  framed.hv.resize(framed.h.size());
  NamedFields fields = flow_fields(framed);
  std::erase_if(fields,
                [](const NamedField& field) { return field.name == "hu" || field.name == "hv"; });
  fields.push_back({"terrain", "m", terrain_at_centres(profile.grid, setup, frame)});
  return {std::move(framed), std::move(fields)};
}

std::vector<fs::path> write_rasters(const Profile& profile, const Case& setup,
                                    const fs::path& folder, const ReadOptions& frame) {
  const auto [framed, fields] = formats::raster_fields(profile, setup, frame);
  std::vector<std::string> names(fields.size());
  std::ranges::transform(fields, names.begin(),
                         [](const auto& field) { return field.name + ".asc"; });
  std::string record = claim_rasters(folder, names);
  std::vector<fs::path> written;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string text = esri_text(framed.grid, fields[i].values);
    record += raster_fingerprint(names[i], text);
    write_text_file(folder / raster_record, record);  // first, so that a kill leaves no stranger
    const fs::path partial = folder / fmt::format("{}-{}", raster_record, names[i]);
    write_text_file(partial, text);
    fs::rename(partial, written.emplace_back(folder / names[i]));
  }
  return written;
}

}  // namespace scree
