#include "formats/file_mesh.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "cases/cells.hpp"
#include "formats/mesh_check.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace scree::formats {
namespace {

// Empty unless every cell is a segment, or a rectangle with its sides along the axes.
std::vector<Domain> as_boxes(const Polygons& cells) {
  const std::size_t corner_count = cells.corners_of(0).size();
  if (corner_count != 2 && corner_count != 4) return {};
  std::vector<Domain> boxes;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    const auto corners = cells.corners_of(cell);
    if (corners.size() != corner_count) return {};
    const Point a = cells.vertices[corners[0]];
    const Point c = cells.vertices[corners[corner_count / 2]];
    Domain& box = boxes.emplace_back(Domain{{std::min(a.x, c.x), std::max(a.x, c.x)}});
    if (corner_count == 2) continue;
    box.y = {std::min(a.y, c.y), std::max(a.y, c.y)};
    const auto is_at = [&](std::size_t corner, Point place) {
      const Point vertex = cells.vertices[corners[corner]];
      return std::abs(vertex.x - place.x) <= 1e-9 * box.x.length() &&
             std::abs(vertex.y - place.y) <= 1e-9 * box.y->length();
    };
    const Point b{c.x, a.y};
    const Point d{a.x, c.y};
    if (!(is_at(1, b) && is_at(3, d)) && !(is_at(1, d) && is_at(3, b))) return {};
  }
  return boxes;
}

void turn_anticlockwise(Polygons& cells, const Source& source) {
  std::vector<Point> outline;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    Cells(cells).outline(cell, outline);
    const double area = area_of(outline);
    if (!(std::abs(area) > 0)) {
      source.fail(0, fmt::format("cell {}, at x = {:.9g}, y = {:.9g}, has no area", cell,
                                 outline[0].x, outline[0].y));
    }
    const auto first = cells.corners.begin();
    if (area < 0) std::reverse(first + cells.starts[cell], first + cells.starts[cell + 1]);
  }
}

std::size_t nearest_edge(const std::vector<double>& edges, double position) {
  auto above = std::lower_bound(edges.begin() + 1, edges.end() - 1, position);
  if (position - above[-1] < *above - position) --above;
  return static_cast<std::size_t>(above - edges.begin());
}

}  // namespace

std::size_t CellList::add_vertices(const Column& x, const Column& y, const Source& source) {
  const std::size_t first = cells.vertices.size();
  if (!y.values.empty() && y.values.size() != x.values.size()) {
    source.fail(0,
                fmt::format("it has {} values of x and {} of y", x.values.size(), y.values.size()));
  }
  if (first + x.values.size() > 4 * limits::cells) source.fail(0, "it has too many vertices");
  double size = 0;
  for (std::size_t i = 0; i < x.values.size(); ++i) {
    const Point vertex{x.values[i], y.values.empty() ? 0 : y.values[i]};
    if (!(std::abs(vertex.x) + std::abs(vertex.y) < 1e100) || x.lacks(i) || y.lacks(i)) {
      source.fail(0, fmt::format("vertex {} has no finite position", i));
    }
    size = std::max({size, std::abs(vertex.x), std::abs(vertex.y)});
    cells.vertices.push_back(vertex);
  }
  rounding = std::max({rounding, x.precision.bound(size), y.precision.bound(size)});
  return first;
}

void CellList::add_cell(std::span<const double> corners, std::size_t first, double base,
                        const Source& source) {
  const auto count = static_cast<double>(cells.vertices.size() - first);
  for (const double corner : corners) {
    if (!(corner >= base && corner < base + count) || corner - base != std::floor(corner - base)) {
      source.fail(0, fmt::format("cell {} has the vertex index {}, which is not from {} to {}",
                                 cells.size(), corner, base, base + count - 1));
    }
    cells.corners.push_back(
        static_cast<std::uint32_t>(first + static_cast<std::size_t>(corner - base)));
  }
  if (corners.size() < 2) source.fail(0, fmt::format("cell {} lacks corners", cells.size()));
  if (cells.size() == limits::cells || cells.corners.size() > 8 * limits::cells) {
    source.fail(0, fmt::format("it has more cells than the limit of {}", limits::cells));
  }
  cells.starts.push_back(static_cast<std::uint32_t>(cells.corners.size()));
}

void CellList::add_lattice(std::size_t columns, std::size_t rows, std::size_t first,
                           const Source& source) {
  const auto width = static_cast<double>(columns);
  for (std::size_t j = 0; j == 0 || j + 1 < rows; ++j) {
    for (std::size_t i = 0; i + 1 < columns; ++i) {
      const auto corner = static_cast<double>(i + j * columns);
      const std::array corners{corner, corner + 1, corner + 1 + width, corner + width};
      add_cell(std::span(corners).first(rows > 1 ? 4 : 2), first, 0, source);
    }
  }
}

FileMesh::FileMesh(CellList list, const Source& source)
    : source_(source), rounding_(list.rounding) {
  if (list.cells.size() == 0) source.fail(0, "it holds no cells");
  std::vector<Domain> boxes = as_boxes(list.cells);
  if (boxes.empty()) {
    turn_anticlockwise(list.cells, source);
    check_tiling(list.cells, source);
  }
  cells_ = std::make_shared<const Polygons>(std::move(list.cells));
  layout_ = boxes.empty() ? Layout{.polygons = cells_}
                          : layout_of_boxes(std::move(boxes), rounding_, source);
}

Snapshot FileMesh::snapshot(std::optional<double> time, const Variables& on_cells,
                            const Variables& on_vertices) const {
  const bool is_on_vertices =
      !find_depth(on_cells, source_) && (on_cells.empty() || find_depth(on_vertices, source_));
  const Variables& variables = is_on_vertices ? on_vertices : on_cells;
  CellValues values = read_flow(variables, identify(variables, source_), is_planar(), source_);
  for (const Variable& elsewhere : is_on_vertices ? on_cells : on_vertices) {
    if (!values.hu.empty() || !looks_like_motion(elsewhere.name, elsewhere.unit)) continue;
    source_.note(fmt::format("'{}' was left out: it is given for the {}, and the depth is not",
                             abridged(elsewhere.name), is_on_vertices ? "cells" : "vertices"));
    break;
  }
  return snapshot(time, std::move(values), is_on_vertices);
}

Snapshot FileMesh::snapshot(std::optional<double> time, CellValues values,
                            bool is_on_vertices) const {
  if (!is_on_vertices) return snapshot_of(time, layout_, std::move(values), source_);
  if (values.h.values.size() != cells_->vertices.size()) {
    source_.fail(0, fmt::format("it has {} values for {} vertices", values.h.values.size(),
                                cells_->vertices.size()));
  }
  if (std::optional<Layout> around = layout_of_vertices()) {
    if (around->is_at_nodes && source_.options.sampling != Sampling::points) {
      source_.note("the values are at the nodes of a grid, and were taken as those of points");
    }
    return snapshot_of(time, std::move(*around), std::move(values), source_);
  }
  source_.note("the values are at the vertices; each cell was given the mean of its corners");
  return snapshot_of(time, layout_, means_over_corners(values), source_);
}

// A cell around each vertex of a grid. Many codes write their cells' centres as such vertices;
// those that reach the ends of the domain are true nodes.
std::optional<Layout> FileMesh::layout_of_vertices() const {
  const Grid& grid = layout_.grid;
  const std::size_t columns = grid.x_edges.size();
  const std::size_t count = columns * std::max<std::size_t>(grid.y_edges.size(), 1);
  if (layout_.polygons || count != cells_->vertices.size()) return std::nullopt;
  const Precision precision = Precision::stored(0, rounding_);
  const Positions x{grid.x_edges, precision, source_.frame.x_domain()};
  const Positions y{grid.y_edges, precision, source_.frame.y_domain()};
  const double margin = 0.25 * grid.column(0).length();
  Layout around{.is_at_nodes = !x.domain || std::abs(x.values[0] - x.domain->lower) < margin};
  if (around.is_at_nodes && (!is_uniform(x) || (is_planar() && !is_uniform(y))))
    return std::nullopt;
  around.grid = {edges_around(x), is_planar() ? edges_around(y) : std::vector<double>{}};
  if (around.grid.size() != count || around.is_planar() != is_planar()) return std::nullopt;
  around.order.assign(count, dry_cell);
  for (std::uint32_t vertex = 0; vertex < count; ++vertex) {
    const Point at = cells_->vertices[vertex];
    const std::size_t row = is_planar() ? nearest_edge(grid.y_edges, at.y) : 0;
    around.order[nearest_edge(grid.x_edges, at.x) + row * columns] = vertex;
  }
  if (std::ranges::count(around.order, dry_cell) > 0) return std::nullopt;
  return around;
}

// On a triangle, this is the average of the linear function through its corners.
CellValues FileMesh::means_over_corners(const CellValues& on_vertices) const {
  const auto means = [&](const std::vector<double>& values) {
    std::vector<double> result(values.empty() ? 0 : cells_->size());
    for (std::size_t cell = 0; cell < result.size(); ++cell) {
      for (const std::uint32_t corner : cells_->corners_of(cell)) result[cell] += values[corner];
      result[cell] /= static_cast<double>(cells_->corners_of(cell).size());
    }
    return result;
  };
  return {{means(on_vertices.h.values), on_vertices.h.precision},
          means(on_vertices.hu),
          means(on_vertices.hv)};
}

}  // namespace scree::formats
