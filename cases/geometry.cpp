#include "cases/geometry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/error.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace scree {
namespace {

CellCount within_limit(double x, double y) {
  if (x * std::max(y, 1.0) > static_cast<double>(limits::cells)) {
    throw InputError(fmt::format("{:g} cells are more than the limit of {}", x * std::max(y, 1.0),
                                 limits::cells));
  }
  return {static_cast<std::size_t>(x), static_cast<std::size_t>(y)};
}

}  // namespace

std::string to_string(CellCount cells) {
  return cells.y == 0 ? fmt::format("{}", cells.x) : fmt::format("{}x{}", cells.x, cells.y);
}

CellCount parse_cell_count(std::string_view text) {
  const auto whole_number = [text](std::string_view part) {
    const std::optional<double> value = parse_number(trimmed(part));
    if (!value || *value < 1 || *value != std::floor(*value)) {
      throw InputError(fmt::format(
          "'{}' is not a number of cells: expected a whole number such as 90, or 128x64",
          abridged(text)));
    }
    return *value;
  };
  const std::size_t cross = text.find_first_of("xX");
  if (cross == std::string_view::npos) return within_limit(whole_number(text), 0);
  return within_limit(whole_number(text.substr(0, cross)), whole_number(text.substr(cross + 1)));
}

CellCount fit_to(const Domain& domain, CellCount cells) {
  if (!domain.y && cells.y != 0) {
    throw InputError(
        fmt::format("{} cells are for two dimensions, and the case has one", to_string(cells)));
  }
  if (!domain.y || cells.y != 0) return cells;
  const auto x = static_cast<double>(cells.x);
  return within_limit(x, std::max(1.0, std::round(x * domain.y->length() / domain.x.length())));
}

}  // namespace scree
