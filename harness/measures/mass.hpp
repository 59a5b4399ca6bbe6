#pragma once

#include <optional>
#include <vector>

#include "harness/measures/observation.hpp"

namespace scree {

double mass_of(const Profile& profile);
double mass_within(const Flow& flow, const Domain& region);

// The exact flow on the parts of the region that a mesh in one dimension leaves bare, and its mass.
std::vector<Profile> bare_parts(const Profile& profile, const Flow& exact, const Domain& region);
double mass_beyond(const Profile& profile, const Flow& exact, const Domain& region);

// The share of the exact material that lies beyond a moving mesh, as far as the mesh does not hold
// it in another place.
double missing_share(const Observation& seen);

// The solver's own count of the inflow, which is 0 wherever nothing can have come or gone.
std::optional<double> credible_inflow(const Observation& seen);

// |mass - initial mass - inflow| / mass. The inflow is the solver's own count, or the reference's.
std::optional<double> mass_drift(const Observation& seen);

}  // namespace scree
