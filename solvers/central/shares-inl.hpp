// The corrector on one block: parting the old cells into shares, and joining those into new cells.
#if defined(SCREE_CENTRAL_SHARES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SCREE_CENTRAL_SHARES_INL
#undef SCREE_CENTRAL_SHARES_INL
#else
#define SCREE_CENTRAL_SHARES_INL
#endif

#include "solvers/central/predictor-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace scree::HWY_NAMESPACE::staggered {

// The lines for h and u make hu a parabola, of whose flux the midpoint rule gives too much:
// h' u' nu (1 - nu^2) / 12, with nu = lambda u. Between two cells that all but cancels. At a
// leading margin it damps, and is kept. A trailing one it slows more and more, into a false tongue.
// So it is removed where the flow runs towards greater depth, and a quarter more, which damps there
// too.
inline void remove_excess_flux(const central::Sweep& job, Index count) {
  constexpr double weight = 1.25 * 8 / 12;  // the slope of hu enters the shares as an eighth
  central::Block& block = job.block;
  const Lanes lambda = job.dt / job.from.dx;
  for (Index i = 0; i < count; i += lane_count) {
    const Lanes nu = lambda * load(block.half_u.data() + i);
    const Lanes rise = max(nu * load(block.h_slope.data() + i), 0);
    const Lanes excess = weight * (1 - square(nu)) * rise * load(block.u_slope.data() + i);
    store(load(block.hu_slope.data() + i) - excess, block.hu_slope.data() + i);
  }
}

// The shares are w / 2 -+ (w' / 8 + lambda f), and neither may be less than nothing.
template <bool plain>
void part(const central::Sweep& job, Index first, Index count) {
  const Rows old(job.from, first);
  central::Block& block = job.block;
  const Lanes lambda = job.dt / job.from.dx;
  const Lanes half_lambda = 0.5 * lambda;
  Lanes pressure_factor = half_lambda * (job.scheme.earth_pressure.mean() * old.pressure[0]);
  for (Index i = 0; i < count; i += lane_count) {
    if constexpr (!plain) pressure_factor = half_lambda * load(block.beta.data() + i);
    const Lanes half_h = load(block.half_h.data() + i);
    const Lanes half_u = load(block.half_u.data() + i);
    const Lanes mass = 0.5 * load(old.h + i);
    const Lanes momentum = mass * load(old.u + i);
    const Lanes tilt = 0.125 * load(block.h_slope.data() + i);
    const Lanes moved = clamp(tilt + lambda * half_h * half_u, -mass, mass);
    const Lanes crossed = moved - tilt;
    const Lanes impulse =
        (0.125 * load(block.hu_slope.data() + i) + pressure_factor * square(half_h)) +
        crossed * half_u;
    store(mass - moved, block.lower.h.data() + i);
    store(mass + moved, block.upper.h.data() + i);
    store(momentum - impulse, block.lower.hu.data() + i);
    store(momentum + impulse, block.upper.hu.data() + i);
    store(crossed, block.crossed.data() + i);
  }
}

// A new cell's momentum before friction, and the most that friction can take from it.
struct Trial {
  Lanes hu, coulomb_impulse;
};

// A cell that the step has all but emptied holds a small difference of large momenta. Its velocity
// is kept between the Riemann invariants u -+ 2c of its parents, as the true one is.
HWY_INLINE Trial within_invariants(const Trial& trial, Lanes new_h, const double* h,
                                   const double* u, double beta, Lanes push,
                                   Lanes coulomb_impulse) {
  const Lanes left = select(load(h) == 0, load(u + 1), load(u));
  const Lanes right = select(load(h + 1) == 0, load(u), load(u + 1));
  const Lanes reach = 2 * sqrt(beta * max(max(load(h), load(h + 1)), 0));
  const Lanes slowed = soft_threshold(trial.hu, trial.coulomb_impulse);
  const Lanes before_friction =
      zero_where(slowed == 0, slowed + copysign(new_h * coulomb_impulse, slowed));
  return {clamp(before_friction, new_h * (min(left, right) - reach + push),
                new_h * (max(left, right) + reach + push)),
          new_h * coulomb_impulse};
}

// The parents' mean of a value, weighted by their depths.
HWY_INLINE Lanes parents_mean(const double* half_h, const double* w) {
  const Lanes left = load(half_h);
  const Lanes right = load(half_h + 1);
  return ratio_or_zero(left * load(w) + right * load(w + 1), left + right);
}

// m' = a - r m gives m(dt) = (m(0) + a dt (1 + z/2)) / (1 + z + z^2/2) with z = r dt, to second
// order. For any z this keeps the sign of m(0) and the terminal value a / r.
HWY_INLINE Trial dragged(const Trial& trial, Lanes start, Lanes z) {
  const Lanes decay = 1 / (1 + z + 0.5 * z * z);
  const Lanes gain = (1 + 0.5 * z) * decay;
  return {decay * start + gain * (trial.hu - start), gain * trial.coulomb_impulse};
}

// Bounds |u| + sqrt(beta h) over many cells with one square root.
class WaveBound {
 public:
  HWY_INLINE WaveBound() : deepest_(0), fastest_(0), total_(0) {}

  HWY_INLINE void include(Lanes h, Lanes u) {
    deepest_ = max(deepest_, h);
    fastest_ = max(fastest_, abs(u));
    total_ = total_ + u;
  }
  // Infinite if a velocity was not a number, as it is wherever the depth is not.
  HWY_INLINE double value(double beta) const {
    if (!all(abs(total_) >= 0)) return std::numeric_limits<double>::infinity();
    return greatest_lane(fastest_) + std::sqrt(beta * greatest_lane(deepest_));
  }

 private:
  Lanes deepest_, fastest_, total_;
};

// Returns a bound on the new wave speeds, unless friction is deferred.
template <bool plain>
double join(const central::Sweep& job, Index first, Index count) {
  const central::Scheme scheme = job.scheme;
  const central::Block& block = job.block;
  const Rows old(job.from, first + job.from.left_parent());
  const Rows track(job.to, first);
  double* new_h = job.to.h.data() + first;
  double* new_u = job.to.u.data() + first;
  const Lanes dt = job.dt;
  const Lanes dry_depth = scheme.dry_depth();
  Lanes push = dt * track.drive[0];
  Lanes coulomb_impulse = dt * track.coulomb[0];
  WaveBound bound;
  for (Index i = 0; i < count; i += lane_count) {
    Lanes h = load(block.upper.h.data() + i) + load(block.lower.h.data() + i + 1);
    Lanes hu = load(block.upper.hu.data() + i) + load(block.lower.hu.data() + i + 1);
    // The sources act on the mass that the cell holds on average over the step.
    Lanes mean_h = h + 0.5 * (load(block.crossed.data() + i + 1) - load(block.crossed.data() + i));
    Lanes half_u;
    if constexpr (!plain) {
      half_u = parents_mean(block.half_h.data() + i, block.half_u.data() + i);
      push = dt * load(track.drive + i);
      coulomb_impulse = dt * coulomb_deceleration(track, i, half_u);
      if (!job.source.h.empty()) {
        const Lanes gain = dt * load(job.source.h.data() + first + i);
        h = h + gain;
        mean_h = max(mean_h + 0.5 * gain, 0);
        hu = hu + dt * load(job.source.hu.data() + first + i);
      }
    }
    const Mask dry = h <= dry_depth;
    const Mask drained = mean_h > h + h;
    Trial trial{hu + mean_h * push, mean_h * coulomb_impulse};
    if (HWY_UNLIKELY(any(drained))) {
      const Trial safe = within_invariants(trial, h, old.h + i, old.u + i, scheme.greatest_beta,
                                           push, coulomb_impulse);
      trial = {select(drained, safe.hu, trial.hu),
               select(drained, safe.coulomb_impulse, trial.coulomb_impulse)};
    }
    if (!plain && scheme.has_drag) {
      const Lanes start = (2 * mean_h - h) * parents_mean(block.half_h.data() + i, old.u + i);
      trial = dragged(trial, select(drained, trial.hu, start),
                      dt * drag_rate(scheme.drag, zero_where(dry, mean_h), half_u));
    }
    store(zero_where(dry, h), new_h + i);
    if (!plain && scheme.defers_friction()) {
      store(zero_where(dry, trial.hu / h), new_u + i);
      store(trial.coulomb_impulse, job.resistance.coulomb_impulse.data() + first + i);
    } else {
      const Lanes u = zero_where(dry, soft_threshold(trial.hu, trial.coulomb_impulse) * (1 / h));
      store(u, new_u + i);
      bound.include(h, u);
    }
  }
  return bound.value(scheme.greatest_beta);
}

}  // namespace scree::HWY_NAMESPACE::staggered
HWY_AFTER_NAMESPACE();

#endif
