#include "harness/events/path.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "formats/text_table.hpp"
#include "support/error.hpp"
#include "support/text.hpp"
#include "support/text_file.hpp"

namespace scree::events {
namespace {

double distance_between(Point a, Point b) { return std::hypot(b.x - a.x, b.y - a.y); }

// Empty unless the text is a list of numbers.
std::vector<double> listed_numbers(const std::string& text) {
  std::vector<double> numbers;
  for (const std::string_view field : formats::split_fields(text, ',')) {
    const std::optional<double> number = parse_number(field);
    if (!number) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

// A table passes over a damaged first row as a title, and every run-out would then be too short.
void check_line_above(std::string_view text, std::size_t first_row, const std::string& file) {
  std::optional<formats::Lines> above;
  for (formats::Lines lines(text); lines.advance() && lines.number() < first_row;) {
    if (!formats::is_comment(lines.text())) above = lines;
  }
  if (!above) return;
  const auto is_number = [](std::string_view field) { return parse_number(field).has_value(); };
  for (const char separator : {formats::blanks, ',', ';'}) {
    if (std::ranges::none_of(formats::split_fields(above->text(), separator), is_number)) continue;
    throw InputError({file, above->number()},
                     "this is neither a vertex nor a header; mend it, or start it with #");
  }
}

// The columns named x and y, or with no such names the only two.
std::vector<Point> vertices_in_file(const std::string& file) {
  const std::string text = read_text_file(file);
  const formats::TextTable table(text, file);
  const auto column_of = [&](formats::Quantity quantity) {
    const auto is_it = [&](const std::string& name) {
      return formats::read_label(name).quantity == quantity;
    };
    const std::vector<std::string>& names = table.header().names;
    const auto found = std::ranges::find_if(names, is_it);
    if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
    if (table.header().width == 2) return std::size_t{quantity == formats::Quantity::y};
    throw InputError({file}, fmt::format("a path has two columns, and this has {}; name two of "
                                         "them x and y in a header",
                                         table.header().width));
  };
  const formats::Rows rows =
      table.read({{column_of(formats::Quantity::x)}, {column_of(formats::Quantity::y)}});
  if (rows.lone_value) throw InputError({file, rows.lone_line}, "this vertex has an x and no y");
  check_line_above(text, rows.lines.at(0), file);
  std::vector<Point> vertices;
  for (std::size_t i = 0; i < rows.lines.size(); ++i) {
    const Point vertex{rows.columns[0].values[i], rows.columns[1].values[i]};
    if (!std::isfinite(vertex.x + vertex.y))
      throw InputError({file, rows.lines[i]}, "this vertex is not finite");
    vertices.push_back(vertex);
  }
  return vertices;
}

}  // namespace

Path::Path(const std::vector<Point>& vertices) {
  for (const Point vertex : vertices) {
    const double distance =
        vertices_.empty() ? 0 : length() + distance_between(vertices_.back(), vertex);
    if (!vertices_.empty() && distance == length()) continue;
    vertices_.push_back(vertex);
    distances_.push_back(distance);
  }
  if (vertices_.size() < 2) throw InputError("a path needs two different vertices or more");
  if (!std::isfinite(length())) throw InputError("the path is too long to be measured");
}

std::size_t Path::segment_at(double distance) const {
  const auto end = std::upper_bound(distances_.begin() + 1, distances_.end() - 1, distance);
  return static_cast<std::size_t>(end - distances_.begin()) - 1;
}

Point Path::at(double distance) const {
  const std::size_t k = segment_at(distance);
  const double share = (distance - distances_[k]) / (distances_[k + 1] - distances_[k]);
  return {vertices_[k].x + share * (vertices_[k + 1].x - vertices_[k].x),
          vertices_[k].y + share * (vertices_[k + 1].y - vertices_[k].y)};
}

double Path::distance_of(Point point, double guess) const {
  const auto foot_on_line = [&](std::size_t k) {
    const Point a = vertices_[k];
    const Point b = vertices_[k + 1];
    return distances_[k] + ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) /
                               (distances_[k + 1] - distances_[k]);
  };
  double best = 0;
  double nearest = HUGE_VAL;
  const auto try_segment = [&](std::size_t k) {
    const double foot = std::clamp(foot_on_line(k), distances_[k], distances_[k + 1]);
    const double gap = distance_between(point, at(foot));
    if (gap > nearest || (gap == nearest && foot > best)) return;
    nearest = gap;
    best = foot;
  };
  try_segment(segment_at(guess));
  for (std::size_t k = 0; k + 1 < vertices_.size();) {
    try_segment(k++);
    // From a vertex that is too far by some length, the path cannot come nearer within that length.
    const double ahead = distances_[k] + distance_between(point, vertices_[k]) - nearest;
    k = std::max(k, segment_at(ahead));
  }
  return best == 0 || best == length() ? foot_on_line(segment_at(best)) : best;
}

Path read_path(const std::string& numbers_or_file) {
  std::error_code absent;
  const std::vector<double> numbers = listed_numbers(numbers_or_file);
  const bool is_file = numbers.empty() || std::filesystem::exists(numbers_or_file, absent);
  const Location where{is_file ? numbers_or_file : "--path"};
  std::vector<Point> vertices;
  if (is_file) {
    vertices = vertices_in_file(numbers_or_file);
  } else if (numbers.size() % 2 != 0) {
    throw InputError(where, "the last vertex has an x and no y");
  }
  for (std::size_t i = 0; !is_file && i < numbers.size(); i += 2)
    vertices.push_back({numbers[i], numbers[i + 1]});
  try {
    return Path(vertices);
  } catch (const InputError& error) {
    throw InputError(where, error.what());
  }
}

}  // namespace scree::events
