#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "formats/fields.hpp"
#include "formats/labels.hpp"
#include "support/error.hpp"

namespace scree::formats {

struct Column {
  std::vector<double> values{};
  Precision precision{};
};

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

// Rows of numbers under an optional title and header, with any usual separator. It keeps a view of
// the text, and throws InputError with the file and line.
class TextTable {
 public:
  TextTable(std::string_view text, std::string file);

  std::size_t width() const { return is_numeric_.size(); }  // without empty columns at the end
  const std::vector<std::string>& names() const { return names_; }  // empty without a header
  const std::vector<std::string>& units() const { return units_; }  // from a row below the header
  // The number of names on a line that would be the header, if the rows had as many columns.
  std::size_t unfitting_names() const { return unfitting_names_; }
  Location header_location() const { return {file_, header_line_}; }

  // These columns, in this order. The others may hold anything.
  Rows read(const std::vector<std::size_t>& wanted) const;

 private:
  class RowReader;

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
  std::size_t header_line_ = 0;
  std::size_t unfitting_names_ = 0;
  std::vector<std::string> names_;
  std::vector<std::string> units_;
};

}  // namespace scree::formats
