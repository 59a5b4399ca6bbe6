#include <numeric>

#include "solvers/finite_volume/tile.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/finite_volume/tile_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "solvers/finite_volume/exchange-inl.hpp"
#include "solvers/finite_volume/predict-inl.hpp"
#include "solvers/finite_volume/update-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace scree::finite_volume::HWY_NAMESPACE {
namespace {

Row row_of(const Step& step, const Tile& tile, Index j) {
  const Layout& layout = *step.layout;
  return {.step = step,
          .track = *tile.track,
          .track_start = tile.track_start,
          .start = layout.at(tile.first_column, j),
          .stride = layout.row_stride,
          .columns = tile.columns,
          .width = layout.x.width(),
          .dt_dx = step.dt / layout.x.width(),
          .dt_dy = step.dt / layout.y.width(),
          .downslope_y = layout.y.image(j).sign * step.downslope_y,
          .plane_beta = *tile.track->beta.at(0),
          .plane_weight = *tile.track->weight.at(0),
          .bed_slack = 0.5 / static_cast<double>(std::max(layout.x.cells, layout.y.cells))};
}

// Through the left and right boundaries of the domain, where the tile touches them.
double inflow_at_ends(const Row& row, const Tile& tile, const RowWork& work) {
  const bool is_last = tile.first_column + tile.columns == row.step.layout->x.cells;
  const Line& flux = work.x.flux.mass;
  return row.dt_dx *
         ((tile.first_column == 0 ? *flux.at(0) : 0) - (is_last ? *flux.at(tile.columns) : 0));
}

double inflow_from_below(const Row& row, const RowWork& work) {
  const Line& flux = work.y.flux.mass;
  return row.dt_dy * std::accumulate(flux.at(0), flux.at(row.columns), 0.0);
}

// P = dt (beta_pass - beta_act) h^2 / 4, over dx
void set_links(const Row& row, const FluxLines& flux) {
  const double factor = 0.5 * row.dt_dx * (row.step.passive_ratio - 1);
  for (Index i = 0; i <= row.columns; ++i) {
    row.step.chain.links[row.start + i] =
        factor * *row.track.beta_at_face.at(row.track_start + i) * *flux.h_squared.at(i);
  }
}

template <typename S>
TileOutcome advance_line(const Step& step, const Tile& tile, TileWork& work) {
  const Row row = row_of(step, tile, 0);
  RowWork& line = work.rows[0];
  predict<S>(row, work.edges, work.tops[0], line);
  exchange<S, true>(row, work.edges.right, line, work.edges, line);
  limit_outflow<S>(row, line, line);
  TileOutcome outcome{.inflow = inflow_at_ends(row, tile, line)};
  update<S>(row, line, line, outcome);
  if (step.coupling) set_links(row, line.x.flux);
  return outcome;
}

// The stages follow each other up the tile, each a row behind those whose results it needs.
template <typename S>
TileOutcome advance_rows(const Step& step, const Tile& tile, TileWork& work) {
  TileOutcome outcome;
  for (Index j = -2; j < tile.rows + 2; ++j) {
    const auto turn = static_cast<std::size_t>(j + 6);
    RowWork& newest = work.rows[turn % 3];
    RowWork& middle = work.rows[(turn - 1) % 3];
    const RowWork& oldest = work.rows[(turn - 2) % 3];
    const Row row = row_of(step, tile, tile.first_row + j);
    predict<S>(row, work.edges, work.tops[turn % 2], newest);
    if (j < -1) continue;
    if (j <= tile.rows) exchange<S, true>(row, work.edges.right, newest, work.edges, newest);
    exchange<S, false>(row, work.tops[(turn - 1) % 2], middle, work.edges, newest);
    if (j >= 0) limit_outflow<S>(row_of(step, tile, tile.first_row + j - 1), middle, newest);
    if (j < 2) continue;
    const Index done = tile.first_row + j - 2;
    update<S>(row_of(step, tile, done), oldest, middle, outcome);
    outcome.inflow += inflow_at_ends(row, tile, oldest);
    if (done == 0) outcome.inflow += inflow_from_below(row, oldest);
    if (done == step.layout->y.cells - 1) outcome.inflow -= inflow_from_below(row, middle);
  }
  return outcome;
}

}  // namespace

TileOutcome advance_in_lanes(const Step& step, const Tile& tile, TileWork& work) {
  if (step.layout->dimensions() == 1) {
    if (step.bed) return advance_line<Shape<1, true, true>>(step, tile, work);
    return step.is_plain() ? advance_line<Shape<1, false, false>>(step, tile, work)
                           : advance_line<Shape<1, false, true>>(step, tile, work);
  }
  if (step.bed) return advance_rows<Shape<2, true, true>>(step, tile, work);
  return step.is_plain() ? advance_rows<Shape<2, false, false>>(step, tile, work)
                         : advance_rows<Shape<2, false, true>>(step, tile, work);
}

}  // namespace scree::finite_volume::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace scree::finite_volume {

HWY_EXPORT(advance_in_lanes);

TileOutcome advance_tile(const Step& step, const Tile& tile, TileWork& work) {
  return HWY_DYNAMIC_DISPATCH(advance_in_lanes)(step, tile, work);
}

}  // namespace scree::finite_volume
#endif
