#include "references/terrain/terrain_physics.hpp"

#include "cases/terrain.hpp"
#include "references/support/numerics.hpp"

namespace scree::references {
namespace {

Point gradient_of(const Dual& f) { return {f.derivative<1, 0>(), f.derivative<0, 1>()}; }

// w^T H w
Dual bend_of(const Relief& relief, const Dual& u, const Dual& v) {
  return relief.xx * u * u + 2.0 * relief.xy * u * v + relief.yy * v * v;
}

template <int X, int Y>
Dual derivative_of(const Cubic& f) {
  return Dual::linear(f.derivative<X, Y>(), f.derivative<X + 1, Y>(), f.derivative<X, Y + 1>());
}

}  // namespace

Relief::Relief(const Cubic& elevation)
    : px(derivative_of<1, 0>(elevation)),
      py(derivative_of<0, 1>(elevation)),
      xx(derivative_of<2, 0>(elevation)),
      xy(derivative_of<1, 1>(elevation)),
      yy(derivative_of<0, 2>(elevation)) {}

Relief::Relief(const Field& elevation, Point point, double step) {
  const auto change = [&](Point by) {
    const Point ahead = elevation.gradient({point.x + by.x, point.y + by.y});
    const Point back = elevation.gradient({point.x - by.x, point.y - by.y});
    return Point{(ahead.x - back.x) / (2 * step), (ahead.y - back.y) / (2 * step)};
  };
  const Point slope = elevation.gradient(point);
  const Point along_x = change({step, 0});
  const Point along_y = change({0, step});
  px = slope.x;
  py = slope.y;
  xx = along_x.x;
  xy = 0.5 * (along_x.y + along_y.x);
  yy = along_y.y;
}

TerrainPhysics::TerrainPhysics(const Case& setup)
    : equations_(in_force(setup.terrain.value().equations)),
      gravity_(setup.model.gravity),
      k_(EarthPressure(setup.material).active),
      flat_(setup, {}),
      friction_(setup),
      source_(setup) {}

Dual TerrainPhysics::stretch(const Relief& relief) const {
  if (equations_.form == Form::vertical) return 1;
  const Dual squared = 1 + relief.px * relief.px + relief.py * relief.py;
  const double root = std::sqrt(squared.value());
  return squared.composed({root, 0.5 / root});
}

double TerrainPhysics::speed(const Relief& relief, Point w) const {
  const double rising = w.x * relief.px.value() + w.y * relief.py.value();
  return std::sqrt(square(w.x) + square(w.y) +
                   (equations_.form == Form::vertical ? 0 : square(rising)));
}

double TerrainPhysics::normal(const Relief& relief, Point w) const {
  if (equations_.form == Form::vertical) return gravity_;
  return (gravity_ + bend_of(relief, w.x, w.y).value()) / stretch(relief).value();
}

bool TerrainPhysics::has_yield_stress() const {
  return friction_.has_yield_stress(flat_.incline) || friction_.has_rheology() ||
         source_.per_distance != 0;
}

// That on a track with the same weight, which bends as the terrain does along the path.
double TerrainPhysics::friction_rate(const Relief& relief, State state) const {
  const double along_bed = speed(relief, {state.u, state.v});
  Terrain track = flat_;
  Incline& incline = track.incline;
  incline.normal = gravity_ / stretch(relief).value();
  incline.grip = incline.mu * incline.normal;
  if (equations_.curvature.friction && along_bed > 0) {
    const double pressing = std::max(0.0, normal(relief, {state.u, state.v}));
    track.curvature = (pressing - incline.normal) / square(along_bed);
    track.bend_grip = incline.mu * track.curvature;
  }
  return friction_.rate(track, {state.h, along_bed});
}

bool TerrainPhysics::holds(const Relief& relief) const {
  return std::hypot(relief.px.value(), relief.py.value()) <= flat_.incline.mu;
}

// -N p / gamma - friction
Point TerrainPhysics::free_acceleration(const Relief& relief, State state) const {
  const double gamma = stretch(relief).value();
  const double pressing =
      equations_.curvature.turning ? normal(relief, {state.u, state.v}) : gravity_ / gamma;
  const double rate = friction_rate(relief, state);
  return {-pressing * relief.px.value() / gamma - rate * state.u,
          -pressing * relief.py.value() / gamma - rate * state.v};
}

//   vertical, corrected   -K g grad(h) / gamma^2
//   surface               -K g P grad(h / gamma)
//   surface-pressure      -P grad(K N h^2 / 2) / h
Point TerrainPhysics::pressure_acceleration(const Relief& relief, const LocalFlow& flow) const {
  const Dual gamma = stretch(relief);
  const double gamma_squared = square(gamma.value());
  if (!has_normal_depth(equations_.form)) {
    return gradient_of(-k_ * gravity_ / gamma_squared * flow.h);
  }
  const Dual pressing =
      (equations_.curvature.pressure ? gravity_ + bend_of(relief, flow.u, flow.v) : gravity_) /
      gamma;
  const Point push = gradient_of(equations_.form == Form::surface
                                     ? -k_ * pressing * flow.h
                                     : -k_ / (2 * flow.h.value()) * pressing * flow.h * flow.h);
  const Point p{relief.px.value(), relief.py.value()};
  const double along = (push.x * p.x + push.y * p.y) / gamma_squared;
  return {push.x - along * p.x, push.y - along * p.y};
}

Conserved TerrainPhysics::residual(const Relief& relief, const LocalFlow& flow) const {
  const State state{flow.h.value(), flow.u.value(), flow.v.value()};
  const auto following = [&](const Dual& f) {
    return f.derivative<0, 0, 1>() + state.u * f.derivative<1, 0>() +
           state.v * f.derivative<0, 1>();
  };
  const Dual area = has_normal_depth(equations_.form) ? stretch(relief) : 1;
  const double mass = following(area * flow.h) / area.value() +
                      state.h * (flow.u.derivative<1, 0>() + flow.v.derivative<0, 1>());
  const Point free = free_acceleration(relief, state);
  const Point pushed = pressure_acceleration(relief, flow);
  return {mass - source_.rate(speed(relief, {state.u, state.v})),
          state.u * mass + state.h * (following(flow.u) - free.x - pushed.x),
          state.v * mass + state.h * (following(flow.v) - free.y - pushed.y)};
}

}  // namespace scree::references
