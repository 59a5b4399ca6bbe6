#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "formats/axis.hpp"
#include "formats/fields.hpp"
#include "formats/readers.hpp"
#include "support/memory.hpp"
#include "support/text.hpp"
#include "support/text_file.hpp"

namespace scree::formats {
namespace {

// The keyword that starts this line, in its usual spelling, or nothing.
std::string esri_keyword(std::string_view line) {
  const Fields words = split_fields(line.substr(0, 200));
  std::string word = words.empty() ? "" : lower_case(words.front());
  if (word.ends_with("centre")) word.replace(word.size() - 2, 2, "er");
  if (word == "nodata") word = "nodata_value";
  for (const char* known : {"ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter",
                            "cellsize", "dx", "dy", "nodata_value"}) {
    if (word == known) return word;
  }
  return {};
}

struct Raster {
  Grid grid{};
  std::vector<double> values{};  // with 0 for no data
  std::vector<bool> is_no_data{};
  bool zero_is_no_data = false;
  Precision precision{};
};

class RasterReader {
 public:
  RasterReader(std::string_view text, const Source& source) : source_(source), lines_(text) {}

  Raster read() {
    read_header();
    columns_ = count("ncols");
    rows_ = count("nrows");
    if (columns_ * rows_ > limits::cells) {
      source_.fail(0, fmt::format("{} x {} cells are more than the limit of {}", columns_, rows_,
                                  limits::cells));
    }
    const Interval x = span('x', columns_, source_.frame.x_domain());
    const Interval y = span('y', rows_, source_.frame.y_domain());
    if (2 * columns_ * rows_ > lines_.text().size() + lines_.bytes_left() + 2) fail_cut_off();
    read_values();
    raster_.grid = {equal_edges(x, columns_), equal_edges(y, rows_)};
    return std::move(raster_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { source_.fail(lines_.number(), cause); }
  [[noreturn]] void fail_cut_off() const {
    source_.fail(0, fmt::format("the file is cut off: it has fewer than the {} x {} values that "
                                "its header promises",
                                columns_, rows_));
  }

  void read_header() {
    while (lines_.advance()) {
      if (is_comment(lines_.text()) && header_.empty()) continue;
      const std::string keyword = esri_keyword(lines_.text());
      if (keyword.empty()) return;
      const Fields words = split_fields(lines_.text());
      const auto number = words.size() == 2 ? parse_printed(words[1]) : std::nullopt;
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

  // The largest float often stands for no data, with fewer digits in the cells than in the header.
  bool is_no_data(double value) const {
    if (!no_data_) return false;
    if (std::isnan(*no_data_)) return std::isnan(value);
    return value == *no_data_ || (std::abs(value) > 1e30 && std::abs(value / *no_data_ - 1) < 1e-5);
  }

  // Empty for no data.
  std::optional<double> value_of(std::string_view word, bool ends_file) {
    const std::optional<Printed> number = parse_printed(word);
    if (!number) fail(fmt::format("'{}' is not a number", abridged(word)));
    if (is_no_data(number->value) && word.front() != '*') return std::nullopt;
    if (ends_file && raster_.precision.is_cut_short(*number)) {
      fail(fmt::format("the file is cut off within the number '{}'", word));
    }
    raster_.precision.add(*number);
    return number->value;
  }

  // The file runs from the top row down, and may break its lines anywhere.
  void read_values() {
    if (header_.contains("nodata_value")) no_data_ = entry("nodata_value").value;
    raster_.zero_is_no_data = no_data_ == 0.0;
    reserve_large(raster_.values, columns_ * rows_);
    raster_.values.resize(columns_ * rows_);
    raster_.is_no_data.resize(columns_ * rows_);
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
          raster_.values[cell] = *value;
        } else {
          raster_.is_no_data[cell] = true;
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
  Raster raster_;
};

bool same_axis(const std::vector<double>& a, const std::vector<double>& b) {
  const double slack = 1e-3 * (a[1] - a[0]);
  return a.size() == b.size() && std::abs(a.front() - b.front()) <= slack &&
         std::abs(a.back() - b.back()) <= slack;
}

void add_field(Profile& profile, const std::string& field, const Source& source) {
  const std::string text = read_text_file(source.path);
  if (!is_esri_grid(text)) source.fail(0, "this is not an ESRI ASCII grid");
  Raster raster = RasterReader(text, source).read();
  if (!same_axis(profile.grid.x_edges, raster.grid.x_edges) ||
      !same_axis(profile.grid.y_edges, raster.grid.y_edges)) {
    source.fail(0, fmt::format("this raster of {} is not on the same grid as the depth", field));
  }
  // Codes leave out the velocity of a film, but that of the flow itself has gone missing.
  const double film = 0.01 * std::ranges::max(profile.h);
  for (std::size_t cell = 0; !raster.zero_is_no_data && cell < profile.h.size(); ++cell) {
    if (raster.is_no_data[cell] && profile.h[cell] > film) raster.values[cell] = NAN;
  }
  if (!field.starts_with('h')) {
    for (std::size_t cell = 0; cell < profile.h.size(); ++cell) {
      raster.values[cell] *= profile.h[cell];
    }
  }
  (field.ends_with('u') ? profile.hu : profile.hv) = std::move(raster.values);
}

}  // namespace

bool is_esri_grid(std::string_view text) {
  for (Lines lines(text); lines.advance();) {
    if (is_comment(lines.text())) continue;
    const std::string keyword = esri_keyword(lines.text());
    if (keyword.empty()) return false;
    if (keyword == "ncols" || keyword == "nrows") return true;
  }
  return false;
}

ProfileFile read_esri_grid(std::string text, const Source& source) {
  Raster depth = RasterReader(text, source).read();
  std::string().swap(text);  // frees it before the next raster is read
  Profile profile{
      .grid = std::move(depth.grid),
      .h = std::move(depth.values),
      .no_data_cells = static_cast<std::size_t>(std::ranges::count(depth.is_no_data, true))};
  profile.rounding = depth.precision.mean_bound(profile.h);
  for (const auto& [field, path] : source.options.rasters) {
    add_field(profile, field, {path, source.options, source.frame, {}});
  }
  return {std::move(profile), std::nullopt, "esri"};
}

}  // namespace scree::formats
