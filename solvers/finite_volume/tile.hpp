#pragma once

#include <array>

#include "solvers/finite_volume/layout.hpp"
#include "solvers/numerics/friction_laws.hpp"

// A time step is taken tile by tile, so that all its stages work in the cache. A tile works out
// for itself what it needs of the cells around it, so no result depends on the tiling.
namespace scree::finite_volume {

inline constexpr Index widest_tile = 256;

// A value for each column of a tile, and for one vector's width on either side.
struct alignas(64) Line {
  std::array<double, widest_tile + 4 * widest_vector> values{};

  double* at(Index column) { return values.data() + 2 * widest_vector + column; }
  const double* at(Index column) const { return values.data() + 2 * widest_vector + column; }
};

// The track under the columns of a tile.
struct TrackLines {
  Line downslope;     // gravity sin(zeta), its part along x
  Line beta;          // with the mean of K_act and K_pass
  Line beta_at_face;  // the lower one
  Line beta_quarter;  // a quarter of its change across the cell
  Line weight;        // gravity cos(zeta)
  Line curvature;     // lambda kappa
};

// The cells' friction problem, for a caller that couples them by the earth pressure.
struct ChainArrays {
  double* trial = nullptr;            // the velocity before Coulomb friction
  double* coulomb_impulse = nullptr;  // the most momentum that Coulomb friction can take
  double* mass = nullptr;             // 0 if dry
  double* links = nullptr;            // the most that the K switch can pass through the lower face
};

// What is the same for all tiles in one step. An array that the case does not need is null.
struct Step {
  const Layout* layout = nullptr;
  double theta = 1;  // of the limiter: 1 is minmod and 2 is monotonised central
  double dt = 0;
  double dry_depth = 0;
  double passive_ratio = 1;  // K_pass over the mean K
  double downslope_y = 0;
  double tan_delta = 0;
  bool is_curved = false;
  bool can_hold = false;  // whether any friction acts at rest
  bool has_drag = false;
  Drag drag{};
  const FrictionLaws* laws = nullptr;  // if they are more than Coulomb's and the drag
  MassSources mass_sources{};

  const double* h = nullptr;
  const double* u = nullptr;
  const double* v = nullptr;
  const double* bed = nullptr;       // z_b / K, so that the pressure force is -beta h grad(h + bed)
  const double* source_h = nullptr;  // the forcing, at half time
  const double* source_hu = nullptr;
  const double* source_hv = nullptr;
  const double* coupling = nullptr;  // du/dt from the K switch, in the step before

  double* new_h = nullptr;
  double* new_u = nullptr;
  double* new_v = nullptr;
  ChainArrays chain{};

  // No source, and no force but a constant gravity, pressure and Coulomb friction.
  bool is_plain() const {
    return !is_curved && !has_drag && laws == nullptr && !mass_sources.acts() &&
           source_h == nullptr && coupling == nullptr;
  }
};

struct Tile {
  Index first_column = 0;
  Index columns = 0;
  Index first_row = 0;
  Index rows = 1;
  const TrackLines* track = nullptr;
  Index track_start = 0;  // the place of the first column in `track`
};

struct TileOutcome {
  double rate = 0;    // the greatest Courant number of a unit step; infinite after a blow-up
  double inflow = 0;  // the depth that its cells gained through the domain's boundaries
};

// The states at one face of each cell, at half time. u is normal to the face and v along it.
struct EdgeLines {
  Line h, level, u, v;
};

struct WaveLines {
  Line spread, bias;
};

// For the newest row alone. The edges at its top are kept apart, since the next row needs them.
struct EdgeWork {
  Line inverse_h;  // 0 where it is dry
  EdgeLines left, right, bottom;
  WaveLines waves;
};

// The fluxes through the lower face of each cell.
struct FluxLines {
  Line mass;
  Line on_upper;  // of momentum along the axis, as the cell after the face sees it
  Line on_lower;  // the same for the cell before it, which differs only over a bed
  Line across;    // of the other component
  Line h_squared;
};

struct AxisWork {
  FluxLines flux;
  Line level_change, depth_change;  // across the cell
};

struct RowWork {
  AxisWork x, y;
  Line half_h, half_u, half_v;
  Line stopping;  // see stopping_weight
};

// Successive rows take turns with the entries of each array.
struct TileWork {
  EdgeWork edges;
  std::array<EdgeLines, 2> tops;
  std::array<RowWork, 3> rows;
};

TileOutcome advance_tile(const Step& step, const Tile& tile, TileWork& work);

}  // namespace scree::finite_volume
