// The text grids of ESRI and of GRASS: a header of keywords, then the rows from the top down.

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "formats/axis.hpp"
#include "formats/fields.hpp"
#include "formats/readers.hpp"
#include "support/limits.hpp"
#include "support/memory.hpp"
#include "support/text.hpp"

namespace scree::formats {
namespace {

constexpr double esri_no_data = -9999;  // where the header names none

// The keyword that starts this line, in its usual spelling, and what follows it.
std::pair<std::string, std::string_view> grid_entry(std::string_view line) {
  line = trimmed(line);
  const std::size_t end = std::min(line.find_first_of(" \t:"), line.size());
  std::string word = lower_case(line.substr(0, std::min<std::size_t>(end, 20)));
  std::string_view rest = trimmed(line.substr(end));
  if (rest.starts_with(':')) {
    rest = trimmed(rest.substr(1));
    if (word == "rows" || word == "cols") return {"n" + word, rest};
    if (word == "null") return {"nodata_value", rest};
    for (const char* known : {"north", "south", "east", "west", "multiplier", "type"}) {
      if (word == known) return {word, rest};
    }
  }
  if (word.ends_with("centre")) word.replace(word.size() - 2, 2, "er");
  if (word == "nodata") word = "nodata_value";
  for (const char* known : {"ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter",
                            "cellsize", "dx", "dy", "nodata_value"}) {
    if (word == known) return {word, rest};
  }
  return {};
}

bool header_has(std::string_view text, std::string_view keyword) {
  for (Lines lines(text); lines.advance();) {
    if (is_comment(lines.text())) continue;
    const std::string found = grid_entry(lines.text()).first;
    if (found.empty() || found == keyword) return !found.empty();
  }
  return false;
}

class AsciiGridReader {
 public:
  AsciiGridReader(std::string_view text, const Source& source) : source_(source), lines_(text) {}

  Snapshot read() {
    read_header();
    columns_ = count("ncols");
    rows_ = count("nrows");
    source_.checked_cells({columns_, rows_});
    const Interval x = span('x', columns_, source_.frame.x_domain());
    const Interval y = span('y', rows_, source_.frame.y_domain());
    if (2 * columns_ * rows_ > lines_.text().size() + lines_.bytes_left() + 2) fail_cut_off();
    read_values();
    mark_no_data();
    if (header_.contains("multiplier")) depth_.unpack(entry("multiplier").value, 0);
    return {{}, {{equal_edges(x, columns_), equal_edges(y, rows_)}}, {std::move(depth_)}};
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { source_.fail(lines_.number(), cause); }
  [[noreturn]] void fail_cut_off() const {
    source_.fail(0, fmt::format("the file is cut off: it has fewer than the {} x {} values that "
                                "its header promises",
                                columns_, rows_));
  }

  bool is_grass() const { return header_.contains("north"); }

  void read_header() {
    while (lines_.advance()) {
      if (is_comment(lines_.text()) && header_.empty()) continue;
      const auto [keyword, rest] = grid_entry(lines_.text());
      if (keyword.empty()) return;
      const Fields words = split_fields(rest);
      const auto number = words.size() == 1 ? parse_printed(words[0]) : std::nullopt;
      if (keyword == "type") continue;
      if (keyword == "nodata_value" && words.size() == 1 && !number) {
        no_data_word_ = lower_case(words[0]);
        continue;
      }
      if (!number || (!std::isfinite(number->value) && keyword != "nodata_value")) {
        fail(fmt::format("expected one number after {}", keyword));
      }
      if (!header_.emplace(keyword, *number).second) fail(keyword + " is given twice");
    }
    fail("the file is cut off: no values follow its header");
  }

  const Printed& entry(const std::string& keyword) const {
    if (!header_.contains(keyword)) source_.fail(0, "the header lacks " + keyword);
    return header_.at(keyword);
  }

  std::size_t count(const std::string& keyword) const {
    const double value = entry(keyword).value;
    if (value < 1 || value > limits::cells || value != std::floor(value)) {
      source_.fail(0, fmt::format("{} must be a whole number from 1 to {}, not {}", keyword,
                                  limits::cells, value));
    }
    return static_cast<std::size_t>(value);
  }

  Interval span(char axis, std::size_t cells, const std::optional<Interval>& domain) const {
    if (is_grass()) {
      const Interval ends{entry(axis == 'x' ? "west" : "south").value,
                          entry(axis == 'x' ? "east" : "north").value};
      if (!(ends.lower < ends.upper)) source_.fail(0, "its sides are in the wrong order");
      return ends;
    }
    const std::string centre = fmt::format("{}llcenter", axis);
    const std::string corner = fmt::format("{}llcorner", axis);
    const std::string own_step = fmt::format("d{}", axis);
    for (const auto& [a, b] : {std::pair(centre, corner), {own_step, "cellsize"}}) {
      if (header_.contains(a) && header_.contains(b)) {
        source_.fail(0, fmt::format("the header has both {} and {}; keep one", a, b));
      }
    }
    const Printed& step = entry(header_.contains(own_step) ? own_step : "cellsize");
    if (!(step.value > 0)) source_.fail(0, "the cell size must be above 0");
    const bool centred = header_.contains(centre);
    return stated_span(entry(centred ? centre : corner), centred ? 0.5 : 0, step, cells, domain);
  }

  void mark_no_data() {
    if (no_data_) {
      depth_.mark_no_data(*no_data_);
    } else if (!is_grass() && std::ranges::count(depth_.values, esri_no_data) > 0) {
      source_.note("its header has no NODATA_value, so -9999 was taken for it");
      depth_.mark_no_data(esri_no_data);
    }
  }

  // Empty for no data.
  std::optional<double> value_of(std::string_view word, bool ends_file) {
    const std::optional<Printed> number = parse_printed(word);
    if (!number && lower_case(word) == no_data_word_) return std::nullopt;
    if (!number) fail(fmt::format("'{}' is not a number", abridged(word)));
    if (number->value == no_data_.value_or(esri_no_data)) return number->value;  // has no digits
    if (ends_file && depth_.precision.is_cut_short(*number)) {
      fail(fmt::format("the file is cut off within the number '{}'", word));
    }
    depth_.precision.add(*number);
    return number->value;
  }

  // The file runs from the top row down, and may break its lines anywhere.
  void read_values() {
    if (header_.contains("nodata_value")) no_data_ = entry("nodata_value").value;
    if (is_grass() && no_data_word_.empty()) no_data_word_ = "*";
    reserve_large(depth_.values, columns_ * rows_);
    depth_.values.resize(columns_ * rows_);
    std::size_t row = 0;
    std::size_t column = 0;
    bool looks_transposed = columns_ != rows_ && rows_ > 1 && columns_ > 1;
    Fields words;
    do {
      split_fields(lines_.text(), blanks, words);
      if (words.empty() || words[0].starts_with('#') || words[0].starts_with("```")) continue;
      looks_transposed = looks_transposed && words.size() == rows_;
      for (const std::string_view& word : words) {
        if (row == rows_) {
          fail(fmt::format("more than the {} x {} values that the header promises", columns_,
                           rows_));
        }
        const std::size_t cell = (rows_ - 1 - row) * columns_ + column;
        if (const auto value = value_of(word, lines_.lacks_line_end() && &word == &words.back())) {
          depth_.values[cell] = *value;
        } else {
          depth_.set_no_data(cell);
        }
        if (++column == columns_) std::tie(row, column) = std::pair(row + 1, 0U);
      }
    } while (lines_.advance());
    if (row < rows_) fail_cut_off();
    if (looks_transposed) {
      source_.fail(0, fmt::format("every line has {} values, but ncols is {}: are ncols and nrows "
                                  "swapped?",
                                  rows_, columns_));
    }
  }

  const Source& source_;
  Lines lines_;
  std::map<std::string, Printed> header_;
  std::size_t columns_ = 0;
  std::size_t rows_ = 0;
  std::optional<double> no_data_;
  std::string no_data_word_;
  Column depth_;
};

}  // namespace

bool is_esri_grid(DataFile& file) {
  return (header_has(file.text(), "ncols") || header_has(file.text(), "nrows")) &&
         !is_grass_grid(file);
}

bool is_grass_grid(DataFile& file) { return header_has(file.text(), "north"); }

Snapshots read_ascii_grid(DataFile& file, const Source& source) {
  const std::filesystem::path system = std::filesystem::path(source.path).replace_extension(".prj");
  if (std::error_code ignored; is_regular_file(system, ignored)) {
    source.refuse_degrees(DataFile(system).head());
  }
  return only(AsciiGridReader(file.text(), source).read());
}

}  // namespace scree::formats
