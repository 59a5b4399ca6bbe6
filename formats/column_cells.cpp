#include "formats/column_cells.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <unordered_set>

#include "formats/axis.hpp"

namespace scree::formats {
namespace {

std::vector<double> in_row_order(const Column& column, const RowNumbers& rows) {
  std::vector<double> values(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) values[i] = column.values[rows[i]];
  return values;
}

// Rising, with values that differ by round-off alone taken as one.
std::vector<double> distinct_values(const Column& column, const RowNumbers& rows) {
  std::unordered_set<double> seen;
  for (const std::uint32_t row : rows) seen.insert(column.values[row]);
  std::vector<double> values(seen.begin(), seen.end());
  std::ranges::sort(values);
  const double slack = 1e-13 * std::max(std::abs(values.front()), std::abs(values.back()));
  const auto repeats =
      std::ranges::unique(values, [&](double a, double b) { return b - a <= slack; });
  values.erase(repeats.begin(), repeats.end());
  return values;
}

class LineOfCells {
 public:
  LineOfCells(const NamedRows& table, RowNumbers& rows, const Source& source)
      : table_(table), rows_(rows), source_(source), domain_(source.frame.x_domain()) {
    for (const Quantity key : {Quantity::x_right, Quantity::x, Quantity::x_left}) {
      if (table.has(key)) key_ = key;
    }
    sort_rows();
  }

  std::vector<double> edges() const {
    if (table_.rows.lone_value) return edges_with_lone_end();
    if (table_.has(Quantity::x_left) && table_.has(Quantity::x_right)) {
      return joined(x_, in_row_order(table_[Quantity::x_right], rows_), 2);
    }
    if (table_.has(Quantity::width) || (table_.has(Quantity::x) && key_ != Quantity::x)) {
      return edges_from_widths();
    }
    if (shuffled_line_ != 0 && !is_uniform(positions(x_))) {
      source_.fail(shuffled_line_,
                   "x turns back here: the mesh is tangled, or its rows are out of order");
    }
    return key_ == Quantity::x ? edges_from_centres() : edges_from_one_side();
  }

 private:
  std::size_t line(std::size_t cell) const { return table_.rows.lines[rows_[cell]]; }
  Positions positions(const std::vector<double>& x) const {
    return {x, table_[key_].precision, domain_};
  }

  void sort_rows() {
    const auto x_of = [&x = table_[key_].values](std::uint32_t row) { return x[row]; };
    if (x_of(rows_.front()) > x_of(rows_.back())) std::ranges::reverse(rows_);
    if (const auto turn = std::ranges::is_sorted_until(rows_, {}, x_of); turn != rows_.end()) {
      shuffled_line_ = table_.rows.lines[*turn];
      std::ranges::sort(rows_, {}, x_of);
    }
    x_ = in_row_order(table_[key_], rows_);
    if (const auto twin = std::ranges::adjacent_find(x_); twin != x_.end()) {
      const auto cell = static_cast<std::size_t>(twin - x_.begin());
      source_.fail(line(cell + 1),
                   fmt::format("x = {} is on line {} too; print x with more digits, or if the file "
                               "holds several times, head each with '# t = ...'",
                               *twin, line(cell)));
    }
  }

  // Each cell must start where the last one ends, to so many roundings.
  std::vector<double> joined(std::vector<double> left, const std::vector<double>& right,
                             double roundings) const {
    const double size = std::max(std::abs(left.front()), std::abs(right.back()));
    const double slack = roundings * table_[key_].precision.bound(size) + 2.4e-7 * size;
    for (std::size_t i = 0; i < left.size(); ++i) {
      if (!(left[i] < right[i])) {
        source_.fail(line(i), fmt::format("this cell runs from {} to {}", left[i], right[i]));
      }
      if (i > 0 && std::abs(left[i] - right[i - 1]) > std::min(slack, 0.3 * (right[i] - left[i]))) {
        source_.fail(line(i),
                     fmt::format("this cell starts at {}, but the one before it ends at {}",
                                 left[i], right[i - 1]));
      }
    }
    left.push_back(right.back());
    return tidied_edges(positions(left));
  }

  std::vector<double> edges_from_widths() const {
    std::vector<double> left(x_.size());
    std::vector<double> right(x_.size());
    if (key_ == Quantity::x && lies_on_domain(positions(x_), 0.5, x_.size())) {
      return equal_edges(*domain_, x_.size());
    }
    const double share = key_ == Quantity::x_left ? 0 : key_ == Quantity::x ? 0.5 : 1;
    for (std::size_t i = 0; i < x_.size(); ++i) {
      const double width = table_.has(Quantity::width)
                               ? table_[Quantity::width].values[rows_[i]]
                               : 2 * (table_[Quantity::x].values[rows_[i]] - x_[i]);
      left[i] = x_[i] - share * width;
      right[i] = left[i] + width;
    }
    return joined(left, right, 4);
  }

  std::vector<double> edges_with_lone_end() const {
    std::vector<double> edges = x_;
    edges.push_back(*table_.rows.lone_value);
    if (!table_.has(Quantity::x_right) && edges.back() > x_.back() && shuffled_line_ == 0) {
      edges = tidied_edges(positions(edges));
      const bool fills =
          domain_ && edges.front() == domain_->lower && edges.back() == domain_->upper;
      if (fills || (key_ == Quantity::x_left && !table_.has(Quantity::x))) return edges;
    }
    source_.fail(table_.rows.lone_line, "this row has one number: the file is cut off");
  }

  std::vector<double> edges_from_one_side() const {
    const bool left = key_ == Quantity::x_left;
    if (lies_on_domain(positions(x_), left ? 0 : 1, x_.size())) {
      return equal_edges(*domain_, x_.size());
    }
    if (x_.size() < 2 || (!is_uniform(positions(x_)) && !domain_)) {
      source_.fail(0,
                   "one edge of each of these cells does not tell where the last one ends; "
                   "give both x_left and x_right");
    }
    std::vector<double> edges = x_;
    const double step = (x_.back() - x_.front()) / static_cast<double>(x_.size() - 1);
    const double end = left ? x_.back() + step : x_.front() - step;
    edges.insert(left ? edges.end() : edges.begin(), end);
    if (is_uniform(positions(x_))) return tidied_edges(positions(edges));

    // An unequal mesh that starts at one end of the domain is taken to reach the other, if that is
    // about one cell away.
    const double far_end = left ? domain_->upper : domain_->lower;
    const double last_width = left ? x_.back() - x_[x_.size() - 2] : x_[1] - x_[0];
    const double width = left ? far_end - x_.back() : x_.front() - far_end;
    if (!(width > 0 && width < 2.5 * last_width)) {
      source_.fail(0, "the cells are unequal and do not fill the domain; give x_left and x_right");
    }
    (left ? edges.back() : edges.front()) = far_end;
    return tidied_edges(positions(edges));
  }

  std::vector<double> edges_from_centres() const {
    const Positions centres = positions(x_);
    const std::size_t count = x_.size();
    refuse_edges_as_centres(centres, 'x', line(0), source_);
    std::vector<double> edges = edges_around(centres);
    if (!edges.empty()) return edges;
    if (count == 1) source_.fail(line(0), "one centre does not tell how wide its cell is");
    std::size_t worst = 1;
    const auto kink = [&](std::size_t i) { return std::abs(x_[i + 1] - 2 * x_[i] + x_[i - 1]); };
    for (std::size_t i = 2; i + 1 < count; ++i) worst = kink(i) > kink(worst) ? i : worst;
    source_.fail(line(worst),
                 "no row of cells has these centres, whose spacing changes most here; if no row is "
                 "missing, print x with more digits or give the columns x_left and x_right");
  }

  const NamedRows& table_;
  RowNumbers& rows_;
  const Source& source_;
  std::optional<Interval> domain_;
  Quantity key_ = Quantity::x;
  std::vector<double> x_;
  std::size_t shuffled_line_ = 0;
};

// The leaves of a tree, each with its centre and its size.
Layout arrange_leaves(const NamedRows& table, const RowNumbers& rows, const Source& source) {
  const Column& x = table[Quantity::x];
  const Column& y = table[Quantity::y];
  const Column& dx = table[Quantity::width];
  const Column& dy = table[table.has(Quantity::breadth) ? Quantity::breadth : Quantity::width];
  std::vector<Domain> boxes;
  double size = 0;
  for (const std::uint32_t row : rows) {
    const auto around = [row](const Column& centre, const Column& width) {
      return Interval{centre.values[row] - 0.5 * width.values[row],
                      centre.values[row] + 0.5 * width.values[row]};
    };
    boxes.push_back({around(x, dx), around(y, dy)});
    size = std::max({size, std::abs(x.values[row]), std::abs(y.values[row])});
  }
  const double rounding = std::max(x.precision.bound(size), y.precision.bound(size));
  Layout layout = layout_of_boxes(std::move(boxes), rounding, source);
  for (std::uint32_t& row : layout.order) row = rows[row];
  if (layout.order.empty()) layout.order = rows;
  return layout;
}

Layout arrange_plane(const NamedRows& table, const RowNumbers& rows, const Source& source) {
  if (table.rows.lone_value) {
    source.fail(table.rows.lone_line, "this row has one number: the file is cut off");
  }
  if (!table.has(Quantity::x)) source.fail(0, "with a column y, give the cell centres as x");
  const Column& x = table[Quantity::x];
  const Column& y = table[Quantity::y];
  const std::vector<double> columns = distinct_values(x, rows);
  const std::vector<double> layers = distinct_values(y, rows);
  if (columns.size() * layers.size() != rows.size()) {
    if (table.has(Quantity::width)) return arrange_leaves(table, rows, source);
    source.fail(0, fmt::format("{} rows cannot be one for each of {} x {} distinct centres: the "
                               "file is cut off or repeats cells, or its mesh is not rectangular; "
                               "for the leaves of a tree, add a column dx",
                               rows.size(), columns.size(), layers.size()));
  }
  const auto place = [](const std::vector<double>& axis, double value) {
    return static_cast<std::size_t>(std::ranges::upper_bound(axis, value) - axis.begin()) - 1;
  };
  constexpr std::uint32_t vacant = std::numeric_limits<std::uint32_t>::max();
  RowNumbers ordered(rows.size(), vacant);
  for (const std::uint32_t row : rows) {
    std::uint32_t& cell =
        ordered[place(columns, x.values[row]) + columns.size() * place(layers, y.values[row])];
    if (cell != vacant) {
      source.fail(table.rows.lines[row],
                  fmt::format("this cell is on line {} too", table.rows.lines[cell]));
    }
    cell = row;
  }
  const Positions along_x{columns, x.precision, source.frame.x_domain()};
  const Positions along_y{layers, y.precision, source.frame.y_domain()};
  refuse_edges_as_centres(along_x, 'x', 0, source);
  refuse_edges_as_centres(along_y, 'y', 0, source);
  Grid grid{edges_around(along_x), edges_around(along_y)};
  if (grid.x_edges.empty() || grid.y_edges.empty()) {
    source.fail(0, fmt::format("no row of cells has these centres in {}; are some missing?",
                               grid.x_edges.empty() ? 'x' : 'y'));
  }
  return {std::move(grid), nullptr, std::move(ordered)};
}

}  // namespace

NamedRows read_positions(const Variables& variables, const Quantities& quantities, Rows rows,
                         const Source& source) {
  NamedRows table{std::move(rows)};
  if (table.rows.lines.empty()) source.fail(0, "it holds no cells");
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (!is_position(quantities[i])) continue;
    table.index[quantities[i]] = table.rows.columns.size();
    const std::vector<double>& values = table.rows.columns.emplace_back(variables[i].read()).values;
    if (values.size() != table.rows.lines.size()) {
      source.fail(0, "it has not one position for each value");
    }
    const auto bad = std::ranges::find_if(values, [](double x) { return !std::isfinite(x); });
    if (bad == values.end()) continue;
    source.fail(
        table.rows.lines[static_cast<std::size_t>(bad - values.begin())],
        fmt::format("the {} is {}", quantities[i] == Quantity::time ? "time" : "position", *bad));
  }
  if (table.has(Quantity::y) && !source.frame.y_domain()) {
    const std::vector<double>& y = table[Quantity::y].values;
    if (std::ranges::count(y, y.front()) == std::ssize(y)) table.index.erase(Quantity::y);
  }
  return table;
}

Layout arrange_cells(const NamedRows& table, RowNumbers rows, const Source& source) {
  if (table.has(Quantity::y)) return arrange_plane(table, rows, source);
  Grid grid{LineOfCells(table, rows, source).edges()};
  return {std::move(grid), nullptr, std::move(rows)};
}

Snapshot snapshot_of_rows(std::optional<double> time, const Variables& variables,
                          const Quantities& quantities, std::vector<std::uint32_t> lines,
                          const Source& source) {
  RowNumbers rows(lines.size());
  std::iota(rows.begin(), rows.end(), 0U);
  const NamedRows table =
      read_positions(variables, quantities, {.lines = std::move(lines)}, source);
  return snapshot_of(time, arrange_cells(table, std::move(rows), source),
                     read_flow(variables, quantities, table.has(Quantity::y), source), source);
}

}  // namespace scree::formats
