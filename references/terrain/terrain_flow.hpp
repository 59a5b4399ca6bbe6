#pragma once

#include <functional>
#include <memory>

#include "cases/case.hpp"
#include "cases/flow.hpp"

namespace scree::references {

// Any function of map coordinates, which is dry where its depth is not positive. Its averages are
// good to about 1e-9 where it is smooth, and 1e-6 with a shore: for cheap averages on many grids.
std::shared_ptr<const Flow> terrain_flow(double time, std::function<State(Point)> state,
                                         const Domain& domain);

// The state that the fields give at each point of a case with terrain.
std::function<State(Point)> state_on_terrain(const Case& setup, const initial::Fields& fields);

// A level fills each cell as its centre does, since codes know the terrain at the centres, and only
// thus have a level lake to keep.
std::shared_ptr<const Flow> start_on_terrain(const Case& setup, const initial::Fields& fields);

}  // namespace scree::references
