#include <algorithm>
#include <limits>

#include "solvers/terrain/tile.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/terrain/tile_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "solvers/terrain/exchange-inl.hpp"
#include "solvers/terrain/predict-inl.hpp"
#include "solvers/terrain/update-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace scree::terrain::HWY_NAMESPACE {
namespace {

template <auto Stage, class... Arguments>
HWY_NOINLINE void sweep(Index first_row, Index last_row, const Step& shared,
                        Arguments&... arguments) {
  const Step step = shared;  // which no store can change, so that it stays in registers
  const Index end = Sheet::index(-side_margin, last_row + 1);
  for (Index k = Sheet::index(-side_margin, first_row); k < end; k += lane_count) {
    Stage(step, arguments..., k);
  }
}

}  // namespace

// Each stage covers the rows that the next one reads.
TileOutcome advance_in_lanes(const Step& shared, Tile& tile, Work& work, Index first, Index last) {
  const Step step = shared;
  sweep<find_level>(first - 3, last + 3, step, tile.ground, work);
  sweep<predict>(first - 2, last + 2, step, tile.ground, work);
  sweep<exchange<true>>(first - 1, last + 1, step, tile.ground, work);
  sweep<exchange<false>>(first - 1, last + 2, step, tile.ground, work);
  sweep<limit_outflow>(first - 1, last + 1, step, work);
  TileOutcome outcome;
  Tally tally{0, 0, true};
  for (Index row = first; row <= last; ++row) {
    for (Index column = 0; column < tile.columns; column += lane_count) {
      update(step, tile, work, {column, row}, tally, outcome);
    }
  }
  outcome.rate =
      tally.is_finite ? greatest_lane(tally.rate) : std::numeric_limits<double>::quiet_NaN();
  outcome.is_moving = greatest_lane(tally.speed) > 0;
  return outcome;
}

}  // namespace scree::terrain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace scree::terrain {

HWY_EXPORT(advance_in_lanes);

TileOutcome advance(const Step& step, Tile& tile, Work& work, Index first_row, Index last_row) {
  return HWY_DYNAMIC_DISPATCH(advance_in_lanes)(step, tile, work, first_row, last_row);
}

}  // namespace scree::terrain
#endif
