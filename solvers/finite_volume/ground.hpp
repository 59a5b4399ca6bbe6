#pragma once

#include "solvers/finite_volume/tile.hpp"

namespace scree::finite_volume {

// For the columns of a tile that starts at `first_column`, and the ghost cells around them.
TrackLines tabulate_track(const Case& setup, const Layout& layout, Index first_column,
                          Index columns);

// z_b / K for each cell of the domain, or nothing if the bed is level. `depth` is the initial one.
PaddedArray tabulate_bed(const Problem& problem, const Layout& layout, const PaddedArray& depth);

// The greatest acceleration that the slope and the bed can give to a tile, beyond its friction.
double greatest_acceleration(const Layout& layout, const Tile& tile, const PaddedArray& bed,
                             const Step& step);

}  // namespace scree::finite_volume
