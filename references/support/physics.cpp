#include "references/support/physics.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "references/support/numerics.hpp"
#include "references/support/rheology.hpp"

namespace scree::references {
namespace {

template <class... Visitors>
struct Overloaded : Visitors... {
  using Visitors::operator()...;
};
template <class... Visitors>
Overloaded(Visitors...) -> Overloaded<Visitors...>;

template <class Law>
concept Rheology = requires(Law law) {
  deceleration(law, BasalFlow{});
};

template <class Visitor>
void visit_terms(const Case& setup, const Visitor& visitor) {
  for (const Term& each : setup.terms()) std::visit(visitor, each);
}

}  // namespace

EarthPressure::EarthPressure(const Material& material) {
  if (material.earth_pressure) {
    active = passive = *material.earth_pressure;
    return;
  }
  // K = 2 (1 -+ sqrt(1 - cos^2(phi) / cos^2(delta))) / cos^2(phi) - 1
  const double cos_phi = std::cos(radians(material.internal_friction));
  const double cos_delta = std::cos(radians(material.basal_friction));
  const double root = std::sqrt(std::max(0.0, 1 - square(cos_phi / cos_delta)));
  active = 2 * (1 - root) / square(cos_phi) - 1;
  passive = 2 * (1 + root) / square(cos_phi) - 1;
}

Incline::Incline(const Case& setup, double slope_degrees)
    : pull(setup.model.gravity * std::sin(radians(slope_degrees))),
      normal(setup.model.gravity * std::cos(radians(slope_degrees))),
      weight(normal * setup.model.epsilon) {
  visit_terms(setup,
              Overloaded{[this](const term::Coulomb& law) { mu += std::tan(radians(law.angle)); },
                         [](const auto&) {}});
  grip = normal * mu;
}

double Incline::acceleration(double direction) const {
  const double net = pull - direction * grip;
  return std::abs(net) <= 1e-14 * grip ? 0 : net;
}

Terrain::Terrain(const Case& setup, Point point)
    : incline(setup, setup.track.slope(point)), bed_gradient(setup.track.bed.gradient(point)) {
  const double kappa = -radians(setup.track.slope.gradient(point).x);
  weight_gradient = setup.model.epsilon * incline.pull * kappa;
  curvature = setup.model.lambda * kappa;
  bend_grip = incline.mu * setup.model.lambda * kappa;
}

// Every kind of term is named here, so that a new one does not compile until it has a place.
Friction::Friction(const Case& setup) {
  visit_terms(setup, Overloaded{[](const term::Coulomb&) {},  // in Incline
                                [this](const term::Voellmy& law) { over_depth_ += 1 / law.xi; },
                                [this](const term::Chezy& law) {
                                  over_depth_ += 1 / square(law.coefficient);
                                },
                                [this](const term::Manning& law) { manning_ += square(law.n); },
                                [this](const term::LinearFriction& law) { linear_ += law.rate; },
                                [this](const Rheology auto& law) { rheologies_.emplace_back(law); },
                                [](const term::Rain&) {},  // in MassSource
                                [](const term::Entrainment&) {}});
  over_depth_ *= setup.model.gravity;
  manning_ *= setup.model.gravity;
}

double Friction::quadratic(double h) const {
  return (over_depth_ + (manning_ > 0 ? manning_ / std::cbrt(h) : 0)) / h;
}

double Friction::rheology(const Incline& incline, double normal, double h, double speed) const {
  const BasalFlow flow{h, speed, incline.normal, normal, incline.mu};
  const Overloaded part{[&](const Rheology auto& law) { return deceleration(law, flow); },
                        [](const auto&) { return 0.0; }};
  double sum = 0;
  for (const Term& law : rheologies_) sum += std::visit(part, law);
  return sum;
}

double Friction::on_plane(const Incline& incline, double h, double speed) const {
  return incline.grip + (linear_ + quadratic(h) * speed) * speed +
         rheology(incline, incline.normal, h, speed);
}

double Friction::rate(const Terrain& terrain, State state) const {
  const double speed = std::sqrt(square(state.u) + square(state.v));
  const double drag = linear_ + quadratic(state.h) * speed;
  if (!(speed > 0)) return drag;
  return drag + (terrain.coulomb_friction(state.u) +
                 rheology(terrain.incline, terrain.normal(state.u), state.h, speed)) /
                    speed;
}

double Friction::terminal_speed(const Incline& incline, double h, double force) const {
  const auto excess = [&](double speed) { return on_plane(incline, h, speed) - force; };
  if (excess(0) >= 0) return 0;
  constexpr int doublings = 100;
  Interval bracket{0, std::sqrt(incline.normal * h)};
  for (int doubling = 0; doubling < doublings; ++doubling) {
    if (excess(bracket.upper) > 0) return find_root(excess, bracket);
    bracket = {bracket.upper, 2 * bracket.upper};
  }
  return std::numeric_limits<double>::infinity();
}

MassSource::MassSource(const Case& setup) {
  visit_terms(setup, Overloaded{[this](const term::Rain& source) { rain += source.rate; },
                                [this](const term::Entrainment& source) {
                                  entrainment += source.rate;
                                  per_distance += source.per_distance;
                                },
                                [](const auto&) {}});
}

Point net_force(const Terrain& terrain, const Friction& friction, State state) {
  const double rate = friction.rate(terrain, state);
  const double weight = terrain.incline.weight;
  return {terrain.incline.pull - rate * state.u - weight * terrain.bed_gradient.x,
          -rate * state.v - weight * terrain.bed_gradient.y};
}

}  // namespace scree::references
