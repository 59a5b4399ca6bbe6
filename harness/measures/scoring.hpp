#pragma once

#include <vector>

#include "harness/posed_case.hpp"
#include "reports/record/results.hpp"

namespace scree {

// Every measure of one sound profile. With no `exact`, those that need no reference.
Sample score_profile(const Profile& profile, const Flow* exact, const PosedCase& posed);

// Adds the measures that need a run's whole history: when it stopped, and what moved afterwards.
void add_stopping_measures(std::vector<Sample>& samples, const std::vector<Profile>& profiles,
                           const PosedCase& posed);

}  // namespace scree
