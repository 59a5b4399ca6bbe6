#include "cases/terrain_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cases/field_reader.hpp"
#include "cases/raster_field.hpp"
#include "cases/terrain.hpp"

namespace scree {
namespace {

std::filesystem::path raster_path(const yaml::Node& node, const Case& setup) {
  return setup.file.parent_path() / node.with_keys({"file"}).at("file").text();
}

bool has_equal_cells(const std::vector<double>& edges) {
  const double width = (edges.back() - edges.front()) / static_cast<double>(edges.size() - 1);
  return std::ranges::adjacent_find(edges, [width](double lower, double upper) {
           return std::abs(upper - lower - width) > 1e-3 * width;
         }) == edges.end();
}

Profile load_raster(const yaml::Node& node, const Case& setup, RasterReader read_raster) {
  const std::filesystem::path path = raster_path(node, setup);
  if (read_raster == nullptr) node.fail("a raster needs a reader: use load_case or parse_case");
  Profile raster;
  try {
    raster = read_raster(path);
  } catch (const InputError& error) {
    node.at("file").fail(error.what());
  }
  if (raster.polygons || raster.grid.dimensions() != 2 || !has_equal_cells(raster.grid.x_edges) ||
      !has_equal_cells(raster.grid.y_edges)) {
    node.fail(fmt::format("{} is not a raster of equal cells in two dimensions", path.string()));
  }
  if (std::ranges::any_of(raster.h, [](double value) { return std::isinf(value); })) {
    node.fail(fmt::format("{} has an infinite value", path.string()));
  }
  return raster;
}

// A degree is 111 km, so that the gentlest ground in metres looks steeper than any cliff.
bool is_in_degrees(const Profile& raster) {
  constexpr double absurd_slope = 100;
  const Domain extent = raster.grid.extent();
  if (std::max(-extent.x.lower, extent.x.upper) > 361 ||
      std::max(-extent.y->lower, extent.y->upper) > 91) {
    return false;
  }
  const std::size_t columns = raster.grid.cells().x;
  double rise = 0;
  double run = 0;
  for (std::size_t cell = columns + 1; cell < raster.h.size(); ++cell) {
    const double step = std::abs(raster.h[cell] - raster.h[cell - 1]) +
                        std::abs(raster.h[cell] - raster.h[cell - columns]);
    if (cell % columns == 0 || std::isnan(step)) continue;
    rise += step;
    run += raster.grid.column(0).length();
  }
  return rise > absurd_slope * run;
}

bool overlap(Interval a, Interval b) { return a.lower < b.upper && b.lower < a.upper; }

std::string described(const Grid& grid) {
  return fmt::format("{} cells of {:g} from ({:.10g}, {:.10g})", to_string(grid.cells()),
                     grid.column(0).length(), grid.x_edges.front(), grid.y_edges.front());
}

bool is_same_grid(const Grid& a, const Grid& b) {
  const auto agree = [](const std::vector<double>& one, const std::vector<double>& other) {
    const double slack = 1e-3 * (one[1] - one[0]);
    return one.size() == other.size() && std::abs(one.front() - other.front()) <= slack &&
           std::abs(one.back() - other.back()) <= slack;
  };
  return agree(a.x_edges, b.x_edges) && agree(a.y_edges, b.y_edges);
}

void add_release(Terrain& terrain, const yaml::Node& node, const Case& setup,
                 RasterReader read_raster) {
  Profile release = load_raster(node, setup, read_raster);
  for (std::size_t cell = 0; cell < release.h.size(); ++cell) {
    if (std::isnan(release.h[cell])) release.h[cell] = 0;
    if (release.h[cell] >= 0) continue;
    const Point place = release.grid.centre(cell);
    node.fail(fmt::format(
        "the release has the depth {:g} at x = {:.10g}, y = {:.10g}; if that stands for no data, "
        "declare it in the raster",
        release.h[cell], place.x, place.y));
  }
  if (terrain.raster && !is_same_grid(release.grid, terrain.raster->grid)) {
    terrain.notes.push_back(fmt::format(
        "the release ({}) is on another grid than the terrain ({}), and was resampled by area",
        described(release.grid), described(terrain.raster->grid)));
  }
  terrain.release = std::make_shared<const Profile>(std::move(release));
  terrain.files.push_back(raster_path(node, setup));
}

class TurnedShape final : public Field::Shape {
 public:
  TurnedShape(Field field, const Case& setup) : field_(std::move(field)), turn_(setup) {}

  double value(Point point) const override { return field_(turn_.before(point)); }
  Point gradient(Point point) const override {
    return turn_.of_vector(field_.gradient(turn_.before(point)));
  }
  bool varies_with_y() const override { return true; }

 private:
  Field field_;
  Turn turn_;
};

void check_model(const yaml::Node& root, const Case& setup) {
  const yaml::Node terrain = root.at("terrain");
  if (root.find("track")) terrain.fail("give 'terrain' or 'track', not both");
  if (!setup.domain.y) terrain.fail("terrain needs a domain with x and y");
  if (setup.model.epsilon != 1 || setup.model.lambda != 1) {
    root.at("model").fail("on terrain, epsilon and lambda are 1");
  }
  if (features_of(setup).has(Feature::active_passive) || setup.earth_pressure_across) {
    root.at("material").fail("on terrain K is one constant: set 'earth_pressure' alone");
  }
}

}  // namespace

std::shared_ptr<const Profile> read_terrain_raster(const yaml::Node& root, const Case& setup,
                                                   RasterReader read_raster) {
  const std::optional<yaml::Node> node = root.find("terrain");
  if (!node || !node->is_mapping()) return nullptr;
  Profile raster = load_raster(*node, setup, read_raster);
  if (std::ranges::all_of(raster.h, [](double value) { return std::isnan(value); })) {
    node->fail("the terrain has no data in any cell");
  }
  if (is_in_degrees(raster)) {
    node->fail(fmt::format(
        "the terrain seems to be in degrees of longitude and latitude, with cells of {:g}; project "
        "it to metres first, as 'gdalwarp -t_srs' does",
        raster.grid.column(0).length()));
  }
  return std::make_shared<const Profile>(std::move(raster));
}

std::optional<Terrain> read_terrain(const yaml::Node& root, const Case& setup,
                                    std::shared_ptr<const Profile> raster,
                                    RasterReader read_raster) {
  const yaml::Node model = root.find("model").value_or(yaml::Node());
  const std::optional<yaml::Node> node = root.find("terrain");
  if (!node) {
    for (const char* key : {"form", "curvature"}) {
      if (model.find(key)) model.at(key).fail(fmt::format("'{}' needs 'terrain'", key));
    }
    return std::nullopt;
  }
  check_model(root, setup);
  Terrain terrain{.elevation = raster ? smooth_field(raster) : read_field(*node, setup),
                  .equations = read_equations(model),
                  .raster = std::move(raster)};
  if (terrain.raster) {
    const Domain extent = terrain.raster->grid.extent();
    if (!overlap(extent.x, setup.domain.x) || !overlap(*extent.y, *setup.domain.y)) {
      node->fail(fmt::format("the terrain ({}) lies outside the domain; leave 'domain' out",
                             described(terrain.raster->grid)));
    }
    terrain.files.push_back(raster_path(*node, setup));
  }
  if (setup.rotation != 0 && !terrain.elevation.constant()) {
    terrain.elevation = Field(std::make_shared<TurnedShape>(terrain.elevation, setup));
  }
  const yaml::Node start = root.at("initial");
  const std::optional<yaml::Node> depth = start.is_mapping() ? start.find("h") : std::nullopt;
  if (depth && depth->is_mapping()) add_release(terrain, *depth, setup, read_raster);
  return terrain;
}

void check_release(const yaml::Node& initial, const Case& setup) {
  const Terrain& terrain = *setup.terrain;
  const auto* fields = std::get_if<initial::Fields>(&setup.initial);
  const Profile* cells = terrain.release ? terrain.release.get() : terrain.raster.get();
  if (cells == nullptr || fields == nullptr || fields->height_is_level) return;
  const Turn turn(setup);
  std::size_t within = 0;
  for (std::size_t cell = 0; cell < cells->h.size(); ++cell) {
    if (!terrain.release && !std::isnan(cells->h[cell])) continue;
    const Point stated = cells->grid.centre(cell);
    if (!(fields->height(stated) > 0)) continue;
    const Point place = turn.after(stated);
    if (!setup.domain.x.contains(place.x) || !setup.domain.y->contains(place.y)) {
      if (!terrain.release) continue;
      initial.fail(fmt::format("the release lies outside the domain at x = {:.10g}, y = {:.10g}",
                               place.x, place.y));
    }
    if (std::isnan(terrain.elevation(place))) {
      initial.fail(fmt::format(
          "the terrain has no data under the release at x = {:.10g}, y = {:.10g}; fill it, as "
          "'gdal_fillnodata.py' does",
          place.x, place.y));
    }
    ++within;
  }
  if (terrain.release && within == 0) initial.fail("the release is empty: no depth is above 0");
}

}  // namespace scree
