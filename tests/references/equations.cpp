#include "tests/references/equations.hpp"

#include <algorithm>
#include <cmath>

namespace scree::testing {
namespace {

constexpr double degree = std::numbers::pi / 180;

// du/dt = -rate u
double drag_rate(const Case& setup, State state) {
  const Material& material = setup.material;
  const double load = setup.model.gravity * std::hypot(state.u, state.v);
  double rate =
      material.linear_friction + load * std::pow(material.manning, 2) / std::pow(state.h, 4.0 / 3);
  if (material.voellmy) rate += load / (*material.voellmy * state.h);
  if (material.chezy) rate += load / (std::pow(*material.chezy, 2) * state.h);
  return rate;
}

// The depth-averaged speed of a Herschel-Bulkley layer rises with the stress at its bed.
double bed_stress(const term::HerschelBulkley& law, double h, double speed) {
  const double n = law.index;
  Interval stress{law.yield_stress, 1e9};
  for (int halving = 0; halving < 90; ++halving) {
    const double tau = stress.centre();
    const double y = 1 - law.yield_stress / tau;
    const double mean = n / (n + 1) * std::pow(tau / law.consistency, 1 / n) * h *
                        std::pow(y, 1 + 1 / n) * (1 - n * y / (2 * n + 1));
    (mean < speed ? stress.lower : stress.upper) = tau;
  }
  return stress.lower;
}

// tau / (rho h) of a further law. `normal` is sigma / (rho h), and `upright` its part from gravity.
double further_friction(const Term& each, const Case& setup, State state, double normal,
                        double upright) {
  const double h = state.h;
  const double u = std::hypot(state.u, state.v);
  if (const auto* law = std::get_if<term::Cohesion>(&each)) return law->stress / law->density / h;
  if (const auto* law = std::get_if<term::SamosAt>(&each)) {
    const double mu = std::tan(setup.material.basal_friction * degree);
    const double profile = std::max(0.0, std::log(h / law->roughness)) / law->kappa + law->b;
    return mu * normal * law->r0 / (law->r0 + u * u / (normal * h)) +
           u * u / (profile * profile * h);
  }
  if (const auto* law = std::get_if<term::MuI>(&each)) {
    const double i =
        5 * u * law->grain_size / (2 * h * std::sqrt(law->solid_fraction * upright * h));
    return normal * (law->mu1 + (i > 0 ? (law->mu2 - law->mu1) / (1 + law->i0 / i) : 0));
  }
  if (const auto* law = std::get_if<term::Pouliquen>(&each)) {
    const double fr = u / std::sqrt(upright * h);
    const double range = law->mu2 - law->mu1;
    return normal * (law->mu1 + (fr > 0 ? range / (1 + law->beta * h / (law->length * fr)) : 0));
  }
  const auto* law = std::get_if<term::HerschelBulkley>(&each);
  return law != nullptr ? bed_stress(*law, h, u) / (law->density * h) : 0;
}

// Of fourth order, since a front under drag is a cusp. f takes a number of steps.
template <class Function>
double derivative(const Function& f, double step) {
  return (8 * (f(1) - f(-1)) - (f(2) - f(-2))) / (12 * step);
}

}  // namespace

double added_depth(const Case& setup, State state) {
  double rate = 0;
  for (const Term& each : setup.further_terms) {
    if (const auto* rain = std::get_if<term::Rain>(&each)) rate += rain->rate;
    if (const auto* taken = std::get_if<term::Entrainment>(&each);
        taken != nullptr && state.h > 0) {
      rate += taken->rate + taken->per_distance * std::hypot(state.u, state.v);
    }
  }
  return rate;
}

double pressure_factor(const Case& setup, Point point, double stretching) {
  const Material& material = setup.material;
  const double secant2 = 1 + std::pow(std::tan(material.internal_friction * degree), 2);
  const double ratio = (1 + std::pow(std::tan(material.basal_friction * degree), 2)) / secant2;
  const double root = std::sqrt(std::max(0.0, 1 - ratio));
  const double k =
      material.earth_pressure.value_or(2 * secant2 * (stretching >= 0 ? 1 - root : 1 + root) - 1);
  return setup.model.gravity * setup.model.epsilon * std::cos(setup.track.slope(point) * degree) *
         k;
}

Residuals::Residuals(const Case& setup, const Reference& reference, double time)
    : setup_(setup),
      reference_(reference),
      dt_(1e-6 * setup.times.back()),
      now_(reference.at(time)) {
  for (const int steps : {-2, -1, 1, 2}) nearby_[steps] = reference.at(time + steps * dt_);
  if (reference.quality().kind != ReferenceKind::approximate) return;
  if (setup.reference->type != "elliptic-cap") return;
  const auto around = [](Interval span) {
    return std::vector{span.lower - span.length() / 4, span.upper + span.length() / 4};
  };
  const Grid whole{around(setup.domain.x), around(*setup.domain.y)};
  const State mean = now_->averages(whole).state(0);
  centre_velocity_ = {mean.u, mean.v};
}

// The approximate reference takes it to first order about the velocity of the centre of mass.
Point Residuals::friction_direction(State state) const {
  const auto [u0, v0] = centre_velocity_;
  const double centre_speed = std::hypot(u0, v0);
  if (centre_speed == 0) {
    const double speed = std::hypot(state.u, state.v);
    return speed > 0 ? Point{state.u / speed, state.v / speed} : Point{};
  }
  const double across = (u0 * state.v - v0 * state.u) / std::pow(centre_speed, 2);
  return {(u0 - across * v0) / centre_speed, (v0 + across * u0) / centre_speed};
}

Conserved Residuals::at(Point point) const {
  const double dx = 1e-6 * setup_.domain.x.length();
  const auto d_dx = [&](const auto& f) {
    return derivative([&](int k) { return f(Point{point.x + k * dx, point.y}); }, dx);
  };
  const auto d_dy = [&](const auto& f) {
    if (!setup_.domain.y) return 0.0;
    return derivative([&](int k) { return f(Point{point.x, point.y + k * dx}); }, dx);
  };
  // (h q)_t + (h q u)_x + (h q v)_y, for q = 1, u or v.
  const auto transport = [&](double State::*q) {
    const auto density = [q](State s) { return q != nullptr ? s.h * s.*q : s.h; };
    return derivative([&](int k) { return density(nearby_.at(k)->at(point)); }, dt_) +
           d_dx([&](Point p) { return density(now_->at(p)) * now_->at(p).u; }) +
           d_dy([&](Point p) { return density(now_->at(p)) * now_->at(p).v; });
  };
  const double stretching = d_dx([&](Point p) { return now_->at(p).u; });
  const auto pressure = [&](Point p) {
    return pressure_factor(setup_, p, stretching) * std::pow(now_->at(p).h, 2) / 2;
  };

  const State s = now_->at(point);
  const auto [gravity, epsilon, lambda] = setup_.model;
  const double zeta = setup_.track.slope(point) * degree;
  const double kappa = -d_dx(setup_.track.slope) * degree;
  const double normal = gravity * std::cos(zeta) + lambda * kappa * s.u * s.u;
  double coulomb = std::tan(setup_.material.basal_friction * degree) * normal;
  for (const Term& each : setup_.further_terms) {
    coulomb += further_friction(each, setup_, s, normal, gravity * std::cos(zeta));
  }
  const double weight = gravity * epsilon * std::cos(zeta);
  const double turn = setup_.rotation * degree;
  const Point against = friction_direction(s);
  const Point force{gravity * std::sin(zeta) * std::cos(turn) - coulomb * against.x -
                        drag_rate(setup_, s) * s.u - weight * d_dx(setup_.track.bed),
                    gravity * std::sin(zeta) * std::sin(turn) - coulomb * against.y -
                        drag_rate(setup_, s) * s.v - weight * d_dy(setup_.track.bed)};
  // A greater K across the slope adds to the pressure's push in that direction alone.
  const Point level{-std::sin(turn), std::cos(turn)};
  const double k_along = setup_.material.earth_pressure.value_or(1);
  const double sideways = (setup_.earth_pressure_across.value_or(k_along) / k_along - 1) *
                          (level.x * d_dx(pressure) + level.y * d_dy(pressure));
  const Conserved added = reference_.forcing(point, now_->time());
  Conserved left{
      transport(nullptr) - added.h - added_depth(setup_, s),
      transport(&State::u) + d_dx(pressure) + sideways * level.x - s.h * force.x - added.hu,
      transport(&State::v) + d_dy(pressure) + sideways * level.y - s.h * force.y - added.hv};
  // At rest friction takes up whatever it can.
  if (s.u == 0 && s.v == 0) {
    left = {left.h, std::max(0.0, std::hypot(left.hu, left.hv) - s.h * coulomb), 0};
  }
  const double speed = std::hypot(s.u, s.v) + std::sqrt(weight * s.h);
  const double rate = gravity / speed + speed / setup_.domain.x.length();
  return {left.h / (s.h * rate), left.hu / (s.h * speed * rate), left.hv / (s.h * speed * rate)};
}

}  // namespace scree::testing
