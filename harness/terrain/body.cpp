#include "harness/terrain/body.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "cases/cells.hpp"

namespace scree {

Point crest_between(const Profile& earlier, const Profile& later, Point start) {
  constexpr double noise = 0.1;  // of the greatest rise
  const std::size_t count = std::min(later.h.size(), earlier.h.size());
  const auto rise = [&](std::size_t cell) { return later.h[cell] - earlier.h[cell]; };
  double least_rise = 0;
  for (std::size_t cell = 0; cell < count; ++cell)
    least_rise = std::max(least_rise, noise * rise(cell));
  const Cells cells(later);
  std::pair best{0.0, 0.0};
  Point crest = start;
  for (std::size_t cell = 0; cell < count; ++cell) {
    if (!(later.h[cell] > 0)) continue;
    const Point place = cells.centre(cell);
    const std::pair rank{rise(cell) > least_rise ? later.h[cell] : 0,
                         std::hypot(place.x - start.x, place.y - start.y)};
    if (rank > best) std::tie(best, crest) = std::tie(rank, place);
  }
  return crest;
}

const BodyScale::Site& BodyScale::site(const Profile& profile, std::size_t cell, bool with_relief) {
  const Cells cells(profile);
  const Point place = cells.centre(cell);
  const auto [known, is_new] = sites_.try_emplace(cell);
  Site& site = known->second;
  const Field& elevation = setup_.terrain.value().elevation;
  const double width = std::sqrt(cells.volume(cell));
  if (is_new || site.place.x != place.x || site.place.y != place.y) {
    const auto is_off_terrain = [&](Point step) {
      const Point beside{place.x + width * step.x, place.y + width * step.y};
      return !setup_.domain.x.contains(beside.x) || !setup_.domain.y->contains(beside.y) ||
             (setup_.terrain->raster && std::isnan(elevation(beside)));
    };
    site = {place, elevation(place), area_factor(setup_, place),
            std::ranges::any_of(std::array<Point, 4>{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}},
                                is_off_terrain)};
  }
  if (with_relief && !site.relief) site.relief.emplace(elevation, place, width / 2);
  return site;
}

Body::Energy BodyScale::energy_of(const Site& site, State state) const {
  const references::Relief& relief = *site.relief;
  const double g = setup_.model.gravity;
  const double speed = physics_.speed(relief, {state.u, state.v});
  const double half_load = physics_.earth_pressure() * state.h / 2;
  return {speed * speed / 2 + g * site.b + half_load * g / site.area_factor,
          half_load * std::max(g, physics_.normal(relief, {state.u, state.v})),
          physics_.friction_rate(relief, state) * speed * speed};
}

Body BodyScale::weigh(const Profile& profile, bool with_energy) {
  constexpr double negligible_depth = 1e-6;  // of the greatest
  const Cells cells(profile);
  const double least = negligible_depth * std::ranges::max(profile.h);
  const Point origin{setup_.domain.x.centre(), setup_.domain.y->centre()};
  with_energy = with_energy && !profile.hu.empty() && !profile.hv.empty();
  Body body;
  Body::Energy energy;
  std::array<double, 3> means{};
  double core_weight = 0;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    if (!(profile.h[cell] > std::max(least, 0.0))) continue;
    const Site& here = site(profile, cell, with_energy);
    const double volume = profile.h[cell] * here.area_factor * cells.volume(cell);
    const Point stated = turn_.before(here.place);
    const Point arm{stated.x - origin.x, stated.y - origin.y};
    const std::array along{arm.x, arm.y, (arm.x + arm.y) / std::numbers::sqrt2};
    for (std::size_t axis = 0; axis < along.size(); ++axis) {
      means.at(axis) += volume * along.at(axis);
      body.spreads.at(axis) += volume * along.at(axis) * along.at(axis);
    }
    body.volume += volume;
    core_weight += volume * profile.h[cell];
    body.core = {body.core.x + volume * profile.h[cell] * arm.x,
                 body.core.y + volume * profile.h[cell] * arm.y};
    body.at_rim += here.is_at_rim ? volume : 0;
    if (!with_energy) continue;
    const Body::Energy own = energy_of(here, profile.state(cell));
    if (!std::isfinite(own.total + own.of_pressure + own.loss_rate)) continue;
    energy = {energy.total + volume * own.total, energy.of_pressure + volume * own.of_pressure,
              energy.loss_rate + volume * own.loss_rate};
  }
  if (!(body.volume > 0)) return {};
  const double share = 1 / body.volume;
  for (std::size_t axis = 0; axis < means.size(); ++axis) {
    const double mean = share * means.at(axis);
    body.spreads.at(axis) = std::sqrt(std::max(0.0, share * body.spreads.at(axis) - mean * mean));
  }
  body.centre = {origin.x + share * means[0], origin.y + share * means[1]};
  body.core = {origin.x + body.core.x / core_weight, origin.y + body.core.y / core_weight};
  body.at_rim *= share;
  if (with_energy) {
    body.energy = {share * energy.total, share * energy.of_pressure, share * energy.loss_rate};
  }
  return body;
}

}  // namespace scree
