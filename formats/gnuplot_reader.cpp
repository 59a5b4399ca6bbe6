// gnuplot's binary matrix, in single precision: n and the n positions of the columns, then for each
// row its position and its n values.

#include <algorithm>

#include "formats/binary.hpp"
#include "formats/readers.hpp"

namespace scree::formats {
namespace {

constexpr NumberType matrix_number{.bytes = 4};
constexpr double basilisk_no_data = 1e30;

std::size_t matrix_columns(std::string_view head) {
  const Column first = decode_numbers(head.substr(0, 4), matrix_number);
  // Up to this count the first byte is 0, and so the file is no text.
  return first.values.empty() ? 0 : as_count(first.values[0], 0xFFFF).value_or(0);
}

// gnuplot draws the columns along x. Basilisk's output_matrix, which writes most such files, has
// them along y.
bool columns_are_along_x(const Column& columns, const Column& rows, const Source& source) {
  const Quantities given = given_quantities(source.options.columns);
  if (!given.empty()) return given[0] == Quantity::x;
  const std::optional<Interval> x = source.frame.x_domain();
  const std::optional<Interval> y = source.frame.y_domain();
  const auto miss = [](const Column& axis, Interval span) {
    const auto [least, greatest] = std::ranges::minmax(axis.values);
    const double half_cell = 0.5 * span.length() / static_cast<double>(axis.values.size());
    return std::abs(least - half_cell - span.lower) + std::abs(greatest + half_cell - span.upper);
  };
  if (x) {
    const double along_x = miss(columns, *x) + (y ? miss(rows, *y) : 0);
    const double along_y = miss(rows, *x) + (y ? miss(columns, *y) : 0);
    if (std::max(along_x, along_y) > 2 * std::min(along_x, along_y) + 1e-3 * x->length())
      return along_x < along_y;
  }
  source.note(
      "its first row was taken for y, as Basilisk writes it; if it is x, give --columns x,y,h");
  return false;
}

}  // namespace

bool is_gnuplot_matrix(DataFile& file) { return matrix_columns(file.head()) > 0; }

Snapshots read_gnuplot_matrix(DataFile& file, const Source& source) {
  const std::size_t width = matrix_columns(file.head()) + 1;
  const std::string bytes = file.take_bytes();
  if (bytes.size() % (4 * width) != 0 || bytes.size() == 4 * width) {
    source.fail(0, "this binary matrix is cut off: its last row is not whole");
  }
  source.checked_cells({width - 1, bytes.size() / (4 * width) - 1});
  const Column all = decode_numbers(bytes, matrix_number);
  Column columns{{}, all.precision};
  Column rows = columns;
  Column depth = columns;
  for (std::size_t i = 1; i < all.values.size(); ++i) {
    (i < width ? columns : i % width == 0 ? rows : depth).values.push_back(all.values[i]);
  }
  depth.mark_no_data(basilisk_no_data);
  const bool is_turned = !columns_are_along_x(columns, rows, source);
  Layout layout = layout_of_axes({is_turned ? rows : columns},
                                 ArrayAxis{is_turned ? columns : rows}, is_turned, source);
  return only(snapshot_of({}, std::move(layout), {std::move(depth)}, source));
}

}  // namespace scree::formats
