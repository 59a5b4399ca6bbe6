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
  if (HWY_LIKELY(!any(dwarfed))) return trial;
  return zero_where(hn::And(dwarfed, is_jammed(traffic, h, u)), trial);
}

// A cell's velocity at the start of a step, at half time, and at its end if there were no friction.
struct Course {
  Vector old, half, trial;
};

// Applies the drag for the time `dt`, and finds how much Coulomb friction can take in that time.
template <typename S>
HWY_INLINE Sliding resist(const Row& row, Index i, const Course& course, Lanes h, Lanes dt) {
  const Step& step = row.step;
  const Lanes normal = normal_acceleration<S>(row, i, course.half.x);
  if (S::general && HWY_UNLIKELY(step.laws != nullptr)) {
    const LaneLayers layers{by_lane(zero_unless(h > 0.5 * step.dry_depth, h)),
                            by_lane(row.weight<S>(i)),
                            by_lane(normal),
                            by_lane(length<S::dim>(course.half)),
                            by_lane(length<S::dim>(course.trial)),
                            by_lane(dt)};
    const LaneResistances parts = resistances(*step.laws, layers);
    return with_drag({course.trial, dt * load(parts.coulomb.data()), 1}, course.old,
                     dt * load(parts.rate.data()));
  }
  const Sliding sliding{course.trial, dt * (step.tan_delta * normal), 1};
  if (!(S::general && step.has_drag)) return sliding;
  const Lanes rate = step.drag.linear + quadratic_drag(step.drag, h) * length<S::dim>(course.half);
  return with_drag(sliding, course.old, dt * rate);
}

// Returns the Courant number of a unit step for the new state, times the width of a cell.
template <typename S>
HWY_INLINE Lanes find_new_state(const Row& row, const RowWork& work, const RowWork& above,
                                Index i) {
  constexpr bool planar = S::dim == 2;
  const Step& step = row.step;
  const Index at = row.start + i;
  const Column cell = load_cell<S>(step, at);
  const Vector half{load(work.half_u.at(i)), load(work.half_v.at(i))};
  const Lanes beta = row.beta<S>(i);
  Loss x = through_faces<S>(work.x.flux, i, work.x.flux, i + 1, row.dt_dx);
  Loss y = through_faces<S>(work.y.flux, i, above.y.flux, i, row.dt_dy);
  // A puddle shut in by the bed's steps would otherwise gather speed for ever.
  const Vector old{S::bed ? zero_where(is_jammed(x.traffic, cell.h, half.x), cell.u) : cell.u,
                   S::bed ? zero_where(is_jammed(y.traffic, cell.h, half.y), cell.v) : cell.v};
  Lanes h = cell.h - (planar ? x.depth + y.depth : x.depth);
  if (S::general && step.source_h) h = h + max(-h, step.dt * load(step.source_h + at));
  if (S::general && HWY_UNLIKELY(step.mass_sources.acts())) {
    h = h + step.dt * mass_source(step, cell.h, length<S::dim>(half));
  }
  const Lanes mean_h = 0.5 * (cell.h + h);
  if constexpr (S::bed) {
    const Lanes half_h = load(work.half_h.at(i));
    const Lanes bend = 2 * square(half_h) * row.on_track(&TrackLines::beta_quarter, i);
    x.momentum.x = x.momentum.x + row.dt_dx * (beta * inner_push(work.x, i, half_h, mean_h) + bend);
    y.momentum.x = y.momentum.x + row.dt_dy * (beta * inner_push(work.y, i, half_h, mean_h));
  }
  const Vector loss = planar ? x.momentum + Vector{y.momentum.y, y.momentum.x} : x.momentum;
  const Lanes load_time = step.dt * mean_h;
  Vector gain = load_time * Vector{row.on_track(&TrackLines::downslope, i), row.downslope_y};
  if (S::general && step.source_h) gain = gain + step.dt * load_momentum_source<S>(step, at);

  // The little that a draining cell keeps must not inherit the error of all that it gave.
  const Lanes mass = max(h, drained_share * cell.h);
  const Lanes inverse_mass = 1 / mass;
  const Vector trial = half + inverse_mass * ((cell.h * old - h * half) + (gain - loss));
  Sliding sliding = resist<S>(row, i, {old, half, trial}, mean_h, load_time * inverse_mass);
  if (step.can_hold) {
    sliding.trial = {
        stop_toe(sliding.trial.x, step.h + at, 1, x.traffic, half.x),
        planar ? stop_toe(sliding.trial.y, step.h + at, row.stride, y.traffic, half.y) : 0};
  }
  if (HWY_UNLIKELY(i > row.columns - lane_count)) h = zero_unless(first_lanes(row.columns - i), h);
  const Mask wet = h > step.dry_depth;
  const Vector velocity =
      zero_unless(wet, step.can_hold ? with_friction<S::dim>(sliding, half) : sliding.trial);
  store(h, step.new_h + at);
  store(velocity.x, step.new_u + at);
  if constexpr (planar) store(velocity.y, step.new_v + at);
  if (has_switch<S>(step)) {
    const Lanes weight = mass * sliding.inertia;
    store(zero_unless(wet, sliding.trial.x), step.chain.trial + at);
    store(zero_unless(wet, weight * sliding.coulomb_impulse), step.chain.coulomb_impulse + at);
    store(zero_unless(wet, weight), step.chain.mass + at);
  }
  const Lanes c = sqrt(step.passive_ratio * beta * h);
  if constexpr (!planar) return abs(velocity.x) + c;
  const double aspect = row.dt_dy / row.dt_dx;
  return (abs(velocity.x) + aspect * abs(velocity.y)) + (1 + aspect) * c;
}

template <typename S>
HWY_NOINLINE HWY_FLATTEN void update(const Row row, const RowWork& work, const RowWork& above,
                                     TileOutcome& outcome) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  Lanes courant = 0;
  for (Index i = 0; i < row.columns; i += lane_count) {
    // NaN counts as infinite.
    courant = max(courant, min(find_new_state<S>(row, work, above, i), infinity));
  }
  outcome.rate = std::max(outcome.rate, greatest_lane(courant) / row.width);
}

}  // namespace scree::finite_volume::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
