#include "solvers/finite_volume/run.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "solvers/finite_volume/ghosts.hpp"
#include "solvers/finite_volume/pressure_switch.hpp"
#include "solvers/finite_volume/terrain.hpp"
#include "solvers/finite_volume/tiling.hpp"
#include "solvers/numerics/clock.hpp"
#include "solvers/numerics/forcing.hpp"

namespace scree::finite_volume {
namespace {

// The manufactured source, in the layout of the flow.
struct SourceArrays {
  SourceArrays(const Problem& problem, const Layout& layout)
      : sampled(problem, centres(layout), 1e-7), values(layout) {}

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
  Layout layout_;
  Clock clock_;
  Tiling tiling_;
  Ghosts ghosts_;
  FlowArrays flow_;
  FlowArrays next_;
  PaddedArray bed_;
  std::optional<SourceArrays> source_;
  std::optional<PressureSwitch> switch_;
  Step step_;
  double greatest_beta_ = 0;
  double speeding_up_ = 0;  // how fast the slope and the bed can raise the rate
  double rate_ = 0;         // the greatest Courant number of a unit step
  bool moving_ = false;
  std::optional<double> at_rest_since_;
  long double inflow_ = 0;  // as the depth of one cell
};

FiniteVolumeRun::FiniteVolumeRun(const Problem& problem, const Settings& settings)
    : problem_(problem),
      cfl_(settings.cfl),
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
           .is_curved = !setup.track.slope.constant(),
           .has_coulomb = basal_friction(setup).tan_delta > 0,
           .has_drag = scree::drag(setup).acts(),
           .drag = drag(setup)};
  greatest_beta_ = setup.model.gravity * setup.model.epsilon * k.passive;
  start_flow(settings.dry_depth);

  bed_ = tabulate_bed(problem, layout_, flow_.h);
  ghosts_.start(flow_, bed_, step_.dry_depth);
  step_.bed = bed_.data();
  for (const Tile& tile : tiling_.tiles()) {
    const double acceleration = greatest_acceleration(layout_, tile, bed_, step_.downslope_y);
    const double width = layout_.dimensions() == 1 ? layout_.x.width()
                                                   : std::min(layout_.x.width(), layout_.y.width());
    speeding_up_ = std::max(speeding_up_, acceleration / width);
  }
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
  step_.dry_depth = dry_fraction * (deepest > 0 ? deepest : 1e-3 * layout_.x.extent.length());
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
  return 2 * cfl_ / (rate + std::sqrt(rate * rate + 2 * cfl_ * speeding_up_));
}

void FiniteVolumeRun::advance_to(double time) {
  while (clock_.time() < time) {
    const Ghosts::Survey beyond = ghosts_.fill(flow_, clock_.time(), step_.dry_depth);
    double longest = stable_step(std::max(rate_, beyond.rate));
    if (const auto cause = clock_.stall(longest)) fail(*cause);
    // Only a step shows which cells friction holds, and which way K goes: make the first short.
    if (clock_.steps() == 0 && (step_.has_coulomb || switch_)) longest /= 16;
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
  const TileOutcome outcome = tiling_.advance(step_, fed);
  rate_ = outcome.wet || !std::isfinite(outcome.rate) ? outcome.rate : 0;
  moving_ = outcome.moving;
  inflow_ += outcome.inflow;
  if (switch_ && std::isfinite(rate_)) {
    const Index first = tiling_.first_column();
    const Index end = tiling_.end_column();
    switch_->apply(next_.u, dt, first, end);
    moving_ =
        std::any_of(next_.u.data() + first, next_.u.data() + end, [](double u) { return u != 0; });
  }
  std::swap(flow_, next_);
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
    const State cell = state(i, j);
    profile.h.push_back(cell.h);
    profile.hu.push_back(cell.h * cell.u + 0.0);  // the sum turns -0 into 0
    if (planar) profile.hv.push_back(cell.h * cell.v + 0.0);
  });
  if (!source_) {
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
