#pragma once

#include <map>
#include <vector>

#include "formats/layout.hpp"
#include "formats/text_table.hpp"

namespace scree::formats {

// A table whose columns have been told apart.
struct NamedRows {
  Rows rows{};
  std::map<Quantity, std::size_t> index{};  // into rows.columns

  bool has(Quantity quantity) const { return index.contains(quantity); }
  const Column& operator[](Quantity quantity) const { return rows.columns[index.at(quantity)]; }
};

using RowNumbers = std::vector<std::uint32_t>;

// What each column holds, by the header, `--columns` and `--variable`.
Quantities identify_columns(const TableHeader& header, const Source& source);
Variables variables_of(const TableHeader& header);  // with nothing to read yet

// Takes the positions and times out of the variables, and checks them. `rows` has no columns.
NamedRows read_positions(const Variables& variables, const Quantities& quantities, Rows rows,
                         const Source& source);

// The cells that these rows describe. The layout's order holds the numbers of the rows.
Layout arrange_cells(const NamedRows& table, RowNumbers rows, const Source& source);

// The same for a whole table of one time, whose rows are on these lines or on none.
Snapshot snapshot_of_rows(std::optional<double> time, const Variables& variables,
                          const Quantities& quantities, std::vector<std::uint32_t> lines,
                          const Source& source);

}  // namespace scree::formats
