#pragma once

#include <tbb/enumerable_thread_specific.h>

#include <deque>
#include <vector>

#include "solvers/finite_volume/tile.hpp"

namespace scree::finite_volume {

// The cells from `first` up to, but not including, `end` along one axis.
struct Span {
  Index first = 0;
  Index end = 0;

  bool empty() const { return end <= first; }
};

struct Box {
  Span x{};
  Span y{};

  bool empty() const { return x.empty() || y.empty(); }
  void include(const Box& other);
};

struct StepOutcome {
  double rate = 0;    // as in TileOutcome, but 0 if nothing is wet
  double inflow = 0;  // likewise
};

// Cuts the grid into tiles, and steps the part of each in which anything can happen. A cell is
// active if it moves or its depth has just changed. One with no active cell in reach would stay as
// it is, whether it is dry, in still water or held by friction, and is left out.
class Tiling {
 public:
  Tiling(const Case& setup, const Layout& layout);

  const std::vector<Tile>& tiles() const { return tiles_; }

  // If `fed`, the ghost cells count as active. The first step, and any with a source, takes all.
  StepOutcome advance(const Step& step, bool fed);

  // The parts of the tiles that the last step took.
  std::vector<Tile> stepped() const;
  // From the first to the last column that the last step took.
  Span columns() const;
  // Whether any cell that the last step took has a velocity in `flow`.
  bool any_moving(const FlowArrays& flow) const;

 private:
  // The part of a tile that is stepped.
  struct Window {
    std::size_t tile = 0;
    Tile cells{};
    TileOutcome outcome{};
    bool wet = false;
  };

  Box near_activity(Index across, Index up, bool fed) const;
  void advance_window(const Step& step, Window& window, TileWork& work);

  const Layout& layout_;
  Index tiles_across_;
  Index tiles_up_;
  std::deque<TrackLines> tracks_;
  std::vector<Tile> tiles_;
  std::vector<Box> active_;  // around the active cells of each tile
  std::vector<Window> windows_;
  tbb::enumerable_thread_specific<TileWork> work_;
};

}  // namespace scree::finite_volume
