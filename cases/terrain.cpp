#include "cases/terrain.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

namespace scree {
namespace {

constexpr std::array curvature_switches{std::pair{"friction", &CurvatureTerms::friction},
                                        std::pair{"pressure", &CurvatureTerms::pressure},
                                        std::pair{"turning", &CurvatureTerms::turning}};

}  // namespace

const std::vector<std::string>& form_names() {
  static const std::vector<std::string> names{"vertical", "corrected", "surface",
                                              "surface-pressure"};
  return names;
}

const std::string& to_string(Form form) { return form_names().at(static_cast<std::size_t>(form)); }

std::vector<std::string> curvature_names(CurvatureTerms terms) {
  std::vector<std::string> names;
  for (const auto& [name, is_on] : curvature_switches) {
    if (terms.*is_on) names.emplace_back(name);
  }
  return names;
}

std::string to_string(const Equations& equations) {
  std::string text = fmt::format("the {} form", to_string(equations.form));
  if (equations.form == Form::vertical) return text;
  const std::vector<std::string> names = curvature_names(in_force(equations).curvature);
  if (names.empty()) return text + " without curvature";
  text += " with curvature in " + names.front();
  for (std::size_t k = 1; k < names.size(); ++k) {
    text += (k + 1 < names.size() ? ", " : " and ") + names[k];
  }
  return text;
}

Equations in_force(Equations equations) {
  if (equations.form == Form::vertical) equations.curvature = {false, false, false};
  if (equations.form != Form::surface_pressure) equations.curvature.pressure = false;
  return equations;
}

Equations read_equations(const yaml::Node& mapping) {
  Equations equations;
  if (const auto form = mapping.find("form")) {
    equations.form = static_cast<Form>(form->choice("form", form_names()));
  }
  const std::optional<yaml::Node> terms = mapping.find("curvature");
  if (!terms) return equations;
  equations.curvature = {false, false, false};
  for (const yaml::Node& item : terms->is_list() ? terms->items() : std::vector{*terms}) {
    const std::size_t chosen = item.choice("curvature term", curvature_names());
    equations.curvature.*curvature_switches.at(chosen).second = true;
  }
  return equations;
}

double area_factor(const Case& setup, Point point) {
  if (!setup.terrain || !has_normal_depth(setup.terrain->equations.form)) return 1;
  const Point slope = setup.terrain->elevation.gradient(point);
  const double factor = std::sqrt(1 + slope.x * slope.x + slope.y * slope.y);
  return std::isfinite(factor) ? factor : 1;
}

Turn::Turn(const Case& setup)
    : centre_{setup.domain.x.centre(), setup.domain.y.value_or(Interval{}).centre()},
      direction_(setup.downslope()) {}

Point Turn::of_vector(Point vector) const {
  return {direction_.x * vector.x - direction_.y * vector.y,
          direction_.y * vector.x + direction_.x * vector.y};
}

Point Turn::after(Point point) const {
  const Point arm = of_vector({point.x - centre_.x, point.y - centre_.y});
  return {centre_.x + arm.x, centre_.y + arm.y};
}

Point Turn::before(Point point) const {
  const Point mirrored = of_vector({point.x - centre_.x, centre_.y - point.y});
  return {centre_.x + mirrored.x, centre_.y - mirrored.y};
}

}  // namespace scree
