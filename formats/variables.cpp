// Which variable is which.

#include "formats/variables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "support/text.hpp"

namespace scree::formats {
namespace {

using enum Quantity;

std::vector<std::string> names_of(const Variables& variables) {
  std::vector<std::string> names(variables.size());
  std::ranges::transform(variables, names.begin(), &Variable::name);
  return names;
}

std::optional<std::size_t> find_named(const Variables& variables, std::string_view name) {
  auto found = std::ranges::find(variables, name, &Variable::name);
  if (found == variables.end()) {
    found = std::ranges::find(variables, lower_case(name),
                              [](const Variable& variable) { return lower_case(variable.name); });
  }
  if (found == variables.end()) return std::nullopt;
  return static_cast<std::size_t>(found - variables.begin());
}

// The two variables of "level-bed", either of which may have hyphens of its own.
std::optional<std::pair<std::size_t, std::size_t>> find_difference(const Variables& variables,
                                                                   std::string_view text) {
  for (std::size_t at = 0; (at = text.find('-', at + 1)) != std::string_view::npos;) {
    const auto upper = find_named(variables, trimmed(text.substr(0, at)));
    const auto lower = find_named(variables, trimmed(text.substr(at + 1)));
    if (upper && lower && upper != lower) return std::pair(*upper, *lower);
  }
  return std::nullopt;
}

// All that could stand for the same thing.
Quantities rivals_of(Quantity quantity) {
  if (quantity == h) return {h, level, bed};
  if (quantity == u || quantity == hu) return {u, hu, q, qx, speed};
  if (quantity == v || quantity == hv) return {v, hv, qy};
  return {quantity};
}

// What `--variable` names, in place of what was guessed. Returns the variables that it names.
std::vector<bool> apply_given_names(Quantities& quantities, const Variables& variables,
                                    const Source& source, bool with_positions) {
  std::vector<bool> is_given(variables.size());
  const auto forget = [&](Quantity quantity) {
    for (std::size_t i = 0; i < quantities.size(); ++i) {
      if (!is_given[i] && std::ranges::count(rivals_of(quantity), quantities[i]) > 0) {
        quantities[i] = other;
      }
    }
  };
  const auto give = [&](std::size_t index, Quantity quantity) {
    quantities[index] = quantity;
    is_given[index] = true;
  };
  for (const auto& [key, name] : source.options.variables) {
    const Quantity quantity = read_label(key).quantity;
    if (is_position(quantity) && !with_positions) continue;
    forget(quantity);
    const auto first = find_named(variables, name + ":0");
    const auto second = find_named(variables, name + ":1");
    if (const auto index = find_named(variables, name)) {
      give(*index, quantity);
    } else if (const auto pair = find_difference(variables, name); pair && quantity == h) {
      give(pair->first, level);
      give(pair->second, bed);
    } else if (first && second && (quantity == u || quantity == hu)) {
      forget(v);
      give(*first, quantity);
      give(*second, quantity == u ? v : hv);
    } else if (second && (quantity == v || quantity == hv)) {
      give(*second, quantity);
    } else if (name != "skip") {
      source.fail(0, unknown_name("variable", name, names_of(variables)));
    }
  }
  return is_given;
}

// "cm s-1" and "cm/s" are the same.
std::string odd_unit_of(const Variable& variable) {
  std::string unit = variable.unit;
  if (unit.ends_with(" s-1")) unit.replace(unit.size() - 4, 4, "/s");
  for (const std::string& label :
       {variable.name, variable.name + " (" + unit + ")", "(" + unit + ")"}) {
    if (std::string odd = read_label(label).odd_unit; !odd.empty()) return odd;
  }
  return {};
}

}  // namespace

Variable held_variable(std::string name, Column column) {
  return {std::move(name),
          [held = std::make_shared<Column>(std::move(column))] { return std::move(*held); }};
}

Quantities guess_quantities(const Variables& variables) {
  Quantities quantities = quantities_named(names_of(variables));
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const Quantity meant = read_label(variables[i].meaning).quantity;
    if (meant != other) quantities[i] = meant;
  }
  return quantities;
}

std::optional<std::string> given_name(const Source& source, std::string_view key) {
  for (const auto& [quantity, name] : source.options.variables) {
    if (quantity == key) return name;
  }
  return std::nullopt;
}

std::optional<std::size_t> find_depth(const Variables& variables, const Source& source) {
  if (const auto name = given_name(source, "h")) {
    const auto pair = find_difference(variables, *name);
    const auto index = find_named(variables, *name);
    return index || !pair ? index : pair->first;
  }
  const Quantities quantities = guess_quantities(variables);
  auto found = std::ranges::find(quantities, h);
  if (found == quantities.end() && std::ranges::count(quantities, bed) > 0) {
    found = std::ranges::find(quantities, level);
  }
  if (found == quantities.end()) return std::nullopt;
  return static_cast<std::size_t>(found - quantities.begin());
}

Quantities identify(const Variables& variables, const Source& source, bool with_positions,
                    std::size_t header_line) {
  Quantities quantities = guess_quantities(variables);
  if (!with_positions) std::ranges::replace_if(quantities, is_position, other);
  const std::vector<bool> is_given =
      apply_given_names(quantities, variables, source, with_positions);
  const auto has = [&](Quantity quantity) { return std::ranges::count(quantities, quantity) > 0; };
  const char* const flags = with_positions ? "--columns or --variable" : "--variable";
  if (!has(h) && !(has(level) && has(bed))) {
    const std::string names = fmt::format("{}", fmt::join(names_of(variables), ", "));
    source.fail(header_line,
                fmt::format("found no depth (h) in {}; name it, as in {}--variable h=NAME or "
                            "--variable h=LEVEL-BED",
                            names.empty()        ? "it"
                            : names.size() < 400 ? names
                                                 : abridged(names),
                            with_positions ? "--columns x,h,u, " : ""));
  }
  for (std::size_t i = 0; i < quantities.size(); ++i) {
    const Quantity quantity = quantities[i];
    if (quantity == other || is_given[i]) continue;
    if ((quantity == level || quantity == bed) && has(h)) continue;
    const auto first =
        static_cast<std::size_t>(std::ranges::find(quantities, quantity) - quantities.begin());
    if (first != i) {
      source.fail(header_line,
                  fmt::format("'{}' and '{}' name the same thing; say which to read with {}",
                              abridged(variables[first].name), abridged(variables[i].name), flags));
    }
    if (const std::string unit = odd_unit_of(variables[i]); !unit.empty()) {
      source.fail(header_line,
                  fmt::format("'{}' is in {}, and scree converts no units; if the case is in the "
                              "same units, confirm that by naming it with {}",
                              abridged(variables[i].name), unit, flags));
    }
  }
  return quantities;
}

}  // namespace scree::formats
