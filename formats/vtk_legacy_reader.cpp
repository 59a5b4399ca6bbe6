// VTK's legacy files: sections that each have a line of keywords, then numbers as text or as
// big-endian bytes.

#include <fmt/core.h>

#include <map>
#include <memory>

#include "formats/binary.hpp"
#include "formats/readers.hpp"
#include "formats/vtk_data.hpp"
#include "formats/words.hpp"
#include "support/text.hpp"

namespace scree::formats {
namespace {

class VtkLegacyReader {
 public:
  VtkLegacyReader(std::string_view bytes, const Source& source)
      : words_(bytes, bytes, source), source_(source) {}

  Snapshot read() {
    words_.rest_of_line();
    for (const StatedTime& stated : stated_times(words_.rest_of_line())) {
      time_ = source_.time_meant(stated.number);
    }
    const std::string encoding = keyword();
    is_binary_ = encoding == "binary";
    if (!is_binary_ && encoding != "ascii") words_.fail("expected ASCII or BINARY");
    for (std::string word; !(word = keyword()).empty();) {
      if (!read_geometry(word) && !read_data(word)) {
        words_.fail(fmt::format("'{}' starts no section that scree knows", abridged(word)));
      }
    }
    if (piece_.lattice && piece_.x.values.empty()) place_lattice();
    std::vector<VtkPiece> pieces;
    pieces.push_back(std::move(piece_));
    return vtk_snapshot(time_, std::move(pieces), source_);
  }

 private:
  std::string keyword() { return lower_case(words_.next()); }

  Column values(std::size_t count, const std::string& type) {
    if (!is_binary_) return words_.numbers(count);
    using enum NumberType::Kind;
    static const std::map<std::string_view, std::pair<NumberType::Kind, std::size_t>> types{
        {"char", {whole, 1}},
        {"signed_char", {whole, 1}},
        {"unsigned_char", {natural, 1}},
        {"short", {whole, 2}},
        {"unsigned_short", {natural, 2}},
        {"int", {whole, 4}},
        {"unsigned_int", {natural, 4}},
        {"long", {whole, 8}},
        {"unsigned_long", {natural, 8}},
        {"float", {real, 4}},
        {"double", {real, 8}},
        {"vtkidtype", {whole, 4}},
        {"vtktypeint32", {whole, 4}},
        {"vtktypeint64", {whole, 8}},
        {"vtktypeuint64", {natural, 8}},
        {"vtktypeuint8", {natural, 1}}};
    if (!types.contains(type))
      words_.fail(fmt::format("'{}' is no type of number", abridged(type)));
    const auto [kind, bytes] = types.at(type);
    words_.rest_of_line();
    return decode_numbers(words_.bytes(count * bytes), {kind, bytes, std::endian::big});
  }

  Column typed_values(std::size_t count) { return values(count, keyword()); }

  // Before version 5, each cell's indices follow their number.
  void read_cells(int type) {
    const std::size_t count = words_.count();
    const std::size_t size = words_.count();
    std::vector<double> indices;
    std::vector<double> ends;
    if (words_.peek() == "OFFSETS") {
      words_.next();
      ends = typed_values(count).values;
      if (!ends.empty()) ends.erase(ends.begin());
      if (keyword() != "connectivity") words_.fail("expected CONNECTIVITY");
      indices = typed_values(size).values;
    } else {
      const Column list = values(size, "int");
      for (std::span<const double> rest = list.values; !rest.empty();) {
        const std::optional<std::size_t> points = as_count(rest[0], rest.size() - 1);
        if (!points) words_.fail("its list of cells is corrupt");
        const std::span<const double> cell = rest.subspan(1, *points);
        indices.insert(indices.end(), cell.begin(), cell.end());
        ends.push_back(static_cast<double>(indices.size()));
        rest = rest.subspan(1 + *points);
      }
    }
    piece_.add_cells(indices, ends, type);
  }

  bool read_geometry(const std::string& word) {
    static const std::map<std::string_view, int> cell_sections{
        {"cells", 0},
        {"vertices", vtk_vertex},
        {"lines", vtk_line},
        {"polygons", vtk_polygon},
        {"triangle_strips", vtk_triangle_strip}};
    if (word == "dataset") {
      words_.next();
    } else if (word == "dimensions") {
      piece_.lattice = {words_.count(), words_.count(), words_.count()};
    } else if (word == "origin" || word == "spacing" || word == "aspect_ratio") {
      for (Printed& part : word == "origin" ? origin_ : spacing_) part = words_.number();
    } else if (word == "x_coordinates" || word == "y_coordinates" || word == "z_coordinates") {
      axes_[word[0]] = typed_values(words_.count());
    } else if (word == "points") {
      piece_.set_points(typed_values(3 * words_.count()));
    } else if (cell_sections.contains(word)) {
      read_cells(cell_sections.at(word));
    } else if (word == "cell_types") {
      piece_.types = values(words_.count(), "int").values;
    } else {
      return false;
    }
    return true;
  }

  void keep(std::string_view name, std::size_t components, Column column) {
    std::string plain(name);
    for (std::size_t at = 0; (at = plain.find("%20")) != std::string::npos;)
      plain.replace(at, 3, " ");
    if (data_ != nullptr) {
      data_->push_back({plain, components,
                        [held = std::make_shared<Column>(std::move(column))] { return *held; }});
    } else if (is_vtk_time(plain) && column.values.size() == 1) {
      time_ = source_.time_meant(column.values[0]);
    }
  }

  void read_scalars() {
    const std::string_view name = words_.next();
    const std::string type = keyword();
    const std::size_t components =
        parse_printed(trimmed(Words(words_).rest_of_line())) ? words_.count() : 1;
    if (lower_case(words_.peek()) == "lookup_table") {
      words_.next();
      words_.next();
    }
    keep(name, components, values(tuples_ * components, type));
  }

  void skip_metadata() {
    while (!trimmed(words_.rest_of_line()).empty()) {
    }
  }

  void read_field() {
    words_.next();
    for (std::size_t left = words_.count(); left > 0; --left) {
      const std::string_view name = words_.next();
      const std::size_t components = words_.count();
      keep(name, components, typed_values(components * words_.count()));
      if (words_.peek() == "METADATA") read_data(keyword());
    }
  }

  bool read_data(const std::string& word) {
    if (word == "cell_data" || word == "point_data") {
      data_ = word == "cell_data" ? &piece_.cell_data : &piece_.point_data;
      tuples_ = words_.count();
    } else if (word == "scalars") {
      read_scalars();
    } else if (word == "vectors" || word == "normals" || word == "tensors") {
      const std::string_view name = words_.next();
      const std::size_t components = word == "tensors" ? 9 : 3;
      keep(name, components, typed_values(tuples_ * components));
    } else if (word == "field") {
      read_field();
    } else if (word == "lookup_table") {
      words_.next();
      values(4 * words_.count(), "unsigned_char");
    } else if (word == "metadata") {
      words_.rest_of_line();
      skip_metadata();
    } else {
      return false;
    }
    return true;
  }

  void place_lattice() {
    const VtkSizes sizes = *piece_.lattice;
    if (piece_.cell_data.empty() && piece_.point_data.empty())
      source_.fail(0, "it holds no values");
    if (source_.checked_cells({sizes[0], sizes[1]}) == 0) source_.fail(0, "it holds no cells");
    if (axes_.empty()) {
      axes_['x'] = vtk_image_axis(origin_[0].value, spacing_[0], 0, sizes[0]);
      axes_['y'] = vtk_image_axis(origin_[1].value, spacing_[1], 0, sizes[1]);
    }
    piece_.set_axes(axes_['x'], axes_['y'], source_);
  }

  Words words_;
  const Source& source_;
  bool is_binary_ = false;
  std::optional<double> time_;
  VtkPiece piece_;
  std::array<Printed, 3> origin_{};
  std::array<Printed, 3> spacing_{{{1}, {1}, {1}}};
  std::map<char, Column> axes_;
  std::vector<VtkArray>* data_ = nullptr;
  std::size_t tuples_ = 0;
};

}  // namespace

bool is_vtk_legacy(DataFile& file) {
  return lower_case(file.head().substr(0, 20)).find("# vtk datafile") != std::string::npos;
}

Snapshots read_vtk_legacy(DataFile& file, const Source& source) {
  const std::string bytes = file.take_bytes();
  return only(VtkLegacyReader(bytes, source).read());
}

}  // namespace scree::formats
