// The geometry and the friction of cells on terrain, in vector lanes.
#if defined(SCREE_TERRAIN_BED_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SCREE_TERRAIN_BED_INL
#undef SCREE_TERRAIN_BED_INL
#else
#define SCREE_TERRAIN_BED_INL
#endif

#include "solvers/numerics/drag-inl.hpp"
#include "solvers/terrain/tile.hpp"

HWY_BEFORE_NAMESPACE();
namespace scree::terrain::HWY_NAMESPACE {

using namespace scree::HWY_NAMESPACE;

inline constexpr double tiny = 1e-150;  // keeps 0 / 0 at 0

struct Vector {
  Lanes x;
  Lanes y;
};

HWY_INLINE Vector operator+(Vector a, Vector b) { return {a.x + b.x, a.y + b.y}; }
HWY_INLINE Vector operator-(Vector a, Vector b) { return {a.x - b.x, a.y - b.y}; }
HWY_INLINE Vector operator*(Lanes factor, Vector a) { return {factor * a.x, factor * a.y}; }
HWY_INLINE Lanes dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y; }
HWY_INLINE Vector velocity_at(const Motion<Sheet>& motion, Index k) {
  return {load(motion.u.at(k)), load(motion.v.at(k))};
}

struct Bed {
  HWY_INLINE Bed(const Ground<Sheet>& of, Index at)
      : ground(of), k(at), p{load(of.px.at(at)), load(of.py.at(at))}, cos(load(of.cos.at(at))) {}

  HWY_INLINE Lanes speed(Vector w) const { return sqrt(dot(w, w) + square(dot(w, p))); }
  HWY_INLINE Vector projected(Vector force) const {
    return force - (dot(force, p) * square(cos)) * p;
  }
  HWY_INLINE Vector hessian_times(Vector w) const {
    const Lanes mixed = load(ground.hxy.at(k));
    return {load(ground.hxx.at(k)) * w.x + mixed * w.y, mixed * w.x + load(ground.hyy.at(k)) * w.y};
  }
  // What the curvature adds to gravity: N = (g + bend) cos.
  HWY_INLINE Lanes bend(Vector w) const { return dot(w, hessian_times(w)); }

  const Ground<Sheet>& ground;
  Index k;
  Vector p;
  Lanes cos;
};

// Layer, for each lane.
struct Layers {
  HWY_INLINE Layers(const Step& step, const Bed& bed, Lanes d, Lanes bend)
      : is_wet(d > step.dry_depth),
        h(max(d, step.dry_depth) * bed.cos),
        weight(step.gravity * bed.cos),
        normal(step.equations.curvature.friction ? max(step.gravity + bend, 0) * bed.cos : weight) {
  }

  // Calls visit(lane, layer) where it is wet. The laws with logarithms and powers go this way.
  template <class Visit>
  HWY_INLINE void for_each_wet(const Visit& visit) const {
    const Spread depths(select(is_wet, h, 0));
    const Spread weights(weight);
    const Spread normals(normal);
    for (std::size_t lane = 0; lane < depths.of.size(); ++lane) {
      if (depths.of[lane] > 0)
        visit(lane, Layer{depths.of[lane], weights.of[lane], normals.of[lane]});
    }
  }

  struct Spread {
    HWY_INLINE explicit Spread(Lanes lanes) { store(lanes, of.data()); }
    HWY_INLINE Lanes joined() const { return load(of.data()); }
    std::array<double, lane_count> of{};
  };

  Mask is_wet;
  Lanes h;
  Lanes weight;
  Lanes normal;
};

// Backward Euler:  w + dt (coulomb + (linear + quadratic w) w) = trial
HWY_INLINE Lanes speed_after(const Step& step, const Layers& layers, Lanes trial, double dt) {
  const Drag& drag = step.laws->drag();
  if (step.laws->is_coulomb_and_drag()) {
    const Lanes free = max(trial - dt * step.tan_delta * layers.normal, 0);
    if (!drag.acts()) return free;
    const double half = (1 + dt * drag.linear) / 2;
    return free / (half + sqrt(half * half + dt * quadratic_drag(drag, layers.h) * free));
  }
  Layers::Spread speeds(trial);
  layers.for_each_wet([&](std::size_t lane, const Layer& layer) {
    speeds.of[lane] = step.laws->speed_after(layer, speeds.of[lane], dt);
  });
  return speeds.joined();
}

struct Resistances {
  Lanes coulomb;
  Lanes rate;
};

HWY_INLINE Resistances resistances(const Step& step, const Layers& layers, Lanes speed) {
  const Drag& drag = step.laws->drag();
  const Lanes coulomb = step.tan_delta * layers.normal;
  if (step.laws->is_coulomb_and_drag()) {
    return {coulomb, drag.acts() ? drag.linear + quadratic_drag(drag, layers.h) * speed : 0};
  }
  const Layers::Spread speeds(speed);
  Layers::Spread coulombs(coulomb);
  Layers::Spread rates(0);
  layers.for_each_wet([&](std::size_t lane, const Layer& layer) {
    const Resistance total = step.laws->resistance(layer, speeds.of[lane]);
    coulombs.of[lane] = total.coulomb;
    rates.of[lane] = total.rate;
  });
  return {coulombs.joined(), rates.joined()};
}

}  // namespace scree::terrain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
