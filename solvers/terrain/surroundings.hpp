#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "solvers/numerics/forcing.hpp"
#include "solvers/terrain/layout.hpp"

namespace scree::terrain {

using Tiles = std::vector<std::unique_ptr<Tile>>;  // null where no material has come near

// Gathers all that a tile's step reads: its own state, its neighbours', ghost cells and forcing.
class Surroundings {
 public:
  Surroundings(const Problem& problem, const Layout& layout, const Tiles& tiles);

  void begin_step(double time, double dt);
  // Returns the Courant number of the ghost cells for a step of length 1.
  double gather(const Step& step, const Tile& tile, Work& work) const;

 private:
  void copy_neighbours(const Tile& tile, Motion<Sheet>& start) const;
  void copy_forcing(const Tile& tile, Motion<Sheet>& forcing) const;
  // In these two, State::h is the vertical depth.
  State stored(Index i, Index j) const;
  State beyond_open_side(Index i, Index j, double cos, double beta) const;

  const Problem& problem_;
  const Layout& layout_;
  const Tiles& tiles_;
  std::shared_ptr<const Flow> exact_;
  std::optional<SampledForcing> sampled_;
  std::span<const Conserved> forcing_;
};

}  // namespace scree::terrain
