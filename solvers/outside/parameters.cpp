#include "solvers/outside/parameters.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "solvers/numerics/forces.hpp"
#include "solvers/outside/start.hpp"

namespace scree::outside {
namespace {

const std::vector<std::string> case_sections{
    "model",      "material", "sources",  "constants", "track",          "terrain",  "domain",
    "boundaries", "initial",  "rotation", "sides",     "earth_pressure", "downslope"};

// Of the side that lies at the lower or upper end of x or y.
struct SidePlace {
  bool ends_y = false;
  bool is_upper = false;
};

// The initial state a hair beyond a side, if it is the same all along it.
std::optional<Conserved> uniform_inflow(const Problem& problem, SidePlace place) {
  const Grid grid = problem.grid();
  const Interval axis = place.ends_y ? *problem.setup.domain.y : problem.setup.domain.x;
  const double hair = 1e-12 * axis.length();
  const double end = place.is_upper ? axis.upper + hair : axis.lower - hair;
  std::optional<Conserved> common;
  for (std::size_t k = 0;
       k < (place.ends_y ? grid.cells().x : std::max<std::size_t>(grid.cells().y, 1)); ++k) {
    const Conserved here =
        initial_at(problem, place.ends_y ? Point{grid.column(k).centre(), end}
                                         : Point{end, grid.centre(k * grid.cells().x).y});
    if (common && (here.h != common->h || here.hu != common->hu || here.hv != common->hv)) {
      return std::nullopt;
    }
    common = here;
  }
  return common;
}

// {type, h, hu, hv}, with null for what the side does not hold at one value.
nlohmann::json imposed_by(const Boundary& boundary, SidePlace place, const Problem& problem) {
  constexpr std::array types{"outflow",   "inflow", "wall", "periodic",
                             "discharge", "depth",  "exact"};
  nlohmann::json side{{"type", types.at(static_cast<std::size_t>(boundary.kind))},
                      {"h", nullptr},
                      {"hu", nullptr},
                      {"hv", nullptr}};
  const char* const normal = place.ends_y ? "hv" : "hu";
  if (boundary.depth) side["h"] = *boundary.depth;
  if (boundary.kind == BoundaryKind::wall) side[normal] = 0;
  if (const std::optional<double> discharge = boundary.discharge) {
    side[normal] = *discharge;
    if (place.is_upper ? *discharge < 0 : *discharge > 0) side[place.ends_y ? "hu" : "hv"] = 0;
  }
  if (boundary.kind == BoundaryKind::inflow) {
    if (const std::optional<Conserved> state = uniform_inflow(problem, place)) {
      side.update({{"h", state->h}, {"hu", state->hu}, {"hv", state->hv}});
    }
  }
  return side;
}

nlohmann::json sides_json(const Problem& problem) {
  const auto& [left, right, bottom, top] = problem.setup.boundaries;
  nlohmann::json sides{{"left", imposed_by(left, {false, false}, problem)},
                       {"right", imposed_by(right, {false, true}, problem)}};
  if (problem.setup.domain.y) {
    sides["bottom"] = imposed_by(bottom, {true, false}, problem);
    sides["top"] = imposed_by(top, {true, true}, problem);
  }
  return sides;
}

void flatten(const nlohmann::json& value, const std::string& path, Settings& values) {
  if (value.is_null()) return;
  const nlohmann::json& shown = value.contains("type") ? value["type"] : value;
  values[path] = shown.is_string()   ? shown.get<std::string>()
                 : shown.is_number() ? fmt::format("{}", shown.get<double>())
                                     : shown.dump();
  if (!value.is_structured()) return;
  for (const auto& item : value.items()) flatten(item.value(), path + "." + item.key(), values);
}

void add_axis(char axis, Interval span, std::size_t cells, Settings& values) {
  values[fmt::format("cells_{}", axis)] = std::to_string(cells);
  values[fmt::format("{}_min", axis)] = fmt::format("{}", span.lower);
  values[fmt::format("{}_max", axis)] = fmt::format("{}", span.upper);
  values[fmt::format("d{}", axis)] = fmt::format("{}", span.length() / static_cast<double>(cells));
}

}  // namespace

Parameters::Parameters(const Problem& problem, const Settings& options, Sampling sampling) {
  const Case& setup = problem.setup;
  const CellCount cells = fit_to(setup.domain, problem.cells);
  nlohmann::json json = nlohmann::json::parse(setup.json.empty() ? "{}" : setup.json);
  json.erase("reference");
  json["times"] = problem.times;
  json["cells"] = setup.domain.y ? nlohmann::json{cells.x, cells.y} : nlohmann::json(cells.x);
  json["sides"] = sides_json(problem);
  const EarthPressure k = earth_pressure(setup.material);
  json["earth_pressure"] = {{"active", k.active}, {"passive", k.passive}, {"neutral", k.mean()}};
  json["downslope"] = {setup.downslope().x, setup.downslope().y};
  json["sampling"] = values_["sampling"] = sampling == Sampling::points ? "points" : "averages";
  case_json_ = json.dump(2) + "\n";

  for (const std::string& section : case_sections) {
    if (json.contains(section)) flatten(json[section], section, values_);
  }
  for (const auto& side : json["sides"].items()) {
    values_["boundaries." + side.key() + ".type"] = side.value()["type"];
  }
  for (const auto& [name, value] : options) values_["options." + name] = value;
  values_["name"] = setup.name;
  values_["cells"] = to_string(cells);
  add_axis('x', setup.domain.x, cells.x, values_);
  if (setup.domain.y) add_axis('y', *setup.domain.y, cells.y, values_);
}

const std::string* Parameters::find(const std::string& name) const {
  const auto found = values_.find(name);
  return found == values_.end() ? nullptr : &found->second;
}

std::optional<std::string> Parameters::filling(const std::string& name,
                                               const std::optional<std::string>& fallback) const {
  if (const std::string* value = find(name)) return *value;
  const bool is_side = name.starts_with("sides.") || name.starts_with("boundaries.");
  if (!is_side || !(name.ends_with(".h") || name.ends_with(".hu") || name.ends_with(".hv"))) {
    return fallback;
  }
  const std::string in_sides = "sides" + name.substr(name.find('.'));
  if (const std::string* value = find(in_sides)) return *value;
  const bool has_side = values_.contains(in_sides.substr(0, in_sides.rfind('.')) + ".type");
  return has_side ? fallback.value_or("nan") : fallback;
}

std::vector<std::string> Parameters::names() const {
  std::vector<std::string> names;
  for (const auto& [name, value] : values_) {
    if (std::ranges::count(name, '.') < 3) names.push_back(name);
  }
  return names;
}

std::vector<std::string> Parameters::fixed_names(const Settings& options) {
  std::vector<std::string> names{"name",  "cells", "cells_x", "cells_y", "x_min",   "x_max",
                                 "y_min", "y_max", "dx",      "dy",      "sampling"};
  for (const auto& [name, value] : options) names.push_back("options." + name);
  return names;
}

bool Parameters::is_case_path(const std::string& name) {
  return std::ranges::count(case_sections, name.substr(0, name.find('.'))) > 0;
}

}  // namespace scree::outside
