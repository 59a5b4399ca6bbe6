#include "formats/vtk_data.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/binary.hpp"
#include "support/text.hpp"

namespace scree::formats {
namespace {

struct VtkCellType {
  int number;
  int dimensions;
  std::size_t corners;  // 0 for any number
  std::size_t points;
};

constexpr int vtk_pixel = 8;

// Cells of higher order list their corners first.
constexpr std::array<VtkCellType, 12> vtk_cell_types{{{vtk_vertex, 0, 0, 0},
                                                      {2, 0, 0, 0},
                                                      {vtk_line, 1, 2, 2},
                                                      {21, 1, 2, 3},
                                                      {4, 1, 2, 2},
                                                      {5, 2, 3, 3},
                                                      {vtk_polygon, 2, 0, 0},
                                                      {vtk_pixel, 2, 4, 4},
                                                      {9, 2, 4, 4},
                                                      {22, 2, 3, 6},
                                                      {23, 2, 4, 8},
                                                      {28, 2, 4, 9}}};

const VtkCellType& vtk_cell_type(double number, const Source& source) {
  for (const VtkCellType& type : vtk_cell_types) {
    if (type.number == number) return type;
  }
  source.fail(0, fmt::format("it has cells of VTK's type {}; scree reads lines, triangles, "
                             "quadrilaterals and polygons",
                             number));
}

// Which of a piece's cells or points are in the mesh.
struct VtkSelection {
  std::size_t all = 0;
  std::vector<bool> is_left_out{};  // empty if none is
};

// Ghosts are copies of another piece's cells, and cells of fewer dimensions mark a boundary.
VtkSelection add_listed_cells(const VtkPiece& piece, std::size_t first, CellList& list,
                              const Source& source) {
  VtkSelection selection{piece.types.size(), std::vector<bool>(piece.types.size())};
  const auto ghost_array = std::ranges::find(piece.cell_data, "vtkGhostType", &VtkArray::name);
  const Column ghosts = ghost_array == piece.cell_data.end() ? Column{} : ghost_array->read();
  if (piece.ends.size() != selection.all) source.fail(0, "it has not one type for each cell");
  int dimensions = 1;
  for (const double type : piece.types) {
    dimensions = std::max(dimensions, vtk_cell_type(type, source).dimensions);
  }
  std::size_t start = 0;
  for (std::size_t cell = 0; cell < selection.all; ++cell) {
    const VtkCellType& type = vtk_cell_type(piece.types[cell], source);
    const std::size_t end = as_count(piece.ends[cell], piece.connectivity.size()).value_or(0);
    if (end <= start || (type.points != 0 && end - start != type.points)) {
      source.fail(0, fmt::format("cell {} has the wrong number of points for its type", cell));
    }
    const auto corners = std::span(piece.connectivity)
                             .subspan(start, type.corners != 0 ? type.corners : end - start);
    start = end;
    if (type.dimensions < dimensions || (cell < ghosts.values.size() && ghosts.values[cell] != 0)) {
      selection.is_left_out[cell] = true;
    } else if (type.number == vtk_pixel) {
      list.add_cell(std::array{corners[0], corners[1], corners[3], corners[2]}, first, 0, source);
    } else {
      list.add_cell(corners, first, 0, source);
    }
  }
  return selection;
}

VtkSelection add_lattice_cells(const VtkPiece& piece, std::size_t first, CellList& list,
                               const Source& source) {
  const auto [columns, rows, layers] = *piece.lattice;
  if (layers > 2) source.fail(0, "it has three dimensions");
  const std::size_t points = source.checked_cells({columns, rows});
  if (points == 0 || piece.x.values.size() < points)
    source.fail(0, "it has too few points for its extent");
  const std::size_t before = list.cells.size();
  list.add_lattice(columns, rows, first, source);
  return {list.cells.size() - before};
}

// One component of an array, through all the pieces.
Column joined_component(const std::vector<VtkPiece>& pieces, std::vector<VtkArray> VtkPiece::*data,
                        const std::vector<VtkSelection>& selections, const VtkArray& wanted,
                        std::size_t component, const Source& source) {
  Column joined;
  for (std::size_t k = 0; k < pieces.size(); ++k) {
    const auto& [all, is_left_out] = selections[k];
    const auto array = std::ranges::find(pieces[k].*data, wanted.name, &VtkArray::name);
    const Column tuples = array == (pieces[k].*data).end() ? Column{} : array->read();
    if (tuples.values.size() != all * wanted.components) {
      source.fail(0, fmt::format("'{}' has {} values, where {} are due", abridged(wanted.name),
                                 tuples.values.size(), all * wanted.components));
    }
    joined.precision = tuples.precision;
    for (std::size_t i = 0; i < all; ++i) {
      if (!is_left_out.empty() && is_left_out[i]) continue;
      joined.values.push_back(tuples.values[i * wanted.components + component]);
    }
  }
  return joined;
}

Variables joined_variables(const std::vector<VtkPiece>& pieces,
                           std::vector<VtkArray> VtkPiece::*data,
                           const std::vector<VtkSelection>& selections, const Source& source) {
  Variables variables;
  for (const VtkArray& array : pieces.front().*data) {
    for (std::size_t k = 0; k < std::min<std::size_t>(array.components, 9); ++k) {
      variables.push_back(
          {array.components == 1 ? array.name : fmt::format("{}:{}", array.name, k),
           [&, data, k] { return joined_component(pieces, data, selections, array, k, source); }});
    }
  }
  return variables;
}

}  // namespace

void VtkPiece::set_points(const Column& xyz) {
  x = y = {{}, xyz.precision};
  for (std::size_t i = 0; i + 2 < xyz.values.size(); i += 3) {
    x.values.push_back(xyz.values[i]);
    y.values.push_back(xyz.values[i + 1]);
  }
}

void VtkPiece::set_axes(const Column& along_x, const Column& along_y, const Source& source) {
  if (!lattice || along_x.values.size() != (*lattice)[0] ||
      along_y.values.size() != (*lattice)[1]) {
    source.fail(0, "its coordinates do not fit its extent");
  }
  source.checked_cells({along_x.values.size(), along_y.values.size()});
  x = {{}, along_x.precision};
  y = {{}, along_y.precision};
  for (const double row : along_y.values) {
    x.values.insert(x.values.end(), along_x.values.begin(), along_x.values.end());
    y.values.resize(x.values.size(), row);
  }
}

void VtkPiece::add_cells(const std::vector<double>& indices, const std::vector<double>& their_ends,
                         int type) {
  for (const double end : their_ends)
    ends.push_back(end + static_cast<double>(connectivity.size()));
  connectivity.insert(connectivity.end(), indices.begin(), indices.end());
  types.resize(ends.size(), type);
}

Column vtk_image_axis(double origin, const Printed& spacing, double first, std::size_t points) {
  const double doubt = spacing.digits < 5 ? 0 : spacing.half_unit() * static_cast<double>(points);
  Column axis{std::vector<double>(points), Precision::stored(0, doubt)};
  for (std::size_t i = 0; i < points; ++i) {
    axis.values[i] = origin + (first + static_cast<double>(i)) * spacing.value;
  }
  return axis;
}

bool is_vtk_time(const std::string& field_name) {
  return field_name == "TimeValue" || read_label(field_name).quantity == Quantity::time;
}

Snapshot vtk_snapshot(std::optional<double> time, std::vector<VtkPiece> pieces,
                      const Source& source) {
  std::erase_if(pieces, [](const VtkPiece& piece) { return piece.x.values.empty(); });
  CellList list;
  std::vector<VtkSelection> cells;
  std::vector<VtkSelection> points;
  for (VtkPiece& piece : pieces) {
    const std::size_t first = list.add_vertices(piece.x, piece.y, source);
    points.push_back({piece.x.values.size()});
    cells.push_back(piece.lattice ? add_lattice_cells(piece, first, list, source)
                                  : add_listed_cells(piece, first, list, source));
    piece = {.cell_data = std::move(piece.cell_data), .point_data = std::move(piece.point_data)};
  }
  const FileMesh mesh(std::move(list), source);
  return mesh.snapshot(time, joined_variables(pieces, &VtkPiece::cell_data, cells, source),
                       joined_variables(pieces, &VtkPiece::point_data, points, source));
}

}  // namespace scree::formats
