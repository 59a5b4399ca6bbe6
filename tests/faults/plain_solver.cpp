#include "tests/faults/plain_solver.hpp"

#include <algorithm>
#include <cmath>

#include "tests/faults/plain_line.hpp"
#include "tests/faults/plain_stress.hpp"
#include "tests/faults/source_table.hpp"

namespace scree::plain {
namespace {

constexpr double courant_number = 0.45;
constexpr double most_crossings = 100;  // of the domain by a wave

// The right-hand sides at one stage. Resistance stands apart, since it can stop a cell.
struct Stage {
  std::vector<Cell> rates;
  std::vector<double> resistance;
};

class Simulation {
 public:
  Simulation(const Problem& problem, const Variant& variant)
      : problem_(problem),
        variant_(variant),
        fault_(variant.fault),
        grid_(problem.grid()),
        physics_(problem.setup, variant),
        source_(problem, grid_),
        stress_(grid_.size() + 1) {
    const Profile start = problem.initial->sample(
        grid_, variant.scheme == Scheme::upwind ? Sampling::averages : Sampling::points);
    const auto* fields = std::get_if<initial::Fields>(&problem.setup.initial);
    for (std::size_t i = 0; i < grid_.size(); ++i) {
      grounds_.push_back(physics_.ground(grid_.centre(i), grid_.column(0).length()));
      cells_.push_back({start.h[i], {start.hu[i], start.hv.empty() ? 0 : start.hv[i]}});
      // A lake is level over the scheme's own bed.
      if (fields == nullptr || !fields->height_is_level) continue;
      cells_[i].h = std::max(0.0, fields->height(grid_.centre(i)) - grounds_[i].bed);
    }
    const std::array counts{std::max<std::size_t>(problem.cells.y, 1),
                            problem.cells.y == 0 ? 0 : problem.cells.x};
    for (std::size_t axis = 0; axis < 2; ++axis) {
      for (std::size_t number = 0; number < counts.at(axis); ++number) {
        lines_.at(axis).emplace_back(problem, grounds_, axis, number, physics_, variant);
      }
    }
  }

  void advance_to(double end) {
    if (fault_ == Fault::clock_fast) end *= 1.002;
    if (fault_ == Fault::times_taken_as_intervals) end += time_;
    const auto longest = static_cast<double>(std::max(problem_.cells.x, problem_.cells.y));
    double frequency = evaluate(cells_, time_, first_);
    while (time_ < end) {
      if (!(frequency * end < most_crossings * longest))
        throw SolverFailure("the wave speeds have blown up");
      const bool is_last = (end - time_) * frequency <= courant_number;
      if (is_last && fault_ == Fault::stops_short) return;
      const double dt = is_last ? end - time_ : courant_number / frequency;
      frequency = step(dt);
      time_ = is_last ? end : time_ + dt;
    }
  }

  Profile profile(double time) const {
    Profile result{.time = time, .grid = grid_};
    for (const Cell& cell : cells_) {
      result.h.push_back(cell.h);
      result.hu.push_back(cell.m[0]);
      if (grid_.dimensions() == 2) result.hv.push_back(cell.m[1]);
    }
    return result;
  }

 private:
  bool splits_drag() const { return variant_.scheme == Scheme::central; }

  // Returns the number of cells that a wave crossed in a unit of time.
  double step(double dt) {
    const bool is_heun = variant_.order == 2 && fault_ != Fault::first_order_time;
    const bool is_frozen = fault_ == Fault::first_order_source;
    const double drag_before = is_heun && !is_frozen ? dt / 2 : 0;
    apply_split_drag(drag_before);
    const double frequency = evaluate(cells_, time_, first_);
    update(first_, dt, predicted_);
    if (is_heun) {
      evaluate(predicted_, is_frozen ? time_ : time_ + dt, second_);
      if (is_frozen) second_.resistance = first_.resistance;
      update(second_, dt, cells_);
    } else {
      cells_.swap(predicted_);
    }
    apply_split_drag(dt - drag_before);
    return frequency;
  }

  // An exponential decay, at the rate of a guess at the middle of the step.
  void apply_split_drag(double dt) {
    if (!splits_drag() || dt == 0 || !problem_.setup.material.has_drag()) return;
    for (Cell& cell : cells_) {
      const double half = 1 / (1 + dt / 2 * physics_.drag_rate(cell));
      const double kept =
          std::exp(-dt * physics_.drag_rate({cell.h, {half * cell.m[0], half * cell.m[1]}}));
      cell.m = {kept * cell.m[0], kept * cell.m[1]};
    }
  }

  double evaluate(std::span<const Cell> cells, double time, Stage& stage) {
    stage.rates.resize(cells.size());
    stage.resistance.resize(cells.size());
    const std::vector<Conserved>& source = source_.at(time);
    const bool has_drag = !splits_drag() && problem_.setup.material.has_drag();
    for (std::size_t i = 0; i < cells.size(); ++i) {
      Conserved extra = source.empty() ? Conserved{} : source[i];
      if (!problem_.setup.further_terms.empty()) {
        const Cell gain = physics_.gain(cells[i]);
        extra = {extra.h + gain.h, extra.hu + gain.m[0], extra.hv + gain.m[1]};
      }
      const Vector& pull = grounds_[i].pull;
      const Cell& cell = cells[i];
      stage.rates[i] = {extra.h, {extra.hu + cell.h * pull[0], extra.hv + cell.h * pull[1]}};
      stage.resistance[i] = physics_.friction(grounds_[i], cell);
      if (has_drag)
        stage.resistance[i] += physics_.drag_rate(cell) * std::hypot(cell.m[0], cell.m[1]);
    }
    const auto surroundings =
        problem_.surroundings
            ? problem_.surroundings(fault_ == Fault::surroundings_frozen ? 0 : time)
            : nullptr;
    double frequency = 0;
    for (std::vector<Line>& lines : lines_) {
      double greatest = 0;
      for (Line& line : lines)
        greatest = std::max(greatest, line.add_rates(cells, surroundings.get(), stage.rates));
      frequency += greatest;
    }
    return frequency;
  }

  // Steps from the present cells by the mean of the first stage and this one.
  void update(const Stage& stage, double dt, std::vector<Cell>& result) {
    trial_.resize(cells_.size());
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      const Cell& old = cells_[i];
      const Cell& a = first_.rates[i];
      const Cell& b = stage.rates[i];
      trial_[i] = {old.h + dt / 2 * (a.h + b.h),
                   {old.m[0] + dt / 2 * (a.m[0] + b.m[0]), old.m[1] + dt / 2 * (a.m[1] + b.m[1])}};
    }
    if (physics_.slack() > 0) take_up_slack(dt / grid_.column(0).length());
    result.resize(cells_.size());
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      Cell cell{.h = trial_[i].h};
      if (fault_ == Fault::films_deleted && cell.h < 1e-4) cell.h = 0;
      const double impulse = dt / 2 * (first_.resistance[i] + stage.resistance[i]);
      if (cell.h > variant_.dry_depth())
        cell.m = physics_.resisted(cells_[i], trial_[i].m, impulse);
      result[i] = cell;
    }
  }

  // The pressure at each face may differ from that of the mean K by a stress, up to a limit.
  void take_up_slack(double courant) {
    std::vector<double> limits(stress_.size());
    for (std::size_t face = 1; face < trial_.size(); ++face) {
      const double h = std::min(trial_[face - 1].h, trial_[face].h);
      if (h > variant_.dry_depth())
        limits[face] = courant * physics_.slack() * grounds_[face].weight * h * h / 2;
    }
    find_stresses(trial_, limits, stress_);
    for (std::size_t face = 1; face < trial_.size(); ++face) {
      const bool is_swapped = fault_ == Fault::pressures_swapped ||
                              (fault_ == Fault::pressure_by_speed && cells_[face].m[0] < 0);
      const double stress = is_swapped ? -stress_[face] : stress_[face];
      trial_[face - 1].m[0] -= stress;
      trial_[face].m[0] += stress;
    }
  }

  const Problem& problem_;
  const Variant& variant_;
  Fault fault_;
  Grid grid_;
  Physics physics_;
  SourceTable source_;
  std::vector<double> stress_;
  std::vector<Ground> grounds_;
  std::array<std::vector<Line>, 2> lines_;

  double time_ = 0;
  std::vector<Cell> cells_;
  std::vector<Cell> predicted_;
  Stage first_;
  Stage second_;
  std::vector<Cell> trial_;
};

class PlainSolver final : public Solver {
 public:
  PlainSolver(Variant variant, Features solves) : variant_(std::move(variant)), solves_(solves) {}

  std::optional<Features> solves() const override { return solves_; }

  std::set<Claim> claims() const override {
    std::set<Claim> claims{Claim::conservative, Claim::non_negative, Claim::well_balanced};
    if (variant_.order == 2) claims.insert(Claim::second_order);
    return claims;
  }

  std::optional<std::string> refusal(const Problem& problem) const override {
    if (!problem.setup.domain.y || Physics(problem.setup, {}).slack() == 0) return {};
    return "K switches in one dimension only";
  }

  Solution solve(const Problem& given) const override {
    Problem problem = given;
    if (variant_.misread) variant_.misread(problem.setup);
    Simulation simulation(problem, variant_);
    Solution solution;
    for (const double time : problem.times) {
      simulation.advance_to(time);
      solution.profiles.push_back(simulation.profile(time));
    }
    return solution;
  }

 private:
  Variant variant_;
  Features solves_;
};

}  // namespace

std::unique_ptr<Solver> make_plain_solver(const Variant& variant, Features solves) {
  return std::make_unique<PlainSolver>(variant, solves);
}

}  // namespace scree::plain
