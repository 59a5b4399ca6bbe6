#include "formats/text_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "support/limits.hpp"
#include "support/memory.hpp"
#include "support/text.hpp"

namespace scree::formats {
namespace {

constexpr std::size_t sample_size = 200;
constexpr std::size_t longest_row = 1 << 20;
constexpr std::size_t header_reach = 50;  // lines above the first row

bool is_number(std::string_view field) { return parse_printed(field).has_value(); }

std::size_t count_numbers(const Fields& fields) {
  return static_cast<std::size_t>(std::ranges::count_if(fields, is_number));
}

std::size_t filled_width(const Fields& fields) {
  std::size_t width = fields.size();
  while (width > 0 && fields[width - 1].empty()) --width;
  return width;
}

// The first lines that hold two or more numbers, however they are separated.
std::vector<std::string_view> sample_rows(std::string_view text, const std::string& file) {
  std::vector<std::string_view> sample;
  for (Lines lines(text); sample.size() < sample_size && lines.advance();) {
    if (is_comment(lines.text())) continue;
    if (lines.text().size() > longest_row) {
      throw InputError({file, lines.number()},
                       "this line is longer than 1 MB; write one cell a row");
    }
    const auto has_numbers = [&](char separator) {
      return count_numbers(split_fields(lines.text(), separator)) > 1;
    };
    if (std::ranges::any_of(std::string_view(" ;,|"), has_numbers)) sample.push_back(lines.text());
  }
  return sample;
}

// The separator that gives the most numbers and the least else.
char likeliest_separator(const std::vector<std::string_view>& sample) {
  char best = blanks;
  std::ptrdiff_t best_score = std::numeric_limits<std::ptrdiff_t>::min();
  for (const char separator : {blanks, '\t', ';', '|', ','}) {
    std::ptrdiff_t score = 0;
    std::size_t last_width = 0;
    for (const std::string_view line : sample) {
      const Fields fields = split_fields(line, separator);
      const std::ptrdiff_t numbers = std::ranges::count_if(fields, is_number);
      const std::ptrdiff_t empty = std::ranges::count(fields, std::string_view{});
      score += numbers < 2 ? -1000 : numbers - 2 * (std::ssize(fields) - numbers - empty);
      // Blanks would swallow the empty fields between tabs.
      if (separator == '\t' && empty > 1 && fields.size() == last_width && fields.back().empty()) {
        ++score;
      }
      last_width = fields.size();
    }
    if (score > best_score) std::tie(best, best_score) = std::pair(separator, score);
  }
  return best;
}

// R and pandas label each row, with a word or with its number. Between commas, only quotes tell
// such a number from the first half of one with a decimal comma.
bool starts_with_labels(const std::vector<std::string_view>& lines, const std::vector<Fields>& rows,
                        char separator) {
  const auto is_quoted = [](std::string_view line) { return trimmed(line).starts_with('"'); };
  if (std::ranges::all_of(lines, is_quoted)) return true;
  const auto starts_with_word = [](const Fields& row) { return row.empty() || !is_number(row[0]); };
  if (std::ranges::any_of(rows, starts_with_word))
    return std::ranges::all_of(rows, starts_with_word);
  std::size_t number = rows[0][0] == "0" ? 0 : 1;
  return separator != ',' && std::ranges::all_of(rows, [&](const Fields& row) {
           return row[0] == std::to_string(number++);
         });
}

bool stands_for_no_data(std::string_view field) {
  return std::ranges::count(std::array{"", "na", "<na>", "n/a", "null", "none", "--"},
                            lower_case(field)) > 0;
}

std::size_t known_names(const std::vector<std::string>& names) {
  return static_cast<std::size_t>(std::ranges::count_if(
      names, [](const std::string& name) { return read_label(name).quantity != Quantity::other; }));
}

}  // namespace

TextTable::TextTable(std::string_view text, std::string file)
    : text_(text), file_(std::move(file)) {
  find_layout();
  std::vector<Lines> preamble;
  Fields fields;
  for (Lines lines(text_); lines.advance();) {
    if (!is_comment(lines.text())) {
      split_row(lines.text(), fields);
      if (is_row(fields) && (separator_ != blanks || fields.size() == width()) &&
          (find_header(preamble) || !stands_above_header(lines))) {
        first_row_line_ = lines.number();
        return;
      }
    }
    if (preamble.size() == header_reach) preamble.erase(preamble.begin());
    preamble.push_back(lines);
  }
  throw InputError({file_}, "found no rows of numbers");
}

// Then it is a title, such as "360 6.0 0.9", however much it looks like a row.
bool TextTable::stands_above_header(Lines line) const {
  const auto is_header = [&](const std::vector<std::string>& names) {
    return names.size() == width() && known_names(names) > 1;
  };
  for (int i = 0; i < 2 && line.advance(); ++i) {
    if (std::ranges::any_of(header_readings(line.text(), separator_), is_header)) return true;
  }
  return false;
}

void TextTable::find_layout() {
  const std::vector<std::string_view> sample = sample_rows(text_, file_);
  if (sample.empty()) {
    throw InputError({file_}, trimmed(text_).empty()
                                  ? "the file is empty"
                                  : "found no rows of numbers; expected at least x and h in each");
  }
  separator_ = likeliest_separator(sample);
  std::vector<Fields> rows(sample.size());
  for (std::size_t i = 0; i < rows.size(); ++i) split_row(sample[i], rows[i]);
  starts_with_labels_ = starts_with_labels(sample, rows, separator_);
  std::ranges::sort(rows, {}, count_numbers);
  const Fields& typical = rows[rows.size() / 2];
  header_.width = filled_width(typical);
  is_numeric_.resize(width());
  for (std::size_t i = 0; i < width(); ++i) is_numeric_[i] = is_number(typical[i]);
}

// The header is the nearest line that names x and h, or else the nearest that could be a header.
// True for the first kind.
bool TextTable::find_header(const std::vector<Lines>& preamble) {
  std::size_t best = 0;
  for (auto line = preamble.rbegin(); line != preamble.rend() && best < 3; ++line) {
    for (std::vector<std::string>& names : header_readings(line->text(), separator_)) {
      const bool may_exceed = separator_ != blanks && !is_comment(line->text());
      const std::size_t known = known_names(names);
      const bool has_row_names = starts_with_labels_ && known > 1 && names.size() + 1 == width() &&
                                 !is_comment(line->text());
      if (has_row_names) names.emplace(names.begin());
      if (names.size() < width() || (names.size() > width() && !may_exceed)) {
        if (known > 1 && known == names.size()) header_.unfitting_names = known;
        continue;
      }
      const std::size_t rank = known > 1 ? 3 : is_comment(line->text()) ? 0 : 1 + known;
      if (rank <= best) continue;
      best = rank;
      header_.names = std::move(names);
      header_.line = line->number();
      header_.has_row_names = has_row_names;
      header_.units.clear();
      if (line == preamble.rbegin()) continue;
      for (const auto unit : split_fields(trimmed(std::prev(line)->text()), separator_)) {
        if (unit != "#") header_.units.emplace_back(unit);
      }
    }
  }
  return best == 3;
}

void TextTable::split_row(std::string_view line, Fields& fields) const {
  for (const char sign : {'#', '!'}) {
    const std::size_t remark = line.find(sign);
    if (remark != std::string_view::npos && remark > 0 &&
        trimmed(line.substr(remark - 1, 1)).empty()) {
      line = line.substr(0, remark);
    }
  }
  split_fields(line, separator_, fields);
}

// A damaged row must count as a row, so that it is reported and not passed over as a title.
bool TextTable::is_row(const Fields& fields) const {
  if (fields.size() < width()) return false;
  std::size_t expected = 0;
  std::size_t found = 0;
  for (std::size_t i = 0; i < width(); ++i) {
    if (!is_numeric_[i]) continue;
    ++expected;
    found += is_number(fields[i]) ? 1U : 0U;
    if (expected == 1 && found == 1) return true;
  }
  return 2 * found > expected;
}

class TextTable::RowReader {
 public:
  RowReader(const TextTable& table, const std::vector<WantedColumn>& wanted)
      : table_(table), wanted_(wanted), lines_(table.text_) {
    rows_.columns.resize(wanted.size());
    key_ = static_cast<std::size_t>(std::ranges::find(table.is_numeric_, true) -
                                    table.is_numeric_.begin());
  }

  Rows read() && {
    while (lines_.advance()) {
      if (lines_.number() == table_.header_.line) header_text_ = trimmed(lines_.text());
      if (lines_.number() < table_.first_row_line_ || is_comment(lines_.text())) {
        note_times();
        continue;
      }
      table_.split_row(lines_.text(), fields_);
      if (lines_.number() == table_.first_row_line_ || starts_with_number()) {
        take_row();
      } else if (trimmed(lines_.text()) != header_text_ && !note_times() && !stray_) {
        stray_ = lines_;  // harmless if no row follows
      }
    }
    return std::move(rows_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError({table_.file_, lines_.number()}, cause);
  }

  bool starts_with_number() const {
    if (key_ >= fields_.size() || fields_[key_].empty()) return false;
    const char first = fields_[key_].front();
    return (first >= '0' && first <= '9') || is_number(fields_[key_]);
  }

  bool note_times() {
    const std::vector<StatedTime> times = stated_times(lines_.text());
    if (times.empty()) return false;
    if (rows_.headings.empty() || rows_.headings.back().row != rows_.lines.size()) {
      rows_.headings.push_back({rows_.lines.size(), lines_.number()});
    }
    std::vector<StatedTime>& known = rows_.headings.back().times;
    known.insert(known.end(), times.begin(), times.end());
    return true;
  }

  bool is_last_line() const { return !Lines(lines_).advance(); }

  // False for a lone number at the end.
  bool check_width() {
    const std::size_t width = table_.width();
    const std::size_t filled = filled_width(fields_);
    if (filled == 1 && is_last_line() && !rows_.lines.empty() && is_number(fields_[0])) {
      rows_.lone_value = parse_printed(fields_[0])->value;
      rows_.lone_line = lines_.number();
      return false;
    }
    if (fields_.size() >= width && filled <= std::max(width, table_.header_.names.size()))
      return true;
    const auto stars = std::ranges::find_if(fields_, [](auto f) { return f.starts_with("**"); });
    if (filled < width && stars != fields_.end()) {  // overflowed fields have run together
      fields_.insert(stars, width - fields_.size(), "**");
      return true;
    }
    fail(fmt::format("this row has {} columns and the others have {}{}", filled, width,
                     filled < width && is_last_line() ? ": the file is cut off" : ""));
  }

  // For rows as long as the first.
  void reserve_rows() {
    const std::size_t row_bytes = std::max(lines_.text().size(), 8 * wanted_.size());
    const std::size_t count = 1 + lines_.bytes_left() / row_bytes;
    for (Column& column : rows_.columns) reserve_large(column.values, count);
  }

  void take_row() {
    if (stray_) {
      throw InputError({table_.file_, stray_->number()},
                       fmt::format("expected a row of numbers, not '{}'; start a comment with #",
                                   abridged(trimmed(stray_->text()))));
    }
    if (!check_width()) return;
    if (rows_.lines.empty()) reserve_rows();
    if (rows_.lines.size() == limits::cells) {
      fail(fmt::format("more rows than the limit of {}", limits::cells));
    }
    rows_.lines.push_back(static_cast<std::uint32_t>(lines_.number()));
    for (std::size_t i = 0; i < wanted_.size(); ++i) take_number(wanted_[i], rows_.columns[i]);
  }

  void take_number(WantedColumn wanted, Column& column) {
    const std::size_t index = wanted.index;
    const std::string_view field = index < fields_.size() ? fields_[index] : "";
    const std::optional<Printed> number = parse_printed(field);
    if (!number && wanted.may_lack_data && index < fields_.size() && stands_for_no_data(field)) {
      column.values.push_back(0);
      column.no_data.resize(column.values.size());
      column.no_data.back() = true;
      return;
    }
    if (!number) {
      fail(field.empty()
               ? fmt::format("column {} is empty", index + 1)
               : fmt::format("'{}' in column {} is not a number", abridged(field), index + 1));
    }
    if (mark_ == 0) mark_ = number->mark;
    if (number->mark != 0 && number->mark != mark_) {
      fail(
          fmt::format("'{}' has a '{}' where earlier numbers have a '{}'; write one decimal mark "
                      "and no thousands separators",
                      abridged(field), number->mark, mark_));
    }
    if (lines_.lacks_line_end() && index + 1 == fields_.size() &&
        column.precision.is_cut_short(*number)) {
      fail(fmt::format("the file is cut off within the number '{}'", field));
    }
    column.values.push_back(number->value);
    column.precision.add(*number);
  }

  const TextTable& table_;
  const std::vector<WantedColumn>& wanted_;
  Lines lines_;
  Fields fields_;
  Rows rows_;
  std::size_t key_ = 0;  // the first column of numbers
  std::string_view header_text_;
  std::optional<Lines> stray_;
  char mark_ = 0;
};

Rows TextTable::read(const std::vector<WantedColumn>& wanted) const {
  return RowReader(*this, wanted).read();
}

}  // namespace scree::formats
