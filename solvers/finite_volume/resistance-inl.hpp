// Coulomb friction and drag in one cell. Both are implicit, and neither can reverse a flow.
#if defined(SCREE_FINITE_VOLUME_RESISTANCE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SCREE_FINITE_VOLUME_RESISTANCE_INL
#undef SCREE_FINITE_VOLUME_RESISTANCE_INL
#else
#define SCREE_FINITE_VOLUME_RESISTANCE_INL
#endif

#include "solvers/finite_volume/slopes-inl.hpp"
#include "solvers/numerics/drag-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace scree::finite_volume::HWY_NAMESPACE {

// In one dimension y is never read, and the compiler drops the work on it.
struct Vector {
  Lanes x, y;
};

HWY_INLINE Vector operator+(const Vector& a, const Vector& b) { return {a.x + b.x, a.y + b.y}; }
HWY_INLINE Vector operator-(const Vector& a, const Vector& b) { return {a.x - b.x, a.y - b.y}; }
HWY_INLINE Vector operator*(Lanes factor, const Vector& a) { return {factor * a.x, factor * a.y}; }
HWY_INLINE Vector zero_unless(Mask keep, const Vector& a) {
  return {select(keep, a.x, 0), select(keep, a.y, 0)};
}

template <int Dim>
HWY_INLINE Lanes length(const Vector& a) {
  if constexpr (Dim == 1) return abs(a.x);
  return sqrt(square(a.x) + square(a.y));
}

template <int Dim>
HWY_INLINE Vector with_length(const Vector& a, Lanes old_length, Lanes new_length) {
  if constexpr (Dim == 1) return {copysign(new_length, a.x), a.y};
  return new_length / (old_length + tiny) * a;
}

// The deceleration by Coulomb friction. It ends where the material would leave a convex track.
HWY_INLINE Lanes coulomb_deceleration(const Step& step, const TrackLines& track, Index column,
                                      Lanes u) {
  const Lanes on_a_plane = load(track.coulomb.at(column));
  if (!step.is_curved) return on_a_plane;
  return max(on_a_plane + load(track.centrifugal.at(column)) * square(u), 0);
}

// Backward Euler over `dt`:  speed (1 + dt linear + dt k speed) = max(0, |trial| - dt friction)
template <int Dim>
HWY_INLINE Vector resist_in_predictor(const Step& step, const Vector& trial, Lanes h,
                                      Lanes friction, double dt) {
  const Lanes trial_speed = length<Dim>(trial);
  Lanes speed = max(trial_speed - dt * friction, 0);
  if (step.has_drag) {
    const Lanes b = 0.5 * (1 + dt * step.drag.linear);
    speed = speed / (b + sqrt(square(b) + dt * quadratic_drag(step.drag, h) * speed));
  }
  return with_length<Dim>(trial, trial_speed, speed);
}

// A velocity before Coulomb friction, and the most that friction can take from it.
struct Sliding {
  Vector trial;
  Lanes coulomb_impulse;
  Lanes inertia;  // how many times harder the drag makes it to change that velocity
};

// The drag over a step with z = rate dt, to second order, damping however stiff it is, and keeping
// a terminal speed exactly:  u_new = (u + (1 + z/2) (trial - u)) / (1 + z + z^2/2)
HWY_INLINE Sliding with_drag(const Sliding& sliding, const Vector& old, Lanes z) {
  const Lanes gain = 1 + 0.5 * z;
  const Lanes loss = 1 + z * gain;
  const Lanes decay = 1 / loss;
  return {decay * (old + gain * (sliding.trial - old)), decay * gain * sliding.coulomb_impulse,
          loss / gain};
}

// Friction shortens the trial velocity. For second order it must oppose the velocity at half time,
// so in two dimensions its part across the trial velocity is added, fading as the cell stops.
template <int Dim>
HWY_INLINE Vector with_friction(const Sliding& sliding, const Vector& half) {
  const Vector& trial = sliding.trial;
  const Lanes trial_speed = length<Dim>(trial);
  const Vector shortened =
      with_length<Dim>(trial, trial_speed, max(trial_speed - sliding.coulomb_impulse, 0));
  if constexpr (Dim == 1) return shortened;
  const Lanes turn = sliding.coulomb_impulse * (half.x * trial.y - half.y * trial.x) /
                     (length<Dim>(half) * square(trial_speed) + tiny);
  return shortened + turn * Vector{-shortened.y, shortened.x};
}

}  // namespace scree::finite_volume::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
