// A cell's state at the end of the step.
#if defined(SCREE_TERRAIN_UPDATE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SCREE_TERRAIN_UPDATE_INL
#undef SCREE_TERRAIN_UPDATE_INL
#else
#define SCREE_TERRAIN_UPDATE_INL
#endif

#include <algorithm>

#include "solvers/terrain/bed-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace scree::terrain::HWY_NAMESPACE {

// What the faces of one axis take from a cell, in unit time.
struct Outflow {
  Lanes d;
  Vector momentum;
  Lanes traffic;  // above 0 if anything crosses them
};

HWY_INLINE Outflow outflow_along(const Work& work, const Motion<Sheet>& flux, Index k, Index stride,
                                 double per_width) {
  const Lanes first = load(flux.d.at(k));
  const Lanes second = load(flux.d.at(k + stride));
  const Lanes own = load(work.share.at(k));
  const Lanes in = per_width * select(first > 0, load(work.share.at(k - stride)), own);
  const Lanes out = per_width * select(second > 0, own, load(work.share.at(k + stride)));
  return {out * second - in * first,
          out * velocity_at(flux, k + stride) - in * velocity_at(flux, k),
          abs(first) + abs(second)};
}

// d times the acceleration by pressure and gravity. Within the cell, the depth's own slope acts on
// the predicted depth, which conserves momentum, and the bed's on the mean depth of the step, which
// gives a cell that drains or fills the true acceleration.
HWY_INLINE Vector force_on(const Step& step, const Work& work, const Bed& bed, Lanes d_mean) {
  const Index k = bed.k;
  const Lanes lead = step.earth_pressure * square(bed.cos) * (load(work.half.d.at(k)) - d_mean);
  const auto along = [&](const AxisWork& axis, Index stride) {
    return (load(axis.push_before.at(k + stride)) + load(axis.push_after.at(k))) +
           step.gravity * (d_mean * load(axis.level_slope.at(k)) + lead * load(axis.slope.d.at(k)));
  };
  const Vector body{load(work.body_x.at(k)), load(work.body_y.at(k))};
  const Vector force = d_mean * body - bed.projected({step.per_dx * along(work.x, 1),
                                                      step.per_dy * along(work.y, row_stride)});
  return step.is_forced ? force + (1 / bed.cos) * velocity_at(work.forcing, k) : force;
}

struct Slowed {
  Vector w;
  Lanes speed;
};

// The trapezoidal rule, with an explicit part that never turns the flow back: it takes at most the
// speed that there was, and its share falls as the drag grows stiff. `span` is the time for which
// the friction acts on the cell's new mass.
HWY_INLINE Slowed with_friction(const Work& work, const Bed& bed, Vector before, Vector free,
                                Lanes span) {
  const Lanes impulse = span * load(work.coulomb.at(bed.k));
  const Lanes stiffness = span * load(work.drag.at(bed.k));
  const Lanes speed_before = bed.speed(before);
  const Lanes early_impulse = min(0.5 * impulse, speed_before);
  const Lanes early_drag = stiffness / (2 + stiffness);
  const Vector trial = free - (early_drag + early_impulse / (speed_before + tiny)) * before;
  const Lanes trial_speed = bed.speed(trial);
  const Lanes kept = max(trial_speed - (impulse - early_impulse), 0) /
                     ((trial_speed + tiny) * (1 + stiffness - early_drag));
  return {kept * trial, kept * trial_speed};
}

struct Tally {
  Lanes rate;
  Lanes speed;
  bool is_finite;
};

HWY_INLINE void update(const Step& step, Tile& tile, const Work& work, Place place, Tally& tally,
                       TileOutcome& outcome) {
  constexpr double drained = 0.25;  // with less left, the velocity would be a ratio of two errors
  const auto [column, row] = place;
  const Index k = Sheet::index(column, row);
  const Mask is_inside = first_lanes(tile.columns - column);
  const Outflow x = outflow_along(work, work.x.flux, k, 1, step.per_dx);
  const Outflow y = outflow_along(work, work.y.flux, k, row_stride, step.per_dy);
  const Lanes gain = step.adds_material() ? load(work.gain.at(k)) : 0;
  const Lanes d = load(work.start.d.at(k));
  const Lanes d_new = select(is_inside, max(0, d + step.dt * (gain - (x.d + y.d))), 0);
  const Mask is_wet = d_new > step.dry_depth;
  const Vector w = velocity_at(work.start, k);
  Slowed next{{0, 0}, 0};
  if (any(is_wet)) {
    const Bed bed(tile.ground, k);
    const Lanes d_mean = 0.5 * (d + d_new);
    const Lanes per_d = 1 / max(d_new, step.dry_depth);
    const Vector change = force_on(step, work, bed, d_mean) - (x.momentum + y.momentum);
    next =
        with_friction(work, bed, w, per_d * (d * w + step.dt * change), step.dt * d_mean * per_d);
    const Mask is_drained = d_new < drained * d;
    const auto settled = [&](Lanes value, const Sheet& predicted) {
      return select(is_wet, select(is_drained, load(predicted.at(k)), value), 0);
    };
    next = {{settled(next.w.x, work.half.u), settled(next.w.y, work.half.v)},
            settled(next.speed, work.speed)};

    const Lanes stiffness = max(load(work.x.stiffness.at(k)), load(work.y.stiffness.at(k)));
    const Lanes celerity = sqrt(stiffness * d_new);
    const Lanes rate =
        step.per_dx * (abs(next.w.x) + celerity) + step.per_dy * (abs(next.w.y) + celerity);
    tally = {max(tally.rate, rate), max(tally.speed, next.speed),
             tally.is_finite && all(rate >= 0)};
    const auto raise = [place](Block& peaks, Lanes value) {
      double* peak = peaks.at(place.column, place.row);
      store(max(load(peak), value), peak);
    };
    raise(tile.peak_depth, d_new * bed.cos);
    raise(tile.peak_speed, select(d_new > step.film_depth, next.speed, 0));
  }
  tally.is_finite = tally.is_finite && all(d_new >= 0);
  Motion<Block>& state = tile.next_state();
  store(d_new, state.d.at(column, row));
  store(next.w.x, state.u.at(column, row));
  store(next.w.y, state.v.at(column, row));

  const Lanes activity = x.traffic + y.traffic + abs(gain) + abs(w.x) + abs(w.y) + next.speed;
  if (!any(hn::And(is_inside, activity > 0))) return;
  outcome.stirred_from = {std::min(outcome.stirred_from.column, column),
                          std::min(outcome.stirred_from.row, row)};
  outcome.stirred_to = {std::max(outcome.stirred_to.column, column + lane_count - 1), row};
}

}  // namespace scree::terrain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
