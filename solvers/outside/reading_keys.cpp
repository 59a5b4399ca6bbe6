#include "solvers/outside/reading_keys.hpp"

#include <fmt/core.h>

#include "formats/fields.hpp"
#include "formats/peak_reader.hpp"
#include "solvers/outside/command.hpp"
#include "support/text.hpp"

namespace scree::outside {
namespace {

bool is_second_choice(const yaml::Node& node, const std::string& key,
                      const std::vector<std::string>& choices) {
  const auto given = node.find(key);
  return given && given->choice(key, choices) == 1;
}

// {h: depth}, or as on the command line, h=depth.
void add_variables(const yaml::Node& node, ReadOptions& reading) {
  if (node.is_mapping()) {
    for (const auto& [quantity, name] : node.entries()) {
      reading.variables.emplace_back(quantity.text(), name.text());
    }
    return;
  }
  for (const yaml::Node& item : node.one_or_more()) {
    const std::size_t equals = item.text().find('=');
    if (equals == std::string::npos)
      item.fail("expected a quantity and its name, as in {h: depth}");
    reading.variables.emplace_back(item.text().substr(0, equals), item.text().substr(equals + 1));
  }
}

Domain read_window(const yaml::Node& node) {
  std::vector<double> ends;
  for (const yaml::Node& end : node.items()) ends.push_back(end.number());
  try {
    return window_of(ends);
  } catch (const InputError& error) {
    node.fail(error.what());
  }
}

}  // namespace

const std::vector<std::string>& reading_keys() {
  static const std::vector<std::string> keys{"columns",   "depth",   "coordinates",
                                             "origin",    "rasters", "variable",
                                             "variables", "window",  "time_from_name"};
  return keys;
}

bool is_set(const yaml::Node& node, std::string_view key) {
  const auto given = node.find(key);
  return given && given->flag();
}

std::vector<yaml::Node::Entry> entries_of(const yaml::Node& node, std::string_view key) {
  return node.find(key).value_or(yaml::Node()).entries();
}

std::string scratch_name(const yaml::Node& node) {
  if (!stays_inside(node.text())) {
    node.fail(
        fmt::format("'{}' must be a file in the run's scratch folder, so that no run can "
                    "read another's; give a relative path without '..'",
                    abridged(node.text())));
  }
  return std::filesystem::path(node.text()).lexically_normal();
}

ReadOptions read_reading(const yaml::Node& node, const Hosting& hosting) {
  ReadOptions reading{.sampling = hosting.sampling,
                      .time_from_name = is_set(node, "time_from_name"),
                      .follows_material = hosting.mesh == Mesh::moving};
  const auto check = [&](std::string_view key) {
    try {
      check_read_options(reading);
    } catch (const InputError& error) {
      node.at(key).fail(error.what());
    }
  };
  if (const auto columns = node.find("columns")) {
    for (const yaml::Node& item : columns->one_or_more()) {
      for (const auto name : formats::split_fields(item.text(), ',')) {
        reading.columns.emplace_back(name);
      }
    }
    check("columns");
  }
  std::optional<std::string> speed_raster;
  for (const auto& [field, file] : entries_of(node, "rasters")) {
    if (field.text() != peak_speed_field) {
      reading.rasters.emplace_back(field.text(), scratch_name(file));
    } else if (hosting.gives_peaks) {
      speed_raster = scratch_name(file);
    } else {
      field.fail("a raster of the speed holds peak speeds, and needs 'peak: true'");
    }
  }
  check("rasters");
  if (is_second_choice(node, "depth", {"normal", "vertical"})) {
    reading.depth = DepthDirection::vertical;
  }
  if (is_second_choice(node, "coordinates", {"slope", "map"})) {
    reading.coordinates = Coordinates::map;
  }
  if (const auto origin = node.find("origin")) {
    const std::vector<yaml::Node> numbers = origin->one_or_more();
    if (numbers.size() > 2) origin->fail("expected [x, y]");
    reading.origin = {numbers[0].number(), numbers.size() == 2 ? numbers[1].number() : 0};
  }
  for (const char* key : {"variable", "variables"}) {
    if (const auto variables = node.find(key)) add_variables(*variables, reading);
    check(key);
  }
  if (const auto window = node.find("window")) reading.window = read_window(*window);
  if (speed_raster) reading.rasters.emplace_back(peak_speed_field, *speed_raster);
  return reading;
}

}  // namespace scree::outside
