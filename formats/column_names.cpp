// What the columns of a table hold.

#include <fmt/format.h>

#include <algorithm>

#include "formats/column_cells.hpp"
#include "support/text.hpp"

namespace scree::formats {
namespace {

bool names_any(const Quantities& columns, std::initializer_list<Quantity> wanted) {
  return std::ranges::find_first_of(columns, wanted) != columns.end();
}

std::string header_text(const TableHeader& header) {
  return abridged(fmt::format("{}", fmt::join(header.names, ", ")));
}

// Names such as "y" and "q" mean different things to different codes, and an odd unit may show that
// a name is wrong. The user has the last word on those.
bool contradicts(const std::string& name, Quantity stated, Quantity given) {
  const auto is_plain = [](Quantity quantity) {
    using enum Quantity;
    return names_any({quantity}, {x, h, u, hu, hv});
  };
  return stated != given && is_plain(stated) && is_plain(given) &&
         read_label(name).odd_unit.empty();
}

// The given names go by position, unless they pick some columns out of a header that has them all.
Quantities given_columns(const TableHeader& header, const Source& source) {
  Quantities given = given_quantities(source.options.columns);
  Quantities stated = quantities_named(header.names);
  for (Quantities* const list : {&given, &stated}) {
    if (!names_any(*list, {Quantity::u})) std::ranges::replace(*list, Quantity::speed, Quantity::u);
  }
  const bool all_in_header = std::ranges::all_of(given, [&](Quantity quantity) {
    return quantity != Quantity::other && std::ranges::count(stated, quantity) == 1;
  });
  if (all_in_header && given.size() < stated.size()) {
    std::ranges::replace_if(
        stated, [&](Quantity quantity) { return !names_any(given, {quantity}); }, Quantity::other);
    return stated;
  }
  bool is_contradicted = all_in_header && given != stated;
  // A header that has its "h" elsewhere than the user's depth has names of its own for the rest
  // too.
  bool is_foreign = false;
  for (std::size_t i = 0; i < std::min(given.size(), stated.size()); ++i) {
    is_contradicted = is_contradicted || contradicts(header.names[i], stated[i], given[i]);
    is_foreign = is_foreign || (given[i] == Quantity::h && stated[i] == Quantity::other &&
                                names_any(stated, {Quantity::h}));
  }
  if (is_contradicted && !is_foreign) {
    source.fail(header.line,
                fmt::format("the header has the order {}, but --columns has {}; leave "
                            "--columns out, or mend it",
                            header_text(header), fmt::join(source.options.columns, ", ")));
  }
  const std::size_t width = std::max(header.width, header.names.size());
  if (given.size() > width) {
    source.fail(
        0, fmt::format("--columns names {} columns, but the file has {}", given.size(), width));
  }
  if (!names_any(given, {Quantity::h}) &&
      !(names_any(given, {Quantity::level}) && names_any(given, {Quantity::bed}))) {
    source.fail(0, "found no depth (h) in --columns; name the columns, as in --columns x,h,u");
  }
  return given;
}

Quantities unnamed_columns(const TableHeader& header, const Source& source) {
  const bool planar = source.frame.y_domain().has_value();
  if (header.unfitting_names > 0) {
    source.fail(0, fmt::format("the header names {} columns and the rows have {}; if no decimal "
                               "comma was taken for a separator, name them all with --columns",
                               header.unfitting_names, header.width));
  }
  if (header.width != (planar ? 3 : 2)) {
    source.fail(0,
                fmt::format("no header names its {} columns, and one could be u or hu; name "
                            "them, as in --columns {}",
                            header.width, planar ? "x,y,h,u,v or x,y,h,hu,hv" : "x,h,u or x,h,hu"));
  }
  return planar ? Quantities{Quantity::x, Quantity::y, Quantity::h}
                : Quantities{Quantity::x, Quantity::h};
}

}  // namespace

Variables variables_of(const TableHeader& header) {
  Variables variables(std::max(header.width, header.names.size()));
  for (std::size_t i = 0; i < variables.size(); ++i) {
    variables[i].name = i < header.names.size() ? header.names[i] : fmt::format("column {}", i + 1);
    if (i < header.units.size()) variables[i].unit = header.units[i];
  }
  return variables;
}

Quantities identify_columns(const TableHeader& header, const Source& source) {
  const Variables variables = variables_of(header);
  const ReadOptions& options = source.options;
  if (!options.columns.empty() && !options.variables.empty()) {
    source.fail(0, "name its columns with --columns or with --variable, and not with both");
  }
  Quantities columns = quantities_named(header.names);
  if (!options.columns.empty()) {
    columns = given_columns(header, source);
  } else if (!options.variables.empty() ||
             std::ranges::count(columns, Quantity::other) < std::ssize(columns)) {
    columns = identify(variables, source, true, header.line);
    if (header.has_row_names) source.note("the first column was taken for the names of the rows");
  } else {
    columns = unnamed_columns(header, source);
  }
  if (!names_any(columns, {Quantity::x, Quantity::x_left, Quantity::x_right})) {
    source.fail(header.line,
                fmt::format("found no position (x) in {}; name the columns, as in --columns x,h,u",
                            options.columns.empty() ? header_text(header) : "--columns"));
  }
  if (names_any(columns, {Quantity::x_left}) && names_any(columns, {Quantity::x_right}) &&
      !names_any(columns, {Quantity::y})) {
    std::ranges::replace(columns, Quantity::x, Quantity::other);
  }
  columns.resize(variables.size());
  return columns;
}

}  // namespace scree::formats
