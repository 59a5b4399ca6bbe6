#pragma once

#include "cases/case.hpp"
#include "cases/flow.hpp"
#include "reports/record/results.hpp"

namespace scree {

// A cell is wet above this share of the greatest depth, so that thin films do not count.
inline constexpr double wet_share = 1e-3;

double mass_of(const Profile& profile);
double mass_within(const Flow& flow, const Domain& region);

// The exact material that lies in the domain and beyond the profile's cells.
double mass_beyond(const Profile& profile, const Flow& exact, const Domain& domain);

// The rows [first, last) of a two-dimensional grid; a one-dimensional grid whole.
Grid rows_of(const Grid& grid, std::size_t first, std::size_t last);

// The mass of a flow by the midpoint rule on this grid.
double midpoint_mass(const Flow& flow, const Grid& grid);

// E, E_hu, the norms of the errors in h and hu, overshoot and overlap.
Measures error_norms(const Profile& profile, const Flow& exact, const Case& setup);

}  // namespace scree
