#pragma once

#include <optional>
#include <string>
#include <vector>

#include "harness/measures/inspection.hpp"
#include "reports/record/results.hpp"

// The way that every profile takes, whether it was just computed or read from a file: `assess` for
// each, and then `add_stopping_measures` for those of one run together.
namespace scree {

struct Assessment {
  Sample sample{};  // has no measures if there is a defect
  std::optional<Defect> defect{};
};

// Inspects a profile and, if it is sound, gives it the time expected and measures it. `exact` is
// the reference at that time, or the finer run that stands in for it, or null. If the reference
// holds in a part of the domain only, the profile is cut to that.
Assessment assess(Profile& profile, const Expectation& expectation, const Flow* exact,
                  const PosedCase& posed, bool with_picture = false);

// Every measure of one sound profile. With no `exact`, those that need no reference.
Sample score_profile(const Profile& profile, const Flow* exact, const PosedCase& posed);

// Adds the measures that need a run's whole history: when it stopped, and what moved afterwards.
void add_stopping_measures(const std::vector<Sample*>& samples,
                           const std::vector<const Profile*>& profiles, const PosedCase& posed);
void add_stopping_measures(std::vector<Sample>& samples, const std::vector<Profile>& profiles,
                           const PosedCase& posed);

}  // namespace scree
