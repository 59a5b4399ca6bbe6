#include "reports/plots/data_file.hpp"

#include <fmt/core.h>
#include <gnuplot-iostream.h>

#include <limits>
#include <locale>
#include <sstream>

#include "reports/escape.hpp"

namespace scree::reports {
namespace {

double drawable_or_gap(double value) {
  return is_drawable(value) ? value : std::numeric_limits<double>::quiet_NaN();
}

// A line for each row. The library's own files and pipes would hide a failure to write.
template <class Row>
std::string lines_of(const std::vector<Row>& rows, int digits) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(digits);
  gnuplotio::top_level_array_sender(text, rows, gnuplotio::Mode1D(), gnuplotio::ModeText());
  return std::move(text).str();
}

}  // namespace

std::size_t DataFile::add(const std::string& heading, const std::vector<Point>& points) {
  std::vector<std::pair<double, double>> rows;
  rows.reserve(points.size());
  for (const Point point : points) {
    rows.emplace_back(drawable_or_gap(point.x), drawable_or_gap(point.y));
  }
  return add_block(heading, lines_of(rows, 9));
}

std::size_t DataFile::add(const std::string& heading, const Map& map) {
  std::vector<std::vector<double>> rows = map.rows;
  for (std::vector<double>& row : rows) {
    for (double& value : row) value = drawable_or_gap(value);
  }
  return add_block(fmt::format("{}; columns from {:.9g} to {:.9g}, rows from {:.9g} to {:.9g}",
                               heading, map.x.lower, map.x.upper, map.y.lower, map.y.upper),
                   lines_of(rows, 6));
}

// A closed outline for each, with its value in the third column, and a blank line between them.
std::size_t DataFile::add(const std::string& heading, const std::vector<const Facet*>& facets) {
  std::string numbers;
  for (const Facet* facet : facets) {
    if (!numbers.empty()) numbers += '\n';
    for (std::size_t k = 0; k <= facet->outline.size(); ++k) {
      const Point corner = facet->outline[k % facet->outline.size()];
      numbers += fmt::format("{:.7g} {:.7g} {:.5g}\n", corner.x, corner.y, facet->value);
    }
  }
  return add_block(heading, numbers);
}

std::size_t DataFile::add_block(const std::string& heading, const std::string& numbers) {
  text_ += fmt::format("{}# index {}: {}\n{}", blocks_ > 0 ? "\n\n" : "", blocks_,
                       shortened(heading, 400), numbers);
  return blocks_++;
}

}  // namespace scree::reports
