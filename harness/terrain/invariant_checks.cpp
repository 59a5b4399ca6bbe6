// What holds for any release on any terrain, while it is clear of the boundaries: it gains no
// energy, and it does not depend on the direction of the grid.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/terrain/check.hpp"

namespace scree {
namespace {

using Bodies = std::vector<Body>;  // at t = 0, and at the end of each interval

constexpr std::size_t intervals = 12;
constexpr double most_at_rim = 1e-3;

// The case's own release, turned by an angle, on ever finer grids.
class TurnedRuns {
 public:
  TurnedRuns(const TerrainEvent& event, double angle) : event_(event), angle_(angle) {
    // About five cells across the release, but no more cells than a map that is drawn in a moment.
    constexpr double most_on_coarsest = 4096;
    const Domain& stated = event.setup.domain;
    coarsest_ = std::max(0.8 * std::sqrt(event.start.spreads[0] * event.start.spreads[1]),
                         std::sqrt(stated.x.length() * stated.y->length() / most_on_coarsest));
    const double along = std::abs(std::cos(radians(angle)));
    const double across = std::abs(std::sin(radians(angle)));
    const auto around = [&](Interval span, Interval other) {
      const double half = (along * span.length() + across * other.length()) / 2;
      return Interval{span.centre() - half, span.centre() + half};
    };
    domain_ = in_whole_cells({around(stated.x, *stated.y), around(*stated.y, stated.x)}, coarsest_,
                             [](double cells) { return std::ceil(cells); });
  }

  double angle() const { return angle_; }
  double interval() const { return event_.setup.times.back() / intervals; }
  CellCount cells(std::size_t grid) const { return cells_of(domain_, width(grid)); }

  const Bodies& on(std::size_t grid) {
    CaseJson json = in_domain(json_of(event_.setup), domain_);
    json["rotation"] = angle_;
    json["times"] = CaseJson::array();
    for (std::size_t k = 1; k <= intervals; ++k) {
      json["times"].push_back(interval() * static_cast<double>(k));
    }
    try {
      while (runs_.size() <= grid) {
        runs_.push_back(event_.follow(json, width(runs_.size()), angle_ == 0));
      }
    } catch (const SolverFailure& failure) {
      if (failure.kind() != FailureKind::idle) throw;
      throw Inapplicable("the release does not move");
    }
    return runs_[grid];
  }

  // How many intervals pass before the flow touches a boundary on that grid.
  std::size_t clear_intervals(std::size_t grid) {
    const Bodies& bodies = on(grid);
    const auto touching = std::ranges::find_if(
        bodies, [](const Body& body) { return !(body.at_rim < most_at_rim && body.volume > 0); });
    if (touching - bodies.begin() < 3) throw Inapplicable("the flow soon touches the boundary");
    return static_cast<std::size_t>(touching - bodies.begin()) - 1;
  }

 private:
  double width(std::size_t grid) const { return std::ldexp(coarsest_, -static_cast<int>(grid)); }

  const TerrainEvent& event_;
  double angle_;
  double coarsest_ = 0;
  Domain domain_;
  std::vector<Bodies> runs_;
};

// energy(t) + what friction has taken <= energy(0), with equality unless there are shocks.
class EnergyCheck final : public Check {
 public:
  EnergyCheck(const TerrainEvent& event, std::shared_ptr<TurnedRuns> series)
      : event_(event), series_(std::move(series)) {}

  std::string name() const override { return energy_check; }

  std::vector<CheckReading> read(std::size_t grids) override {
    const auto [form, curvature] = event_.setup.terrain->equations;
    if (form != Form::vertical && !curvature.turning) {
      throw Inapplicable("without the curvature in the turning, the equations keep no energy");
    }
    const Features needs = features_of(event_.setup);
    if (needs.has(Feature::rain) || needs.has(Feature::entrainment)) {
      throw Inapplicable("a source adds material, and its energy");
    }
    if (event_.solver.gives_peaks() || !series_->on(0).at(1).energy) {
      throw Inapplicable("it takes the depth and the velocity at each time");
    }
    const std::size_t clear = series_->clear_intervals(grids - 1);
    std::vector<CheckReading> readings;
    for (std::size_t grid = 0; grid < grids; ++grid) {
      readings.push_back(greatest_gain(series_->on(grid), clear));
      readings.back().cells = series_->cells(grid);
    }
    return readings;
  }

  void explain(const Limit& limit, Trial& trial) const override {
    trial.reason =
        limit.conclusion == Conclusion::verified
            ? fmt::format("it gains no energy, to within {:.1e} of what is set free",
                          limit.resolution)
            : fmt::format("it gains energy: {:.2g} of what is set free", limit.difference.front());
  }

 private:
  // The loss is integrated by Simpson's rule, and its gap from the trapezoidal one is the slack.
  // The corrected and surface-pressure forms have no energy of their pressure, whose work is then
  // allowed for by twice its greatest value.
  CheckReading greatest_gain(const Bodies& bodies, std::size_t clear) const {
    const Form form = event_.setup.terrain->equations.form;
    const bool is_identity = form == Form::vertical || form == Form::surface;
    const auto energy = [&](std::size_t k) { return bodies[k].energy.value_or(Body::Energy{}); };
    double lost = 0;
    double slack = 0;
    double pressure = energy(0).of_pressure;
    double gain = 0;
    for (std::size_t k = 2; k <= clear; k += 2) {
      const double ends = energy(k - 2).loss_rate + energy(k).loss_rate;
      lost += series_->interval() / 3 * (ends + 4 * energy(k - 1).loss_rate);
      slack += series_->interval() / 6 * std::abs(ends - 2 * energy(k - 1).loss_rate);
      pressure = std::max({pressure, energy(k - 1).of_pressure, energy(k).of_pressure});
      gain = std::max(gain,
                      energy(k).total + lost - energy(0).total - (is_identity ? 0 : 2 * pressure));
    }
    const double travel = std::hypot(bodies[clear].centre.x - bodies[0].centre.x,
                                     bodies[clear].centre.y - bodies[0].centre.y);
    // Without friction, a fall of a tenth of the way stands for what is set free.
    const double scale = std::max(lost, 0.1 * event_.setup.model.gravity * travel) + pressure;
    return {.errors = {gain / scale}, .slack = slack / scale};
  }

  const TerrainEvent& event_;
  std::shared_ptr<TurnedRuns> series_;
};

// The body's centre and spreads, half way and at the end.
class RotationCheck final : public Check {
 public:
  RotationCheck(std::shared_ptr<TurnedRuns> straight, TurnedRuns turned)
      : straight_(std::move(straight)), turned_(std::move(turned)) {}

  std::string name() const override {
    return fmt::format("{} {:g} degrees", rotation_check, turned_.angle());
  }

  std::vector<CheckReading> read(std::size_t grids) override {
    const std::size_t clear = straight_->clear_intervals(grids - 1);
    const Bodies finest = straight_->on(grids - 1);
    double travel = 0;
    for (std::size_t k = 0; k < clear; ++k) {
      travel += std::hypot(finest[k + 1].centre.x - finest[k].centre.x,
                           finest[k + 1].centre.y - finest[k].centre.y);
    }
    length_ = travel + finest[0].spreads[0] + finest[0].spreads[1];
    std::vector<CheckReading> readings;
    for (std::size_t grid = 0; grid < grids; ++grid) {
      CheckReading& reading = readings.emplace_back(CheckReading{turned_.cells(grid)});
      for (const std::size_t k : {clear / 2, clear}) {
        const Body a = turned_.on(grid)[k];
        const Body b = straight_->on(grid)[k];
        for (const double gap :
             {a.centre.x - b.centre.x, a.centre.y - b.centre.y, a.spreads[0] - b.spreads[0],
              a.spreads[1] - b.spreads[1], a.spreads[2] - b.spreads[2]}) {
          reading.errors.push_back(gap / (2 * length_));
        }
      }
    }
    return readings;
  }

  void explain(const Limit& limit, Trial& trial) const override {
    const auto last = limit.difference.end() - 5;
    trial.reason =
        limit.conclusion == Conclusion::verified
            ? fmt::format("its flow turns with the terrain, to within {:.1e} of the way travelled",
                          limit.resolution)
            : fmt::format(
                  "its flow depends on the direction of the grid: turned by {:g} degrees, "
                  "its centre ends {:.3g} away, however fine the cells",
                  turned_.angle(), 2 * length_ * std::hypot(last[0], last[1]));
  }

 private:
  std::shared_ptr<TurnedRuns> straight_;
  TurnedRuns turned_;
  double length_ = 0;
};

}  // namespace

std::vector<std::unique_ptr<Check>> make_invariant_checks(const TerrainEvent& event,
                                                          const std::vector<double>& angles) {
  const auto straight = std::make_shared<TurnedRuns>(event, 0);
  std::vector<std::unique_ptr<Check>> checks;
  checks.reserve(angles.size() + 1);
  for (const double angle : angles) {
    checks.push_back(std::make_unique<RotationCheck>(straight, TurnedRuns(event, angle)));
  }
  checks.push_back(std::make_unique<EnergyCheck>(event, straight));
  return checks;
}

}  // namespace scree
