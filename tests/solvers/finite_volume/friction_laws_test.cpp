#include "solvers/numerics/friction_laws.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

namespace scree::testing {
namespace {

FrictionLaws laws_of(const Term& term, double basal_friction = 0) {
  return FrictionLaws(Case{.model = {.gravity = 9.81},
                           .material = {.basal_friction = basal_friction},
                           .further_terms = {term}});
}

double deceleration(const FrictionLaws& laws, const Layer& layer, double speed) {
  const Resistance parts = laws.resistance(layer, speed);
  return parts.coulomb + parts.rate * speed;
}

// A layer 1 thick on a slope of 30 degrees, which gravity pulls with 4.905.
const Layer on_the_slope{
    .h = 1, .weight = 9.81 * std::sqrt(0.75), .normal = 9.81 * std::sqrt(0.75)};

TEST(FrictionLaws, BalanceGravityAtTheTerminalSpeed) {
  const double tan_zeta = 1 / std::sqrt(3.0);
  const double odds = (tan_zeta - 0.4) / (0.7 - tan_zeta);
  const double delta = std::atan(0.155) / radians(1);
  EXPECT_NEAR(
      deceleration(laws_of(term::SamosAt{0.222, 0.43, 0.05, 4.13}, delta), on_the_slope, 21.003671),
      4.905, 1e-6);
  EXPECT_NEAR(deceleration(laws_of(term::MuI{0.4, 0.7, 0.3, 0.02, 0.6}), on_the_slope,
                           0.3 * odds * 2 * std::sqrt(0.6 * on_the_slope.weight) / (5 * 0.02)),
              4.905, 1e-12);
  EXPECT_NEAR(deceleration(laws_of(term::Pouliquen{0.4, 0.7, 0.136, 0.05}), on_the_slope,
                           0.136 / 0.05 * odds * std::sqrt(on_the_slope.weight)),
              4.905, 1e-12);
  for (const double n : {0.2, 1.0, 2.5}) {
    for (const double y : {1e-4, 0.5, 0.999, 1.0}) {
      const double stress = 200 * 4.905;
      const double speed = n / (n + 1) * std::pow(stress / 50, 1 / n) * std::pow(y, 1 + 1 / n) *
                           (1 - n * y / (2 * n + 1));
      const FrictionLaws laws = laws_of(term::HerschelBulkley{(1 - y) * stress, 50, n, 200});
      EXPECT_NEAR(deceleration(laws, on_the_slope, speed), 4.905, 1e-11) << n << ", " << y;
    }
  }
}

TEST(FrictionLaws, SolveABackwardEulerStepHoweverStiff) {
  const std::vector<Term> terms{term::Cohesion{70, 200},
                                term::SamosAt{0.222, 0.43, 0.05, 4.13},
                                term::MuI{0.4, 0.7, 0.3, 0.02, 0.6},
                                term::Pouliquen{0.4, 0.7, 0.136, 0.05},
                                term::HerschelBulkley{70, 5, 0.3, 200},
                                term::HerschelBulkley{0, 50, 1, 200}};
  for (const Term& term : terms) {
    const FrictionLaws laws = laws_of(term, 5);
    for (const double h : {1e-8, 1e-4, 0.1, 10.0}) {
      for (const double dt : {1e-4, 0.1, 100.0}) {
        for (const double speed : {1e-4, 0.1, 30.0}) {
          const Layer layer{h, 8, 9};
          const double trial = speed + dt * deceleration(laws, layer, speed);
          if (trial <= dt * deceleration(laws, layer, 0)) continue;  // samosAT weakens with speed
          const double found = laws.speed_after(layer, trial, dt, 1);
          EXPECT_NEAR((found + dt * deceleration(laws, layer, found)) / trial, 1, 1e-8)
              << to_string(feature_of(term)) << ": " << h << ", " << dt << ", " << speed;
        }
      }
    }
  }
}

TEST(FrictionLaws, HoldALayerUpToTheirValueAtRest) {
  const FrictionLaws laws = laws_of(term::Cohesion{.stress = 70, .density = 200});
  EXPECT_EQ(laws.speed_after(on_the_slope, 0.349, 1), 0);
  EXPECT_NEAR(laws.speed_after(on_the_slope, 0.36, 1), 0.01, 1e-12);
  EXPECT_TRUE(laws.can_hold());
  EXPECT_FALSE(laws_of(term::HerschelBulkley{0, 50, 1, 200}).can_hold());
}

}  // namespace
}  // namespace scree::testing
