// Friction in one cell. It is implicit, and cannot reverse a flow.
#if defined(SCREE_FINITE_VOLUME_RESISTANCE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SCREE_FINITE_VOLUME_RESISTANCE_INL
#undef SCREE_FINITE_VOLUME_RESISTANCE_INL
#else
#define SCREE_FINITE_VOLUME_RESISTANCE_INL
#endif

#include <array>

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
using scree::HWY_NAMESPACE::zero_unless;
HWY_INLINE Vector zero_unless(Mask keep, const Vector& a) {
  return {zero_unless(keep, a.x), zero_unless(keep, a.y)};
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

// The largest component, which is 0 only at rest.
template <int Dim>
HWY_INLINE Lanes size(const Vector& a) {
  if constexpr (Dim == 1) return abs(a.x);
  return max(abs(a.x), abs(a.y));
}

// Backward Euler over `dt`:  w (1 + dt linear + dt k w) = speed
HWY_INLINE Lanes after_drag(const Drag& drag, Lanes speed, Lanes h, double dt) {
  const Lanes b = 0.5 * (1 + dt * drag.linear);
  return speed / (b + sqrt(square(b) + dt * quadratic_drag(drag, h) * speed));
}

// The laws beyond Coulomb's and the drag need logarithms and roots of equations. They are taken
// one lane at a time, which gives the same bits on every instruction set.
using LaneValues = std::array<double, lane_count>;

HWY_INLINE LaneValues by_lane(Lanes lanes) {
  LaneValues values{};
  store(lanes, values.data());
  return values;
}

// A lane with h = 0 is left out.
struct LaneLayers {
  LaneValues h, weight, normal;
  LaneValues speed;        // at the start of the step in the predictor, and then at half time
  LaneValues trial_speed;  // at the end of `dt`, with no friction
  LaneValues dt;

  Layer operator[](std::size_t lane) const { return {h[lane], weight[lane], normal[lane]}; }
};

HWY_NOINLINE inline LaneValues speeds_after(const FrictionLaws& laws, const LaneLayers& layers) {
  LaneValues speeds{};
  for (std::size_t k = 0; k < speeds.size(); ++k) {
    if (!(layers.h[k] > 0 && layers.speed[k] > 0)) continue;
    speeds[k] = laws.speed_after(layers[k], layers.trial_speed[k], layers.dt[k], layers.speed[k]);
  }
  return speeds;
}

struct LaneResistances {
  LaneValues coulomb, rate;
};

// A cell that starts from rest has no speed at half time, and takes that of a backward Euler step.
HWY_NOINLINE inline LaneResistances resistances(const FrictionLaws& laws,
                                                const LaneLayers& layers) {
  LaneResistances parts{};
  for (std::size_t k = 0; k < layers.h.size(); ++k) {
    if (!(layers.h[k] > 0)) continue;
    const double speed = layers.speed[k] > 0
                             ? layers.speed[k]
                             : laws.speed_after(layers[k], layers.trial_speed[k], layers.dt[k]);
    const Resistance resistance = laws.resistance(layers[k], speed);
    parts.coulomb[k] = resistance.coulomb;
    parts.rate[k] = resistance.rate;
  }
  return parts;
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
  if constexpr (Dim == 1) {
    return {trial.x - clamp(trial.x, -sliding.coulomb_impulse, sliding.coulomb_impulse), 0};
  }
  const Lanes trial_speed = length<Dim>(trial);
  const Vector shortened =
      with_length<Dim>(trial, trial_speed, max(trial_speed - sliding.coulomb_impulse, 0));
  const Lanes turn = sliding.coulomb_impulse * (half.x * trial.y - half.y * trial.x) /
                     (length<Dim>(half) * square(trial_speed) + tiny);
  return shortened + turn * Vector{-shortened.y, shortened.x};
}

}  // namespace scree::finite_volume::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
