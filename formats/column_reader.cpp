#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "formats/column_cells.hpp"
#include "formats/readers.hpp"

namespace scree::formats {
namespace {

// Reads in one pass the columns that have a meaning. Any other is read if it is asked for.
Rows load_columns(const TextTable& table, const Quantities& quantities, Variables& variables) {
  const bool has_depth = std::ranges::count(quantities, Quantity::h) > 0;
  std::vector<WantedColumn> wanted;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    variables[i].read = [&table, i] {
      try {
        return std::move(table.read({{i, true}}).columns[0]);
      } catch (const InputError&) {
        return Column{};  // it may hold anything
      }
    };
    const Quantity quantity = quantities[i];
    if (quantity == Quantity::other || (quantity == Quantity::level && has_depth)) continue;
    wanted.push_back({i, quantity >= Quantity::u || (quantity == Quantity::bed && has_depth)});
  }
  Rows rows = table.read(wanted);
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    variables[wanted[i].index].read = held_variable({}, std::move(rows.columns[i])).read;
  }
  rows.columns.clear();
  return rows;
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

using RowsByTime = std::map<std::optional<double>, RowNumbers>;

RowsByTime split_by_column(const Column& times, const Source& source) {
  RowsByTime blocks;
  RowNumbers* current = nullptr;
  for (std::uint32_t row = 0; row < times.values.size(); ++row) {
    const double time = times.values[row];
    if (row == 0 || time != times.values[row - 1]) {
      const Printed shortest = *parse_printed(fmt::format("{}", time));
      current = &blocks[source.time_meant(shortest)];
    }
    current->push_back(row);
  }
  return blocks;
}

RowsByTime split_by_headings(const Rows& rows, const Source& source) {
  const std::size_t count = rows.lines.size();
  std::vector<TimeHeading> headings = rows.headings;
  if (headings.size() == 1 && headings[0].row == count) headings[0].row = 0;  // stated at the foot
  if (headings.empty() || headings[0].row > 0) headings.insert(headings.begin(), TimeHeading{});
  RowsByTime blocks;
  for (std::size_t i = 0; i < headings.size() && headings[i].row < count; ++i) {
    RowNumbers block((i + 1 < headings.size() ? headings[i + 1].row : count) - headings[i].row);
    std::iota(block.begin(), block.end(), static_cast<std::uint32_t>(headings[i].row));
    std::optional<double> time;
    if (!headings[i].times.empty()) time = heading_time(headings[i], source);
    blocks[time] = std::move(block);  // codes often write their last time twice
  }
  if (blocks.size() > 1 && !blocks.begin()->first) {
    source.fail(headings[1].line, "a time is stated here, but none for the rows above");
  }
  return blocks;
}

}  // namespace

Snapshots read_columns(DataFile& file, const Source& source) {
  const TextTable text(file.text(), source.path.string());
  Quantities quantities = identify_columns(text.header(), source);
  for (std::size_t i = 0; i < quantities.size(); ++i) {
    if (quantities[i] == Quantity::bed && !text.is_numeric(i) &&
        std::ranges::count(quantities, Quantity::h) > 0) {
      quantities[i] = Quantity::other;
    }
  }
  Variables variables = variables_of(text.header());
  Rows rows = load_columns(text, quantities, variables);
  const NamedRows table = read_positions(variables, quantities, std::move(rows), source);
  const CellValues values = read_flow(variables, quantities, table.has(Quantity::y), source);

  RowsByTime blocks = table.has(Quantity::time) ? split_by_column(table[Quantity::time], source)
                                                : split_by_headings(table.rows, source);
  if (blocks.size() > 1 && table.rows.lone_value) {
    source.fail(table.rows.lone_line, "this row has one number: the file is cut off");
  }
  std::vector<double> times;
  for (const auto& block : blocks) times.push_back(block.first.value_or(0));
  Snapshots snapshots;
  for (const std::size_t index : source.chosen(times)) {
    auto& [time, block] = blocks.size() == 1 ? *blocks.begin() : *blocks.find(times[index]);
    Layout layout = arrange_cells(table, std::move(block), source);
    CellValues ordered = gathered(values, std::exchange(layout.order, {}));
    snapshots.push_back({time, std::move(layout), std::move(ordered)});
  }
  return snapshots;
}

}  // namespace scree::formats
