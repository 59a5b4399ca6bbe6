#pragma once

#include <optional>
#include <string>

#include "harness/measures/defect.hpp"
#include "harness/measures/observation.hpp"
#include "solvers/solver.hpp"

namespace scree {

// What a profile was meant to be.
struct Expectation {
  double time = 0;
  std::optional<CellCount> cells{};
  std::optional<Mesh> mesh{};  // a file need not say
  Holds holds = Holds::state;
};

// `exact` is the reference at the time asked for, or null.
std::optional<Defect> find_defect(const Profile& profile, const Expectation& expectation,
                                  const Flow* exact, const PosedCase& posed);

// The part of that which needs no case: fields that fit the grid, and finite values.
std::optional<std::string> find_malformation(const Profile& profile);

// The rest of it, for a profile that is well formed.
std::optional<Defect> find_defect(const Observation& seen, const Expectation& expectation);

// Whether a time read from a file, perhaps with six digits, is the one asked for.
bool is_same_time(double stated, double asked);

}  // namespace scree
