// `finite-volume`: the MUSCL-Hancock scheme on a uniform grid, with no splitting between the axes.
// Along one axis, with b = z_b / K and the level h + b, it solves
//
//   h_t + (hu)_x = m,     (hu)_t + (hu^2 + beta h^2 / 2)_x = h (downslope - beta b_x - friction).
//
//   1. ghosts.cpp        fills the cells beyond the boundaries.
//   2. slopes-inl.hpp    limits the changes of h, the level and u across each cell, such that a
//                        level surface stays level and the bed gains no step of its own.
//   3. predict-inl.hpp   takes each cell half a step on, with every force,
//                          h -= (dt/2) (u h_x + h u_x),   u -= (dt/2) (u u_x + beta level_x - ...),
//                        and adds the changes to get the states at its faces.
//   4. exchange-inl.hpp  finds the flux through each face (faces-inl.hpp): HLL with Roe's speeds,
//   on
//                        what stands above the higher bed. A face between two cells that friction
//                        holds is closed. No cell gives more than it has.
//   5. update-inl.hpp    adds the fluxes and the forces at half time to the old state. Friction is
//                        implicit (resistance-inl.hpp): it stops a cell, and never turns it back.
//   6. pressure_switch.cpp  takes over the friction where K switches, for all cells at once.
//
// Steps 2 to 5 go tile by tile (tile_kernels.cpp), and only where anything can change (tiling.cpp).
// ground.cpp tabulates the track and the bed. A case on terrain has a scheme of its own, in
// solvers/terrain/.
#include "solvers/finite_volume/run.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "solvers/finite_volume/ghosts.hpp"
#include "solvers/finite_volume/ground.hpp"
#include "solvers/finite_volume/pressure_switch.hpp"
#include "solvers/finite_volume/tiling.hpp"
#include "solvers/numerics/clock.hpp"
#include "solvers/numerics/forcing.hpp"

namespace scree::finite_volume {
namespace {

// Only a step shows which cells friction holds, and which way K goes. The first is this short.
constexpr double first_step_share = 1.0 / 16;
// A manufactured source is fitted in time to this share of its size, well below any grid's error.
constexpr double source_tolerance = 1e-7;

// The manufactured source, in the layout of the flow.
struct SourceArrays {
  SourceArrays(const Problem& problem, const Layout& layout)
      : sampled(problem, centres(layout), source_tolerance), values(layout) {}

  static std::vector<Point> centres(const Layout& layout) {
    std::vector<Point> points;
    layout.for_each_cell([&](Index i, Index j) { points.push_back(layout.centre(i, j)); });
    return points;
  }

  void set(const Layout& layout, double time) {
    auto source = sampled.at(time).begin();
    layout.for_each_cell([&](Index i, Index j) {
      values.h[layout.at(i, j)] = source->h;
      values.u[layout.at(i, j)] = source->hu;
      if (!values.v.empty()) values.v[layout.at(i, j)] = source->hv;
      ++source;
    });
    values.copy_images(layout);
  }

  SampledForcing sampled;
  FlowArrays values;
};

// The greatest depth and speed that each cell has had.
struct Peaks {
  explicit Peaks(const Layout& layout) : depth(layout.make_array()), speed(layout.make_array()) {}

  void raise(const Layout& layout, const FlowArrays& flow, const std::vector<Tile>& tiles) {
    for (const Tile& tile : tiles) {
      for (Index j = tile.first_row; j < tile.first_row + tile.rows; ++j) {
        const Index start = layout.at(tile.first_column, j);
        for (Index at = start; at < start + tile.columns; ++at) {
          const double v = flow.v.empty() ? 0 : flow.v[at];
          depth[at] = std::max(depth[at], flow.h[at]);
          speed[at] = std::max(speed[at], std::sqrt(flow.u[at] * flow.u[at] + v * v));
        }
      }
    }
  }

  PaddedArray depth;
  PaddedArray speed;
};

class FiniteVolumeRun {
 public:
  FiniteVolumeRun(const Problem& problem, const Settings& settings);

  void advance_to(double time);
  Profile profile() const;
  std::uint64_t steps() const { return clock_.steps(); }

 private:
  void start_flow(double dry_fraction);
  State state(Index i, Index j) const;
  double crossing_rate(Index i, Index j) const;
  double stable_step(double rate) const;
  void take_step(double dt, bool fed);
  [[noreturn]] void fail(const std::string& cause) const;

  const Problem& problem_;
  double cfl_;
  FrictionLaws laws_;
  Layout layout_;
  Clock clock_;
  Tiling tiling_;
  Ghosts ghosts_;
  FlowArrays flow_;
  FlowArrays next_;
  PaddedArray bed_;
  std::optional<SourceArrays> source_;
  std::optional<PressureSwitch> switch_;
  std::optional<Peaks> peaks_;
  Step step_;
  double greatest_beta_ = 0;
  double speeding_up_ = 0;  // how fast the slope and the bed can raise the rate
  double longest_step_ = HUGE_VAL;
  double rate_ = 0;  // the greatest Courant number of a unit step
  bool moving_ = false;
  std::optional<double> at_rest_since_;
  long double inflow_ = 0;  // as the depth of one cell
};

FiniteVolumeRun::FiniteVolumeRun(const Problem& problem, const Settings& settings)
    : problem_(problem),
      cfl_(settings.cfl),
      laws_(problem.setup),
      layout_(problem),
      clock_(problem.times.back()),
      tiling_(problem.setup, layout_),
      ghosts_(problem, layout_),
      flow_(layout_),
      next_(layout_) {
  const Case& setup = problem.setup;
  const EarthPressure k = earth_pressure(setup.material);
  step_ = {.layout = &layout_,
           .theta = settings.theta,
           .passive_ratio = k.passive / k.mean(),
           .downslope_y = setup.downslope().y * track_forces(setup, layout_.x.centre(0)).downslope,
           .tan_delta = basal_friction(setup).tan_delta,
           .is_curved = !setup.track.slope.constant(),
           .can_hold = laws_.can_hold(),
           .has_drag = laws_.drag().acts(),
           .drag = laws_.drag(),
           .laws = laws_.is_coulomb_and_drag() ? nullptr : &laws_,
           .mass_sources = MassSources(setup)};
  greatest_beta_ = setup.model.gravity * setup.model.epsilon * k.passive;
  start_flow(settings.dry_depth);

  bed_ = tabulate_bed(problem, layout_, flow_.h);
  ghosts_.start(flow_, bed_, step_.dry_depth);
  step_.bed = bed_.data();
  const double width = layout_.dimensions() == 1 ? layout_.x.width()
                                                 : std::min(layout_.x.width(), layout_.y.width());
  for (const Tile& tile : tiling_.tiles()) {
    speeding_up_ =
        std::max(speeding_up_, greatest_acceleration(layout_, tile, bed_, step_) / width);
  }
  // The waves on the depth that one step adds, sqrt(beta m dt), cross at most half a cell.
  if (const double m = step_.mass_sources.rain + step_.mass_sources.entrainment.rate; m > 0) {
    longest_step_ = std::cbrt(0.25 * width * width / (greatest_beta_ * m));
  }
  if (settings.keeps_peaks) peaks_.emplace(layout_).raise(layout_, flow_, tiling_.tiles());
  if (k.switches()) switch_.emplace(layout_, flow_).attach(step_);
  if (problem.forcing) {
    const FlowArrays& source = source_.emplace(problem, layout_).values;
    step_.source_h = source.h.data();
    step_.source_hu = source.u.data();
    step_.source_hv = source.v.data();
  }
}

void FiniteVolumeRun::start_flow(double dry_fraction) {
  const Profile initial = problem_.initial->averages(problem_.grid());
  const double deepest = std::max(std::ranges::max(initial.h), ghosts_.fill(flow_, 0, 0).deepest);
  // A domain that starts dry has no depth to go by: avalanches are some thousand times longer.
  constexpr double usual_aspect = 1e-3;
  step_.dry_depth =
      dry_fraction * (deepest > 0 ? deepest : usual_aspect * layout_.x.extent.length());
  std::size_t cell = 0;
  layout_.for_each_cell([&](Index i, Index j) {
    State start = initial.state(cell++);
    if (!(start.h > step_.dry_depth)) start = {start.h};
    flow_.h[layout_.at(i, j)] = start.h;
    flow_.u[layout_.at(i, j)] = start.u;
    if (!flow_.v.empty()) flow_.v[layout_.at(i, j)] = start.v;
    moving_ = moving_ || start.u != 0 || start.v != 0;
    rate_ = std::max(rate_, crossing_rate(i, j));
  });
  if (!moving_) at_rest_since_ = 0;
}

State FiniteVolumeRun::state(Index i, Index j) const {
  const Index at = layout_.at(i, j);
  return {flow_.h[at], flow_.u[at], flow_.v.empty() ? 0 : flow_.v[at]};
}

// A bound on the Courant number of a unit step; infinite for a state that is not valid.
double FiniteVolumeRun::crossing_rate(Index i, Index j) const {
  const State cell = state(i, j);
  const double c = std::sqrt(greatest_beta_ * cell.h);
  double rate = (std::abs(cell.u) + c) / layout_.x.width();
  if (layout_.dimensions() == 2) rate += (std::abs(cell.v) + c) / layout_.y.width();
  return std::isnan(rate) ? HUGE_VAL : rate;
}

// (rate + speeding_up dt / 2) dt = cfl: a film on a slope gathers speed within the step.
double FiniteVolumeRun::stable_step(double rate) const {
  // While all is dry, keep looking for material that comes in.
  if (rate == 0) rate = static_cast<double>(layout_.x.cells) / problem_.times.back();
  return std::min(longest_step_,
                  2 * cfl_ / (rate + std::sqrt(rate * rate + 2 * cfl_ * speeding_up_)));
}

void FiniteVolumeRun::advance_to(double time) {
  while (clock_.time() < time) {
    const Ghosts::Survey beyond = ghosts_.fill(flow_, clock_.time(), step_.dry_depth);
    double longest = stable_step(std::max(rate_, beyond.rate));
    if (const auto cause = clock_.stall(longest)) fail(*cause);
    if (clock_.steps() == 0 && (step_.can_hold || switch_)) longest *= first_step_share;
    const double dt = clock_.step_towards(time, longest);
    take_step(dt, beyond.deepest > 0);
    clock_.advance(dt, time);
    if (!std::isfinite(rate_)) fail("blew up: the depth or the velocity is not finite");
    at_rest_since_ = moving_ ? std::nullopt : std::optional(at_rest_since_.value_or(clock_.time()));
  }
}

void FiniteVolumeRun::take_step(double dt, bool fed) {
  if (source_) source_->set(layout_, clock_.time() + dt / 2);
  step_.dt = dt;
  step_.h = flow_.h.data();
  step_.u = flow_.u.data();
  step_.v = flow_.v.data();
  step_.new_h = next_.h.data();
  step_.new_u = next_.u.data();
  step_.new_v = next_.v.data();
  const StepOutcome outcome = tiling_.advance(step_, fed);
  rate_ = outcome.rate;
  inflow_ += outcome.inflow;
  if (switch_ && std::isfinite(rate_)) {
    switch_->apply(flow_.u, next_.u, dt, tiling_.columns().first, tiling_.columns().end);
  }
  moving_ = tiling_.any_moving(next_);
  std::swap(flow_, next_);
  if (peaks_) peaks_->raise(layout_, flow_, tiling_.stepped());
}

// At the cell that limits the step.
void FiniteVolumeRun::fail(const std::string& cause) const {
  double worst = -1;
  Point place;
  layout_.for_each_cell([&](Index i, Index j) {
    if (crossing_rate(i, j) <= worst) return;
    worst = crossing_rate(i, j);
    place = layout_.centre(i, j);
  });
  throw SolverFailure(cause, clock_.time(), place.x,
                      layout_.dimensions() == 2 ? std::optional(place.y) : std::nullopt);
}

Profile FiniteVolumeRun::profile() const {
  Profile profile{.time = clock_.time(), .grid = problem_.grid(), .at_rest_since = at_rest_since_};
  const bool planar = layout_.dimensions() == 2;
  const std::size_t size = profile.grid.size();
  profile.h.reserve(size);
  profile.hu.reserve(size);
  profile.hv.reserve(planar ? size : 0);
  layout_.for_each_cell([&](Index i, Index j) {
    const Index at = layout_.at(i, j);
    const State cell = peaks_ ? State{peaks_->depth[at], peaks_->speed[at]} : state(i, j);
    profile.h.push_back(cell.h);
    profile.hu.push_back(cell.h * cell.u + 0.0);  // the sum turns -0 into 0
    if (planar) profile.hv.push_back(cell.h * cell.v + 0.0);
  });
  if (!peaks_ && !source_ && !step_.mass_sources.acts()) {
    profile.mass_inflow = static_cast<double>(inflow_) * layout_.x.width() * layout_.y.width();
  }
  return profile;
}

}  // namespace

Solution run(const Problem& problem, const Settings& settings) {
  FiniteVolumeRun state(problem, settings);
  Solution solution;
  for (const double time : problem.times) {
    state.advance_to(time);
    solution.profiles.push_back(state.profile());
  }
  solution.steps = state.steps();
  return solution;
}

}  // namespace scree::finite_volume
