#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "formats/column_cells.hpp"
#include "support/text.hpp"

namespace scree::formats {
namespace {

using Quantities = std::vector<Quantity>;

bool names_any(const Quantities& columns, std::initializer_list<Quantity> wanted) {
  return std::ranges::find_first_of(columns, wanted) != columns.end();
}

std::string header_text(const TextTable& table) {
  return abridged(fmt::format("{}", fmt::join(table.names(), ", ")));
}

Quantities header_quantities(const TextTable& table) {
  Quantities columns;
  for (const std::string& name : table.names()) columns.push_back(read_label(name).quantity);
  return columns;
}

void check_header(const TextTable& table, const Quantities& columns) {
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (columns[i] == Quantity::other) continue;
    const std::string& name = table.names()[i];
    const auto first =
        static_cast<std::size_t>(std::ranges::find(columns, columns[i]) - columns.begin());
    if (first != i) {
      throw InputError(table.header_location(),
                       fmt::format("columns '{}' and '{}' name the same thing; say which to read "
                                   "with --columns, giving 'skip' for the other",
                                   abridged(table.names()[first]), abridged(name)));
    }
    std::string unit = read_label(name).odd_unit;
    if (unit.empty() && i < table.units().size()) {
      unit = read_label("(" + table.units()[i] + ")").odd_unit;
    }
    if (!unit.empty()) {
      throw InputError(table.header_location(),
                       fmt::format("column '{}' is in {}, and scree converts no units; if the case "
                                   "is in the same units, confirm that with --columns",
                                   abridged(name), unit));
    }
  }
}

// Names such as "y" and "q" mean different things to different codes, and an odd unit may show that
// a name is wrong. The user has the last word on those.
bool contradicts(const std::string& name, Quantity given) {
  const auto is_plain = [](Quantity quantity) {
    using enum Quantity;
    return names_any({quantity}, {x, h, u, hu, hv});
  };
  const Label label = read_label(name);
  return label.quantity != given && is_plain(label.quantity) && is_plain(given) &&
         label.odd_unit.empty();
}

// The given names go by position, unless they pick some columns out of a header that has them all.
Quantities given_columns(const TextTable& table, const Source& source) {
  Quantities given = given_quantities(source.options.columns);
  Quantities header = header_quantities(table);
  const bool all_in_header = std::ranges::all_of(given, [&](Quantity quantity) {
    return quantity != Quantity::other && std::ranges::count(header, quantity) == 1;
  });
  if (all_in_header && given.size() < header.size()) {
    std::ranges::replace_if(
        header, [&](Quantity quantity) { return !names_any(given, {quantity}); }, Quantity::other);
    return header;
  }
  bool is_contradicted = all_in_header && given != header;
  for (std::size_t i = 0; i < std::min(given.size(), header.size()); ++i) {
    is_contradicted = is_contradicted || contradicts(table.names()[i], given[i]);
  }
  if (is_contradicted) {
    throw InputError(table.header_location(),
                     fmt::format("the header has the order {}, but --columns has {}; leave "
                                 "--columns out, or mend it",
                                 header_text(table), fmt::join(source.options.columns, ", ")));
  }
  if (given.size() > table.width()) {
    source.fail(0, fmt::format("--columns names {} columns, but the file has {}", given.size(),
                               table.width()));
  }
  return given;
}

Quantities identify_columns(const TextTable& table, const Source& source) {
  const bool planar = source.frame.y_domain().has_value();
  Quantities columns;
  if (!source.options.columns.empty()) {
    columns = given_columns(table, source);
  } else if (columns = header_quantities(table);
             std::ranges::count(columns, Quantity::other) < std::ssize(columns)) {
    check_header(table, columns);
  } else if (table.unfitting_names() > 0) {
    source.fail(0, fmt::format("the header names {} columns and the rows have {}; if no decimal "
                               "comma was taken for a separator, name them all with --columns",
                               table.unfitting_names(), table.width()));
  } else if (table.width() == (planar ? 3 : 2)) {
    return planar ? Quantities{Quantity::x, Quantity::y, Quantity::h}
                  : Quantities{Quantity::x, Quantity::h};
  } else {
    source.fail(
        0, fmt::format("no header names its {} columns, and one could be u or hu; name "
                       "them, as in --columns {}",
                       table.width(), planar ? "x,y,h,u,v or x,y,h,hu,hv" : "x,h,u or x,h,hu"));
  }
  const bool has_x = names_any(columns, {Quantity::x, Quantity::x_left, Quantity::x_right});
  if (!has_x || !names_any(columns, {Quantity::h})) {
    const std::string names = source.options.columns.empty() ? header_text(table) : "--columns";
    throw InputError(table.header_location(),
                     fmt::format("found no {} in {}; name the columns, as in --columns x,h,u",
                                 has_x ? "depth (h)" : "position (x)", names));
  }
  return columns;
}

void check_finite(const NamedRows& table, const Source& source) {
  for (const auto& [quantity, index] : table.index) {
    if (quantity >= Quantity::h) continue;  // the harness judges the flow itself
    const std::vector<double>& values = table.rows.columns[index].values;
    const auto bad = std::ranges::find_if(values, [](double x) { return !std::isfinite(x); });
    if (bad == values.end()) continue;
    source.fail(
        table.rows.lines[static_cast<std::size_t>(bad - values.begin())],
        fmt::format("the {} is {}", quantity == Quantity::time ? "time" : "position", *bad));
  }
}

// Settles the names whose meaning depends on the number of dimensions.
void settle_dimensions(NamedRows& table, const Source& source) {
  if (table.has(Quantity::y) && !source.frame.y_domain()) {
    const std::vector<double>& y = table[Quantity::y].values;
    if (std::ranges::count(y, y.front()) == std::ssize(y)) table.index.erase(Quantity::y);
  }
  // A velocity goes before a discharge, which may be through the whole cell, as FullSWOF's is.
  const auto stand_in = [&](Quantity discharge, Quantity momentum, Quantity velocity) {
    if (table.has(discharge) && !table.has(velocity)) {
      table.index.try_emplace(momentum, table.index[discharge]);
    }
  };
  stand_in(Quantity::qx, Quantity::hu, Quantity::u);
  stand_in(Quantity::qy, Quantity::hv, Quantity::v);
  const bool along_x = table.has(Quantity::u) || table.has(Quantity::hu);
  if (table.has(Quantity::y)) {
    if (along_x == (table.has(Quantity::v) || table.has(Quantity::hv))) return;
    source.fail(0, "the motion is given along one axis only; name both with --columns, or neither");
  }
  if (table.has(Quantity::v) && !along_x) table.index[Quantity::u] = table.index[Quantity::v];
  stand_in(Quantity::q, Quantity::hu, Quantity::u);
  table.index.erase(Quantity::v);
  table.index.erase(Quantity::hv);
}

NamedRows read_named_rows(std::string_view text, const Source& source) {
  const TextTable layout(text, source.path.string());
  Quantities columns = identify_columns(layout, source);
  if (names_any(columns, {Quantity::x_left}) && names_any(columns, {Quantity::x_right}) &&
      !names_any(columns, {Quantity::y})) {
    std::ranges::replace(columns, Quantity::x, Quantity::other);
  }
  NamedRows table;
  std::vector<std::size_t> wanted;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (columns[i] == Quantity::other) continue;
    table.index[columns[i]] = wanted.size();
    wanted.push_back(i);
  }
  table.rows = layout.read(wanted);
  check_finite(table, source);
  settle_dimensions(table, source);
  return table;
}

double heading_time(const TimeHeading& heading, const Source& source) {
  const bool only_ends = std::ranges::all_of(heading.times, &StatedTime::is_end);
  std::optional<double> time;
  for (const StatedTime& stated : heading.times) {
    if (stated.is_end && !only_ends) continue;
    const double meant = source.time_meant(stated.number);
    // A log of the run's progress leads up to the profile's time; anything else is in doubt.
    if (time && meant < *time) {
      source.fail(heading.line, fmt::format("the text above the rows states two times, {} and "
                                            "{}; keep only the profile's",
                                            *time, meant));
    }
    time = meant;
  }
  return *time;
}

using Snapshots = std::map<std::optional<double>, RowNumbers>;

Snapshots split_by_column(const Column& times, const Source& source) {
  Snapshots snapshots;
  RowNumbers* current = nullptr;
  for (std::uint32_t row = 0; row < times.values.size(); ++row) {
    const double time = times.values[row];
    if (row == 0 || time != times.values[row - 1]) {
      const Printed shortest = *parse_printed(fmt::format("{}", time));
      current = &snapshots[source.time_meant(shortest)];
    }
    current->push_back(row);
  }
  return snapshots;
}

Snapshots split_by_headings(const Rows& rows, const Source& source) {
  const std::size_t count = rows.lines.size();
  std::vector<TimeHeading> headings = rows.headings;
  if (headings.size() == 1 && headings[0].row == count) headings[0].row = 0;  // stated at the foot
  if (headings.empty() || headings[0].row > 0) headings.insert(headings.begin(), TimeHeading{});
  Snapshots snapshots;
  for (std::size_t i = 0; i < headings.size() && headings[i].row < count; ++i) {
    RowNumbers block((i + 1 < headings.size() ? headings[i + 1].row : count) - headings[i].row);
    std::iota(block.begin(), block.end(), static_cast<std::uint32_t>(headings[i].row));
    std::optional<double> time;
    if (!headings[i].times.empty()) time = heading_time(headings[i], source);
    snapshots[time] = std::move(block);  // codes often write their last time twice
  }
  if (snapshots.size() > 1 && !snapshots.begin()->first) {
    source.fail(headings[1].line, "a time is stated here, but none for the rows above");
  }
  return snapshots;
}

void keep_chosen_time(Snapshots& snapshots, std::optional<double> wanted) {
  const auto distance = [&](const Snapshots::value_type& snapshot) {
    const double time = snapshot.first.value_or(0);
    return wanted ? std::abs(time - *wanted) : -time;
  };
  auto chosen = snapshots.extract(std::ranges::min_element(snapshots, {}, distance));
  snapshots.clear();
  snapshots.insert(std::move(chosen));
}

// A velocity that is not finite spoils the momentum, even where that has a column of its own.
std::vector<double> momentum_of(const NamedRows& table, const RowNumbers& rows, Quantity momentum,
                                Quantity velocity) {
  if (!table.has(momentum) && !table.has(velocity)) return {};
  const std::vector<double>& h = table[Quantity::h].values;
  const double* const hu = table.has(momentum) ? table[momentum].values.data() : nullptr;
  const double* const u = table.has(velocity) ? table[velocity].values.data() : nullptr;
  std::vector<double> values(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::uint32_t row = rows[i];
    const bool from_velocity = hu == nullptr || (u != nullptr && !std::isfinite(u[row]));
    values[i] = from_velocity ? h[row] * u[row] : hu[row];
  }
  return values;
}

}  // namespace

std::vector<ProfileFile> read_columns(std::string_view text, const Source& source) {
  const NamedRows table = read_named_rows(text, source);
  Snapshots snapshots = table.has(Quantity::time) ? split_by_column(table[Quantity::time], source)
                                                  : split_by_headings(table.rows, source);
  if (snapshots.size() > 1 && table.rows.lone_value) {
    source.fail(table.rows.lone_line, "this row has one number: the file is cut off");
  }
  if (!source.every_time) keep_chosen_time(snapshots, source.options.time);
  std::vector<ProfileFile> files;
  for (auto& [time, rows] : snapshots) {
    Profile profile{.grid = arrange_cells(table, rows, source)};
    const Column& depth = table[Quantity::h];
    profile.h.reserve(rows.size());
    for (const std::uint32_t row : rows) profile.h.push_back(depth.values[row]);
    profile.hu = momentum_of(table, rows, Quantity::hu, Quantity::u);
    profile.hv = momentum_of(table, rows, Quantity::hv, Quantity::v);
    profile.rounding = depth.precision.mean_bound(profile.h);
    files.push_back({std::move(profile), time, "columns"});
  }
  return files;
}

}  // namespace scree::formats
