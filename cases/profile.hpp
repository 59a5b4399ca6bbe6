#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cases/grid.hpp"
#include "cases/polygons.hpp"

namespace scree {

// Depth and velocity at a point.
struct State {
  double h = 0;
  double u = 0;
  double v = 0;
};

// Depth and momentum, or their rates of change.
struct Conserved {
  double h = 0;
  double hu = 0;
  double hv = 0;
};

enum class Sampling { averages, points };

// A flow on a grid at one time.
struct Profile {
  double time = 0;
  Grid grid{};
  Sampling sampling = Sampling::averages;
  std::vector<double> h{};
  std::vector<double> hu{};  // empty if a file gave the depth alone
  std::vector<double> hv{};  // empty in one dimension, too

  // What the producer knows beyond the cell values, where it does.
  std::optional<Interval> margins{};      // tracked tail and front
  std::optional<double> mass_inflow{};    // net, through the boundaries, since t = 0
  std::optional<double> at_rest_since{};  // every velocity has been exactly 0 since then
  double rounding = 0;                    // mean bound on the error in h from printed digits
  std::size_t no_data_cells = 0;          // declared as such by a raster, and read as dry

  std::shared_ptr<const Polygons> polygons{};  // the cells, in place of `grid`, which is then empty
  std::vector<std::string> notes{};            // what its reader assumed or left out
  // Where its reader cut it, if it did: the cells are those with their centres in this region.
  std::optional<Domain> window{};
  // The greatest depth and speed along the bed in each cell since t = 0, if the producer kept them.
  std::vector<double> peak_depth{};
  std::vector<double> peak_speed{};

  // The velocity is 0 where the cell is dry.
  State state(std::size_t cell) const {
    const double depth = h[cell];
    if (!(depth > 0)) return {depth};
    return {depth, hu.empty() ? 0 : hu[cell] / depth, hv.empty() ? 0 : hv[cell] / depth};
  }
};

}  // namespace scree
