// `noc-*` and `nft-*`: the staggered central scheme of Nessyahu and Tadmor, as in sections 3.2 and
// 4 of Tai, Noelle, Gray and Hutter (arXiv:1501.04756). It needs no Riemann solver, because each
// new cell lies between the centres of two old ones, where the flow is smooth. With w = (h, hu):
//
//   1. ghosts.cpp        fills the cells beyond the boundaries.
//   2. tracker.cpp       (nft only) moves each margin, and treats its cell as a wedge.
//   3. slopes-inl.hpp    finds w', the limited change of w across each cell.
//   4. predictor-inl.hpp takes the centres half a step on, where it finds the flux f:
//                          w(t + dt/2) = w - (dt / 2 dx) A(w) w' + (dt/2) source
//   5. shares-inl.hpp    parts each cell at its centre,
//                          lower, upper = w/2 -+ (w'/8 + f dt/dx),
//                        and joins the two shares that face each new cell. Gravity, drag and
//                        Coulomb friction then act on the mass that it held over the step.
//   6. chain_friction.cpp  takes over the friction where K switches, for all cells at once.
//
// The steps alternate between the case's N cells and N + 1 shifted ones (level.hpp), and each
// output time is reached in an even number of them.
#include "solvers/central/run.hpp"

#include <cmath>
#include <memory>

#include "solvers/central/chain_friction.hpp"
#include "solvers/central/ghosts.hpp"
#include "solvers/central/tracker.hpp"
#include "solvers/numerics/clock.hpp"
#include "solvers/numerics/forcing.hpp"

namespace scree::central {
namespace {

void trim_to_wet(Level& level, CellRange cells) {
  while (!cells.empty() && level.h[cells.begin] == 0) ++cells.begin;
  while (!cells.empty() && level.h[cells.end - 1] == 0) --cells.end;
  level.wet = cells;
}

// Sets the initial state on the problem's own grid, and with it the scales of the run.
Scheme start(const Problem& problem, const Settings& settings, std::array<Level, 2>& levels) {
  const Case& setup = problem.setup;
  const Profile initial = problem.initial->averages(problem.grid());
  Scheme scheme{.settings = settings,
                .earth_pressure = earth_pressure(setup.material),
                .drag = drag(setup),
                .has_drag = scree::drag(setup).acts()};
  const double deepest = std::ranges::max(initial.h);
  if (deepest > 0) scheme.depth_scale = deepest;
  for (const Level& level : levels) {
    const PaddedArray& pressure = level.track.pressure;
    const double greatest = *std::max_element(pressure.data(), pressure.data() + pressure.size());
    scheme.greatest_beta = std::max(scheme.greatest_beta, greatest * scheme.earth_pressure.passive);
  }
  Level& level = levels[0];
  for (std::size_t i = 0; i < initial.h.size(); ++i) {
    const double h = initial.h[i] + settings.thin_layer;
    if (h <= scheme.dry_depth()) continue;
    level.h[static_cast<Index>(i)] = h;
    level.u[static_cast<Index>(i)] = initial.hu[i] / h;
  }
  trim_to_wet(level, {0, level.cells});
  return scheme;
}

// The most by which the track can speed material up.
double greatest_acceleration(const Level& level) {
  double greatest = 0;
  for (Index i = 0; i < level.track.drive.size(); ++i) {
    greatest = std::max(greatest, std::abs(level.track.drive[i]) - level.track.coulomb[i]);
  }
  return greatest;
}

// On the cells of a level, and one more at each end.
SampledForcing forcing_on(const Problem& problem, const Level& level) {
  std::vector<Point> points;
  for (Index cell = -1; cell <= level.cells; ++cell) points.push_back({level.centre(cell)});
  return {problem, std::move(points)};
}

class StaggeredRun {
 public:
  StaggeredRun(const Problem& problem, const Settings& settings)
      : problem_(&problem),
        levels_{Level(problem.setup, static_cast<Index>(problem.cells.x), false),
                Level(problem.setup, static_cast<Index>(problem.cells.x), true)},
        scheme_(start(problem, settings, levels_)),
        acceleration_(greatest_acceleration(levels_[0])),
        ghosts_(problem, levels_, settings.thin_layer),
        tracker_(problem, scheme_, levels_[0]),
        chain_(problem.setup, scheme_, levels_[1].cells),
        clock_(problem.times.empty() ? 0 : problem.times.back()),
        speeds_(survey(scheme_, levels_[0], levels_[0].wet)) {
    if (!speeds_.moving) at_rest_since_ = 0;
    if (!problem.forcing) return;
    source_ = {PaddedArray(levels_[1].cells), PaddedArray(levels_[1].cells)};
    for (const Level& level : levels_) forcings_.push_back(forcing_on(problem, level));
  }

  Solution solve() {
    Solution solution;
    for (const double time : problem_->times) {
      while (clock_.time() < time || clock_.steps() % 2 != 0) step(time);
      solution.profiles.push_back(profile(time));
    }
    solution.steps = clock_.steps();
    return solution;
  }

 private:
  void step(double target) {
    Level& from = levels_[clock_.steps() % 2];
    Level& to = levels_[1 - clock_.steps() % 2];
    ghosts_.fill(from, clock_.time());
    const double longest = stable_step(from);
    if (const auto cause = clock_.stall(longest)) fail(*cause, from);
    const double dt = clock_.step_towards(target, longest, 2);
    const CellRange interior = short_of_open_ends(tracker_.interior(from), from);
    const std::span<const PartedCell> parted = tracker_.advance(from, dt);
    const CellRange cells = cells_to_sweep(from, to);
    dry_outside(cells, to);
    if (problem_->forcing) sample_forcing(to, clock_.time() + dt / 2);

    const SweepResult result =
        sweep({scheme_, from, to, cells, dt, parted, interior, source_, chain_.rows(), *block_});
    speeds_ = result.speeds;
    trim_to_wet(to, cells);
    if (scheme_.defers_friction()) {
      chain_.apply(from, to, to.wet);
      speeds_ = survey(scheme_, to, to.wet);
    }
    tracker_.settle(to);
    inflow_ += result.inflow;
    clock_.advance(dt, target);
    if (!std::isfinite(speeds_.wave)) fail("blew up: the depth or the velocity is not finite", to);
    if (speeds_.moving) at_rest_since_.reset();
    if (!speeds_.moving && !at_rest_since_) at_rest_since_ = clock_.time();
  }

  // A wave that leaves has a kink at an open end. WENO weights treat h and u unlike there, and so
  // send back a part of the wave that does not shrink with the cells.
  CellRange short_of_open_ends(CellRange cells, const Level& level) const {
    constexpr Index zone = 4;
    const Boundaries& sides = problem_->setup.boundaries;
    if (sides.left.kind == BoundaryKind::outflow) cells.begin = std::max(cells.begin, zone);
    if (sides.right.kind == BoundaryKind::outflow)
      cells.end = std::min(cells.end, level.cells - zone);
    return cells;
  }

  double wave_speed(const Level& level, Index cell) const {
    return std::abs(level.u[cell]) + std::sqrt(scheme_.greatest_beta * level.h[cell]);
  }

  // The CFL condition, with the speed gained on the way: (speed + acceleration dt / 2) dt = cfl dx
  double stable_step(const Level& level) const {
    const double speed =
        std::max({speeds_.wave, wave_speed(level, -1), wave_speed(level, level.cells)});
    const double reach = scheme_.settings.cfl * level.dx;
    return 2 * reach / (speed + std::sqrt(speed * speed + 2 * acceleration_ * reach));
  }

  CellRange cells_to_sweep(const Level& from, const Level& to) const {
    if (problem_->forcing) return {0, to.cells};
    CellRange wet = from.wet;
    if (from.h[-1] > 0) wet = wet.with(from.shifted ? 0 : -1);
    if (from.h[from.cells] > 0) wet = wet.with(from.shifted ? from.cells - 1 : from.cells);
    if (wet.empty()) return {};
    return {std::max<Index>(from.child(wet.begin, Side::lower), 0),
            std::min(from.child(wet.end - 1, Side::upper) + 1, to.cells)};
  }

  // Clears what is left from two steps ago, with the cell that the tracker wrote past each margin.
  static void dry_outside(CellRange kept, Level& level) {
    const auto dry = [&level](Index begin, Index end) {
      for (Index cell = begin; cell < end; ++cell) level.h[cell] = level.u[cell] = 0;
    };
    dry(level.wet.begin - 1, std::min(kept.begin, level.wet.end + 1));
    dry(std::max(kept.end, level.wet.begin - 1), level.wet.end + 1);
    dry(level.cells, level.cells + ghost_cells);
  }

  void sample_forcing(const Level& level, double time) {
    Index cell = -1;
    for (const Conserved& rate : forcings_[level.shifted ? 1 : 0].at(time)) {
      source_.h[cell] = rate.h;
      source_.hu[cell++] = rate.hu;
    }
  }

  // Names the first cell that is not finite, or else the fastest.
  [[noreturn]] void fail(const std::string& cause, const Level& level) const {
    Index worst = 0;
    for (Index cell = 0; cell < level.cells && std::isfinite(wave_speed(level, worst)); ++cell) {
      if (!(wave_speed(level, cell) <= wave_speed(level, worst))) worst = cell;
    }
    throw SolverFailure(cause, clock_.time(), level.centre(worst));
  }

  Profile profile(double time) const {
    const Level& level = levels_[0];
    Profile result{.time = time,
                   .grid = problem_->grid(),
                   .h = {level.h.data(), level.h.data() + level.cells},
                   .hu = {level.u.data(), level.u.data() + level.cells},
                   .margins = tracker_.margins(level),
                   .at_rest_since = at_rest_since_};
    for (std::size_t i = 0; i < result.h.size(); ++i) result.hu[i] *= result.h[i];
    if (!problem_->forcing) result.mass_inflow = static_cast<double>(inflow_ * level.dx);
    return result;
  }

  const Problem* problem_;
  std::array<Level, 2> levels_;
  Scheme scheme_;
  double acceleration_;
  Ghosts ghosts_;
  Tracker tracker_;
  ChainFriction chain_;
  Clock clock_;
  Speeds speeds_;
  std::vector<SampledForcing> forcings_{};  // for each level
  SourceRows source_{};
  std::unique_ptr<Block> block_ = std::make_unique<Block>();
  long double inflow_ = 0;
  std::optional<double> at_rest_since_{};
};

}  // namespace

Solution run(const Problem& problem, const Settings& settings) {
  return StaggeredRun(problem, settings).solve();
}

}  // namespace scree::central
