// The middle stages of a step: the fluxes between the cells, and the limit on outflow that keeps
// depths positive.
#if defined(SCREE_FINITE_VOLUME_EXCHANGE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SCREE_FINITE_VOLUME_EXCHANGE_INL
#undef SCREE_FINITE_VOLUME_EXCHANGE_INL
#else
#define SCREE_FINITE_VOLUME_EXCHANGE_INL
#endif

#include "solvers/finite_volume/faces-inl.hpp"
#include "solvers/finite_volume/row-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace scree::finite_volume::HWY_NAMESPACE {

// The cells on one side of a line of faces.
struct FaceSide {
  const EdgeLines& edge;
  const RowWork& cells;
  Index shift = 0;  // -1 for the cells before faces that lie across x
};

template <typename S>
HWY_INLINE Lanes half_time_motion(const FaceSide& side, Index i) {
  return size<S::dim>(
      {load(side.cells.half_u.at(i + side.shift)), load(side.cells.half_v.at(i + side.shift))});
}

// A drop draws a layer only as the continuation of a slope: by at most twice the fall of the bed
// from the cell behind. The edge of a level shelf draws nothing, however high it is.
template <typename S>
HWY_INLINE Lanes most_drop(const Step& step, Index cell, Index behind) {
  if constexpr (!S::bed) return 0;
  return 2 * max(load(step.bed + behind) - load(step.bed + cell), 0);
}

template <typename S>
HWY_INLINE void find_flux(const Row& row, const FaceSide& before, const FaceSide& after,
                          const Waves& waves, Lanes beta, FluxLines& out, Index i) {
  const Step& step = row.step;
  const Index at = row.start + i;
  const Index stride = before.shift != 0 ? 1 : row.stride;
  const Lanes drop_left = most_drop<S>(step, at - stride, at - 2 * stride);
  const Lanes drop_right = most_drop<S>(step, at, at + stride);
  const Column left = load_edge(before.edge, i + before.shift);
  const Column right = load_edge(after.edge, i);
  const FaceState open_left = hydrostatic_state<S::bed>(left, right, beta, row.bed_slack);
  const FaceState open_right = hydrostatic_state<S::bed>(right, left, beta, row.bed_slack);
  Flux flux = hll_flux(open_left, open_right, waves, beta);
  Lanes push_left = push_over_bed(flux.momentum, left, right, open_left.h, beta, drop_left);
  Lanes push_right = push_over_bed(flux.momentum, right, left, open_right.h, beta, drop_right);

  // Numerical diffusion must not flatten a deposit. So a face is closed between two cells that
  // friction holds, and where a held cell would feed the film at its toe. It then bears
  // h^2 = h_left h_right, and each cell feels the central difference of the depth, in proportion to
  // its own mass.
  const Lanes motion_left = half_time_motion<S>(before, i);
  const Lanes motion_right = half_time_motion<S>(after, i);
  if (step.can_hold && HWY_UNLIKELY(any(min(motion_left, motion_right) == 0))) {
    const Column lower = load_cell<S>(step, at - stride);
    const Column upper = load_cell<S>(step, at);
    const auto feeds = [](Lanes motion, Lanes outflow, Lanes h, Lanes other_h) HWY_ATTR {
      return hn::And(motion == 0, hn::And(outflow > 0, h > toe_ratio * other_h));
    };
    const Mask closed = hn::Or(motion_left + motion_right == 0,
                               hn::Or(feeds(motion_left, flux.mass, lower.h, upper.h),
                                      feeds(motion_right, -flux.mass, upper.h, lower.h)));
    const Lanes h_squared = lower.h * upper.h;
    flux = {zero_where(closed, flux.mass), select(closed, 0.5 * beta * h_squared, flux.momentum),
            select(closed, h_squared, flux.h_squared)};
    // The update adds each cell's own slope, of which this half is already counted.
    const Lanes own_left = beta * lower.h * (left.level - lower.level);
    const Lanes own_right = beta * upper.h * (right.level - upper.level);
    push_left = select(closed, push_at_rest(lower, upper, beta, drop_left) - own_left, push_left);
    push_right =
        select(closed, push_at_rest(upper, lower, beta, drop_right) - own_right, push_right);
  }
  store(flux.mass, out.mass.at(i));
  store(S::bed ? push_right : flux.momentum, out.on_upper.at(i));
  if constexpr (S::bed) store(push_left, out.on_lower.at(i));
  if (has_switch<S>(step)) store(flux.h_squared, out.h_squared.at(i));
  if constexpr (S::dim == 2) {
    store(flux.mass * select(flux.mass > 0, left.v, right.v), out.across.at(i));
  }
}

// The flux through the lower face of each cell. The waves have the passive speed, as a shock does:
// with slower ones it would overshoot, and a deposit would keep that.
template <typename S, bool AcrossX>
HWY_NOINLINE HWY_FLATTEN void exchange(const Row row, const EdgeLines& upper_edges,
                                       const RowWork& below, EdgeWork& edges, RowWork& work) {
  const FaceSide before{upper_edges, below, AcrossX ? -1 : 0};
  const FaceSide after{AcrossX ? edges.left : edges.bottom, work};
  constexpr auto beta = AcrossX ? &TrackLines::beta_at_face : &TrackLines::beta;
  WaveLines& speeds = edges.waves;
  const auto find_waves = [&](Index i) HWY_ATTR {
    const Column left = load_edge(before.edge, i + before.shift);
    const Column right = load_edge(after.edge, i);
    const Lanes here = row.beta<S>(i, beta);
    Waves waves = roe_waves(hydrostatic_state<S::bed>(left, right, here, row.bed_slack),
                            hydrostatic_state<S::bed>(right, left, here, row.bed_slack),
                            2 * row.step.passive_ratio * here);
    if (has_switch<S>(row.step)) {
      waves = widened(waves, max(load(work.stopping.at(i - 1)), load(work.stopping.at(i))));
    }
    store(waves.spread, speeds.spread.at(i));
    store(waves.bias, speeds.bias.at(i));
  };
  overlap(lead_in(1), row.columns + 2, find_waves, [&](Index i) HWY_ATTR {
    const Waves waves{load(speeds.spread.at(i)), load(speeds.bias.at(i))};
    find_flux<S>(row, before, after, waves, row.beta<S>(i, beta), (AcrossX ? work.x : work.y).flux,
                 i);
  });
}

// Cuts the flux through face i down to `share`, where the mass goes the way of `direction`.
template <typename S>
HWY_INLINE void cut_outflow(FluxLines& flux, Index i, double direction, Lanes share) {
  const Lanes factor = select(direction * load(flux.mass.at(i)) > 0, share, 1);
  const auto cut = [&](Line& line) HWY_ATTR { store(factor * load(line.at(i)), line.at(i)); };
  cut(flux.mass);
  cut(flux.on_upper);
  if constexpr (S::bed) cut(flux.on_lower);
  if constexpr (S::dim == 2) cut(flux.across);
}

// A cell that would run dry within the step gives what it has and no more, so no depth is ever
// negative. It keeps back a little more than the round-off of its update.
template <typename S>
HWY_NOINLINE void limit_outflow(const Row& row, RowWork& work, RowWork& above) {
  constexpr double margin = 1 + 1e-14;
  const double dt_dx = margin * row.dt_dx;
  const double dt_dy = margin * row.dt_dy;
  const double* depths = row.step.h + row.start;
  const Index end = row.columns + 1;
  FluxLines& x = work.x.flux;
  for (Index i = lead_in(1); i < end; i += lane_count) {
    Lanes outflow = dt_dx * (max(load(x.mass.at(i + 1)), 0) - min(load(x.mass.at(i)), 0));
    if constexpr (S::dim == 2) {
      outflow = outflow + dt_dy * (max(load(above.y.flux.mass.at(i)), 0) -
                                   min(load(work.y.flux.mass.at(i)), 0));
    }
    const Lanes supply = load(depths + i);
    const Mask short_of = outflow > supply;
    if (HWY_LIKELY(!any(short_of))) continue;
    const Lanes share = select(short_of, supply / outflow, 1);
    cut_outflow<S>(x, i, -1, share);
    cut_outflow<S>(x, i + 1, 1, share);
    if constexpr (S::dim == 2) {
      cut_outflow<S>(work.y.flux, i, -1, share);
      cut_outflow<S>(above.y.flux, i, 1, share);
    }
  }
}

}  // namespace scree::finite_volume::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
