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

HWY_INLINE Column operator*(Lanes factor, const Column& a) {
  return {factor * a.h, factor * a.level, factor * a.u, factor * a.v};
}

template <typename S>
HWY_INLINE Mask is_held(const Step& step, Index at) {
  const Column cell = load_cell<S>(step, at);
  return hn::And(cell.h > step.dry_depth, hn::And(cell.u == 0, cell.v == 0));
}

// A held cell is level. One that stands above a held neighbour gets half its slopes: with all of
// them that edge could come to rest, and the cell creep on for ever without giving any mass.
template <typename S>
HWY_INLINE Lanes share_of_slope(const Step& step, Index at, Index stride) {
  const Lanes level = load_cell<S>(step, at).level;
  const Mask back =
      hn::And(is_held<S>(step, at - stride), load_cell<S>(step, at - stride).level < level);
  const Mask ahead =
      hn::And(is_held<S>(step, at + stride), load_cell<S>(step, at + stride).level < level);
  return select(is_held<S>(step, at), 0, select(hn::Or(back, ahead), 0.5, 1));
}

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

template <typename S>
HWY_INLINE void find_slopes(const Row& row, const Limiter& limiter, EdgeWork& edge, Index i) {
  const Step& step = row.step;
  const Index at = row.start + i;
  const Column cell = load_cell<S>(step, at);
  const Lanes inverse_h = load(edge.inverse_h.at(i));
  const Lanes beta = load(row.track.beta.at(i));
  store_edge<S>(half_slopes<S::bed>(limiter, load_cell<S>(step, at - 1), cell,
                                    load_cell<S>(step, at + 1), inverse_h, beta),
                edge.slope_x, i);
  if constexpr (S::dim == 2) {
    store_edge<S>(
        half_slopes<S::bed>(limiter, turned(load_cell<S>(step, at - row.stride)), turned(cell),
                            turned(load_cell<S>(step, at + row.stride)), inverse_h, beta),
        edge.slope_y, i);
  }
}

template <typename S>
HWY_INLINE void find_edges(const Row& row, EdgeWork& edge, EdgeLines& top, RowWork& work, Index i) {
  const Step& step = row.step;
  const double half_dt = 0.5 * step.dt;
  const Index at = row.start + i;
  const Column cell = load_cell<S>(step, at);
  const Mask wet = cell.h > step.dry_depth;
  const Lanes inverse_h = load(edge.inverse_h.at(i));
  Column along_x = load_edge(edge.slope_x, i);
  Column along_y = load_edge(edge.slope_y, i);
  Mask mobile = wet;
  if (step.has_coulomb) {
    // A quick test for a held cell or neighbour.
    Lanes speeds = load(step.u + at - 1) * cell.u * load(step.u + at + 1);
    if constexpr (S::dim == 2) {
      speeds = speeds * (load(step.u + at - row.stride) * load(step.u + at + row.stride));
    }
    if (any(speeds == 0)) {
      mobile = hn::AndNot(is_held<S>(step, at), wet);
      along_x = share_of_slope<S>(step, at, 1) * along_x;
      if constexpr (S::dim == 2) along_y = share_of_slope<S>(step, at, row.stride) * along_y;
    }
  }

  const Lanes beta = load(row.track.beta.at(i));
  Lanes pressure = beta * (S::bed ? along_x.level : along_x.h);
  if (step.is_curved) pressure = pressure + cell.h * load(row.track.beta_quarter.at(i));
  Column loss = transport(cell, along_x, pressure, row.dt_dx);
  if constexpr (S::dim == 2) {
    const Lanes pressure_y = beta * (S::bed ? along_y.level : along_y.h);
    const Column loss_y = transport(turned(cell), along_y, pressure_y, row.dt_dy);
    loss = {loss.h + loss_y.h, 0, loss.u + loss_y.v, loss.v + loss_y.u};
  }
  Lanes h = cell.h - loss.h;
  Vector velocity{cell.u, cell.v};
  Vector acceleration{load(row.track.downslope.at(i)), row.downslope_y};
  if (S::dim == 1 && step.coupling) acceleration.x = acceleration.x + load(step.coupling + at);
  if (step.source_h) {
    const Lanes source = load(step.source_h + at);
    h = h + half_dt * source;
    acceleration =
        acceleration + inverse_h * (load_momentum_source<S>(step, at) - source * velocity);
  }
  h = max(h, 0);
  velocity = velocity + (half_dt * acceleration - Vector{loss.u, loss.v});
  if (step.has_coulomb || step.has_drag) {
    velocity = resist_in_predictor<S::dim>(
        step, velocity, cell.h, coulomb_deceleration(step, row.track, i, cell.u), half_dt);
  }
  velocity = zero_unless(mobile, velocity);

  const Column half{h, S::bed ? h + load(step.bed + at) : h, velocity.x, velocity.y};
  store_edges<S>(edges(half, along_x, inverse_h), edge.left, edge.right, work.x, i);
  store(select(mobile, cell.h, 0), work.mobile.at(i));
  store(half.u, work.half_u.at(i));
  if constexpr (S::bed) store(half.h, work.half_h.at(i));
  if constexpr (S::dim == 2) {
    store_edges<S>(edges(turned(half), along_y, inverse_h), edge.bottom, top, work.y, i);
    store(half.v, work.half_v.at(i));
  }
}

template <typename S>
HWY_NOINLINE HWY_FLATTEN void predict(const Row row, EdgeWork& edge, EdgeLines& top,
                                      RowWork& work) {
  const Limiter limiter(row.step.theta);
  const auto invert = [&](Index i) HWY_ATTR {
    const Lanes h = load(row.step.h + row.start + i);
    store(select(h > row.step.dry_depth, 1 / h, 0), edge.inverse_h.at(i));
  };
  const Index end = row.columns + 2;
  overlap(lead_in(2), end, invert,
          [&](Index i) HWY_ATTR { find_slopes<S>(row, limiter, edge, i); });
  for (Index i = lead_in(2); i < end; i += lane_count) find_edges<S>(row, edge, top, work, i);
}

}  // namespace scree::finite_volume::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
