#include "solvers/terrain/scheme.hpp"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <iterator>
#include <utility>

#include "cases/raster_field.hpp"
#include "cases/terrain.hpp"
#include "solvers/numerics/clock.hpp"
#include "solvers/terrain/surroundings.hpp"

namespace scree::terrain {
namespace {

// Of the greatest depth at the start. A film's speed is no hazard, and often the greatest of all.
constexpr double film_share = 1e-3;

template <class Body>
void for_each_index(std::size_t count, const Body& body) {
  if (count == 1) return body(0);
  tbb::this_task_arena::isolate([&] { tbb::parallel_for(std::size_t{0}, count, body); });
}

// The tile's rows that hold material or border on some. The span is reversed if there are none.
std::pair<Index, Index> rows_to_advance(const Tile& tile, const Sheet& depth) {
  const auto is_dry = [&](Index row) {
    const double* first = depth.at(Sheet::index(-1, row));
    return std::all_of(first, first + tile.columns + 2, [](double d) { return d == 0; });
  };
  Index first = -1;
  Index last = tile.rows;
  while (first <= last && is_dry(first)) ++first;
  if (first > last) return {0, -1};
  while (is_dry(last)) --last;
  return {std::max<Index>(first - 1, 0), std::min(last + 1, tile.rows - 1)};
}

class TerrainRun {
 public:
  TerrainRun(const Problem& problem, const Settings& settings)
      : problem_(problem),
        terrain_(problem.setup.terrain.value()),
        cfl_(settings.cfl),
        laws_(problem.setup),
        step_{.laws = &laws_,
              .tan_delta = basal_friction(problem.setup).tan_delta,
              .sources = MassSources(problem.setup),
              .is_forced = static_cast<bool>(problem.forcing),
              .gravity = problem.setup.model.gravity,
              .earth_pressure = earth_pressure(problem.setup.material).active,
              .equations = in_force(terrain_.equations),
              .theta = settings.theta,
              .per_dx = 1 / layout_.x.width(),
              .per_dy = 1 / layout_.y.width()} {
    if (terrain_.raster) holes_.emplace(terrain_.raster);
    const Profile start = problem.initial->averages(problem.grid());
    const double deepest = std::ranges::max(start.h);
    step_.dry_depth = settings.dry_depth * (deepest > 0 ? deepest : 1);
    step_.film_depth = film_share * deepest;
    for_each_index(tiles_.size(), [&](std::size_t index) { place_material(start, index); });
    for (std::size_t index = 0; index < tiles_.size(); ++index) {
      if (layout_.is_fed(index) || is_filled_everywhere()) wake(index);
      if (tiles_[index]) wake_around(index, {0, 0}, {tile_columns - 1, tile_rows - 1});
    }
    // A step of no length finds the wave speeds and the first peaks.
    const std::vector<std::size_t> starting = awake_;
    take_step(0);
    for (const std::size_t index : starting) wake(index);
  }

  Solution run() {
    Solution solution;
    for (const double time : problem_.times) {
      while (clock_.time() < time) {
        const double stable = stable_step();
        if (const auto cause = clock_.stall(stable)) throw SolverFailure(*cause);
        const double dt = awake_.empty() ? time - clock_.time() : clock_.step_towards(time, stable);
        take_step(dt);
        clock_.advance(dt, time);
        if (!is_moving_ && !at_rest_since_) at_rest_since_ = clock_.time();
      }
      solution.profiles.push_back(profile());
    }
    solution.steps = clock_.steps();
    return solution;
  }

 private:
  bool is_filled_everywhere() const { return step_.is_forced || step_.sources.rain != 0; }

  std::size_t cell_of(const Tile& tile, Index column, Index row) const {
    return static_cast<std::size_t>(tile.first.column + column +
                                    (tile.first.row + row) * layout_.x.cells);
  }

  void place_material(const Profile& start, std::size_t index) {
    const auto [i, j] = layout_.first_cell(index);
    for (Index row = 0; row < std::min(tile_rows, layout_.y.cells - j); ++row) {
      for (Index column = 0; column < std::min(tile_columns, layout_.x.cells - i); ++column) {
        const State given =
            start.state(static_cast<std::size_t>(i + column + (j + row) * layout_.x.cells));
        if (!(given.h > 0)) continue;
        if (!tiles_[index]) tiles_[index] = make_tile(terrain_, layout_, index);
        Motion<Block>& state = tiles_[index]->states.front();
        *state.d.at(column, row) =
            given.h / *tiles_[index]->ground.cos.at(Sheet::index(column, row));
        *state.u.at(column, row) = given.u;
        *state.v.at(column, row) = given.v;
      }
    }
  }

  void wake(std::size_t index) {
    if (is_awake_[index] != 0) return;
    is_awake_[index] = 1;
    awake_.push_back(index);
  }

  // The tiles within reach of a box of this one's cells.
  void wake_around(std::size_t index, Place from, Place to) {
    const auto [i, j] = layout_.first_cell(index);
    for (const Index row : {from.row - reach, from.row, to.row + reach}) {
      for (const Index column : {from.column - reach, from.column, to.column + reach}) {
        wake(layout_.tile_of(layout_.x.nearest(i + column), layout_.y.nearest(j + row)));
      }
    }
  }

  // Gravity alone carries thin material that starts from rest a cell's width in sqrt(2 dx / g).
  double stable_step() const {
    double rate = 0;
    for (const std::size_t index : awake_) rate = std::max(rate, outcomes_[index].rate);
    return cfl_ / std::sqrt(rate * rate + step_.gravity * (step_.per_dx + step_.per_dy));
  }

  void take_step(double dt) {
    step_.dt = dt;
    surroundings_.begin_step(clock_.time(), dt);
    std::vector<std::size_t> batch;
    std::ranges::copy_if(awake_, std::back_inserter(batch), [&](auto k) { return !tiles_[k]; });
    if (!batch.empty()) {
      for_each_index(batch.size(), [&](std::size_t k) {
        tiles_[batch[k]] = make_tile(terrain_, layout_, batch[k]);
      });
    }
    batch = std::exchange(awake_, {});
    std::ranges::sort(batch);
    for_each_index(batch.size(), [&](std::size_t k) {
      outcomes_[batch[k]] = advance_tile(*tiles_[batch[k]], work_.local());
    });

    is_moving_ = false;
    for (const std::size_t index : batch) is_awake_[index] = 0;
    for (const std::size_t index : batch) {
      Tile& tile = *tiles_[index];
      const TileOutcome& outcome = outcomes_[index];
      if (!std::isfinite(outcome.rate)) fail("blew up", tile, {tile.columns / 2, tile.rows / 2});
      inflow_ += outcome.inflow - drain_voids(tile);
      tile.current = 1 - tile.current;
      is_moving_ = is_moving_ || outcome.is_moving;
      if (outcome.stirred_to.row >= 0) wake_around(index, outcome.stirred_from, outcome.stirred_to);
      if (is_filled_everywhere() || layout_.is_fed(index)) wake(index);
    }
    if (is_moving_) at_rest_since_.reset();
  }

  TileOutcome advance_tile(Tile& tile, Work& work) const {
    const double ghost_rate = surroundings_.gather(step_, tile, work);
    const auto [first, last] = is_filled_everywhere() ? std::pair(Index{0}, tile.rows - 1)
                                                      : rows_to_advance(tile, work.start.d);
    Motion<Block>& next = tile.next_state();
    for (Block* block : {&next.d, &next.u, &next.v}) {
      std::fill(block->at(0, 0), block->at(0, first), 0);
      std::fill(block->at(0, last + 1), block->at(0, tile.rows), 0);
    }
    if (first > last) return {.rate = ghost_rate};
    TileOutcome outcome = advance(step_, tile, work, first, last);
    outcome.rate = std::max(outcome.rate, ghost_rate);
    outcome.inflow = step_.dt * inflow_rate(tile, work, first, last);
    return outcome;
  }

  // Through the sides of the domain, and from sources.
  double inflow_rate(const Tile& tile, const Work& work, Index first, Index last) const {
    const auto passing = [&](const AxisWork& axis, Index k, Index stride) {
      const double flux = *axis.flux.d.at(k);
      return flux * *work.share.at(flux > 0 ? k - stride : k);
    };
    double rate = 0;
    const auto [i, j] = tile.first;
    for (Index row = first; row <= last; ++row) {
      const Index k = Sheet::index(0, row);
      if (i == 0) rate += step_.per_dx * passing(work.x, k, 1);
      if (i + tile.columns == layout_.x.cells) {
        rate -= step_.per_dx * passing(work.x, k + tile.columns, 1);
      }
      const bool is_bottom = j + row == 0;
      const bool is_top = j + row + 1 == layout_.y.cells;
      if (!is_bottom && !is_top && !step_.adds_material()) continue;
      for (Index cell = k; cell < k + tile.columns; ++cell) {
        if (is_bottom) rate += step_.per_dy * passing(work.y, cell, row_stride);
        if (is_top) rate -= step_.per_dy * passing(work.y, cell + row_stride, row_stride);
        if (step_.adds_material()) rate += *work.gain.at(cell);
      }
    }
    return rate;
  }

  // Material leaves where the data ends.
  double drain_voids(Tile& tile) const {
    Motion<Block>& next = tile.next_state();
    double lost = 0;
    for (const auto& [column, row] : tile.voids) {
      const double d = *next.d.at(column, row);
      if (d == 0) continue;
      if (d > step_.film_depth && holes_ &&
          holes_->contain(turn_.before(centre(tile, {column, row})))) {
        fail("the flow reaches a hole in the terrain's data, which must be filled,", tile,
             {column, row}, FailureKind::terrain_hole);
      }
      lost += d;
      for (Block* block : {&next.d, &next.u, &next.v, &tile.peak_depth, &tile.peak_speed}) {
        *block->at(column, row) = 0;
      }
    }
    return lost;
  }

  Point centre(const Tile& tile, Place place) const {
    return layout_.centre(tile.first.column + place.column, tile.first.row + place.row);
  }

  [[noreturn]] void fail(const std::string& cause, const Tile& tile, Place place,
                         FailureKind kind = FailureKind::other) const {
    throw SolverFailure(cause, clock_.time(), centre(tile, place).x, centre(tile, place).y, kind);
  }

  Profile profile() const {
    Profile result{.time = clock_.time(),
                   .grid = problem_.grid(),
                   .mass_inflow = inflow_ * layout_.x.width() * layout_.y.width(),
                   .at_rest_since = is_moving_ ? std::nullopt : at_rest_since_};
    for (auto* field :
         {&result.h, &result.hu, &result.hv, &result.peak_depth, &result.peak_speed}) {
      field->resize(result.grid.size());
    }
    for (const std::unique_ptr<Tile>& tile : tiles_) {
      for (Index row = 0; tile && row < tile->rows; ++row) {
        for (Index column = 0; column < tile->columns; ++column) {
          const std::size_t cell = cell_of(*tile, column, row);
          const Motion<Block>& state = tile->state();
          const double h =
              *state.d.at(column, row) * *tile->ground.cos.at(Sheet::index(column, row));
          result.h[cell] = h;
          result.hu[cell] = h * *state.u.at(column, row);
          result.hv[cell] = h * *state.v.at(column, row);
          result.peak_depth[cell] = *tile->peak_depth.at(column, row);
          result.peak_speed[cell] = *tile->peak_speed.at(column, row);
        }
      }
    }
    return result;
  }

  const Problem& problem_;
  const Terrain& terrain_;
  double cfl_;
  FrictionLaws laws_;
  Layout layout_{problem_};
  Step step_;
  Turn turn_{problem_.setup};
  std::optional<Holes> holes_;
  Tiles tiles_{layout_.tile_count()};
  Surroundings surroundings_{problem_, layout_, tiles_};
  tbb::enumerable_thread_specific<Work> work_;

  std::vector<std::size_t> awake_;
  std::vector<std::uint8_t> is_awake_ = std::vector<std::uint8_t>(tiles_.size());
  std::vector<TileOutcome> outcomes_{tiles_.size()};
  Clock clock_{problem_.times.back()};
  double inflow_ = 0;
  bool is_moving_ = false;
  std::optional<double> at_rest_since_ = 0.0;
};

}  // namespace

std::optional<std::string> refusal(const Problem& problem) {
  if (problem.setup.terrain.value().equations.form != Form::corrected) return std::nullopt;
  return "it solves the vertical, surface and surface-pressure forms, and not the corrected one";
}

Solution solve(const Problem& problem, const Settings& settings) {
  return TerrainRun(problem, settings).run();
}

}  // namespace scree::terrain
