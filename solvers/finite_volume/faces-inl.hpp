// The flux between two cells. A flow and its mirror image give the same bits.
#if defined(SCREE_FINITE_VOLUME_FACES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SCREE_FINITE_VOLUME_FACES_INL
#undef SCREE_FINITE_VOLUME_FACES_INL
#else
#define SCREE_FINITE_VOLUME_FACES_INL
#endif

#include "solvers/finite_volume/slopes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace scree::finite_volume::HWY_NAMESPACE {

// What takes part in the flux, on one side of a face.
struct FaceState {
  Lanes h, u;
};

// Hydrostatic reconstruction: only what stands above the higher bed takes part.
template <bool HasBed>
HWY_INLINE FaceState hydrostatic_state(const Column& side, const Column& other) {
  if constexpr (!HasBed) return {side.h, side.u};
  const Lanes face_bed = max(side.level - side.h, other.level - other.h);
  return {max(side.level - face_bed, 0), side.u};
}

// The two waves from a face, at the speeds slow = -spread right() and fast = spread left(). The
// weights left() and right() add up to 1, and one is 0 where both waves go the same way.
struct Waves {
  Lanes spread;  // 2 c
  Lanes bias;    // u / spread

  HWY_INLINE Lanes left() const { return 0.5 + clamp(bias, -0.5, 0.5); }
  HWY_INLINE Lanes right() const { return 0.5 - clamp(bias, -0.5, 0.5); }
};

// Roe's speeds, u -+ c, with u weighted by sqrt(h) and c^2 = beta (h_left + h_right) / 2. A
// widening fan is given more room, or it could stand on the face as a jump.
HWY_INLINE Waves roe_waves(const FaceState& left, const FaceState& right, Lanes twice_beta) {
  const Lanes between = sqrt(left.h * right.h);
  const Lanes spread = sqrt(twice_beta * (left.h + right.h)) + max(right.u - left.u, 0);
  const Lanes weight_left = left.h + between;
  const Lanes weight_right = right.h + between;
  return {spread, (weight_left * left.u + weight_right * right.u) /
                      ((weight_left + weight_right) * spread + tiny)};
}

struct Flux {
  Lanes mass;
  Lanes momentum;   // hu^2 + beta h^2 / 2
  Lanes h_squared;  // the h^2 in that
};

// Harten, Lax and van Leer:  F = (fast F_left - slow F_right + slow fast dU) / (fast - slow)
HWY_INLINE Flux hll_flux(const FaceState& left, const FaceState& right, const Waves& waves,
                         Lanes beta) {
  const Lanes viscosity = waves.spread * (waves.left() * waves.right());
  const Lanes q_left = left.h * left.u;
  const Lanes q_right = right.h * right.u;
  const Lanes from_left = waves.left() * q_left;
  const Lanes from_right = waves.right() * q_right;
  const Lanes h_squared = waves.left() * square(left.h) + waves.right() * square(right.h);
  return {(from_left + from_right) - viscosity * (right.h - left.h),
          ((from_left * left.u + from_right * right.u) - viscosity * (q_right - q_left)) +
              0.5 * beta * h_squared,
          h_squared};
}

// Nothing flows out of a cell that friction holds. Such a face bears h^2 = h_left h_right, so that
// a film feels a force in proportion to its own mass. A side that runs into it piles up, by
// q / (its wave's speed); when the two piles are level this is the open face's flux again.
HWY_INLINE Flux blocked_flux(const FaceState& left, const FaceState& right, const Waves& waves,
                             Lanes beta) {
  const Lanes pile_left = left.h + left.h * max(left.u, 0) / (waves.spread * waves.right() + tiny);
  const Lanes pile_right =
      right.h - right.h * min(right.u, 0) / (waves.spread * waves.left() + tiny);
  const Lanes h_squared = pile_left * pile_right;
  return {0, 0.5 * beta * h_squared, h_squared};
}

// The momentum flux that one side of an open face sees, less its own pressure: exactly 0 in a lake
// at rest. A layer whose bed lies above the other's surface is drawn by that drop, as Chen and
// Noelle have it.
HWY_INLINE Lanes push_over_bed(Lanes momentum, const Column& side, const Column& other,
                               Lanes depth_above, Lanes beta) {
  const Lanes drop = max((side.level - side.h) - other.level, 0);
  return momentum - beta * (0.5 * square(depth_above) + side.h * drop);
}

// The same at a blocked face, for material at rest. Each side feels half the step in the surface,
// so that a heap is never found steeper than it is; but the lower side feels no more of the step
// than the upper side's depth.
HWY_INLINE Lanes push_at_rest(const Column& side, const Column& other, Lanes beta) {
  const Lanes rise = other.level - side.level;
  const Lanes for_lower = clamp(0.5 * rise, -side.h, other.h);
  return beta * side.h * select(rise > 0, for_lower, rise - for_lower);
}

}  // namespace scree::finite_volume::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
