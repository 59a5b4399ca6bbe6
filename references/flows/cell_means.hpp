#pragma once

#include <cstddef>

#include "cases/flow.hpp"
#include "references/support/numerics.hpp"
#include "support/interrupt.hpp"
#include "support/parallel.hpp"

namespace scree::references {

// A dry profile for the flow's averages.
inline Profile blank_profile(const Flow& flow, const Grid& grid) {
  Profile profile{.time = flow.time(), .grid = grid, .margins = flow.margins()};
  profile.h.resize(grid.size());
  profile.hu.resize(grid.size());
  if (grid.dimensions() == 2) profile.hv.resize(grid.size());
  return profile;
}

inline void store(Profile& profile, std::size_t cell, Conserved mean) {
  profile.h[cell] = mean.h;
  profile.hu[cell] = mean.hu;
  if (!profile.hv.empty()) profile.hv[cell] = mean.hv;
}

// The profile, in two dimensions, that has mean(i, j) in each cell.
template <class Mean>
Profile plane_profile(const Flow& flow, const Grid& grid, const Mean& mean) {
  Profile profile = blank_profile(flow, grid);
  const CellCount cells = grid.cells();
  in_parallel(cells.y, 4096 / (cells.x + 1), [&](std::size_t j) {
    throw_if_interrupted();
    for (std::size_t i = 0; i < cells.x; ++i) store(profile, i + j * cells.x, mean(i, j));
  });
  return profile;
}

}  // namespace scree::references
