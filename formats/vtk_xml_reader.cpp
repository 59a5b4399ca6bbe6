// VTK's .vtu, .vtp, .vts, .vtr and .vti, their parallel forms, and ParaView's series .pvd.

#include <fmt/core.h>

#include <list>
#include <map>

#include "formats/readers.hpp"
#include "formats/vtk_data.hpp"
#include "formats/vtk_xml_file.hpp"
#include "formats/words.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace scree::formats {
namespace {

std::vector<Printed> attribute_numbers(pugi::xml_node node, const char* name, std::size_t count,
                                       const char* fallback, const Source& source) {
  Words words(node.attribute(name).as_string(fallback), {}, source);
  std::vector<Printed> numbers(count);
  for (Printed& number : numbers) {
    const std::optional<Printed> printed = parse_printed(words.next());
    if (!printed || !std::isfinite(printed->value)) {
      source.fail(0, fmt::format("its {} needs {} number(s)", name, count));
    }
    number = *printed;
  }
  return numbers;
}

std::vector<VtkArray> arrays_in(pugi::xml_node section, const VtkXmlFile& file) {
  std::vector<VtkArray> arrays;
  for (const pugi::xml_node node : section.children("DataArray")) {
    if (std::string_view(node.attribute("type").value()) == "String") continue;
    arrays.push_back({node.attribute("Name").value(),
                      std::max(node.attribute("NumberOfComponents").as_uint(), 1U),
                      [&file, node] { return file.numbers(node); }});
  }
  return arrays;
}

void read_lattice(VtkPiece& piece, pugi::xml_node node, const VtkXmlFile& file) {
  const Source& source = file.source();
  const std::vector<Printed> extent = attribute_numbers(node, "Extent", 6, "", source);
  VtkSizes& sizes = piece.lattice.emplace();
  for (std::size_t axis = 0; axis < 3; ++axis) {
    sizes[axis] = as_count(extent[2 * axis + 1].value - extent[2 * axis].value + 1, limits::cells)
                      .value_or(0);
  }
  if (source.checked_cells({sizes[0], sizes[1]}) == 0)
    source.fail(0, "its extent is empty or too large");
  if (file.type() == "RectilinearGrid") {
    const pugi::xml_node x = node.child("Coordinates").child("DataArray");
    piece.set_axes(file.numbers(x), file.numbers(x.next_sibling("DataArray")), source);
  } else if (file.type() == "ImageData") {
    const pugi::xml_node image = file.data_set();
    const auto origin = attribute_numbers(image, "Origin", 3, "0 0 0", source);
    const auto spacing = attribute_numbers(image, "Spacing", 3, "1 1 1", source);
    const auto direction = attribute_numbers(image, "Direction", 9, "1 0 0 0 1 0 0 0 1", source);
    if (direction[0].value != 1 || direction[4].value != 1) source.fail(0, "its axes are turned");
    // Before its points are made, which take far more room than this header.
    const std::vector<VtkArray>& data =
        piece.cell_data.empty() ? piece.point_data : piece.cell_data;
    if (data.empty() || 4 * data[0].read().values.size() < sizes[0] * sizes[1]) {
      source.fail(0, "it has fewer values than its extent promises");
    }
    piece.set_axes(vtk_image_axis(origin[0].value, spacing[0], extent[0].value, sizes[0]),
                   vtk_image_axis(origin[1].value, spacing[1], extent[2].value, sizes[1]), source);
  }
}

VtkPiece read_piece(pugi::xml_node node, const VtkXmlFile& file) {
  VtkPiece piece{.cell_data = arrays_in(node.child("CellData"), file),
                 .point_data = arrays_in(node.child("PointData"), file)};
  if (node.attribute("NumberOfPoints").as_uint(1) == 0) return {};
  if (const pugi::xml_node points = node.child("Points").child("DataArray")) {
    piece.set_points(file.numbers(points));
  }
  const auto listed = [&](const char* section, const char* name) {
    return file.numbers(node.child(section).find_child_by_attribute("Name", name)).values;
  };
  if (file.type() == "UnstructuredGrid") {
    piece.connectivity = listed("Cells", "connectivity");
    piece.ends = listed("Cells", "offsets");
    piece.types = listed("Cells", "types");
  } else if (file.type() == "PolyData") {
    for (const auto& [section, type] : {std::pair{"Verts", vtk_vertex},
                                        {"Lines", vtk_line},
                                        {"Polys", vtk_polygon},
                                        {"Strips", vtk_triangle_strip}}) {
      if (node.attribute(fmt::format("NumberOf{}", section).c_str()).as_uint() == 0) continue;
      piece.add_cells(listed(section, "connectivity"), listed(section, "offsets"), type);
    }
  } else {
    read_lattice(piece, node, file);
  }
  return piece;
}

// The pieces of one time, and the files that hold their arrays.
class VtkPieces {
 public:
  void add(const VtkXmlFile& file) {
    const Source& source = file.source();
    for (const VtkArray& field : arrays_in(file.data_set().child("FieldData"), file)) {
      if (!is_vtk_time(field.name)) continue;
      for (const double time : field.read().values) time_ = source.time_meant(time);
    }
    for (const pugi::xml_node node : file.data_set().children("Piece")) {
      if (const pugi::xml_attribute name = node.attribute("Source")) {
        add_named(name.value(), source);
      } else {
        pieces_.push_back(read_piece(node, file));
      }
    }
  }

  void add_named(const std::string& name, const Source& by) {
    Source source = by;
    source.path = by.path.parent_path() / name;
    if (std::error_code ignored; !is_regular_file(source.path, ignored)) {
      by.fail(0, fmt::format("it names the file '{}', which is not there", abridged(name)));
    }
    for (const VtkXmlFile& earlier : files_) {
      if (equivalent(earlier.source().path, source.path)) {
        by.fail(0, fmt::format("the file '{}' is named twice", abridged(name)));
      }
    }
    DataFile file(source.path);
    if (!is_vtk_xml(file)) source.fail(0, "this is not a VTK file in XML");
    add(files_.emplace_back(file.take_bytes(), std::move(source)));
  }

  Snapshot snapshot(std::optional<double> time, const Source& source) {
    return vtk_snapshot(time ? time : time_, std::move(pieces_), source);
  }

 private:
  std::list<VtkXmlFile> files_;
  std::vector<VtkPiece> pieces_;
  std::optional<double> time_;
};

Snapshots read_collection(const VtkXmlFile& file, const Source& source) {
  std::vector<pugi::xml_node> entries;
  std::vector<double> times;
  for (const pugi::xml_node entry : file.data_set().children("DataSet")) {
    entries.push_back(entry);
    times.push_back(source.time_meant(attribute_numbers(entry, "timestep", 1, "0", source)[0]));
  }
  Snapshots snapshots;
  for (const std::size_t index : source.chosen(times)) {
    // Of two entries for one part at one time, the later counts.
    std::map<std::string, std::string> parts;
    for (std::size_t k = 0; k < entries.size(); ++k) {
      if (times[k] != times[index]) continue;
      parts[entries[k].attribute("part").value()] = entries[k].attribute("file").value();
    }
    VtkPieces pieces;
    for (const auto& part : parts) pieces.add_named(part.second, source);
    const bool has_time = !entries[index].attribute("timestep").empty();
    snapshots.push_back(
        pieces.snapshot(has_time ? std::optional(times[index]) : std::nullopt, source));
  }
  return snapshots;
}

}  // namespace

bool is_vtk_xml(DataFile& file) { return file.head().find("<VTKFile") != std::string_view::npos; }

Snapshots read_vtk_xml(DataFile& file, const Source& source) {
  const VtkXmlFile xml(file.take_bytes(), source);
  if (xml.type() == "Collection") return read_collection(xml, source);
  VtkPieces pieces;
  pieces.add(xml);
  return only(pieces.snapshot({}, source));
}

}  // namespace scree::formats
