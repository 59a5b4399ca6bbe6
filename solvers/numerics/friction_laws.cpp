#include "solvers/numerics/friction_laws.hpp"

#include <algorithm>
#include <cmath>

namespace scree {
namespace {

// mu = mu1 + (mu2 - mu1) w / (w + midway), where `midway` is the speed of the mean of the two.
Resistance rising_friction(double mu1, double mu2, double midway, double normal, double speed) {
  return {normal * mu1, normal * (mu2 - mu1) / (speed + midway)};
}

// The stress s beyond the yield stress, in a Herschel-Bulkley layer with the shear w / h:
//   w / h = (s / k)^(1/n) n / (n + 1) Y (1 - a Y),   Y = s / (s + tau_y),   a = n / (2n + 1)
// In logarithms this is nearly two straight lines, and Newton's method starts from those.
double excess_stress(const term::HerschelBulkley& law, double shear) {
  constexpr double last_change = 1e-7;  // leaves an error of about its square
  const double n = law.index;
  const double a = n / (2 * n + 1);
  if (law.yield_stress == 0) return law.consistency * std::pow(shear / a, n);
  const double target =
      std::log(shear * (n + 1) / n) + std::log(law.consistency / law.yield_stress) / n;
  double x = std::max(n * (target - std::log(1 - a)), target * n / (n + 1));  // ln(s / tau_y)
  for (double change = 1; std::abs(change) > last_change; x += change) {
    const double y = 1 / (1 + std::exp(-x));
    change = (target - x / n - std::log(y * (1 - a * y))) /
             (1 / n + (1 - y) * (1 - 2 * a * y) / (1 - a * y));
  }
  return law.yield_stress * std::exp(x);
}

// The laws other than Coulomb's and the drag.
struct OtherLaw {
  const Layer& layer;
  double speed;
  double tan_delta;

  Resistance operator()(const term::Cohesion& law) const {
    return {law.stress / (law.density * layer.h), 0};
  }

  Resistance operator()(const term::SamosAt& law) const {
    const double profile = std::log(std::max(layer.h / law.roughness, 1.0)) / law.kappa + law.b;
    const double slow = law.r0 * layer.normal * layer.h;  // the w^2 that halves the added friction
    return {slow > 0 ? tan_delta * layer.normal * slow / (slow + speed * speed) : 0,
            speed / (layer.h * profile * profile)};
  }

  Resistance operator()(const term::MuI& law) const {
    const double midway = law.i0 * 2 * layer.h *
                          std::sqrt(law.solid_fraction * layer.weight * layer.h) /
                          (5 * law.grain_size);
    return rising_friction(law.mu1, law.mu2, midway, layer.normal, speed);
  }

  Resistance operator()(const term::Pouliquen& law) const {
    const double midway = law.beta * layer.h / law.length * std::sqrt(layer.weight * layer.h);
    return rising_friction(law.mu1, law.mu2, midway, layer.normal, speed);
  }

  Resistance operator()(const term::HerschelBulkley& law) const {
    const double mass = law.density * layer.h;
    return {law.yield_stress / mass,
            speed > 0 ? excess_stress(law, speed / layer.h) / (mass * speed) : 0};
  }

  // These are counted elsewhere. A new term is in neither list, and so does not compile.
  template <class Counted>
  requires is_coulomb_or_drag<Counted> || is_mass_source<Counted> Resistance
  operator()(const Counted& /*term*/) const {
    return {};
  }
};

}  // namespace

FrictionLaws::FrictionLaws(const Case& setup)
    : tan_delta_(basal_friction(setup).tan_delta), drag_(basal_friction(setup).drag) {
  for (const Term& term : setup.terms()) {
    const auto is_other = []<class Kind>(const Kind&) {
      return !is_coulomb_or_drag<Kind> && !is_mass_source<Kind>;
    };
    if (std::visit(is_other, term)) others_.push_back(term);
  }
}

Resistance FrictionLaws::resistance(const Layer& layer, double speed) const {
  Resistance total{tan_delta_ * layer.normal, drag_.rate(layer.h, speed)};
  for (const Term& term : others_) {
    const Resistance part = std::visit(OtherLaw{layer, speed, tan_delta_}, term);
    total = {total.coulomb + part.coulomb, total.rate + part.rate};
  }
  return total;
}

// The secant method on the logarithms of w and of w (1 + dt rate) / (trial - dt coulomb), in which
// a power law is a straight line however stiff it is. A step that leaves the bracket is a
// bisection.
double FrictionLaws::speed_after(const Layer& layer, double trial_speed, double dt,
                                 double guess) const {
  constexpr double last_change = 1e-6;  // leaves an error of about its 1.6th power
  constexpr double range = 100;         // of ln(w); a slower layer is as good as at rest
  constexpr int most_passes = 64;       // bisection alone needs fewer
  if (!(trial_speed > dt * resistance(layer, 0).coulomb)) return 0;
  double low = -range;
  double high = 0;
  double x = guess > 0 ? std::clamp(std::log(guess / trial_speed), low, high) : high;
  double last_x = 0;
  double last_miss = 0;
  for (int pass = 0; pass < most_passes; ++pass) {
    const double speed = trial_speed * std::exp(x);
    const auto [coulomb, rate] = resistance(layer, speed);
    const double miss = std::log(speed * (1 + dt * rate) / (trial_speed - dt * coulomb));
    (miss > 0 ? high : low) = x;
    const double change = pass == 0 ? -miss : miss * (x - last_x) / (last_miss - miss);
    if (std::abs(change) < last_change) return speed * (1 + change);
    last_x = x;
    last_miss = miss;
    x = low < x + change && x + change <= high ? x + change : 0.5 * (low + high);
  }
  return trial_speed * std::exp(x);
}

MassSources::MassSources(const Case& setup) {
  for (const Term& term : setup.terms()) {
    if (const auto* given = std::get_if<term::Rain>(&term)) rain = given->rate;
    if (const auto* given = std::get_if<term::Entrainment>(&term)) entrainment = *given;
  }
}

}  // namespace scree
