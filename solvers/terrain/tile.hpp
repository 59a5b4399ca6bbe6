#pragma once

#include <array>
#include <vector>

#include "cases/profile.hpp"
#include "solvers/numerics/friction_laws.hpp"
#include "solvers/numerics/padded_array.hpp"

namespace scree::terrain {

inline constexpr Index tile_columns = 32;
inline constexpr Index tile_rows = 32;
// A cell's next state depends on this many cells to each side: for the slopes, the fluxes, and the
// limit on what its neighbours give.
inline constexpr Index reach = 3;
inline constexpr Index side_margin = reach + 1;  // so that a row is a whole number of vectors
inline constexpr Index row_stride = tile_columns + 2 * side_margin;

// A value for each cell of a tile and its margins. Kernels sweep whole rows, and what they leave in
// the outermost columns is never used.
struct alignas(64) Sheet {
  static constexpr Index index(Index column, Index row) {
    return (row + reach) * row_stride + column + side_margin;
  }

  double* at(Index k) { return values.data() + k; }
  const double* at(Index k) const { return values.data() + k; }

  std::array<double, (tile_rows + 2 * reach) * row_stride> values{};
};

// A value for each of a tile's own cells.
struct alignas(64) Block {
  double* at(Index column, Index row) { return values.data() + column + row * tile_columns; }
  const double* at(Index column, Index row) const {
    return values.data() + column + row * tile_columns;
  }

  std::array<double, tile_rows * tile_columns> values{};
};

template <class Values>
struct Motion {
  Values d{};
  Values u{};
  Values v{};
};

template <class Values>
struct Ground {
  Values b{};
  Values px{};
  Values py{};
  Values cos{};
  Values hxx{};
  Values hxy{};
  Values hyy{};
};

// Counted from a tile's first cell.
struct Place {
  Index column = 0;
  Index row = 0;
};

struct Tile {
  Place first{};  // in the grid
  Index columns = 0;
  Index rows = 0;
  Ground<Sheet> ground{};
  std::vector<Place> ghosts{};  // the cells of its sheets that lie beyond the domain
  std::vector<Place> voids{};   // its own cells in which the terrain has no data

  std::array<Motion<Block>, 2> states{};
  std::size_t current = 0;
  Block peak_depth{};
  Block peak_speed{};

  const Motion<Block>& state() const { return states.at(current); }
  Motion<Block>& next_state() { return states.at(1 - current); }
};

// What the tiles of one step have in common.
struct Step {
  const FrictionLaws* laws = nullptr;
  double tan_delta = 0;
  MassSources sources{};
  bool is_forced = false;
  double gravity = 0;
  double earth_pressure = 1;
  Equations equations{};
  double theta = 0;
  double dry_depth = 0;
  double film_depth = 0;  // a thinner layer's speed is not recorded as a peak
  double per_dx = 0;
  double per_dy = 0;
  double dt = 0;

  bool adds_material() const { return is_forced || sources.acts(); }
};

// Along one axis. Face k is the one before cell k.
struct AxisWork {
  Motion<Sheet> slope{};  // as changes across a cell
  Sheet level_slope{};
  Sheet stiffness{};  // the square of the wave speed, over d

  Motion<Sheet> flux{};  // of d, d u and d v
  Sheet push_before{};   // the face's share in the gradient of pressure, for the cell before it
  Sheet push_after{};
};

// One thread's room to work in.
struct Work {
  Motion<Sheet> start{};
  Motion<Sheet> forcing{};  // of h, h u and h v
  Sheet level{};
  Sheet surcharge{};  // its pressure is surcharge d^2 / 2

  // Half a step on.
  Motion<Sheet> half{};
  Sheet half_level{};
  Sheet half_surcharge{};
  Sheet speed{};    // along the bed
  Sheet coulomb{};  // the friction is coulomb + drag speed
  Sheet drag{};
  Sheet body_x{};  // the accelerations that the curvature causes
  Sheet body_y{};
  Sheet gain{};  // of d, from sources

  AxisWork x{};
  AxisWork y{};
  Sheet share{};  // of its outflow that a cell can afford
};

struct TileOutcome {
  double rate = 0;    // the Courant number of a step of length 1; NaN if the tile blew up
  double inflow = 0;  // of d, summed over its cells
  bool is_moving = false;
  // The box around the cells in which anything moved. It is reversed if there are none.
  Place stirred_from{tile_columns, tile_rows};
  Place stirred_to{-1, -1};
};

// From Work::start to the next state of these rows of the tile.
TileOutcome advance(const Step& step, Tile& tile, Work& work, Index first_row, Index last_row);

}  // namespace scree::terrain
