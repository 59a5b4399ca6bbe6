#pragma once

#include <variant>

#include "cases/features.hpp"

// The friction laws and sources of a case: parameters alone. The laws add up. Solvers and
// references each have their own formulas for them, and docs/model.md has the equations.
namespace scree::term {

struct Coulomb {
  static constexpr Feature feature = Feature::coulomb;
  double angle = 0;  // delta, degrees
};

struct Voellmy {
  static constexpr Feature feature = Feature::voellmy;
  double xi = 0;
};

struct Chezy {
  static constexpr Feature feature = Feature::chezy;
  double coefficient = 0;
};

struct Manning {
  static constexpr Feature feature = Feature::manning;
  double n = 0;
};

struct LinearFriction {
  static constexpr Feature feature = Feature::linear_friction;
  double rate = 0;
};

struct Cohesion {
  static constexpr Feature feature = Feature::cohesion;
  double stress = 0;  // tau0
  double density = 0;
};

// What samosAT adds to the Coulomb term, whose mu it shares.
struct SamosAt {
  static constexpr Feature feature = Feature::samosat;
  double r0 = 0;
  double kappa = 0;
  double roughness = 0;
  double b = 0;
};

struct MuI {
  static constexpr Feature feature = Feature::mu_i;
  double mu1 = 0;
  double mu2 = 0;
  double i0 = 0;
  double grain_size = 0;
  double solid_fraction = 0;
};

struct Pouliquen {
  static constexpr Feature feature = Feature::pouliquen;
  double mu1 = 0;
  double mu2 = 0;
  double beta = 0;
  double length = 0;
};

struct HerschelBulkley {
  static constexpr Feature feature = Feature::herschel_bulkley;
  double yield_stress = 0;
  double consistency = 0;
  double index = 1;
  double density = 0;
};

// Both sources add material that is at rest.
struct Rain {
  static constexpr Feature feature = Feature::rain;
  double rate = 0;
};

// dh/dt = rate + per_distance |u|, wherever h > 0.
struct Entrainment {
  static constexpr Feature feature = Feature::entrainment;
  double rate = 0;
  double per_distance = 0;
};

}  // namespace scree::term

namespace scree {

using Term = std::variant<term::Coulomb, term::Voellmy, term::Chezy, term::Manning,
                          term::LinearFriction, term::Cohesion, term::SamosAt, term::MuI,
                          term::Pouliquen, term::HerschelBulkley, term::Rain, term::Entrainment>;

inline Feature feature_of(const Term& term) {
  return std::visit([]<class Kind>(const Kind&) { return Kind::feature; }, term);
}

}  // namespace scree
