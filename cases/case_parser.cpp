#include "cases/case_parser.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "cases/field_reader.hpp"
#include "cases/initial_reader.hpp"
#include "cases/term_reader.hpp"
#include "cases/terrain.hpp"
#include "cases/terrain_reader.hpp"
#include "support/data_directory.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace scree {
namespace {

yaml::Node section(const yaml::Node& root, const char* key, const std::vector<std::string>& keys) {
  return root.find(key).value_or(yaml::Node()).with_keys(keys);
}

std::optional<double> find_positive(const yaml::Node& node, const char* key) {
  const std::optional<yaml::Node> value = node.find(key);
  return value ? std::optional(value->positive()) : std::nullopt;
}

double non_negative_or(const yaml::Node& node, const char* key, double fallback) {
  const std::optional<yaml::Node> value = node.find(key);
  return value ? value->non_negative() : fallback;
}

Model read_model(const yaml::Node& root) {
  const yaml::Node node =
      section(root, "model", {"gravity", "epsilon", "lambda", "form", "curvature"});
  const double gravity = root.find("terrain") ? standard_gravity : 1;
  return {find_positive(node, "gravity").value_or(gravity),
          find_positive(node, "epsilon").value_or(1), non_negative_or(node, "lambda", 1)};
}

double read_friction_angle(const yaml::Node& node, const char* key) {
  const double angle = node.number_or(key, 0);
  if (angle < 0 || angle >= 90) node.at(key).fail("a friction angle is from 0 to below 90 degrees");
  return angle;
}

Material read_material(const yaml::Node& root) {
  const yaml::Node node =
      section(root, "material",
              {"internal_friction", "basal_friction", "earth_pressure", "voellmy", "chezy",
               "manning", "linear_friction", "density", "cohesion", "samosat", "mu_i", "pouliquen",
               "herschel_bulkley", "earth_pressure_across"});
  const Material material{.internal_friction = read_friction_angle(node, "internal_friction"),
                          .basal_friction = read_friction_angle(node, "basal_friction"),
                          .earth_pressure = find_positive(node, "earth_pressure"),
                          .voellmy = find_positive(node, "voellmy"),
                          .chezy = find_positive(node, "chezy"),
                          .manning = non_negative_or(node, "manning", 0),
                          .linear_friction = non_negative_or(node, "linear_friction", 0)};
  if (material.internal_friction > 0 && !node.find("basal_friction")) {
    node.fail("missing key 'basal_friction'; give 0 for a bed without Coulomb friction");
  }
  if (material.basal_friction <= material.internal_friction) return material;
  if (material.earth_pressure && material.internal_friction == 0) return material;
  if (node.find("internal_friction")) {
    node.at("basal_friction")
        .fail(fmt::format("basal_friction ({}) cannot be above internal_friction ({})",
                          material.basal_friction, material.internal_friction));
  }
  node.fail("missing key 'internal_friction'; or fix K with 'earth_pressure'");
}

std::optional<double> read_earth_pressure_across(const yaml::Node& root, const Case& setup) {
  const auto node = root.find("material").value_or(yaml::Node()).find("earth_pressure_across");
  if (!node) return std::nullopt;
  if (!setup.domain.y) node->fail("'earth_pressure_across' needs a domain with y");
  const std::optional<double> along = setup.material.earth_pressure;
  if (!along) node->fail("'earth_pressure_across' needs 'earth_pressure', the K along the slope");
  return node->positive() == *along ? std::nullopt : std::optional(node->number());
}

Interval read_interval(const yaml::Node& node) {
  if (!node.is_list() || node.items().size() != 2) node.fail("expected [lower, upper]");
  const Interval interval{node.items()[0].number(), node.items()[1].number()};
  if (interval.lower >= interval.upper) {
    node.fail(fmt::format("the domain is reversed or empty: {} is not below {}", interval.lower,
                          interval.upper));
  }
  if (!std::isfinite(interval.length())) node.fail("the domain's length is not finite");
  return interval;
}

Domain read_domain(const yaml::Node& node) {
  if (!node.is_mapping()) return {read_interval(node)};
  Domain domain{read_interval(node.with_keys({"x", "y"}).at("x"))};
  if (const auto y = node.find("y")) domain.y = read_interval(*y);
  return domain;
}

// Each may be a formula in those before it.
Constants read_constants(const yaml::Node& node) {
  Constants constants;
  if (node.entries().size() > 200) node.fail("more than the limit of 200 constants");
  for (const auto& [key, value] : node.entries()) {
    const std::string& name = key.text();
    if (name == "x" || name == "y" || name == "t" || name == "pi") {
      key.fail(fmt::format("'{}' already has a meaning in formulas", name));
    }
    const Formula formula = read_formula(value, constants);
    constants[name] = value.is_number() ? value.number() : formula({});
    if (formula.uses("x") || formula.uses("y") || formula.uses("t") ||
        !std::isfinite(constants[name])) {
      value.fail("a constant is a finite number, and cannot depend on x, y or t");
    }
    try {
      Formula(name, constants)({});
    } catch (const InputError&) {
      key.fail("a constant's name is letters, digits and _, and is not that of a function");
    }
  }
  return constants;
}

Track read_track(const yaml::Node& root, const Case& setup, SteadyBedMaker make_bed) {
  const yaml::Node node = section(root, "track", {"slope", "bed"});
  Track track;
  if (const auto slope = node.find("slope")) {
    const double steepest = std::nextafter(90.0, 0.0);
    track.slope =
        read_field(*slope, setup, {-steepest, steepest, "a slope is between -90 and 90 degrees"});
    if (track.slope.varies_with_y()) slope->fail("the slope is a function of x alone");
  }
  if (const auto bed = node.find("bed")) {
    track.bed = bed->is_mapping() ? make_bed(*bed, setup, track.slope) : read_field(*bed, setup);
  }
  return track;
}

Boundary read_boundary(const yaml::Node& node, const char* discharge_key, const Case& setup) {
  if (node.is_mapping()) node.with_keys({"type", "h", discharge_key});
  const yaml::Node type = node.is_mapping() ? node.at("type") : node;
  Boundary boundary{static_cast<BoundaryKind>(type.choice(
      "boundary", {"outflow", "inflow", "wall", "periodic", "discharge", "depth", "exact"}))};
  if (boundary.kind == BoundaryKind::discharge) {
    boundary.discharge = node.at(discharge_key).number();
    boundary.depth = find_positive(node, "h");
  } else if (boundary.kind == BoundaryKind::depth) {
    boundary.depth = node.with_keys({"type", "h"}).at("h").positive();
  } else if (node.is_mapping()) {
    node.with_keys({"type"});
  }
  if (boundary.kind == BoundaryKind::exact && !setup.reference) {
    node.fail("an exact boundary needs a reference");
  }
  return boundary;
}

// No simple rule holds on a side that a turned flow crosses at a slant.
bool has_exact_sides(const Case& setup) { return setup.rotation != 0 && setup.reference; }

Boundaries read_boundaries(const yaml::Node& root, const Case& setup) {
  const yaml::Node node = section(root, "boundaries", {"left", "right", "bottom", "top"});
  const auto side = [&](const char* key, const char* discharge_key) {
    if (const auto given = node.find(key)) return read_boundary(*given, discharge_key, setup);
    return Boundary{has_exact_sides(setup) ? BoundaryKind::exact : BoundaryKind::outflow};
  };
  for (const char* key : {"bottom", "top"}) {
    if (!setup.domain.y && node.find(key)) {
      node.at(key).fail(fmt::format("'{}' needs a domain with y", key));
    }
  }
  const Boundaries sides{side("left", "hu"), side("right", "hu"), side("bottom", "hv"),
                         side("top", "hv")};
  const auto periodic = [](const Boundary& one) { return one.kind == BoundaryKind::periodic; };
  if (periodic(sides.left) != periodic(sides.right) ||
      periodic(sides.bottom) != periodic(sides.top)) {
    node.fail("a periodic side needs a periodic side opposite it");
  }
  return sides;
}

ReferenceChoice read_reference(const yaml::Node& node) {
  if (node.is_mapping()) return {node.at("type").text(), node, node.location()};
  return {node.text(), yaml::Node(), node.location()};
}

std::string ground_defaults(const Case& setup) {
  if (!setup.terrain)
    return "model: {gravity: 1, epsilon: 1, lambda: 1}\ntrack: {slope: 0, bed: 0}";
  const auto& [x, y] = setup.domain;
  return fmt::format(
      "model: {{gravity: {}, epsilon: 1, lambda: 1, form: {}, curvature: [{}]}}\n"
      "domain: {{x: [{}, {}], y: [{}, {}]}}",
      standard_gravity, to_string(Equations{}.form), fmt::join(curvature_names(), ", "), x.lower,
      x.upper, y->lower, y->upper);
}

std::string case_json(const yaml::Node& root, const Case& setup) {
  const char* side = has_exact_sides(setup) ? "exact" : "outflow";
  const std::string defaults = fmt::format(
      "{3}\n"
      "material: {{internal_friction: 0, basal_friction: 0, manning: 0, linear_friction: 0}}\n"
      "boundaries: {{left: {0}, right: {0}{1}}}\n"
      "rotation: 0\n"
      "initial: {2}\n",
      side, setup.domain.y ? fmt::format(", bottom: {0}, top: {0}", side) : "",
      initial_defaults(setup.initial), ground_defaults(setup));
  return root.with_defaults(yaml::parse(defaults, "defaults")).json();
}

// {from, to, step}, with each time rounded so that 3 * 0.1 is 0.3.
std::vector<double> read_time_range(const yaml::Node& node) {
  node.with_keys({"from", "to", "step"});
  const double first = node.at("from").non_negative();
  const double step = node.at("step").positive();
  const double last_index = std::floor((node.at("to").number() - first) / step + 1e-9);
  if (last_index < 0) node.at("to").fail("'to' is before 'from'");
  if (last_index >= static_cast<double>(limits::times)) {
    node.fail(fmt::format("more than the limit of {} times", limits::times));
  }
  std::vector<double> times;
  for (int i = 0; i <= last_index; ++i) {
    const double time = first + i * step;
    times.push_back(parse_number(fmt::format("{:.14g}", time)).value_or(time));
    if (i > 0 && times.back() <= times.end()[-2]) node.at("step").fail("the step is too small");
  }
  return times;
}

}  // namespace

std::vector<double> read_times(const yaml::Node& node) {
  if (node.is_mapping()) return read_time_range(node);
  std::vector<double> times;
  for (const yaml::Node& item : node.one_or_more()) {
    const double time = item.non_negative();
    if (!times.empty() && time <= times.back()) item.fail("the times must rise");
    times.push_back(time);
  }
  if (times.size() > limits::times) {
    node.fail(fmt::format("more than the limit of {} times", limits::times));
  }
  return times;
}

Case read_case(const yaml::Node& root, const std::filesystem::path& file, SteadyBedMaker make_bed,
               RasterReader read_raster) {
  root.with_keys({"name", "title", "source", "exposes", "model", "material", "sources", "constants",
                  "track", "terrain", "domain", "rotation", "boundaries", "initial", "reference",
                  "times"});
  Case setup{.name = root.at("name").text(), .file = file};
  if (trimmed(setup.name).empty()) root.at("name").fail("the name is empty");
  setup.title = root.text_or("title", setup.name);
  setup.source = root.text_or("source", "");
  setup.exposes = trimmed(root.text_or("exposes", ""));
  setup.model = read_model(root);
  setup.material = read_material(root);
  setup.further_terms = read_further_terms(root);
  const std::shared_ptr<const Profile> raster = read_terrain_raster(root, setup, read_raster);
  setup.domain =
      raster && !root.find("domain") ? raster->grid.extent() : read_domain(root.at("domain"));
  setup.earth_pressure_across = read_earth_pressure_across(root, setup);
  if (const auto constants = root.find("constants")) setup.constants = read_constants(*constants);
  setup.track = read_track(root, setup, make_bed);
  setup.rotation = root.number_or("rotation", 0);
  if (setup.rotation != 0 && !(setup.domain.y && setup.track.is_plane())) {
    root.at("rotation").fail("only a case on a plane, in a domain with y, can be turned");
  }
  setup.terrain = read_terrain(root, setup, raster, read_raster);
  if (const auto reference = root.find("reference")) setup.reference = read_reference(*reference);
  setup.boundaries = read_boundaries(root, setup);
  setup.initial = read_initial(root.at("initial"), setup);
  if (setup.terrain) check_release(root.at("initial"), setup);
  setup.times = read_times(root.at("times"));
  setup.json = case_json(root, setup);
  return setup;
}

std::vector<std::string> catalogue_names() { return yaml_names(catalogue_directory()); }

}  // namespace scree
