#include "solvers/central/chain_friction.hpp"

namespace scree::central {

ChainFriction::ChainFriction(const Case& setup, const Scheme& scheme, Index cells)
    : setup_(&setup), scheme_(&scheme) {
  if (scheme.defers_friction()) rows_ = {PaddedArray(cells), PaddedArray(cells + 1)};
}

// A wall ties the chain to a point at rest. At any other boundary the link that leads out of the
// chain is taken explicitly, with the sign that the stretching had there before the step.
void ChainFriction::close_end(const Level& from, Level& to, Side side, CellRange& cells) {
  const Index cell = cells.outermost(side);
  const Index step = outward_step(side);
  const BoundaryKind kind = boundary_at(*setup_, side).kind;
  const bool periodic = kind == BoundaryKind::periodic;
  const bool at_boundary = to.h[cell] > 0 && cell == to.end_cell(side);
  double& link = rows_.links[side == Side::upper ? cells.end : cells.begin];
  if (at_boundary && kind == BoundaryKind::wall) {
    if (!to.shifted) return;
    to.u[cell] = 0;
    (side == Side::upper ? cells.end : cells.begin) -= step;
    return;
  }
  if (at_boundary && !(periodic && to.shifted)) {
    // The old cell on whose centre the link lies, or the nearest that has neighbours of its own.
    const Index parent = from.end_cell(side) - (periodic ? 0 : step);
    const double stretch = from.u[parent + 1] - from.u[parent - 1];
    to.u[cell] += scheme_->stretching(stretch) * outward(side) * link / to.h[cell];
  }
  link = 0;
}

void ChainFriction::apply(const Level& from, Level& to, CellRange cells) {
  for (const Side side : {Side::lower, Side::upper}) {
    if (!cells.empty()) close_end(from, to, side, cells);
  }
  if (cells.empty()) return;
  // The two ends of a shifted periodic grid are one cell, so each enters the chain as half of it.
  const bool shared_end = to.shifted && setup_->boundaries.left.kind == BoundaryKind::periodic;
  const Index last = to.cells - 1;
  const auto scale_ends = [&](double factor) {
    for (const Index cell : {Index{0}, last}) {
      to.h[cell] *= factor;
      rows_.coulomb_impulse[cell] *= factor;
    }
  };
  if (shared_end) scale_ends(0.5);
  const auto count = static_cast<std::size_t>(cells.size());
  friction_.apply({.mass = {&to.h[cells.begin], count},
                   .coulomb_impulse = {&rows_.coulomb_impulse[cells.begin], count},
                   .links = {&rows_.links[cells.begin], count + 1}},
                  {&to.u[cells.begin], count});
  if (!shared_end) return;
  scale_ends(2);
  to.u[0] = to.u[last] = 0.5 * (to.u[0] + to.u[last]);
}

}  // namespace scree::central
