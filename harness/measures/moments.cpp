#include "harness/measures/moments.hpp"

#include <cmath>

#include "harness/measures/mass.hpp"
#include "harness/measures/norms.hpp"
#include "harness/measures/positions.hpp"
#include "harness/measures/remap.hpp"
#include "harness/verify/coarse_error.hpp"
#include "references/moment_reference.hpp"

namespace scree {

bool knows_only_moments(const PosedCase& posed) {
  return dynamic_cast<const MomentReference*>(posed.reference()) != nullptr;
}

void add_errors_of_moments(Sample& sample, const Observation& seen, const Flow& sketch) {
  const Profile& profile = seen.profile();
  const auto area = [](const Domain& domain) { return domain.x.length() * domain.y->length(); };
  if (seen.holds_peaks() || area(seen.region()) < area(seen.setup().domain) ||
      !(mass_of(profile) > 0)) {
    sample.notes.emplace_back(
        "it has no errors: the reference knows only the moments of the whole flow, at one time");
    return;
  }
  const auto& reference = dynamic_cast<const MomentReference&>(*seen.posed().reference());
  const Profile likeness = sample_like(*reference.likeness(profile), profile, Sampling::averages);
  const Observation drawn(likeness, &sketch, seen.posed());
  const Errors errors = errors_of(likeness, drawn.expected(), sketch, seen.setup());
  sample.measures["E"] = errors.depth.relative;
  sample.measures["L1_relative"] = errors.depth.weighted;
  if (!profile.hu.empty()) sample.measures["E_hu"] = errors.momentum->relative;

  const Positions found = compare_positions(seen).found;
  const Positions due = compare_positions(drawn).due;
  sample.measures["centre_of_mass_error"] = std::hypot(*found.centre_of_mass - *due.centre_of_mass,
                                                       *found.centre_across - *due.centre_across);
  Profile given = likeness;
  if (profile.hu.empty()) given.hu = given.hv = {};
  sample.coarse = coarse_error(Observation(given, &sketch, seen.posed()));
}

}  // namespace scree
