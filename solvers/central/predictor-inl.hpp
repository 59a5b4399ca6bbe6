// The flow at the centre of each old cell of a block, half a step on.
#if defined(SCREE_CENTRAL_PREDICTOR_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SCREE_CENTRAL_PREDICTOR_INL
#undef SCREE_CENTRAL_PREDICTOR_INL
#else
#define SCREE_CENTRAL_PREDICTOR_INL
#endif

#include "solvers/central/slopes-inl.hpp"
#include "solvers/numerics/drag-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace scree::HWY_NAMESPACE::staggered {

// A level's arrays from some cell on.
struct Rows {
  Rows(const central::Level& level, Index first)
      : h(level.h.data() + first),
        u(level.u.data() + first),
        drive(level.track.drive.data() + level.track.row(first)),
        pressure(level.track.pressure.data() + level.track.row(first)),
        coulomb(level.track.coulomb.data() + level.track.row(first)),
        centrifugal(level.track.centrifugal.data() + level.track.row(first)) {}

  const double *h, *u, *drive, *pressure, *coulomb, *centrifugal;
};

// Each stage has a `plain` form, free of the tests for what most runs do not use.
inline bool is_plain(const central::Sweep& job) {
  const central::Scheme& scheme = job.scheme;
  return job.from.track.plane && job.source.h.empty() && !scheme.has_drag &&
         !scheme.earth_pressure.switches() && !scheme.settings.jacobian_free;
}

HWY_INLINE Lanes ratio_or_zero(Lanes a, Lanes h) { return select(h == 0, 0, a / h); }

// What is left of a velocity from which friction takes at most `limit`.
HWY_INLINE Lanes soft_threshold(Lanes u, Lanes limit) { return u - clamp(u, -limit, limit); }

// A flow that would lift off a convex track feels no friction, and never a negative one.
HWY_INLINE Lanes coulomb_deceleration(const Rows& rows, Index i, Lanes u) {
  return max(load(rows.coulomb + i) + load(rows.centrifugal + i) * square(u), 0);
}

HWY_INLINE Lanes drag_rate(const Drag& drag, Lanes h, Lanes u) {
  return select(h > 0, drag.linear + quadratic_drag(drag, h) * abs(u), 0);
}

// K is active where the flow stretches, passive where it contracts, and their mean between.
HWY_INLINE Lanes switched(const EarthPressure& k, Lanes least_stretch, const double* h,
                          const double* u) {
  const Lanes stretch = zero_where(load(h - 1) == 0, load(u) - load(u - 1)) +
                        zero_where(load(h + 1) == 0, load(u + 1) - load(u));
  return select(abs(stretch) > least_stretch, select(stretch > 0, k.active, k.passive), k.mean());
}

// f = (hu, hu^2 + beta h^2 / 2), for the Jacobian-free predictor.
inline void tabulate_fluxes(const central::Sweep& job, Index first, Index count) {
  const Rows old(job.from, first - flux_lead);
  const Lanes least_stretch = job.scheme.least_stretch();
  for (Index i = 0; i < count + 2 * flux_lead; i += lane_count) {
    const Lanes h = load(old.h + i);
    const Lanes u = load(old.u + i);
    const Lanes k = switched(job.scheme.earth_pressure, least_stretch, old.h + i, old.u + i);
    store(h * u, job.block.mass_flux.data() + i);
    store(h * u * u + 0.5 * k * load(old.pressure + i) * h * h, job.block.momentum_flux.data() + i);
  }
}

// -dx times the rates at which transport and pressure change h and u.
struct Gradients {
  Lanes h, u;
};

// The slopes of the fluxes are those in the cell's own frame. Beside an uneven cell they would give
// any velocity at all, and the Jacobian's gradients are kept.
HWY_INLINE Gradients jacobian_free(const central::Block& block, const Rows& old, Index i,
                                   const Gradients& jacobian) {
  const Lanes u = load(old.u + i);
  const Mask keep = hn::Or(uneven(old.h + i - 1, uneven_ratio), uneven(old.h + i, uneven_ratio));
  const Lanes mass = u * load(block.h_slope.data() + i) + load(block.mass_flux_slope.data() + i);
  const Lanes velocity = u * load(block.u_slope.data() + i) +
                         load(block.momentum_flux_slope.data() + i) / load(old.h + i);
  return {select(keep, jacobian.h, mass), select(keep, jacobian.u, velocity)};
}

HWY_INLINE Lanes mean_of_two(const double* w) { return 0.5 * (load(w) + load(w + 1)); }

// h_t = -(hu)_x and u_t = s - u u_x - beta h_x - h beta_x / 2, for half a step.
inline void predict_plain(const central::Sweep& job, Index first, Index count) {
  const Rows old(job.from, first);
  central::Block& block = job.block;
  const double half_dt = job.dt / 2;
  const Lanes half_lambda = half_dt / job.from.dx;
  const Lanes pressure_factor = half_lambda * (job.scheme.earth_pressure.mean() * old.pressure[0]);
  const Lanes push = half_dt * old.drive[0];
  const Lanes coulomb_impulse = half_dt * old.coulomb[0];
  for (Index i = 0; i < count; i += lane_count) {
    const Lanes h = load(old.h + i);
    const Lanes u = load(old.u + i);
    const Lanes h_slope = load(block.h_slope.data() + i);
    const Lanes u_slope = load(block.u_slope.data() + i);
    const Lanes hu_slope = u * h_slope + h * u_slope;
    store(hu_slope, block.hu_slope.data() + i);
    store(h - half_lambda * hu_slope, block.half_h.data() + i);
    store(soft_threshold((u + push) - (half_lambda * u * u_slope + pressure_factor * h_slope),
                         coulomb_impulse),
          block.half_u.data() + i);
  }
}

inline void predict(const central::Sweep& job, Index first, Index count) {
  const central::Scheme scheme = job.scheme;
  const EarthPressure& k = scheme.earth_pressure;
  const Rows old(job.from, first);
  central::Block& block = job.block;
  const Lanes least_stretch = scheme.least_stretch();
  const Index left_child = job.from.child(first, Side::lower);
  const Lanes half_dt = job.dt / 2;
  const Lanes half_lambda = half_dt / job.from.dx;
  for (Index i = 0; i < count; i += lane_count) {
    const Lanes h = load(old.h + i);
    const Lanes u = load(old.u + i);
    const Lanes h_slope = load(block.h_slope.data() + i);
    const Lanes u_slope = load(block.u_slope.data() + i);
    const Lanes hu_slope = u * h_slope + h * u_slope;
    const Lanes pressure = load(old.pressure + i);
    const Lanes k_now = switched(k, least_stretch, old.h + i, old.u + i);
    const Lanes bend = 0.25 * h * (load(old.pressure + i + 1) - load(old.pressure + i - 1));
    Gradients gradient{hu_slope, u * u_slope + k_now * (pressure * h_slope + bend)};
    if (scheme.settings.jacobian_free) gradient = jacobian_free(block, old, i, gradient);
    Lanes half_h = h - half_lambda * gradient.h;
    Lanes half_u = u - half_lambda * gradient.u + half_dt * load(old.drive + i);
    if (!job.source.h.empty()) {
      const Lanes gain = half_dt * mean_of_two(job.source.h.data() + left_child + i);
      const Lanes push = half_dt * mean_of_two(job.source.hu.data() + left_child + i);
      half_h = half_h + gain;
      half_u = half_u + ratio_or_zero(push - u * gain, max(h, abs(gain)));
    }
    half_u = soft_threshold(half_u, half_dt * coulomb_deceleration(old, i, u));
    if (scheme.has_drag) half_u = half_u / (1 + half_dt * drag_rate(scheme.drag, h, u));
    half_h = max(half_h, 0);
    store(hu_slope, block.hu_slope.data() + i);
    store(half_h, block.half_h.data() + i);
    store(half_u, block.half_u.data() + i);
    store(pressure * (scheme.defers_friction() ? k.mean() : k_now), block.beta.data() + i);
    store(0.5 * (k.passive - k.active) * half_lambda * pressure * square(half_h),
          block.link.data() + i);
  }
}

}  // namespace scree::HWY_NAMESPACE::staggered
HWY_AFTER_NAMESPACE();

#endif
