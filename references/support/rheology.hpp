#pragma once

#include "cases/terms.hpp"

// The friction laws that are neither Coulomb's nor drag. Each gives tau / (rho h).
namespace scree::references {

struct BasalFlow {
  double h = 0;
  double speed = 0;
  double normal_gravity = 0;  // gravity cos(zeta)
  double normal = 0;          // the same with the centrifugal part
  double mu = 0;              // of the Coulomb term
};

double deceleration(const term::Cohesion& law, const BasalFlow& flow);
double deceleration(const term::SamosAt& law, const BasalFlow& flow);
double deceleration(const term::MuI& law, const BasalFlow& flow);
double deceleration(const term::Pouliquen& law, const BasalFlow& flow);
double deceleration(const term::HerschelBulkley& law, const BasalFlow& flow);

}  // namespace scree::references
