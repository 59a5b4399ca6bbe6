#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "reports/record/results.hpp"

// A table as data, built once and then written in any format.
namespace scree {

enum class Tone { plain, good, bad, muted, strong, code };

// A string converts to a cell of text. The functions below make the other kinds.
struct TableCell {
  TableCell() = default;
  TableCell(std::string words, Tone look = Tone::plain) : text(std::move(words)), tone(look) {}
  TableCell(const char* words) : text(words) {}

  std::string text{};  // as people read it
  Tone tone = Tone::plain;
  std::optional<double> value{};  // CSV has this instead, with digits that round-trip
  bool numeric = false;           // its column is set to the right
  bool names_solver = false;      // on the page, it has the solver's mark
  std::string anchor{};           // on the page, it links there
};

using TableRow = std::vector<TableCell>;

struct Table {
  std::string title{};  // plain text and CSV leave it out
  TableRow headings{};  // may be empty
  std::vector<TableRow> rows{};
  TableRow groups{};   // empty, or one above each heading; equal neighbours are joined
  bool keyed = false;  // rows with the same first cell are a block, which shows that cell once
  std::vector<std::string> notes{};
};

// An empty value reads "-", and is an empty field in CSV.
TableCell error_cell(std::optional<double> value, int digits = 3);   // 1.23e-04
TableCell number_cell(std::optional<double> value, int digits = 6);  // 12.5, or 1.23e-04 if small
TableCell fixed_cell(std::optional<double> value, int decimals = 2);
TableCell seconds_cell(std::optional<double> seconds);  // 12.3 ms
TableCell count_cell(std::uint64_t count);
TableCell count_cell(CellCount cells);
TableCell order_cell(const Order& order);
TableCell solver_cell(const std::string& name);
// A word that stands in a column of numbers, such as "failed".
TableCell word_cell(std::string word, Tone tone = Tone::muted);

// Aligned columns, then the notes.
std::string to_text(const Table& table);

// The headings, if any, then the rows. No text in it can be taken for a spreadsheet formula.
std::string to_csv(const Table& table);

// For the writers of other formats.

struct ColumnSpan {
  std::size_t first = 0;
  std::size_t count = 0;
};

// For each column, whether it is set to the right.
std::vector<bool> numeric_columns(const Table& table);
std::vector<ColumnSpan> group_spans(const Table& table);
// Whether this row goes on with the block of the row above.
bool continues_block(const Table& table, std::size_t row);
// The row with a cell for each of `columns`, and without a key that the row above has shown.
TableRow shown_row(const Table& table, std::size_t row, std::size_t columns);

}  // namespace scree
