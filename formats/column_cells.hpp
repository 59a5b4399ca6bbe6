#pragma once

#include <map>
#include <vector>

#include "formats/readers.hpp"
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

// The grid that these rows describe. It puts them in the order of its cells.
Grid arrange_cells(const NamedRows& table, RowNumbers& rows, const Source& source);

}  // namespace scree::formats
