// The slopes in each cell, and its state half a step on.
#if defined(SCREE_TERRAIN_PREDICT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SCREE_TERRAIN_PREDICT_INL
#undef SCREE_TERRAIN_PREDICT_INL
#else
#define SCREE_TERRAIN_PREDICT_INL
#endif

#include "solvers/numerics/limiters-inl.hpp"
#include "solvers/terrain/bed-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace scree::terrain::HWY_NAMESPACE {

// K (N - G) h^2 = surcharge d^2, with N >= 0
HWY_INLINE Lanes surcharge_of(const Step& step, const Bed& bed, Lanes bend) {
  return step.earth_pressure * max(bend, -step.gravity) * bed.cos * square(bed.cos);
}

HWY_INLINE void find_level(const Step& step, const Ground<Sheet>& ground, Work& work, Index k) {
  const Bed bed(ground, k);
  const Lanes head = step.earth_pressure * square(bed.cos) * load(work.start.d.at(k));
  store(load(ground.b.at(k)) + head, work.level.at(k));
  if (!step.equations.curvature.pressure) return;
  store(surcharge_of(step, bed, bed.bend(velocity_at(work.start, k))), work.surcharge.at(k));
}

HWY_INLINE Vector limited_slopes(const Step& step, const Sheet& values, Index k) {
  const Lanes middle = load(values.at(k));
  const auto along = [&](Index stride) {
    const Lanes back = middle - load(values.at(k - stride));
    const Lanes ahead = load(values.at(k + stride)) - middle;
    return minmod(central_slope(back, ahead), step.theta * minmod(back, ahead));
  };
  return {along(1), along(row_stride)};
}

// Limited apart, the slopes of the level and the depth imply steps in the bed, which move with the
// flow. Critical flow resonates with those on any grid. So where the flow is deep, the depth gives
// up just what the limiter took from the level.
HWY_INLINE Vector depth_slopes(const Step& step, const Bed& bed, const Work& work,
                               Vector of_level) {
  const Lanes per_head = 1 / (step.earth_pressure * square(bed.cos));
  const auto along = [&](Index stride, Lanes level_slope, Lanes apart) {
    const Lanes back = load(work.start.d.at(bed.k - stride));
    const Lanes ahead = load(work.start.d.at(bed.k + stride));
    const Lanes rise = load(work.level.at(bed.k + stride)) - load(work.level.at(bed.k - stride));
    const Lanes taken = per_head * (0.5 * rise - level_slope);
    const Lanes central = 0.5 * (ahead - back);
    const Lanes least = min(min(back, ahead), load(work.start.d.at(bed.k)));
    return select(least > 2 * (abs(central) + abs(taken)), central - taken, apart);
  };
  const Vector apart = limited_slopes(step, work.start.d, bed.k);
  return {along(1, of_level.x, apart.x), along(row_stride, of_level.y, apart.y)};
}

HWY_INLINE Vector per_length(const Step& step, Vector slopes) {
  return {step.per_dx * slopes.x, step.per_dy * slopes.y};
}

// -(w^T H w) p cos^2 turns the flow. In the surface-pressure form,
//   grad(K G h^2 / 2) / h = g grad(K cos^2 d) + K g cos^3 h H p / 2.
HWY_INLINE Vector body_force(const Step& step, const Bed& bed, Lanes d, Lanes bend) {
  Vector force{0, 0};
  if (step.equations.curvature.turning) force = (-bend * square(bed.cos)) * bed.p;
  if (step.equations.form != Form::surface_pressure) return force;
  const Lanes factor = 0.5 * step.earth_pressure * step.gravity * square(square(bed.cos)) * d;
  return force - bed.projected(factor * bed.hessian_times(bed.p));
}

HWY_INLINE Lanes gain_of(const Step& step, const Work& work, const Bed& bed, Mask is_wet,
                         Lanes speed) {
  const term::Entrainment& taken = step.sources.entrainment;
  const Lanes added =
      step.sources.rain + select(is_wet, taken.rate + taken.per_distance * speed, 0);
  return (step.is_forced ? added + load(work.forcing.d.at(bed.k)) : added) / bed.cos;
}

// c^2 = P_nn (g K cos^2 + surcharge / cos) d
HWY_INLINE void store_stiffness(const Step& step, const Bed& bed, Lanes surcharge, Work& work) {
  const Lanes cos_squared = square(bed.cos);
  Lanes stiffness = step.gravity * step.earth_pressure * cos_squared;
  if (step.equations.curvature.pressure) {
    stiffness = stiffness + max(surcharge, 0) / bed.cos;
    store(surcharge, work.half_surcharge.at(bed.k));
  }
  store(stiffness * (1 - square(bed.p.x) * cos_squared), work.x.stiffness.at(bed.k));
  store(stiffness * (1 - square(bed.p.y) * cos_squared), work.y.stiffness.at(bed.k));
}

// The same bits as predict() gives in a dry lane.
HWY_INLINE void predict_dry(const Step& step, const Bed& bed, Work& work) {
  for (Motion<Sheet>* motion : {&work.half, &work.x.slope, &work.y.slope}) {
    for (Sheet* sheet : {&motion->d, &motion->u, &motion->v}) store(0, sheet->at(bed.k));
  }
  for (Sheet* sheet : {&work.speed, &work.drag, &work.body_x, &work.body_y}) {
    store(0, sheet->at(bed.k));
  }
  const Lanes head = step.earth_pressure * square(bed.cos) * load(work.start.d.at(bed.k));
  store(load(work.level.at(bed.k)) - head, work.half_level.at(bed.k));
  store(step.tan_delta * (step.gravity * bed.cos), work.coulomb.at(bed.k));
  store_stiffness(step, bed, 0, work);
}

HWY_INLINE void predict(const Step& step, const Ground<Sheet>& ground, Work& work, Index k) {
  const Bed bed(ground, k);
  const auto keep = [&](Vector slopes, Sheet& along_x, Sheet& along_y) {
    store(slopes.x, along_x.at(k));
    store(slopes.y, along_y.at(k));
    return per_length(step, slopes);
  };
  const Vector level_slopes = limited_slopes(step, work.level, k);
  const Vector grad_level = keep(level_slopes, work.x.level_slope, work.y.level_slope);
  const Lanes d = load(work.start.d.at(k));
  const Mask is_wet = d > step.dry_depth;
  if (!any(is_wet) && !step.adds_material()) return predict_dry(step, bed, work);

  const Lanes wet = select(is_wet, 1, 0);
  const auto gradient = [&](Sheet Motion<Sheet>::*field) {
    return keep(wet * limited_slopes(step, work.start.*field, k), work.x.slope.*field,
                work.y.slope.*field);
  };
  const Vector grad_d =
      keep(wet * depth_slopes(step, bed, work, level_slopes), work.x.slope.d, work.y.slope.d);
  const Vector grad_u = gradient(&Motion<Sheet>::u);
  const Vector grad_v = gradient(&Motion<Sheet>::v);
  const Vector w = velocity_at(work.start, k);
  const Lanes bend = bed.bend(w);

  Vector pressure = step.gravity * grad_level;
  if (step.equations.curvature.pressure) {
    const Vector grad_surcharge = per_length(step, limited_slopes(step, work.surcharge, k));
    pressure = pressure +
               (1 / bed.cos) * (load(work.surcharge.at(k)) * grad_d + (0.5 * d) * grad_surcharge);
  }
  Lanes d_rate = -(dot(w, grad_d) + d * (grad_u.x + grad_v.y));
  Vector w_rate = body_force(step, bed, d, bend) - bed.projected(pressure) -
                  Vector{dot(w, grad_u), dot(w, grad_v)};
  const double dt = step.dt / 2;
  if (step.adds_material()) {
    const Lanes gain = gain_of(step, work, bed, is_wet, bed.speed(w));
    const Vector given =
        step.is_forced ? (1 / bed.cos) * velocity_at(work.forcing, k) : Vector{0, 0};
    d_rate = d_rate + gain;
    w_rate = w_rate + (1 / max(d + dt * max(gain, 0), step.dry_depth)) * (given - gain * w);
  }

  const Lanes d_half = wet * max(d + dt * d_rate, 0);
  const Vector trial = w + dt * w_rate;
  const Lanes trial_speed = bed.speed(trial);
  // The half step needs the friction to first order only, and the whole step takes it from here.
  const Lanes speed = wet * speed_after(step, Layers(step, bed, d, bend), trial_speed, dt);
  const Vector w_half = (speed / (trial_speed + tiny)) * trial;
  const Lanes bend_half = bed.bend(w_half);
  const Resistances friction = resistances(step, Layers(step, bed, d_half, bend_half), speed);
  const Vector body = body_force(step, bed, d_half, bend_half);

  store(d_half, work.half.d.at(k));
  store(w_half.x, work.half.u.at(k));
  store(w_half.y, work.half.v.at(k));
  store(load(work.level.at(k)) + step.earth_pressure * square(bed.cos) * (d_half - d),
        work.half_level.at(k));
  store(speed, work.speed.at(k));
  store(friction.coulomb, work.coulomb.at(k));
  store(wet * friction.rate, work.drag.at(k));
  store(body.x, work.body_x.at(k));
  store(body.y, work.body_y.at(k));
  store_stiffness(step, bed, surcharge_of(step, bed, bend_half), work);
  if (step.adds_material()) store(gain_of(step, work, bed, is_wet, speed), work.gain.at(k));
}

}  // namespace scree::terrain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
