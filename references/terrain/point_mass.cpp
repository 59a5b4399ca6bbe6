// X' = w, and w' is the form's acceleration without the pressure. The steps are of one length,
// since friction jumps at the start and at the stop, and so does the curvature of many a terrain.
#include "references/terrain/point_mass.hpp"

#include <algorithm>
#include <cmath>

#include "references/terrain/terrain_physics.hpp"

namespace scree::references {
namespace {

Case with_coulomb_friction_alone(Case setup) {
  const Material& material = setup.material;
  setup.material = {material.internal_friction, material.basal_friction, material.earth_pressure};
  setup.further_terms.clear();
  return setup;
}

Point moved(Point from, Point rate, double time) {
  return {from.x + time * rate.x, from.y + time * rate.y};
}

}  // namespace

// The midpoint rule.
PointMass::PointMass(const Case& setup, Point start, double end_time) : path_{{0, start}} {
  constexpr int steps = 2000;
  constexpr double creep = 1e-30;  // downhill, so that friction has a direction at rest
  const TerrainPhysics physics(with_coulomb_friction_alone(setup));
  const auto relief_at = [&](Point place) {
    return Relief(setup.terrain->elevation, place, 1e-4 * setup.domain.x.length());
  };
  const double dt = end_time / steps;
  Point w;
  for (int step = 1; step <= steps; ++step) {
    const Station last = path_.back();
    const Relief relief = relief_at(last.place);
    if (w.x == 0 && w.y == 0) {
      has_stopped_ = physics.holds(relief);
      if (has_stopped_) return;
      w = {-creep * relief.px.value(), -creep * relief.py.value()};
    }
    const Point first_rate = physics.free_acceleration(relief, {1, w.x, w.y});
    const Point half = moved(w, first_rate, dt / 2);
    const Point foreseen = moved(w, first_rate, dt);
    const Point place = moved(last.place, half, dt);
    if (!setup.domain.x.contains(place.x) || !setup.domain.y->contains(place.y)) return;
    path_.push_back({step * dt, place, last.distance + dt * std::hypot(half.x, half.y)});
    const Relief midway = relief_at(moved(last.place, w, dt / 2));
    const bool turns_back = foreseen.x * w.x + foreseen.y * w.y < 0;
    w = turns_back ? Point{} : moved(w, physics.free_acceleration(midway, {1, half.x, half.y}), dt);
  }
}

Point PointMass::at(double time) const {
  const auto next = std::ranges::upper_bound(path_, time, {}, &Station::time);
  if (next == path_.end()) return path_.back().place;
  const Station& last = next[-1];
  const double share = (time - last.time) / (next->time - last.time);
  return {std::lerp(last.place.x, next->place.x, share),
          std::lerp(last.place.y, next->place.y, share)};
}

}  // namespace scree::references
