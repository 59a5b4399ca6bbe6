#include "tests/faults/plain_rheology.hpp"

#include <algorithm>
#include <cmath>

namespace scree::plain {
namespace {

struct Laws {
  const Case& setup;
  Layer layer;
  Fault fault;

  double operator()(const auto& /*no friction law*/) const { return 0; }

  double operator()(const term::Cohesion& law) const {
    return law.stress / law.density / (fault == Fault::cohesion_without_depth ? 1 : layer.h);
  }

  double operator()(const term::SamosAt& law) const {
    const double squared = layer.speed * layer.speed;
    const double relative_depth = std::max(layer.h / law.roughness, 1.0);
    const double logarithm = fault == Fault::samosat_decimal_logarithm ? std::log10(relative_depth)
                                                                       : std::log(relative_depth);
    const double stress =
        (fault == Fault::samosat_without_cosine ? setup.model.gravity : layer.normal) * layer.h;
    const double mu = std::tan(radians(setup.material.basal_friction));
    const double extra = law.r0 > 0 ? law.r0 / (law.r0 + squared / stress) : 0;
    return mu * layer.normal * extra +
           squared / layer.h / std::pow(logarithm / law.kappa + law.b, 2);
  }

  double operator()(const term::MuI& law) const {
    const double gravity =
        fault == Fault::mu_i_without_cosine ? setup.model.gravity : layer.gravity;
    const double shear_rate = (fault == Fault::mu_i_mean_shear ? 1.5 : 2.5) * layer.speed / layer.h;
    double number = shear_rate * law.grain_size / std::sqrt(law.solid_fraction * gravity * layer.h);
    if (fault == Fault::mu_i_fraction_outside_root) number /= std::sqrt(law.solid_fraction);
    return layer.normal * (law.mu1 + (law.mu2 - law.mu1) * number / (number + law.i0));
  }

  double operator()(const term::Pouliquen& law) const {
    const double gravity =
        fault == Fault::pouliquen_without_cosine ? setup.model.gravity : layer.gravity;
    const double froude = layer.speed / std::sqrt(gravity * layer.h);
    return layer.normal *
           (law.mu1 + (law.mu2 - law.mu1) * froude / (froude + law.beta * layer.h / law.length));
  }

  // The mean speed rises with the stress. Each round solves for the excess over the yield stress,
  // with the powers of the whole stress held at their last values.
  double operator()(const term::HerschelBulkley& law) const {
    const double n = law.index;
    const double shear = (n + 1) / n * layer.speed / layer.h;
    const double divisor = fault == Fault::herschel_bulkley_profile_typo ? n + 2 : 2 * n + 1;
    double excess = law.consistency * std::pow(3 * layer.speed / layer.h, n);
    for (double last = 0;
         fault != Fault::bingham_simplified && std::abs(excess - last) > 1e-10 * excess;) {
      last = excess;
      const double stress = law.yield_stress + excess;
      const double profile = 1 - n * excess / stress / divisor;
      excess = std::pow(law.consistency * std::pow(shear * stress / profile, n), 1 / (n + 1));
    }
    return (law.yield_stress + excess) / (law.density * layer.h);
  }
};

}  // namespace

double further_friction(const Case& setup, const Layer& layer, Fault fault) {
  double sum = 0;
  for (const Term& term : setup.further_terms) sum += std::visit(Laws{setup, layer, fault}, term);
  return sum;
}

double mass_gain(const Case& setup, bool is_wet, double speed, Fault fault) {
  double sum = 0;
  for (const Term& term : setup.further_terms) {
    const auto* rain = std::get_if<term::Rain>(&term);
    if (rain != nullptr && (is_wet || fault != Fault::rain_only_on_wet_ground)) {
      sum += rain->rate *
             (fault == Fault::rain_with_cosine ? std::cos(radians(setup.track.slope({}))) : 1);
    }
    const auto* uptake = std::get_if<term::Entrainment>(&term);
    if (uptake == nullptr || (!is_wet && fault != Fault::entrainment_on_dry_ground)) continue;
    sum += uptake->rate + uptake->per_distance * speed;
  }
  return sum;
}

}  // namespace scree::plain
