#include "cases/field_reader.hpp"

#include <fmt/core.h>

#include "cases/case_parser.hpp"
#include "support/text.hpp"

namespace scree {
namespace {

bool within(double value, const FieldBounds& bounds) {
  return bounds.least <= value && value <= bounds.most;
}

double read_bounded(const yaml::Node& node, const FieldBounds& bounds) {
  const double value = node.number();
  if (!within(value, bounds)) node.fail(fmt::format("{} is impossible: {}", value, bounds.rule));
  return value;
}

Field read_knots(const yaml::Node& node, const FieldBounds& bounds) {
  std::vector<Field::Knot> knots;
  for (const yaml::Node& item : node.one_or_more()) {
    if (!item.is_list() || item.items().size() != 2) item.fail("expected a point [x, value]");
    const Field::Knot knot{item.items()[0].number(), read_bounded(item.items()[1], bounds)};
    if (!knots.empty() && knot.x <= knots.back().x) item.fail("the points' x must rise");
    knots.push_back(knot);
  }
  return Field(std::move(knots));
}

// A formula is tried at the corners of a mesh over the domain.
void check_over_domain(const yaml::Node& node, const Formula& formula, const Domain& domain,
                       const FieldBounds& bounds) {
  const bool planar = formula.uses("y");
  const Grid mesh = planar ? Grid::uniform(domain, {64, 64}) : Grid::uniform({domain.x}, {1024});
  for (const double y : planar ? mesh.y_edges : std::vector<double>{0}) {
    for (const double x : mesh.x_edges) {
      const double value = formula({x, y});
      if (within(value, bounds)) continue;
      node.fail(fmt::format("the formula gives {:g} at x = {:g}{}: {}", value, x,
                            planar ? fmt::format(", y = {:g}", y) : "", bounds.rule));
    }
  }
}

}  // namespace

Formula read_formula(const yaml::Node& node, const Constants& constants) {
  const std::string& text = node.text();
  try {
    return Formula(text, constants);
  } catch (const InputError& error) {
    node.fail(error.what());
  }
}

Field read_field(const yaml::Node& node, const Case& setup, const FieldBounds& bounds) {
  if (node.is_list()) return read_knots(node, bounds);
  if (node.is_number()) return Field(read_bounded(node, bounds));
  if (!node.is_scalar()) node.fail("expected a number, [x, value] points or a formula");
  if (const std::string word = lower_case(node.text());
      word.ends_with(".nan") || word.ends_with(".inf")) {
    node.fail(fmt::format("expected a finite number, found '{}'", abridged(node.text())));
  }
  const Formula formula = read_formula(node, setup.constants);
  if (formula.uses("t")) node.fail("this formula cannot depend on t");
  if (formula.uses("y") && !setup.domain.y)
    node.fail("the formula uses y, and the domain has no y");
  check_over_domain(node, formula, setup.domain, bounds);
  return {formula, setup.domain.x.length()};
}

}  // namespace scree
