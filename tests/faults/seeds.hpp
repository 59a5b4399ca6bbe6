#pragma once

#include <string>
#include <vector>

#include "harness/verify/verification.hpp"
#include "tests/faults/plain_solver.hpp"

namespace scree::plain {

struct Seed {
  std::string name;
  Fault fault = Fault::none;
  // Any of these would lead its author to the fault. Any other cause misleads.
  std::vector<std::string> causes{};
  Features acts_on{};  // it can act only on cases that need all of these
  int least_order = 1;
  std::function<void(Case&)> misread{};
};

inline constexpr Features further_features{
    Feature::cohesion,         Feature::samosat, Feature::mu_i,       Feature::pouliquen,
    Feature::herschel_bulkley, Feature::rain,    Feature::entrainment};

const std::vector<Seed>& seeds();

// Written without sight of the cases, or of how they are judged.
const std::vector<Seed>& blind_seeds();

// The scheme with that fault. It declares two dimensions, and each further law or source, only if
// the fault needs it.
Selection with_fault(const Seed& seed, Scheme scheme, int order);

}  // namespace scree::plain
