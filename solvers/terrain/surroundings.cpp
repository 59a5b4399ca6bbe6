#include "solvers/terrain/surroundings.hpp"

#include <cmath>
#include <cstring>
#include <utility>

#include "solvers/numerics/boundary.hpp"

namespace scree::terrain {
namespace {

constexpr Index forced_margin = reach - 1;  // the cells that are predicted

// A ghost cell is forced like the cell whose state it has.
std::vector<Point> forced_points(const Layout& layout) {
  const auto place = [](const Axis& axis, Index cell) {
    const Index image = axis.image(cell).cell;
    return axis.centre(axis.is_beyond(image, BoundaryKind::exact) ? image : axis.nearest(image));
  };
  std::vector<Point> points;
  for (Index j = -forced_margin; j < layout.y.cells + forced_margin; ++j) {
    for (Index i = -forced_margin; i < layout.x.cells + forced_margin; ++i) {
      points.push_back({place(layout.x, i), place(layout.y, j)});
    }
  }
  return points;
}

void put(Motion<Sheet>& sheets, Index k, double d, double u, double v) {
  *sheets.d.at(k) = d;
  *sheets.u.at(k) = u;
  *sheets.v.at(k) = v;
}

// Columns `from` onwards of a tile's rows, or dry ground if there is no tile.
template <Index Count>
void copy_columns(const Tile* tile, Place from, Index rows, Motion<Sheet>& sheets, Place to) {
  static const Motion<Block> dry{};
  const Motion<Block>& state = tile != nullptr ? tile->state() : dry;
  for (const auto& [block, sheet] : {std::pair{&state.d, &sheets.d}, std::pair{&state.u, &sheets.u},
                                     std::pair{&state.v, &sheets.v}}) {
    for (Index row = 0; row < rows; ++row) {
      std::memcpy(sheet->at(Sheet::index(to.column, to.row + row)),
                  block->at(from.column, from.row + row), Count * sizeof(double));
    }
  }
}

}  // namespace

Surroundings::Surroundings(const Problem& problem, const Layout& layout, const Tiles& tiles)
    : problem_(problem), layout_(layout), tiles_(tiles) {
  if (problem.forcing) sampled_.emplace(problem, forced_points(layout));
}

void Surroundings::begin_step(double time, double dt) {
  if (problem_.surroundings) exact_ = problem_.surroundings(time);
  if (sampled_) forcing_ = sampled_->at(time + dt / 2);
}

double Surroundings::gather(const Step& step, const Tile& tile, Work& work) const {
  copy_neighbours(tile, work.start);
  if (sampled_) copy_forcing(tile, work.forcing);
  double rate = 0;
  for (const auto& [column, row] : tile.ghosts) {
    const Image x = layout_.x.image(tile.first.column + column);
    const Image y = layout_.y.image(tile.first.row + row);
    const Index k = Sheet::index(column, row);
    const double cos = *tile.ground.cos.at(k);
    const double stiffness = step.gravity * step.earth_pressure * cos * cos;
    State state = layout_.x.contains(x.cell) && layout_.y.contains(y.cell)
                      ? stored(x.cell, y.cell)
                      : beyond_open_side(x.cell, y.cell, cos, stiffness * cos);
    if (!(state.h > step.dry_depth)) state = {std::max(state.h, 0.0)};
    put(work.start, k, state.h, x.sign * state.u, y.sign * state.v);
    const double celerity = std::sqrt(stiffness * state.h);
    rate = std::max(rate, step.per_dx * (std::abs(state.u) + celerity) +
                              step.per_dy * (std::abs(state.v) + celerity));
  }
  return rate;
}

void Surroundings::copy_neighbours(const Tile& tile, Motion<Sheet>& start) const {
  const auto copy_band = [&](Index j, Index from_row, Index to_row, Index rows) {
    const auto tile_at = [&](Index i) {
      const bool exists = layout_.x.contains(i) && layout_.y.contains(j);
      return exists ? tiles_[layout_.tile_of(i, j)].get() : nullptr;
    };
    const Index i = tile.first.column;
    copy_columns<side_margin>(tile_at(i - 1), {tile_columns - side_margin, from_row}, rows, start,
                              {-side_margin, to_row});
    copy_columns<tile_columns>(tile_at(i), {0, from_row}, rows, start, {0, to_row});
    copy_columns<side_margin>(tile_at(i + tile_columns), {0, from_row}, rows, start,
                              {tile_columns, to_row});
  };
  copy_band(tile.first.row - 1, tile_rows - reach, -reach, reach);
  copy_band(tile.first.row, 0, 0, tile_rows);
  copy_band(tile.first.row + tile_rows, 0, tile_rows, reach);
}

void Surroundings::copy_forcing(const Tile& tile, Motion<Sheet>& forcing) const {
  const Index stride = layout_.x.cells + 2 * forced_margin;
  for (Index row = -forced_margin; row < tile.rows + forced_margin; ++row) {
    const Index j = tile.first.row + row;
    const double y_sign = layout_.y.image(j).sign;
    for (Index column = -forced_margin; column < tile.columns + forced_margin; ++column) {
      const Index i = tile.first.column + column;
      const Conserved& given =
          forcing_[static_cast<std::size_t>(i + forced_margin + (j + forced_margin) * stride)];
      const double x_sign = layout_.x.contains(i) ? 1 : layout_.x.image(i).sign;
      put(forcing, Sheet::index(column, row), given.h, x_sign * given.hu, y_sign * given.hv);
    }
  }
}

State Surroundings::stored(Index i, Index j) const {
  const Tile* tile = tiles_[layout_.tile_of(i, j)].get();
  if (tile == nullptr) return {};
  const Motion<Block>& state = tile->state();
  const Index column = i - tile->first.column;
  const Index row = j - tile->first.row;
  return {*state.d.at(column, row), *state.u.at(column, row), *state.v.at(column, row)};
}

State Surroundings::beyond_open_side(Index i, Index j, double cos, double beta) const {
  const Axis& x = layout_.x;
  const Axis& y = layout_.y;
  const auto upright = [cos](State state) { return State{state.h / cos, state.u, state.v}; };
  if (x.is_beyond(i, BoundaryKind::exact) || y.is_beyond(j, BoundaryKind::exact)) {
    return upright(exact_->at(layout_.centre(i, j)));
  }
  if (x.is_beyond(i, BoundaryKind::inflow) || y.is_beyond(j, BoundaryKind::inflow)) {
    return upright(problem_.initial->at(layout_.centre(x.nearest(i), y.nearest(j))));
  }
  // Where a raster has no data there is no material either, so none comes in from there.
  const Terrain& terrain = problem_.setup.terrain.value();
  const bool is_open =
      x.is_beyond(i, BoundaryKind::outflow) || y.is_beyond(j, BoundaryKind::outflow);
  if (is_open && terrain.raster && std::isnan(terrain.elevation(layout_.centre(i, j)))) return {};
  // With u along the axis.
  const auto across = [&](const Axis& axis, Index cell, State inner) {
    if (axis.contains(cell) || axis.side_of(cell).kind == BoundaryKind::outflow) return inner;
    inner.h *= cos;
    return upright(
        ghost_state(axis.side_of(cell), cell < 0 ? Side::lower : Side::upper, inner, beta));
  };
  const auto transposed = [](State state) { return State{state.h, state.v, state.u}; };
  return transposed(across(y, j, transposed(across(x, i, stored(x.nearest(i), y.nearest(j))))));
}

}  // namespace scree::terrain
