#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "formats/column.hpp"
#include "formats/fields.hpp"
#include "formats/labels.hpp"
#include "support/error.hpp"

namespace scree::formats {

// The times that the words above a row state.
struct TimeHeading {
  std::size_t row = 0;
  std::size_t line = 0;
  std::vector<StatedTime> times{};
};

struct Rows {
  std::vector<Column> columns{};
  std::vector<std::uint32_t> lines{};  // of each row
  std::vector<TimeHeading> headings{};
  // A last row of one number: the right edge of the last cell, unless the file was cut off there.
  std::optional<double> lone_value{};
  std::size_t lone_line = 0;
};

// What stands above a table's columns.
struct TableHeader {
  std::vector<std::string> names{};  // empty without a header
  std::vector<std::string> units{};  // from a row below it
  std::size_t line = 0;
  std::size_t width = 0;  // of the rows, without empty columns at the end
  // The number of names on a line that would be the header, if the rows had as many columns.
  std::size_t unfitting_names = 0;
  bool has_row_names = false;  // in a first column that has no name
};

struct WantedColumn {
  std::size_t index = 0;
  bool may_lack_data = false;  // in an empty field, or one such as NA
};

// Rows of numbers under an optional title and header, with any usual separator. It keeps a view of
// the text, and throws InputError with the file and line.
class TextTable {
 public:
  TextTable(std::string_view text, std::string file);

  const TableHeader& header() const { return header_; }
  bool is_numeric(std::size_t column) const { return column < width() && is_numeric_[column]; }

  // These columns, in this order. The others may hold anything.
  Rows read(const std::vector<WantedColumn>& wanted) const;

 private:
  class RowReader;

  std::size_t width() const { return header_.width; }
  void find_layout();
  bool find_header(const std::vector<Lines>& preamble);
  bool stands_above_header(Lines line) const;
  void split_row(std::string_view line, Fields& fields) const;
  bool is_row(const Fields& fields) const;

  std::string_view text_;
  std::string file_;
  char separator_ = blanks;
  std::vector<bool> is_numeric_;  // the pattern of a typical row
  std::size_t first_row_line_ = 0;
  bool starts_with_labels_ = false;
  TableHeader header_;
};

}  // namespace scree::formats
