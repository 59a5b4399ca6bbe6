#pragma once

#include <span>

#include "formats/layout.hpp"

namespace scree::formats {

// Cells as a file lists them, by the indices of their vertices: polygons, or in one dimension
// segments of two corners.
struct CellList {
  Polygons cells{};
  double rounding = 0;  // of the coordinates

  // Without a `y`, the vertices are on the x axis. Returns the index of the first.
  std::size_t add_vertices(const Column& x, const Column& y, const Source& source);
  // The file calls the vertex `first` by the number `base`.
  void add_cell(std::span<const double> corners, std::size_t first, double base,
                const Source& source);
  // The cells between so many columns and rows of vertices, of which x runs fastest.
  void add_lattice(std::size_t columns, std::size_t rows, std::size_t first, const Source& source);
};

// A checked mesh, on which a file gives values for the cells or for the vertices.
class FileMesh {
 public:
  FileMesh(CellList list, const Source& source);

  // From whichever variables hold the depth, those of the cells first.
  Snapshot snapshot(std::optional<double> time, const Variables& on_cells,
                    const Variables& on_vertices) const;
  Snapshot snapshot(std::optional<double> time, CellValues values, bool is_on_vertices) const;

  bool is_planar() const { return layout_.is_planar(); }

 private:
  std::optional<Layout> layout_of_vertices() const;
  CellValues means_over_corners(const CellValues& on_vertices) const;

  const Source& source_;
  std::shared_ptr<const Polygons> cells_;  // in the file's order
  Layout layout_;
  double rounding_;
};

}  // namespace scree::formats
