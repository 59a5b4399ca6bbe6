// A dam break over a step in the bed: a fan, a standing wave on the step, and a bore.
// Source: SWASHES, which keeps the discharge and the energy across the step.
// Notation: the flow runs from the side 1 of the step to the side 2, and the bed rises by Delta.
// Valid for subcritical flow, until a wave meets a boundary. The equations do not say what a step
// does to a flow, so a sound scheme may converge to another solution: it is called approximate.
#include <algorithm>
#include <cmath>
#include <tuple>

#include "references/families.hpp"
#include "references/flows/quadrature.hpp"
#include "references/support/conditions.hpp"
#include "references/support/numerics.hpp"
#include "references/support/riemann_fan.hpp"

namespace scree::references {
namespace {

// The waves on the left and the right of the step.
struct StepWaves {
  RiemannFan left;
  RiemannFan right;

  LineFlow flow(double time, double position) const {
    LineFlow result(time);
    left.add_to(result, position, 0, position);
    right.add_to(result, position);
    result.add_constant(infinity, conserved(right.right.outer));
    return result;
  }
};

class DamBreakOverStep final : public Reference {
 public:
  explicit DamBreakOverStep(const Case& setup)
      : conditions_(setup), start_(conditions_.start<initial::Riemann>("riemann")) {
    conditions_.parameters();
    const auto& [at, left, right] = start_;
    conditions_.require(left.h > 0 && right.h > 0 && left.u == 0 && right.u == 0,
                        "still water on both sides");
    conditions_.require(setup.boundaries.left.kind != BoundaryKind::periodic,
                        "boundaries that are not periodic");
    const double weight = conditions_.incline().weight;
    beta_ = weight * conditions_.constant_earth_pressure();
    const double lift = weight * conditions_.step_at(at);
    direction_ = beta_ * (left.h - right.h) > lift ? 1 : -1;
    lift_ = direction_ * lift;

    const auto energy = [this](State s) { return 0.5 * square(s.u) + beta_ * s.h; };
    waves_.push_back(solve([&](State a, State b) { return energy(a) - energy(b) - lift_; }));
    // Other conventions push on the flow with a depth between those on the two sides.
    const auto flux = [this](State s) { return s.h * (square(s.u) + 0.5 * beta_ * s.h); };
    waves_.push_back(solve([&](State a, State b) { return flux(a) - flux(b) - lift_ * a.h; }));
    waves_.push_back(solve([&](State a, State b) { return flux(a) - flux(b) - lift_ * b.h; }));
  }

  ReferenceQuality quality() const override {
    return {ReferenceKind::approximate, uncertainty_at(conditions_.last_time()),
            "It assumes that the flow keeps its energy across the step. The uncertainty is the "
            "distance to the solutions in which the step pushes with the depth of either side."};
  }

  double uncertainty_at(double time) const override {
    const Grid grid = Grid::uniform(conditions_.setup().domain, {1024});
    const Profile own = waves_[0].flow(time, start_.at).averages(grid);
    double worst = 0;
    for (const StepWaves& waves : waves_) {
      const Profile other = waves.flow(time, start_.at).averages(grid);
      double difference = 0;
      double volume = 0;
      for (std::size_t i = 0; i < grid.size(); ++i) {
        difference += std::abs(other.h[i] - own.h[i]);
        volume += own.h[i];
      }
      worst = std::max(worst, difference / volume);
    }
    return worst;
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    for (const Side& side : sides_of(conditions_.setup())) {
      const RiemannWave& wave = side.outward < 0 ? waves_[0].left.left : waves_[0].right.right;
      conditions_.require_passive_end(side, time, beta_, [&](double t) {
        return EndState{wave.outer, side.outward * (start_.at + wave.head * t - side.position) > 0};
      });
    }
    return shared(waves_[0].flow(time, start_.at));
  }

 private:
  // `excess` is 0 for the states that the convention allows before and after the step.
  template <class Excess>
  StepWaves solve(const Excess& excess) const {
    const double upstream = direction_ > 0 ? start_.left.h : start_.right.h;
    const double downstream = direction_ > 0 ? start_.right.h : start_.left.h;
    const auto states = [&](double h) {
      const State before{h, -velocity_change(beta_, upstream, h)};
      const double q = h * before.u;
      const double raised = find_root(
          [&](double depth) { return depth * velocity_change(beta_, downstream, depth) - q; },
          {downstream, downstream + q / std::sqrt(beta_ * downstream)});
      return std::pair{before, State{raised, q / raised}};
    };
    const auto mismatch = [&](double h) { return std::apply(excess, states(h)); };
    const Interval subcritical{4 * upstream / 9, upstream};
    const std::string need = "a dam break whose flow over the step is brisk but subcritical";
    conditions_.require(mismatch(subcritical.lower) < 0 && mismatch(subcritical.upper) > 0, need);
    auto [before, after] = states(find_root(mismatch, subcritical));
    conditions_.require(square(after.u) < beta_ * after.h, need);
    before.u *= direction_;
    after.u *= direction_;
    return {{start_.left, direction_ > 0 ? before : after, beta_},
            {direction_ > 0 ? after : before, start_.right, beta_}};
  }

  Conditions conditions_;
  initial::Riemann start_;
  double beta_ = 1;
  double direction_ = 1;
  double lift_ = 0;               // gravity epsilon Delta
  std::vector<StepWaves> waves_;  // under each convention; the first keeps the energy
};

}  // namespace

ReferenceEntry step_entry() {
  return {
      "step",
      "A fan, a standing wave that keeps hu and u^2/2 + beta h + gravity epsilon z_b across the "
      "step, and a bore. Approximate: keeping the energy is a convention.",
      "No slope or friction; one K; still water on both sides of a step; subcritical flow; "
      "until a wave meets a boundary.",
      on_a_line<construct<DamBreakOverStep>>, any_layer | any_bed};
}

}  // namespace scree::references
