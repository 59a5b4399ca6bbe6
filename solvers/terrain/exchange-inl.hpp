// What passes between two cells.
#if defined(SCREE_TERRAIN_EXCHANGE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SCREE_TERRAIN_EXCHANGE_INL
#undef SCREE_TERRAIN_EXCHANGE_INL
#else
#define SCREE_TERRAIN_EXCHANGE_INL
#endif

#include "solvers/terrain/bed-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace scree::terrain::HWY_NAMESPACE {

// A value on each side of a face.
struct Sides {
  Lanes before;
  Lanes after;

  HWY_INLINE Lanes jump() const { return after - before; }
  HWY_INLINE Lanes mean() const { return 0.5 * (before + after); }
};

template <bool AlongX>
struct Face {
  static constexpr Index stride = AlongX ? 1 : row_stride;

  HWY_INLINE Sides centres(const Sheet& values) const {
    return {load(values.at(k - stride)), load(values.at(k))};
  }
  HWY_INLINE Sides edges(const Sheet& values, const Sheet& slopes) const {
    const Sides middle = centres(values);
    const Sides slope = centres(slopes);
    return {middle.before + 0.5 * slope.before, middle.after - 0.5 * slope.after};
  }

  Index k;
};

// Both cells are still, and no slope across the face could make the one along it too steep:
//   g |d level / dn| <= coulomb sqrt(1 + p_n^2),   with the friction of the higher cell.
template <bool AlongX>
HWY_INLINE Mask is_closed(const Step& step, const Ground<Sheet>& ground, const Work& work,
                          Face<AlongX> face, Lanes rise) {
  const Mask is_still = face.centres(work.speed).mean() == 0;
  if (!any(is_still)) return is_still;
  const Sides coulomb = face.centres(work.coulomb);
  const Lanes holding = select(rise > 0, coulomb.after, coulomb.before);
  const Lanes tilt = face.centres(AlongX ? ground.px : ground.py).mean();
  const Lanes driving = step.gravity * (AlongX ? step.per_dx : step.per_dy) * rise;
  return hn::And(is_still, square(driving) <= square(holding) * (1 + square(tilt)));
}

template <bool AlongX>
HWY_INLINE void exchange(const Step& step, const Ground<Sheet>& ground, Work& work, Index k) {
  const Face<AlongX> face{k};
  AxisWork& axis = AlongX ? work.x : work.y;
  const Lanes rise = face.centres(work.half_level).jump();
  const Mask is_dry = face.centres(work.half.d).mean() == 0;
  const Mask is_shut =
      all(is_dry) ? is_dry : hn::Or(is_dry, is_closed(step, ground, work, face, rise));
  if (all(is_shut)) {
    for (Sheet* sheet :
         {&axis.flux.d, &axis.flux.u, &axis.flux.v, &axis.push_before, &axis.push_after}) {
      store(0, sheet->at(k));
    }
    return;
  }

  // Only what clears the step in the bed can pass. A step that the slopes leave on the way downhill
  // is no obstacle: it would trap a film, which would then gather speed for ever.
  const Sides cos = face.centres(ground.cos);
  const Lanes head = step.earth_pressure * cos.before * cos.after;  // per depth
  const Lanes per_head = 1 / head;
  const Sides whole = face.edges(work.half.d, axis.slope.d);
  const Lanes level_jump = face.edges(work.half_level, axis.level_slope).jump();
  const Lanes bed_step = level_jump * per_head - whole.jump();
  const auto clearing = [&](Lanes depth, Lanes step_up, Lanes fall) {
    return select(is_shut, 0, max(min(depth, max(depth - step_up, fall * per_head)), 0));
  };
  const Sides clear{clearing(whole.before, bed_step, -rise),
                    clearing(whole.after, -bed_step, rise)};
  // Nothing diffuses from a still cell into a higher one. It would run down again, for ever.
  const Sides speed = face.centres(work.speed);
  const Lanes least = min(clear.before, clear.after);
  const Sides d{select(hn::And(speed.before == 0, rise > 0), least, clear.before),
                select(hn::And(speed.after == 0, rise < 0), least, clear.after)};

  // HLL, as two streams that cross.
  const Sides u = face.edges(work.half.u, axis.slope.u);
  const Sides v = face.edges(work.half.v, axis.slope.v);
  const Sides w = AlongX ? u : v;
  const Lanes stiffness = face.centres(axis.stiffness).mean();
  const Sides celerity{sqrt(stiffness * d.before), sqrt(stiffness * d.after)};
  const Lanes slowest = min(min(w.before - celerity.before, w.after - celerity.after), 0);
  const Lanes fastest = max(max(w.before + celerity.before, w.after + celerity.after), 0);
  const Lanes per_fan = 1 / (fastest - slowest + tiny);
  const Sides weight{-slowest * per_fan, fastest * per_fan};
  const Lanes forward = weight.after * (w.before - slowest) * d.before;
  const Lanes backward = weight.before * (fastest - w.after) * d.after;
  store(forward - backward, axis.flux.d.at(k));
  store(forward * u.before - backward * u.after, axis.flux.u.at(k));
  store(forward * v.before - backward * v.after, axis.flux.v.at(k));

  // The waves carry the jump in pressure. Each side takes half of the rest of the jump in level.
  const Lanes pressure_jump = step.gravity * head * d.mean() * d.jump();
  const Lanes rest = 0.5 * step.gravity * (level_jump - head * d.jump());
  Sides push{weight.before * pressure_jump + rest * d.before,
             weight.after * pressure_jump + rest * d.after};
  if (step.equations.curvature.pressure) {
    const Lanes added = 0.5 * face.centres(work.half_surcharge).mean() *
                        (weight.after * square(d.before) + weight.before * square(d.after));
    push = {push.before + added / cos.before, push.after - added / cos.after};
  }
  store(push.before, axis.push_before.at(k));
  store(push.after, axis.push_after.at(k));
}

HWY_INLINE void limit_outflow(const Step& step, Work& work, Index k) {
  const auto leaving = [k](const Sheet& flux, Index stride) {
    return max(load(flux.at(k + stride)), 0) - min(load(flux.at(k)), 0);
  };
  const Lanes given = step.dt * (step.per_dx * leaving(work.x.flux.d, 1) +
                                 step.per_dy * leaving(work.y.flux.d, row_stride));
  const Lanes held = load(work.start.d.at(k));
  const Mask is_short = given > held;
  store(any(is_short) ? select(is_short, held / (given + tiny), 1) : 1, work.share.at(k));
}

}  // namespace scree::terrain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
