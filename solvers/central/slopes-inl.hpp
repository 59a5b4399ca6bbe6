// The reconstruction: the change of h, u and the fluxes across each cell of a block.
#if defined(SCREE_CENTRAL_SLOPES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SCREE_CENTRAL_SLOPES_INL
#undef SCREE_CENTRAL_SLOPES_INL
#else
#define SCREE_CENTRAL_SLOPES_INL
#endif

#include "solvers/central/sweep.hpp"
#include "solvers/numerics/limiters-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace scree::HWY_NAMESPACE::staggered {

using central::Reconstruction;

// The differences between five cells in a row.
struct Differences {
  Lanes far_back, back, ahead, far_ahead;
};

HWY_INLINE Differences differences(const double* w) {
  const Lanes behind = load(w - 1);
  const Lanes here = load(w);
  const Lanes next = load(w + 1);
  return {behind - load(w - 2), here - behind, next - here, load(w + 2) - next};
}

// Whether one of two neighbours has no more than `ratio` of the other's depth, as a dry one has.
HWY_INLINE Mask uneven(const double* h, Lanes ratio) {
  const Lanes left = abs(load(h));
  const Lanes right = abs(load(h + 1));
  return min(left, right) <= ratio * max(left, right);
}

// Uneven cells say nothing about the gradient of velocity. Slopes taken from them would drive a
// thin film ever faster.
HWY_INLINE Differences velocity_differences(const double* h, const double* u, Lanes ratio) {
  const Differences d = differences(u);
  const Mask behind = uneven(h - 1, ratio);
  const Mask ahead = uneven(h, ratio);
  return {zero_where(hn::Or(behind, uneven(h - 2, ratio)), d.far_back), zero_where(behind, d.back),
          zero_where(ahead, d.ahead), zero_where(hn::Or(ahead, uneven(h + 1, ratio)), d.far_ahead)};
}

// WENO takes differences below a thousandth of a quantity's scale as smooth.
inline double smoothness_floor(double scale) { return 1e-6 * scale * scale; }

template <Reconstruction kind>
HWY_INLINE Lanes slope(const Differences& d, Lanes floor) {
  if constexpr (kind == Reconstruction::minmod) return minmod(d.back, d.ahead);
  if constexpr (kind == Reconstruction::superbee) return superbee(d.back, d.ahead);
  if constexpr (kind == Reconstruction::mc) return monotonised_central(d.back, d.ahead);
  if constexpr (kind == Reconstruction::central) return central_slope(d.back, d.ahead);
  if constexpr (kind == Reconstruction::weno2) return weno2_slope(d.back, d.ahead, floor);
  return weno3_slope(d.far_back, d.back, d.ahead, d.far_ahead, floor);
}

// Superbee steepens whatever it is given, and no wave undoes that in material at rest: step by step
// it would square a deposit off.
template <Reconstruction kind>
HWY_INLINE Lanes depth_slope(const double* h, const double* u, Lanes floor) {
  const Differences d = differences(h);
  if constexpr (kind == Reconstruction::superbee) {
    if (const Mask still = load(u) == 0; HWY_UNLIKELY(any(still))) {
      return select(still, monotonised_central(d.back, d.ahead), superbee(d.back, d.ahead));
    }
  }
  return slope<kind>(d, floor);
}

// Any steeper line would dip below 0 inside the cell.
HWY_INLINE Lanes above_ground(Lanes slope, Lanes h) { return clamp(slope, -2 * h, 2 * h); }

// The flux of w, as seen from a frame that moves at `speed`.
HWY_INLINE Differences in_frame(Lanes speed, const Differences& flux, const Differences& w) {
  return {flux.far_back - speed * w.far_back, flux.back - speed * w.back,
          flux.ahead - speed * w.ahead, flux.far_ahead - speed * w.far_ahead};
}

// Entry 0 of the block's fluxes lies this many cells before its first cell.
inline constexpr Index flux_lead = 2;

// Whether all are wet and no two are uneven. May say no on account of a few cells past the range.
inline bool are_even(const double* h, Index count, double ratio) {
  Lanes least = load(h);
  Lanes greatest;
  for (Index i = 0; i < count; i += 2 * lane_count) {
    const Lanes a = load(h + i);
    const Lanes b = load(h + i + lane_count);
    least = min(min(a, b), least);
    greatest = max(max(a, b), greatest);
  }
  return all(least > ratio * greatest_lane(greatest));
}

// For the old `cells`, in a block that starts at `first`. Writes on to the end of a vector.
template <Reconstruction kind>
void reconstruct_with(const central::Sweep& job, Index first, central::CellRange cells,
                      double ratio) {
  constexpr bool keeps_bounds = kind == Reconstruction::minmod ||
                                kind == Reconstruction::superbee || kind == Reconstruction::mc;
  const double* h = job.from.h.data() + first;
  const double* u = job.from.u.data() + first;
  central::Block& block = job.block;
  const Index begin = cells.begin - first;
  const Index end = cells.end - first;
  const double depth = job.scheme.depth_scale;
  const double speed = job.scheme.speed_scale();
  const Lanes h_floor = smoothness_floor(depth);
  const Lanes u_floor = smoothness_floor(speed);
  if (are_even(h + begin - 2, cells.size() + 4, ratio)) {  // the same slopes, with fewer tests
    for (Index i = begin; i < end; i += lane_count) {
      const Lanes h_slope = depth_slope<kind>(h + i, u + i, h_floor);
      const Lanes u_slope = slope<kind>(differences(u + i), u_floor);
      store(keeps_bounds ? h_slope : above_ground(h_slope, load(h + i)), block.h_slope.data() + i);
      store(u_slope, block.u_slope.data() + i);
    }
  } else {
    for (Index i = begin; i < end; i += lane_count) {
      store(above_ground(depth_slope<kind>(h + i, u + i, h_floor), load(h + i)),
            block.h_slope.data() + i);
      store(slope<kind>(velocity_differences(h + i, u + i, ratio), u_floor),
            block.u_slope.data() + i);
    }
  }
  if (!job.scheme.settings.jacobian_free) return;
  // The fluxes as seen from a frame that moves with the cell. In a fixed one, fast flow makes them
  // large, and limiting each by itself spoils the small difference that drives the velocity.
  const Lanes mass_floor = smoothness_floor(depth * speed);
  const Lanes momentum_floor = smoothness_floor(depth * speed * speed);
  for (Index i = begin; i < end; i += lane_count) {
    const Lanes frame = load(u + i);
    const Differences hu = differences(block.mass_flux.data() + flux_lead + i);
    const Differences momentum = differences(block.momentum_flux.data() + flux_lead + i);
    const Differences mass = in_frame(frame, hu, differences(h + i));
    store(slope<kind>(mass, mass_floor), block.mass_flux_slope.data() + i);
    store(slope<kind>(in_frame(frame, in_frame(frame, momentum, hu), mass), momentum_floor),
          block.momentum_flux_slope.data() + i);
  }
}

inline auto* reconstruction_for(Reconstruction kind) {
  switch (kind) {
    case Reconstruction::minmod:
      return &reconstruct_with<Reconstruction::minmod>;
    case Reconstruction::superbee:
      return &reconstruct_with<Reconstruction::superbee>;
    case Reconstruction::mc:
      return &reconstruct_with<Reconstruction::mc>;
    case Reconstruction::central:
      return &reconstruct_with<Reconstruction::central>;
    case Reconstruction::weno2:
      return &reconstruct_with<Reconstruction::weno2>;
    case Reconstruction::weno3:
      break;
  }
  return &reconstruct_with<Reconstruction::weno3>;
}

inline constexpr double uneven_ratio = 0.125;

// For the old cells of one block. Beside a tracked margin uneven depths are the rule, and every
// scheme takes the monotonised central slope: superbee would draw the margin out, and WENO hold it
// in. So do the cells at an open end.
inline void reconstruct(const central::Sweep& job, central::CellRange cells) {
  const Index begin = std::clamp(job.interior.begin, cells.begin, cells.end);
  const Index end = std::clamp(job.interior.end, begin, cells.end);
  const auto in_interior = reconstruction_for(job.scheme.settings.reconstruction);
  const auto beside_margin = reconstruction_for(Reconstruction::mc);
  if (cells.begin < begin) beside_margin(job, cells.begin, {cells.begin, begin}, 0);
  if (begin < end) in_interior(job, cells.begin, {begin, end}, uneven_ratio);
  if (end < cells.end) beside_margin(job, cells.begin, {end, cells.end}, 0);
}

}  // namespace scree::HWY_NAMESPACE::staggered
HWY_AFTER_NAMESPACE();

#endif
