// The first stage of a step: Hancock's predictor, which gives the states at the faces of each cell
// half a step on.
#if defined(SCREE_FINITE_VOLUME_PREDICT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SCREE_FINITE_VOLUME_PREDICT_INL
#undef SCREE_FINITE_VOLUME_PREDICT_INL
#else
#define SCREE_FINITE_VOLUME_PREDICT_INL
#endif

#include "solvers/finite_volume/row-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace scree::finite_volume::HWY_NAMESPACE {

// -(dt / 2) (h_t, u_t, v_t) from the half slopes along one axis.
HWY_INLINE Column transport(const Column& cell, const Column& slope, Lanes pressure, double dt_dx) {
  return {dt_dx * (cell.u * slope.h + cell.h * slope.u), 0, dt_dx * (cell.u * slope.u + pressure),
          dt_dx * (cell.u * slope.v)};
}

template <typename S>
HWY_INLINE void store_edges(const Edges& both, EdgeLines& lower, EdgeLines& upper, AxisWork& axis,
                            Index i) {
  store_edge<S>(both.lower, lower, i);
  store_edge<S>(both.upper, upper, i);
  if constexpr (S::bed) {
    store(both.upper.level - both.lower.level, axis.level_change.at(i));
    store(both.upper.h - both.lower.h, axis.depth_change.at(i));
  }
}

// Backward Euler over half a step, from the cell's own velocity to `trial` and then friction.
template <typename S>
HWY_INLINE Vector resist_in_predictor(const Row& row, Index i, const Column& cell,
                                      const Vector& trial) {
  const Step& step = row.step;
  const double half_dt = 0.5 * step.dt;
  const Lanes trial_speed = length<S::dim>(trial);
  const Lanes normal = normal_acceleration<S>(row, i, cell.u);
  const Lanes coulomb_impulse = half_dt * step.tan_delta * normal;
  if constexpr (S::dim == 1 && !S::general)
    return with_friction<1>({trial, coulomb_impulse, 1}, {});
  Lanes speed = max(trial_speed - coulomb_impulse, 0);
  if (S::general && HWY_UNLIKELY(step.laws != nullptr)) {
    const Lanes old_speed = length<S::dim>({cell.u, cell.v}) + (step.can_hold ? 0 : tiny);
    const LaneLayers layers{by_lane(zero_unless(cell.h > step.dry_depth, cell.h)),
                            by_lane(row.weight<S>(i)),
                            by_lane(normal),
                            by_lane(old_speed),
                            by_lane(trial_speed),
                            by_lane(half_dt)};
    speed = load(speeds_after(*step.laws, layers).data());
  } else if (S::general && step.has_drag) {
    speed = after_drag(step.drag, speed, cell.h, half_dt);
  }
  return with_length<S::dim>(trial, trial_speed, speed);
}

// The cell's state at half time. `loss` is what the flow and the pressure take from it until then.
template <typename S>
HWY_INLINE Column at_half_time(const Row& row, Index i, const Column& cell, const Column& loss,
                               Lanes inverse_h) {
  const Step& step = row.step;
  const double half_dt = 0.5 * step.dt;
  const Index at = row.start + i;
  Lanes h = cell.h - loss.h;
  Vector velocity{cell.u, cell.v};
  Vector acceleration{row.on_track(&TrackLines::downslope, i), row.downslope_y};
  if (has_switch<S>(step)) acceleration.x = acceleration.x + load(step.coupling + at);
  if (S::general && step.source_h) {
    const Lanes source = load(step.source_h + at);
    h = h + half_dt * source;
    acceleration =
        acceleration + inverse_h * (load_momentum_source<S>(step, at) - source * velocity);
  }
  velocity = velocity + (half_dt * acceleration - Vector{loss.u, loss.v});
  if (S::general && HWY_UNLIKELY(step.mass_sources.acts())) {
    const Lanes added = half_dt * mass_source(step, cell.h, length<S::dim>({cell.u, cell.v}));
    h = h + added;
    velocity = 1 / (1 + added * inverse_h) * velocity;
  }
  h = max(h, 0);
  if (step.can_hold || (S::general && (step.has_drag || step.laws != nullptr))) {
    velocity = resist_in_predictor<S>(row, i, cell, velocity);
  }
  // Only the update, which sees all the forces on a cell, can free one that friction holds.
  velocity =
      zero_unless(step.can_hold ? size<S::dim>({cell.u, cell.v}) > 0 : inverse_h > 0, velocity);
  return {h, S::bed ? h + load(step.bed + at) : h, velocity.x, velocity.y};
}

template <typename S>
HWY_INLINE void find_edges(const Row& row, const Limiter& limiter, EdgeWork& edge, EdgeLines& top,
                           RowWork& work, Index i) {
  const Step& step = row.step;
  const Index at = row.start + i;
  const Column back = load_cell<S>(step, at - 1);
  const Column cell = load_cell<S>(step, at);
  const Column ahead = load_cell<S>(step, at + 1);
  const Lanes inverse_h = load(edge.inverse_h.at(i));
  const Lanes beta = row.beta<S>(i);
  Column along_x = half_slopes<S::bed>(limiter, back, cell, ahead, inverse_h, beta);
  if (has_switch<S>(step)) {
    const Lanes hold = step.tan_delta * row.width * row.weight<S>(i);
    const Lanes stopping = stopping_weight(back, cell, ahead, inverse_h, beta, hold);
    store(stopping, work.stopping.at(i));
    along_x = (1 - stopping) * along_x;
  }
  Column along_y = along_x;  // never read in one dimension
  if constexpr (S::dim == 2) {
    along_y =
        half_slopes<S::bed>(limiter, turned(load_cell<S>(step, at - row.stride)), turned(cell),
                            turned(load_cell<S>(step, at + row.stride)), inverse_h, beta);
  }

  Lanes pressure = beta * (S::bed ? along_x.level : along_x.h);
  if (S::general && step.is_curved) {
    pressure = pressure + cell.h * row.on_track(&TrackLines::beta_quarter, i);
  }
  Column loss = transport(cell, along_x, pressure, row.dt_dx);
  if constexpr (S::dim == 2) {
    const Lanes pressure_y = beta * (S::bed ? along_y.level : along_y.h);
    const Column loss_y = transport(turned(cell), along_y, pressure_y, row.dt_dy);
    loss = {loss.h + loss_y.h, 0, loss.u + loss_y.v, loss.v + loss_y.u};
  }

  const Column half = at_half_time<S>(row, i, cell, loss, inverse_h);
  store_edges<S>(edges<S::bed>(half, along_x, inverse_h), edge.left, edge.right, work.x, i);
  store(half.u, work.half_u.at(i));
  if constexpr (S::bed) store(half.h, work.half_h.at(i));
  if constexpr (S::dim == 2) {
    store_edges<S>(edges<S::bed>(turned(half), along_y, inverse_h), edge.bottom, top, work.y, i);
    store(half.v, work.half_v.at(i));
  }
}

template <typename S>
HWY_NOINLINE HWY_FLATTEN void predict(const Row row, EdgeWork& edge, EdgeLines& top,
                                      RowWork& work) {
  const Limiter limiter(row.step.theta, row.bed_slack);
  const auto invert = [&](Index i) HWY_ATTR {
    const Lanes h = load(row.step.h + row.start + i);
    store(zero_unless(h > row.step.dry_depth, 1 / h), edge.inverse_h.at(i));
  };
  overlap(lead_in(2), row.columns + 2, invert,
          [&](Index i) HWY_ATTR { find_edges<S>(row, limiter, edge, top, work, i); });
}

}  // namespace scree::finite_volume::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
