#pragma once

#include "cases/flow.hpp"

// Flows and profiles on each other's cells, whatever their shape.
namespace scree {

// The averages of h, hu and hv on the grid, which keep the mass and the momentum. The profile is
// constant in each of its cells, and dry beyond them. A profile in two dimensions that is put on a
// grid in one is averaged across its own width.
Profile averaged_on(const Profile& profile, const Grid& coarse);

// The flow on the profile's own cells: averages or values at the centres, as the profile has them.
Profile sample_like(const Flow& flow, const Profile& profile);
Profile sample_like(const Flow& flow, const Profile& profile, Sampling sampling);

// The cells with their centres in the window, of which there may be none.
Profile cut_to(const Profile& profile, const Domain& window);

// The part of the region that lies in the window. A window with no y does not limit it.
Domain common_part(Domain region, const Domain& window);

// The length that orders are taken against: the mean width or the root of the mean area, and on an
// adaptive mesh the finest width.
double cell_size(const Profile& profile);
// The same, as a share of the length that the cells cover or of the root of their area.
double relative_cell_size(const Profile& profile);

}  // namespace scree
