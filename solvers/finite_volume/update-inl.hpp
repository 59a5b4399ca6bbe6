// The last stage of a step: the new state of each cell, from the fluxes and the forces on it.
#if defined(SCREE_FINITE_VOLUME_UPDATE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SCREE_FINITE_VOLUME_UPDATE_INL
#undef SCREE_FINITE_VOLUME_UPDATE_INL
#else
#define SCREE_FINITE_VOLUME_UPDATE_INL
#endif

#include <algorithm>
#include <limits>

#include "solvers/finite_volume/row-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace scree::finite_volume::HWY_NAMESPACE {

// What a cell loses along one axis in a step.
struct Loss {
  Lanes depth;
  Vector momentum;  // along the axis and across it
  Lanes traffic;    // the size of the mass flux, summed over both faces
};

template <typename S>
HWY_INLINE Loss through_faces(const FluxLines& lower, Index i, const FluxLines& upper, Index k,
                              double dt_dx) {
  const Line& upper_momentum = S::bed ? upper.on_lower : upper.on_upper;
  return {dt_dx * (load(upper.mass.at(k)) - load(lower.mass.at(i))),
          {dt_dx * (load(upper_momentum.at(k)) - load(lower.on_upper.at(i))),
           dt_dx * (load(upper.across.at(k)) - load(lower.across.at(i)))},
          abs(load(upper.mass.at(k))) + abs(load(lower.mass.at(i)))};
}

// Over a bed the fluxes leave out the cell's own pressure, beta half_h dh. The bed acts on the mean
// of the old and the new depth, which is the mass that the cell really had.
HWY_INLINE Lanes inner_push(const AxisWork& axis, Index i, Lanes half_h, Lanes mean_h) {
  return mean_h * load(axis.level_change.at(i)) - (mean_h - half_h) * load(axis.depth_change.at(i));
}

// A cell is jammed if its faces pass less than this share of its discharge.
inline constexpr double jammed_share = 1.0 / 16;
// A cell is the toe of a heap if a neighbour is this many times as deep: so it is at a wedge's tip.
inline constexpr double toe_ratio = 3;
// A cell that keeps less than this share of its mass in a step has drained.
inline constexpr double drained_share = 0.125;

HWY_INLINE Mask is_jammed(Lanes traffic, Lanes h, Lanes u) {
  return traffic <= jammed_share * (h * abs(u));
}

// A film that is jammed beside a much deeper cell is the toe of a heap, and cannot move along that
// axis. Left to itself it would press against the heap for ever.
HWY_INLINE Lanes stop_toe(Lanes trial, const double* depths, Index stride, Lanes traffic, Lanes u) {
  const Lanes h = load(depths);
  const Mask dwarfed = toe_ratio * h < max(load(depths - stride), load(depths + stride));
  if (!any(dwarfed)) return trial;
  return select(hn::And(dwarfed, is_jammed(traffic, h, u)), 0, trial);
}

template <typename S>
HWY_INLINE void find_new_state(const Row& row, const RowWork& work, const RowWork& above, Index i) {
  constexpr bool planar = S::dim == 2;
  const Step& step = row.step;
  const Index at = row.start + i;
  const Column cell = load_cell<S>(step, at);
  const Vector half{load(work.half_u.at(i)), load(work.half_v.at(i))};
  const Lanes beta = load(row.track.beta.at(i));
  Loss x = through_faces<S>(work.x.flux, i, work.x.flux, i + 1, row.dt_dx);
  Loss y = through_faces<S>(work.y.flux, i, above.y.flux, i, row.dt_dy);
  // A puddle shut in by the bed's steps would otherwise gather speed for ever.
  const Vector old{S::bed ? select(is_jammed(x.traffic, cell.h, half.x), 0, cell.u) : cell.u,
                   S::bed ? select(is_jammed(y.traffic, cell.h, half.y), 0, cell.v) : cell.v};
  Lanes h = cell.h - (planar ? x.depth + y.depth : x.depth);
  if (step.source_h) h = h + max(-h, step.dt * load(step.source_h + at));
  const Lanes mean_h = 0.5 * (cell.h + h);
  if constexpr (S::bed) {
    const Lanes half_h = load(work.half_h.at(i));
    const Lanes bend = 2 * square(half_h) * load(row.track.beta_quarter.at(i));
    x.momentum.x = x.momentum.x + row.dt_dx * (beta * inner_push(work.x, i, half_h, mean_h) + bend);
    y.momentum.x = y.momentum.x + row.dt_dy * (beta * inner_push(work.y, i, half_h, mean_h));
  }
  const Vector loss = planar ? x.momentum + Vector{y.momentum.y, y.momentum.x} : x.momentum;
  const Lanes load_time = step.dt * mean_h;
  Vector gain = load_time * Vector{load(row.track.downslope.at(i)), row.downslope_y};
  if (step.source_h) gain = gain + step.dt * load_momentum_source<S>(step, at);

  // The little that a draining cell keeps must not inherit the error of all that it gave.
  const Lanes mass = max(h, drained_share * cell.h);
  const Lanes inverse_mass = 1 / mass;
  const Lanes forced_time = load_time * inverse_mass;
  Sliding sliding{
      half + inverse_mass * ((cell.h * old - h * half) + (gain - loss)),
      step.has_coulomb ? forced_time * coulomb_deceleration(step, row.track, i, half.x) : 0, 1};
  if (step.has_drag) {
    const Lanes rate = step.drag.linear + quadratic_drag(step.drag, mean_h) * length<S::dim>(half);
    sliding = with_drag(sliding, old, forced_time * rate);
  }
  if (step.has_coulomb) {
    sliding.trial = {
        stop_toe(sliding.trial.x, step.h + at, 1, x.traffic, half.x),
        planar ? stop_toe(sliding.trial.y, step.h + at, row.stride, y.traffic, half.y) : 0};
  }
  if (i + lane_count > row.columns) h = select(first_lanes(row.columns - i), h, 0);
  const Mask wet = h > step.dry_depth;
  const Vector velocity =
      zero_unless(wet, step.has_coulomb ? with_friction<S::dim>(sliding, half) : sliding.trial);
  store(h, step.new_h + at);
  store(velocity.x, step.new_u + at);
  if constexpr (planar) store(velocity.y, step.new_v + at);
  if (!planar && step.coupling) {
    const Lanes weight = mass * sliding.inertia;
    store(select(wet, sliding.trial.x, 0), step.chain.trial + at);
    store(select(wet, weight * sliding.coulomb_impulse, 0), step.chain.coulomb_impulse + at);
    store(select(wet, weight, 0), step.chain.mass + at);
  }
}

template <typename S>
HWY_NOINLINE HWY_FLATTEN void update(const Row row, const RowWork& work, const RowWork& above,
                                     TileOutcome& outcome) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  const Step& step = row.step;
  const double aspect = row.dt_dy / row.dt_dx;
  Lanes courant = 0;
  Lanes deepest = 0;
  Lanes fastest = 0;
  const auto survey = [&](Index i) HWY_ATTR {
    const Index at = row.start + i;
    const Lanes h = load(step.new_h + at);
    const Lanes c = sqrt(step.passive_ratio * load(row.track.beta.at(i)) * h);
    Lanes speed = abs(load(step.new_u + at));
    if constexpr (S::dim == 2) speed = speed + aspect * abs(load(step.new_v + at));
    const Lanes crossing = speed + (S::dim == 2 ? (1 + aspect) * c : c);
    courant = max(courant, min(crossing, infinity));  // NaN counts as infinite
    deepest = max(deepest, h);
    fastest = max(fastest, speed);
  };
  overlap(
      0, row.columns, [&](Index i) HWY_ATTR { find_new_state<S>(row, work, above, i); }, survey);
  outcome.rate = std::max(outcome.rate, greatest_lane(courant) / step.layout->x.width());
  outcome.wet = outcome.wet || any(deepest > step.dry_depth);
  outcome.moving = outcome.moving || any(fastest > 0);
}

}  // namespace scree::finite_volume::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
