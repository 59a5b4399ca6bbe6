#include "references/support/rheology.hpp"

#include <algorithm>
#include <cmath>

#include "references/support/numerics.hpp"

namespace scree::references {

double deceleration(const term::Cohesion& law, const BasalFlow& flow) {
  return law.stress / (law.density * flow.h);
}

// tau = mu sigma R0 / (R0 + rho u^2 / sigma) + rho u^2 / (ln(h / R) / kappa + B)^2, with h / R >= 1
double deceleration(const term::SamosAt& law, const BasalFlow& flow) {
  const double threshold = law.r0 * flow.normal * flow.h;
  const double share = threshold > 0 ? threshold / (threshold + square(flow.speed)) : 0;
  const double log_law = std::log(std::max(1.0, flow.h / law.roughness)) / law.kappa + law.b;
  return flow.mu * flow.normal * share + square(flow.speed / log_law) / flow.h;
}

// mu = mu1 + (mu2 - mu1) / (1 + I0 / I), with the inertial number of a Bagnold profile.
double deceleration(const term::MuI& law, const BasalFlow& flow) {
  const double inertial = 2.5 * flow.speed * law.grain_size /
                          (flow.h * std::sqrt(law.solid_fraction * flow.normal_gravity * flow.h));
  return flow.normal * (law.mu1 + (law.mu2 - law.mu1) * inertial / (inertial + law.i0));
}

// mu = mu1 + (mu2 - mu1) / (1 + beta h / (L Fr))
double deceleration(const term::Pouliquen& law, const BasalFlow& flow) {
  const double froude = flow.speed / std::sqrt(flow.normal_gravity * flow.h);
  const double share = froude / (froude + law.beta * flow.h / law.length);
  return flow.normal * (law.mu1 + (law.mu2 - law.mu1) * share);
}

// u = n / (n + 1) h Y (1 - n Y / (2 n + 1)) rate, where Y = 1 - tau_y / tau is the share of the
// depth that is sheared, and tau = tau_y + k rate^n.
double deceleration(const term::HerschelBulkley& law, const BasalFlow& flow) {
  const double n = law.index;
  const auto viscous = [&](double rate) { return law.consistency * std::pow(rate, n); };
  const auto mismatch = [&](double rate) {
    const double excess = viscous(rate);
    const double sheared = law.yield_stress > 0 ? excess / (law.yield_stress + excess) : 1;
    return n / (n + 1) * flow.h * sheared * (1 - n * sheared / (2 * n + 1)) * rate - flow.speed;
  };
  // Without a plug the shear rate is `least`, and Y >= min(1, k rate^n / tau_y) / 2 bounds it.
  const double least = (2 + 1 / n) * flow.speed / flow.h;
  const double most =
      std::max(2 * least, std::pow(2 * least * law.yield_stress / law.consistency, 1 / (n + 1)));
  const double rate = flow.speed > 0 ? find_root(mismatch, {least, most}) : 0;
  return (law.yield_stress + viscous(rate)) / (law.density * flow.h);
}

}  // namespace scree::references
