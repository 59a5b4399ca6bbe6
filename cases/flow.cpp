#include "cases/flow.hpp"

#include "support/parallel.hpp"

namespace scree {

Profile Flow::sample(const Grid& grid, Sampling sampling) const {
  if (sampling == Sampling::averages) return averages(grid);
  Profile profile{.time = time(), .grid = grid, .sampling = sampling, .margins = margins()};
  profile.h.resize(grid.size());
  profile.hu.resize(grid.size());
  if (grid.dimensions() == 2) profile.hv.resize(grid.size());
  in_parallel(grid.size(), 20'000, [&](std::size_t cell) {
    const State state = at(grid.centre(cell));
    profile.h[cell] = state.h;
    profile.hu[cell] = state.h * state.u;
    if (!profile.hv.empty()) profile.hv[cell] = state.h * state.v;
  });
  return profile;
}

}  // namespace scree
