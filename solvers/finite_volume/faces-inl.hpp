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

// Hydrostatic reconstruction: only what stands above the higher bed takes part. Over a step it
// carries the whole discharge, as far as it can without becoming supercritical. At the cell's own
// velocity it would carry less, and a drowned step would damp waves on any grid. A share of the
// depth below `bed_slack` is no step, but what the slopes leave of a smooth bed.
template <bool HasBed>
HWY_INLINE FaceState hydrostatic_state(const Column& side, const Column& other, Lanes beta,
                                       double bed_slack) {
  if constexpr (!HasBed) return {side.h, side.u};
  const Lanes face_bed = max(side.level - side.h, other.level - other.h);
  const Lanes h = max(side.level - face_bed, 0);
  const Mask is_cut = h < (1 - bed_slack) * side.h;
  if (HWY_LIKELY(!any(is_cut))) return {h, side.u};
  const Lanes fastest = max(abs(side.u), sqrt(beta * h));
  return {h, select(is_cut, clamp(side.u * side.h / (h + tiny), -fastest, fastest), side.u)};
}

// The two waves from a face, at the speeds slow = -spread right() and fast = spread left(). The
// weights left() and right() add up to 1, and one is 0 where both waves go the same way.
struct Waves {
  Lanes spread;  // 2 c
  Lanes bias;    // u / spread, within [-1/2, 1/2]

  HWY_INLINE Lanes left() const { return 0.5 + bias; }
  HWY_INLINE Lanes right() const { return 0.5 - bias; }
};

// Across any jump, [hu^2] = (u_left + u_right) [hu] - u_left u_right [h]. That gives a Roe matrix
// which needs only one root: its speeds are u -+ c, with the plain means of u and h in
//   c^2 = beta h + [u]^2 / 4.
// A widening fan has no such jump. It is given more room, or it could stand on the face as one.
HWY_INLINE Waves roe_waves(const FaceState& left, const FaceState& right, Lanes twice_beta) {
  const Lanes jump = right.u - left.u;
  const Lanes spread =
      sqrt(twice_beta * (left.h + right.h) + square(min(jump, 0))) + max(jump, tiny);
  return {spread, clamp(0.5 * (left.u + right.u) / spread, -0.5, 0.5)};
}

// Goes over to Rusanov's speeds, -+(|u| + c), as `weight` rises from 0 to 1.
HWY_INLINE Waves widened(const Waves& waves, Lanes weight) {
  const Lanes spread = waves.spread * (1 + 2 * weight * abs(waves.bias));
  return {spread, (1 - weight) * waves.bias * waves.spread / spread};
}

struct Flux {
  Lanes mass;
  Lanes momentum;   // hu^2 + beta h^2 / 2
  Lanes h_squared;  // the h^2 in that
};

// Harten, Lax and van Leer:  F = (fast F_left - slow F_right + slow fast dU) / (fast - slow)
HWY_INLINE Flux hll_flux(const FaceState& left, const FaceState& right, const Waves& waves,
                         Lanes beta) {
  const Lanes weighted_left = waves.left() * left.h;
  const Lanes weighted_right = waves.right() * right.h;
  const Lanes from_left = weighted_left * (left.u + waves.spread * waves.right());
  const Lanes from_right = weighted_right * (right.u - waves.spread * waves.left());
  const Lanes h_squared = weighted_left * left.h + weighted_right * right.h;
  return {from_left + from_right,
          (from_left * left.u + from_right * right.u) + 0.5 * beta * h_squared, h_squared};
}

// The momentum flux that one side of an open face sees, less its own pressure: exactly 0 in a lake
// at rest. A layer whose bed lies above the other's surface is drawn by that drop, as Chen and
// Noelle have it, but by no more than `most_drop`.
HWY_INLINE Lanes push_over_bed(Lanes momentum, const Column& side, const Column& other,
                               Lanes depth_above, Lanes beta, Lanes most_drop) {
  const Lanes drop = clamp((side.level - side.h) - other.level, 0, most_drop);
  return momentum - beta * (0.5 * square(depth_above) + side.h * drop);
}

// The same at a closed face, from the centres of the two cells. Each feels half the step in the
// surface, so that a heap is never found steeper than it is; but the lower one feels no more of the
// step than the upper one's depth.
HWY_INLINE Lanes push_at_rest(const Column& side, const Column& other, Lanes beta,
                              Lanes most_drop) {
  const Lanes rise = other.level - side.level;
  const Lanes for_lower = clamp(0.5 * rise, -side.h, other.h);
  return beta * side.h * select(rise > 0, for_lower, max(rise - for_lower, -(side.h + most_drop)));
}

}  // namespace scree::finite_volume::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
