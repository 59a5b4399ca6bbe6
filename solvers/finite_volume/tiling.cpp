#include "solvers/finite_volume/tiling.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "solvers/finite_volume/ground.hpp"

namespace scree::finite_volume {
namespace {

// A tile this large keeps its work space in the cache.
constexpr Index tile_width = widest_tile;
constexpr Index tile_height = 32;

// How far activity can spread in two steps. The cells that the next step can change then all have a
// say in its length.
constexpr Index reach = 2 * ghost_layers;

Box box_of(const Tile& tile) {
  return {{tile.first_column, tile.first_column + tile.columns},
          {tile.first_row, tile.first_row + tile.rows}};
}

// The part of `span` within reach of `active`.
Span within_reach(Span span, Span active) {
  return {std::max(span.first, active.first - reach), std::min(span.end, active.end + reach)};
}

// Whether holds(place in the arrays) is true of any cell of a tile.
template <typename Test>
bool any_cell(const Layout& layout, const Tile& tile, Test holds) {
  for (Index j = 0; j < tile.rows; ++j) {
    const Index start = layout.at(tile.first_column, tile.first_row + j);
    for (Index at = start; at < start + tile.columns; ++at) {
      if (holds(at)) return true;
    }
  }
  return false;
}

// Each row is searched from both ends, so a tile that is all in motion costs next to nothing.
Box find_activity(const Step& step, const Tile& tile) {
  const auto is_active = [&step](Index at) {
    return step.new_h[at] != step.h[at] || step.u[at] != 0 || step.new_u[at] != 0 ||
           (step.v != nullptr && (step.v[at] != 0 || step.new_v[at] != 0)) ||
           // The switch of K passes forces on through material at rest.
           (step.coupling != nullptr && step.h[at] > step.dry_depth);
  };
  Box active;
  const Box cells = box_of(tile);
  for (Index j = cells.y.first; j < cells.y.end; ++j) {
    const Index start = step.layout->at(0, j);
    Span row = cells.x;
    while (!row.empty() && !is_active(start + row.first)) ++row.first;
    while (!row.empty() && !is_active(start + row.end - 1)) --row.end;
    active.include({row, {j, j + 1}});
  }
  return active;
}

}  // namespace

void Box::include(const Box& other) {
  if (other.empty()) return;
  *this = empty() ? other
                  : Box{{std::min(x.first, other.x.first), std::max(x.end, other.x.end)},
                        {std::min(y.first, other.y.first), std::max(y.end, other.y.end)}};
}

Tiling::Tiling(const Case& setup, const Layout& layout)
    : layout_(layout),
      tiles_across_((layout.x.cells + tile_width - 1) / tile_width),
      tiles_up_((layout.y.cells + tile_height - 1) / tile_height) {
  for (Index first = 0; first < layout.x.cells; first += tile_width) {
    const Index columns = std::min(tile_width, layout.x.cells - first);
    // On a plane, the tiles that see no boundary share one table.
    const bool like_the_last = setup.track.slope.constant() && first > tile_width &&
                               first + columns + ghost_layers <= layout.x.cells;
    if (!like_the_last) tracks_.push_back(tabulate_track(setup, layout, first, columns));
    for (Index row = 0; row < layout.y.cells; row += tile_height) {
      tiles_.push_back(
          {first, columns, row, std::min(tile_height, layout.y.cells - row), &tracks_.back()});
      active_.push_back(box_of(tiles_.back()));
    }
  }
}

std::vector<Tile> Tiling::stepped() const {
  std::vector<Tile> parts;
  parts.reserve(windows_.size());
  for (const Window& window : windows_) parts.push_back(window.cells);
  return parts;
}

Span Tiling::columns() const {
  if (windows_.empty()) return {};
  return {windows_.front().cells.first_column, box_of(windows_.back().cells).x.end};
}

bool Tiling::any_moving(const FlowArrays& flow) const {
  return std::ranges::any_of(windows_, [&](const Window& window) {
    return !active_[window.tile].empty() && any_cell(layout_, window.cells, [&](Index at) {
      return flow.u[at] != 0 || (!flow.v.empty() && flow.v[at] != 0);
    });
  });
}

// The cells of a tile that are within reach of activity, in it or in the tiles around it.
Box Tiling::near_activity(Index across, Index up, bool fed) const {
  const Axis& x = layout_.x;
  const Axis& y = layout_.y;
  const Box cells = box_of(tiles_[static_cast<std::size_t>(across * tiles_up_ + up)]);
  Box near;
  const auto add = [&](const Box& active) {
    if (!active.empty()) {
      near.include({within_reach(cells.x, active.x), within_reach(cells.y, active.y)});
    }
  };
  // A last tile may be narrower than the reach, so periodic sides look two tiles back.
  const Index wrap_x = x.lower.kind == BoundaryKind::periodic ? 1 : 0;
  const Index wrap_y = y.lower.kind == BoundaryKind::periodic ? 1 : 0;
  for (Index i = std::max(across - 1 - wrap_x, -2 * wrap_x);
       i <= std::min(across + 1 + wrap_x, tiles_across_ - 1 + 2 * wrap_x); ++i) {
    const Index turns_x = (i + 2 * tiles_across_) / tiles_across_ - 2;
    for (Index j = std::max(up - 1 - wrap_y, -2 * wrap_y);
         j <= std::min(up + 1 + wrap_y, tiles_up_ - 1 + 2 * wrap_y); ++j) {
      const Index turns_y = (j + 2 * tiles_up_) / tiles_up_ - 2;
      const Box& active = active_[static_cast<std::size_t>(
          (i - turns_x * tiles_across_) * tiles_up_ + j - turns_y * tiles_up_)];
      add({{active.x.first + turns_x * x.cells, active.x.end + turns_x * x.cells},
           {active.y.first + turns_y * y.cells, active.y.end + turns_y * y.cells}});
    }
  }
  if (fed) {
    for (const Index ghost : {Index{-1}, x.cells}) add({{ghost, ghost + 1}, cells.y});
    if (layout_.dimensions() == 2) {
      for (const Index ghost : {Index{-1}, y.cells}) add({cells.x, {ghost, ghost + 1}});
    }
  }
  return near;
}

void Tiling::advance_window(const Step& step, Window& window, TileWork& work) {
  window.outcome = advance_tile(step, window.cells, work);
  window.wet =
      any_cell(layout_, window.cells, [&](Index at) { return step.new_h[at] > step.dry_depth; });
  if (step.source_h == nullptr) active_[window.tile] = find_activity(step, window.cells);
}

StepOutcome Tiling::advance(const Step& step, bool fed) {
  windows_.clear();
  std::size_t k = 0;
  for (Index across = 0; across < tiles_across_; ++across) {
    for (Index up = 0; up < tiles_up_; ++up, ++k) {
      const Box near = near_activity(across, up, fed);
      if (near.empty()) continue;
      // In whole vectors of the widest kind, so that every instruction set steps the same cells.
      const Index first = near.x.first / widest_vector * widest_vector;
      const Index end = std::min((near.x.end + widest_vector - 1) / widest_vector * widest_vector,
                                 layout_.x.cells);
      windows_.push_back({k,
                          {first, end - first, near.y.first, near.y.end - near.y.first,
                           tiles_[k].track, first - tiles_[k].first_column}});
    }
  }
  if (layout_.dimensions() == 1) {
    TileWork& work = work_.local();
    for (Window& window : windows_) advance_window(step, window, work);
  } else {
    // Isolated, or a thread that waits here could take up another run and hold this one up.
    tbb::this_task_arena::isolate([&] {
      tbb::parallel_for(std::size_t{0}, windows_.size(), [&](std::size_t index) {
        advance_window(step, windows_[index], work_.local());
      });
    });
  }
  StepOutcome total;
  bool wet = false;
  for (const Window& window : windows_) {
    total = {std::max(total.rate, window.outcome.rate), total.inflow + window.outcome.inflow};
    wet = wet || window.wet;
  }
  if (!wet && std::isfinite(total.rate)) total.rate = 0;
  return total;
}

}  // namespace scree::finite_volume
