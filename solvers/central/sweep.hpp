#pragma once

#include <array>
#include <cmath>
#include <span>

#include "solvers/central/level.hpp"
#include "solvers/central/settings.hpp"

// One step of the staggered scheme. The line through a cell's centre parts what the cell holds into
// two shares, and the flux across that line moves some of one into the other. Each new cell is the
// sum of the two shares that face it, and then takes the sources.
namespace scree::central {

// All as averages over a cell's width.
struct Share {
  double h = 0;
  double hu = 0;
};

// The shares of a cell that the front tracking parts for itself.
struct PartedCell {
  Index cell = 0;
  Share lower{};
  Share upper{};
  double crossed = 0;  // twice the mass by which the upper share ends above its mean over the step
  double half_u = 0;   // the velocity at half time
  double mean_h_squared = 0;  // on the line through the centre, over the step
};

// What stays the same throughout a run.
struct Scheme {
  Settings settings{};
  EarthPressure earth_pressure{};
  Drag drag{};
  bool has_drag = false;
  double greatest_beta = 0;
  double depth_scale = 1;

  // A cell with no more than this is emptied, which keeps subnormal numbers out of the flow.
  double dry_depth() const { return 1e-20 * depth_scale; }
  double speed_scale() const { return std::sqrt(greatest_beta * depth_scale); }
  // Velocities that differ by no more than this are the same but for round-off.
  double least_stretch() const { return 1e-10 * speed_scale(); }
  // 1 where the velocity rises along x by `stretch`, -1 where it falls, and else 0.
  double stretching(double stretch) const {
    return std::abs(stretch) > least_stretch() ? std::copysign(1.0, stretch) : 0;
  }
  // If so, a sweep leaves trial velocities, and friction to a step along the whole chain of cells.
  bool defers_friction() const {
    return settings.implicit_earth_pressure && earth_pressure.switches();
  }
};

// A manufactured source at half time, on the new cells and one more at each end.
struct SourceRows {
  PaddedArray h;
  PaddedArray hu;
};

// The greatest impulses that resist each new cell, and the link at its lower edge.
struct ResistanceRows {
  PaddedArray coulomb_impulse;
  PaddedArray links;
};

// Work space, with one entry for each old cell of a block.
struct Block {
  using Row = std::array<double, block_cells + 24>;
  struct Shares {
    alignas(64) Row h{}, hu{};
  };
  Shares lower{}, upper{};
  alignas(64) Row h_slope{}, u_slope{}, hu_slope{}, half_h{}, half_u{}, beta{}, crossed{}, link{};
  alignas(64) Row mass_flux{}, momentum_flux{}, mass_flux_slope{}, momentum_flux_slope{};
};

struct Sweep {
  const Scheme& scheme;
  const Level& from;  // with its ghosts filled
  Level& to;
  CellRange cells;  // the new cells to compute
  double dt;
  std::span<const PartedCell> parted;
  CellRange interior;          // the old cells that take the scheme's own slopes
  const SourceRows& source;    // empty without a forcing
  ResistanceRows& resistance;  // written if friction is deferred
  Block& block;
};

struct Speeds {
  double wave = 0;  // the greatest |u| + sqrt(beta h); infinite if any value is not finite
  bool moving = false;

  void include(const Speeds& other) {
    wave = std::max(wave, other.wave);
    moving = moving || other.moving;
  }
};

struct SweepResult {
  Speeds speeds{};    // of the new cells, unless friction is deferred
  double inflow = 0;  // into the domain, in units of dx
};

// Both may touch one vector's worth of cells past the range, which must be dry or ghosts.
SweepResult sweep(const Sweep& job);
Speeds survey(const Scheme& scheme, const Level& level, CellRange cells);

}  // namespace scree::central
