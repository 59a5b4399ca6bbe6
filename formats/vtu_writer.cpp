#include <fmt/format.h>

#include <algorithm>

#include "formats/field_writer.hpp"
#include "support/own_files.hpp"

namespace scree::formats {
namespace {

// In one dimension each cell is a segment of two corners.
Polygons grid_as_polygons(const Grid& grid) {
  Polygons cells;
  const bool is_planar = grid.dimensions() == 2;
  for (const double y : is_planar ? grid.y_edges : std::vector{0.0}) {
    for (const double x : grid.x_edges) cells.vertices.push_back({x, y});
  }
  const auto width = static_cast<std::uint32_t>(grid.x_edges.size());
  for (std::uint32_t cell = 0; cell < grid.size(); ++cell) {
    const std::uint32_t first = cell + cell / (width - 1);
    cells.corners.insert(cells.corners.end(), {first, first + 1});
    if (is_planar) cells.corners.insert(cells.corners.end(), {first + 1 + width, first + width});
    cells.starts.push_back(static_cast<std::uint32_t>(cells.corners.size()));
  }
  return cells;
}

// A line, a triangle, a quadrilateral or a polygon.
int vtk_type_with(std::size_t corners) {
  return corners == 2 ? 3 : corners == 3 ? 5 : corners == 4 ? 9 : 7;
}

template <class Values>
std::string data_array(const char* type, std::string_view name, const Values& values,
                       std::string_view attributes = "") {
  return fmt::format("<DataArray type=\"{}\" Name=\"{}\"{} format=\"ascii\">\n{}\n</DataArray>\n",
                     type, name, attributes, fmt::join(values, "\n"));
}

}  // namespace

void write_vtu(const std::filesystem::path& path, const Profile& cells, const NamedFields& fields) {
  const Polygons mesh = cells.polygons ? *cells.polygons : grid_as_polygons(cells.grid);
  std::vector<double> points;
  for (const Point vertex : mesh.vertices) points.insert(points.end(), {vertex.x, vertex.y, 0});
  std::vector<int> types(mesh.size());
  for (std::size_t cell = 0; cell < types.size(); ++cell)
    types[cell] = vtk_type_with(mesh.corners_of(cell).size());

  std::string text =
      "<?xml version=\"1.0\"?>\n"
      "<VTKFile type=\"UnstructuredGrid\" version=\"0.1\" byte_order=\"LittleEndian\">\n"
      "<UnstructuredGrid>\n<FieldData>\n";
  text += data_array("Float64", "TimeValue", std::vector{cells.time}, " NumberOfTuples=\"1\"");
  text +=
      fmt::format("</FieldData>\n<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n<Points>\n",
                  mesh.vertices.size(), mesh.size());
  text += data_array("Float64", "Points", points, " NumberOfComponents=\"3\"");
  text += "</Points>\n<Cells>\n";
  text += data_array("Int64", "connectivity", mesh.corners);
  text += data_array("Int64", "offsets", std::span(mesh.starts).subspan(1));
  text += data_array("UInt8", "types", types);
  text += "</Cells>\n<CellData Scalars=\"h\">\n";
  for (const NamedField& field : fields) text += data_array("Float64", field.name, field.values);
  text += "</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
  write_own_file(path, text);
}

}  // namespace scree::formats
