#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "formats/file_mesh.hpp"

// What VTK's legacy and XML files have in common.
namespace scree::formats {

struct VtkArray {
  std::string name{};
  std::size_t components = 1;
  std::function<Column()> read{};  // with the components of each tuple together
};

using VtkSizes = std::array<std::size_t, 3>;  // points along x, y and z

// One piece of a data set. Its cells are a lattice, or are listed.
struct VtkPiece {
  Column x{};
  Column y{};
  std::optional<VtkSizes> lattice{};
  std::vector<double> connectivity{};
  std::vector<double> ends{};  // of each cell in `connectivity`
  std::vector<double> types{};
  std::vector<VtkArray> cell_data{};
  std::vector<VtkArray> point_data{};

  void set_points(const Column& xyz);
  void set_axes(const Column& along_x, const Column& along_y, const Source& source);
  // Adds a section of polygonal data, whose cells are all of one type.
  void add_cells(const std::vector<double>& indices, const std::vector<double>& their_ends,
                 int type);
};

inline constexpr int vtk_vertex = 1;
inline constexpr int vtk_line = 3;
inline constexpr int vtk_triangle_strip = 6;
inline constexpr int vtk_polygon = 7;

// The positions origin + (first + i) spacing of an image.
Column vtk_image_axis(double origin, const Printed& spacing, double first, std::size_t points);

bool is_vtk_time(const std::string& field_name);

Snapshot vtk_snapshot(std::optional<double> time, std::vector<VtkPiece> pieces,
                      const Source& source);

}  // namespace scree::formats
