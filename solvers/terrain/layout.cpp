#include "solvers/terrain/layout.hpp"

#include <cmath>
#include <optional>

#include "cases/terrain.hpp"

namespace scree::terrain {
namespace {

// The terrain at the centres of the cells in and around one tile.
class Survey {
 public:
  Survey(const Terrain& terrain, const Layout& layout, Place first)
      : elevation_(terrain.elevation),
        is_tilted_(has_normal_depth(terrain.equations.form)),
        layout_(layout),
        first_(first) {}

  bool has_data(Index i, Index j) { return std::isfinite(sample(i, j).b); }

  // Behind a wall it is the mirror image. Behind a periodic side it repeats, but for its height.
  Ground<double> at(Index i, Index j) {
    const Image x = layout_.x.image(i);
    const Image y = layout_.y.image(j);
    Ground<double> ground = within(x.cell, y.cell);
    const Point centre = layout_.centre(x.cell, y.cell);
    const auto add_rise = [&](double laps, Point from, Point to) {
      const double rise = laps == 0 ? 0 : laps * (elevation_(to) - elevation_(from));
      if (std::isfinite(rise)) ground.b += rise;
    };
    add_rise(x.laps, {layout_.x.span.lower, centre.y}, {layout_.x.span.upper, centre.y});
    add_rise(y.laps, {centre.x, layout_.y.span.lower}, {centre.x, layout_.y.span.upper});
    ground.px *= x.sign;
    ground.py *= y.sign;
    ground.hxy *= x.sign * y.sign;
    return ground;
  }

 private:
  struct Sample {
    double b = 0;
    Point p{};
  };

  static constexpr Index margin = side_margin + 1;
  static constexpr Index columns = tile_columns + 2 * margin;
  static constexpr Index rows = tile_rows + 2 * margin;

  Sample measure(Index i, Index j) const {
    const Point centre = layout_.centre(i, j);
    Sample found{elevation_(centre)};
    if (std::isfinite(found.b) && is_tilted_) found.p = slope_at(centre);
    if (std::isfinite(found.b) || (layout_.x.contains(i) && layout_.y.contains(j))) return found;
    return continued(layout_.centre(layout_.x.nearest(i), layout_.y.nearest(j)), centre);
  }

  Point slope_at(Point point) const {
    const Point slope = elevation_.gradient(point);
    return std::isfinite(slope.x + slope.y) ? slope : Point{};
  }

  Sample continued(Point from, Point to) const {
    const Point p = slope_at(from);
    return {elevation_(from) + p.x * (to.x - from.x) + p.y * (to.y - from.y),
            is_tilted_ ? p : Point{}};
  }

  Sample sample(Index i, Index j) {
    const Index column = i - first_.column + margin;
    const Index row = j - first_.row + margin;
    if (column < 0 || column >= columns || row < 0 || row >= rows) return measure(i, j);
    std::optional<Sample>& known = samples_[static_cast<std::size_t>(column + row * columns)];
    if (!known) known = measure(i, j);
    return *known;
  }

  // The change of the slope: a central difference, or one-sided next to a cell without data.
  Point slope_change(Index i, Index j, Place along, double width) {
    const Index back = has_data(i - along.column, j - along.row) ? 1 : 0;
    const Index ahead = has_data(i + along.column, j + along.row) ? 1 : 0;
    const Point from = sample(i - back * along.column, j - back * along.row).p;
    const Point to = sample(i + ahead * along.column, j + ahead * along.row).p;
    const double length = width * static_cast<double>(std::max<Index>(back + ahead, 1));
    return {(to.x - from.x) / length, (to.y - from.y) / length};
  }

  Ground<double> within(Index i, Index j) {
    if (!has_data(i, j)) return beyond_data(i, j);
    const auto [b, p] = sample(i, j);
    const Point along_x = slope_change(i, j, {1, 0}, layout_.x.width());
    const Point along_y = slope_change(i, j, {0, 1}, layout_.y.width());
    return {.b = b,
            .px = p.x,
            .py = p.y,
            .cos = 1 / std::sqrt(1 + p.x * p.x + p.y * p.y),
            .hxx = along_x.x,
            .hxy = 0.5 * (along_x.y + along_y.x),
            .hyy = along_y.y};
  }

  // The ground runs on for one cell, so that material leaves as it would through an open side.
  Ground<double> beyond_data(Index i, Index j) {
    double total = 0;
    double count = 0;
    for (const auto& [di, dj] : {Place{-1, 0}, Place{1, 0}, Place{0, -1}, Place{0, 1}}) {
      if (!has_data(i + di, j + dj)) continue;
      const double b = continued(layout_.centre(i + di, j + dj), layout_.centre(i, j)).b;
      total += std::isfinite(b) ? b : sample(i + di, j + dj).b;
      ++count;
    }
    return {.b = total / std::max(count, 1.0), .cos = 1};
  }

  const Field& elevation_;
  bool is_tilted_;
  const Layout& layout_;
  Place first_;
  std::vector<std::optional<Sample>> samples_{static_cast<std::size_t>(columns * rows)};
};

Index tiles_for(Index cells, Index tile_size) { return (cells + tile_size - 1) / tile_size; }

}  // namespace

Image Axis::image(Index cell) const {
  Image image{cell};
  while (true) {
    if (is_beyond(image.cell, BoundaryKind::wall)) {
      image = {(image.cell < 0 ? 0 : 2 * cells) - 1 - image.cell, -image.sign};
    } else if (is_beyond(image.cell, BoundaryKind::periodic)) {
      const Index lap = image.cell < 0 ? -1 : 1;
      image = {image.cell - lap * cells, 1, image.laps + static_cast<double>(lap)};
    } else {
      return image;
    }
  }
}

Layout::Layout(const Problem& problem)
    : x{problem.setup.domain.x, static_cast<Index>(problem.cells.x), problem.setup.boundaries.left,
        problem.setup.boundaries.right},
      y{problem.setup.domain.y.value(), static_cast<Index>(problem.cells.y),
        problem.setup.boundaries.bottom, problem.setup.boundaries.top},
      tiles_across(tiles_for(x.cells, tile_columns)),
      tiles_up(tiles_for(y.cells, tile_rows)) {}

bool Layout::is_fed(std::size_t tile) const {
  const auto feeds = [](const Axis& axis, Index cell) {
    return !axis.contains(cell) && axis.side_of(cell).kind != BoundaryKind::wall &&
           axis.side_of(cell).kind != BoundaryKind::outflow;
  };
  const auto [i, j] = first_cell(tile);
  return feeds(x, i - reach) || feeds(x, i + tile_columns - 1 + reach) || feeds(y, j - reach) ||
         feeds(y, j + tile_rows - 1 + reach);
}

std::unique_ptr<Tile> make_tile(const Terrain& terrain, const Layout& layout, std::size_t index) {
  auto tile = std::make_unique<Tile>();
  const Place first = tile->first = layout.first_cell(index);
  tile->columns = std::min(tile_columns, layout.x.cells - first.column);
  tile->rows = std::min(tile_rows, layout.y.cells - first.row);
  Ground<Sheet>& sheets = tile->ground;
  sheets.cos.values.fill(1);
  Survey survey(terrain, layout, first);
  for (Index row = -reach; row < tile->rows + reach; ++row) {
    for (Index column = -reach; column < tile->columns + reach; ++column) {
      const Index i = first.column + column;
      const Index j = first.row + row;
      const Index k = Sheet::index(column, row);
      const Ground<double> ground = survey.at(i, j);
      *sheets.b.at(k) = ground.b;
      *sheets.px.at(k) = ground.px;
      *sheets.py.at(k) = ground.py;
      *sheets.cos.at(k) = ground.cos;
      *sheets.hxx.at(k) = ground.hxx;
      *sheets.hxy.at(k) = ground.hxy;
      *sheets.hyy.at(k) = ground.hyy;
      if (!layout.x.contains(i) || !layout.y.contains(j)) {
        tile->ghosts.push_back({column, row});
      } else if (layout.tile_of(i, j) == index && !survey.has_data(i, j)) {
        tile->voids.push_back({column, row});
      }
    }
  }
  return tile;
}

}  // namespace scree::terrain
