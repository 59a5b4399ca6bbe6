// One row of a tile, and the loads and stores that the stages of a step share.
#if defined(SCREE_FINITE_VOLUME_ROW_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SCREE_FINITE_VOLUME_ROW_INL
#undef SCREE_FINITE_VOLUME_ROW_INL
#else
#define SCREE_FINITE_VOLUME_ROW_INL
#endif

#include <algorithm>

#include "solvers/finite_volume/resistance-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace scree::finite_volume::HWY_NAMESPACE {

// The kernels are compiled for several of these, so that the plainer cases pay for nothing more.
template <int Dimensions, bool HasBed, bool IsGeneral>
struct Shape {
  static constexpr int dim = Dimensions;
  static constexpr bool bed = HasBed;
  static constexpr bool general = IsGeneral;  // if not, Step::is_plain() holds
};

// A cell is the toe of a heap if a neighbour is this many times as deep: so it is at a wedge's tip.
inline constexpr double toe_ratio = 3;

// Its columns count from the first that is stepped.
struct Row {
  Step step;  // a copy, which no store can alias
  const TrackLines& track;
  Index track_start;  // of column 0, in `track`
  Index start;        // of column 0, in the arrays
  Index stride;       // to the row above
  Index columns;
  double width;  // of a cell
  double dt_dx;
  double dt_dy;
  double downslope_y;
  double plane_beta;
  double plane_weight;
  double bed_slack;  // see Limiter

  HWY_INLINE Lanes on_track(Line TrackLines::*line, Index i) const {
    return load((track.*line).at(track_start + i));
  }

  // On a plane these are constants, and so is whatever is worked out from them alone.
  template <typename S>
  HWY_INLINE Lanes beta(Index i, Line TrackLines::*line = &TrackLines::beta) const {
    return S::general ? on_track(line, i) : plane_beta;
  }
  template <typename S>
  HWY_INLINE Lanes weight(Index i) const {
    return S::general ? on_track(&TrackLines::weight, i) : plane_weight;
  }
};

template <typename S>
HWY_INLINE bool has_switch(const Step& step) {
  return S::general && S::dim == 1 && step.coupling != nullptr;
}

// N, which presses the layer on to the track. It ends where the layer would leave a convex track.
template <typename S>
HWY_INLINE Lanes normal_acceleration(const Row& row, Index i, Lanes u) {
  const Lanes weight = row.weight<S>(i);
  if (!(S::general && row.step.is_curved)) return weight;
  return max(weight + row.on_track(&TrackLines::curvature, i) * square(u), 0);
}

// The rain and the entrainment, in a cell of the given depth and speed.
HWY_INLINE Lanes mass_source(const Step& step, Lanes h, Lanes speed) {
  const term::Entrainment& entrainment = step.mass_sources.entrainment;
  return step.mass_sources.rain +
         select(h > step.dry_depth, entrainment.rate + entrainment.per_distance * speed, 0);
}

// The start of the vector that holds the column `reach` places before the first.
constexpr Index lead_in(Index reach) { return -(reach + lane_count - 1) / lane_count * lane_count; }

// Calls early(i) and then late(i) for each vector from `first` to `end`, the one a few vectors
// ahead of the other. The roots and quotients of the one then take their time behind the other's
// sums.
template <typename Early, typename Late>
HWY_INLINE void overlap(Index first, Index end, const Early& early, const Late& late) {
  constexpr Index lag = 4 * lane_count;
  for (Index i = first; i < std::min(first + lag, end); i += lane_count) early(i);
  for (Index i = first; i < end; i += lane_count) {
    if (HWY_LIKELY(i < end - lag)) early(i + lag);
    late(i);
  }
}

template <typename S>
HWY_INLINE Column load_cell(const Step& step, Index cell) {
  const Lanes h = load(step.h + cell);
  return {h, S::bed ? h + load(step.bed + cell) : h, load(step.u + cell),
          S::dim == 2 ? load(step.v + cell) : 0};
}

template <typename S>
HWY_INLINE Vector load_momentum_source(const Step& step, Index cell) {
  return {load(step.source_hu + cell), S::dim == 2 ? load(step.source_hv + cell) : 0};
}

HWY_INLINE Column load_edge(const EdgeLines& lines, Index i) {
  return {load(lines.h.at(i)), load(lines.level.at(i)), load(lines.u.at(i)), load(lines.v.at(i))};
}

template <typename S>
HWY_INLINE void store_edge(const Column& edge, EdgeLines& lines, Index i) {
  store(edge.h, lines.h.at(i));
  if constexpr (S::bed) store(edge.level, lines.level.at(i));
  store(edge.u, lines.u.at(i));
  if constexpr (S::dim == 2) store(edge.v, lines.v.at(i));
}

}  // namespace scree::finite_volume::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
