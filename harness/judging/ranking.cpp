#include "harness/judging/ranking.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "harness/judging/orders.hpp"
#include "harness/judging/time_ratio.hpp"
#include "reports/content/timing_tables.hpp"

namespace scree {
namespace {

struct WorkPoint {
  CellCount cells{};
  double error = 0;
  Timing timing{};
};

// The timed grids, coarse to fine. Start-up is taken off if that leaves enough of them.
std::vector<WorkPoint> work_curve(const Study& study, const std::string& solver, double target) {
  std::vector<WorkPoint> whole;
  std::vector<WorkPoint> work;
  for (const auto& [cells, sample] : grid_errors(study, solver, study.times.back())) {
    const std::optional<double> error =
        sample != nullptr ? find_measure(*sample, "E") : std::nullopt;
    if (!error || !std::isfinite(*error)) continue;
    const std::optional<Timing>& timing = find_run(study, solver, cells)->timing;
    if (!timing || !(timing->seconds > 0)) continue;
    whole.push_back({cells, *error, *timing});
    if (Timing net = without_startup(*timing); !net.includes_startup)
      work.push_back({cells, *error, std::move(net)});
  }
  return work.size() > 1 || (work.size() == 1 && work.front().error <= target) ? work : whole;
}

std::span<const WorkPoint> last_points(std::span<const WorkPoint> curve, std::size_t count) {
  return curve.last(std::min(count, curve.size()));
}

template <class Value>
std::vector<double> column_of(std::span<const WorkPoint> points, Value value) {
  std::vector<double> values(points.size());
  std::ranges::transform(points, values.begin(), value);
  return values;
}

double median_seconds(const WorkPoint& point) { return point.timing.seconds; }

// Along the power law of the points, through the last of them.
double seconds_at(double target, std::span<const WorkPoint> points,
                  const std::vector<double>& seconds) {
  if (points.size() == 1) return seconds.back();
  const PowerLaw law = fit_power_law(column_of(points, &WorkPoint::error), seconds);
  return seconds.back() * std::pow(target / points.back().error, law.exponent);
}

Timing timing_at(double target, std::span<const WorkPoint> points) {
  Timing timing = points.back().timing;
  const auto shares_rounds = [&](const WorkPoint& point) {
    return point.timing.session == timing.session &&
           rounds_of(point.timing).size() == rounds_of(timing).size();
  };
  if (!rounds_of(timing).empty() && std::ranges::all_of(points, shares_rounds)) {
    std::vector<double> rounds(rounds_of(timing).size());
    for (std::size_t i = 0; i < rounds.size(); ++i) {
      const auto in_round = [i](const WorkPoint& point) { return rounds_of(point.timing)[i]; };
      rounds[i] = seconds_at(target, points, column_of(points, in_round));
    }
    if (std::ranges::all_of(rounds, [](double seconds) { return std::isfinite(seconds); }))
      return with_rounds(timing, std::move(rounds));
  }
  const double seconds = seconds_at(target, points, column_of(points, median_seconds));
  return {.repetitions = timing.repetitions,
          .seconds = seconds,
          .spread = timing.spread * seconds / timing.seconds,
          .cpu = timing.cpu,
          .clock = timing.clock};
}

std::optional<double> cost_growth(std::span<const WorkPoint> points) {
  if (points.size() < 2 || points.back().timing.includes_startup) return std::nullopt;
  const auto size = [](const WorkPoint& point) { return mesh_size(point.cells); };
  return -fit_power_law(column_of(points, size), column_of(points, median_seconds)).exponent;
}

}  // namespace

// Between the two grids on either side of the target, or on from the three finest.
std::optional<TimeToError> time_to_error(const Study& study, const std::string& solver,
                                         double target) {
  const std::vector<WorkPoint> curve = work_curve(study, solver, target);
  if (curve.empty()) return std::nullopt;
  const WorkPoint& finest = curve.back();
  TimeToError cost{{.solver = solver,
                    .includes_startup = finest.timing.includes_startup,
                    .growth = cost_growth(last_points(curve, 3))}};
  const auto reached =
      std::ranges::find_if(curve, [&](const WorkPoint& point) { return point.error <= target; });
  if (reached != curve.end()) {
    cost.rank.is_upper_bound = reached == curve.begin() || reached->error == 0;
    cost.timing =
        timing_at(target, last_points({curve.begin(), reached + 1}, reached->error == 0 ? 1 : 2));
  } else {
    constexpr double least_gain = 0.9;  // an error that falls by less has stalled
    if (curve.size() == 1 || finest.error >= least_gain * curve[curve.size() - 2].error)
      return cost;
    cost.timing = timing_at(target, last_points(curve, 3));
    const double reach = cost.timing.seconds / finest.timing.seconds;
    if (!(reach > 1 && std::isfinite(reach))) return cost;
    cost.rank.extrapolated = true;
    cost.rank.reach = reach;
  }
  cost.rank.seconds = cost.timing.seconds;
  cost.rank.spread = cost.timing.spread;
  return cost;
}

std::vector<Rank> rank_solvers(const Study& study, double target) {
  std::set<std::pair<std::string, TimingClock>> conditions;
  for (const Run& run : study.runs) {
    if (run.timing) conditions.emplace(run.timing->cpu, run.timing->clock);
  }
  if (conditions.size() != 1) return {};
  std::vector<TimeToError> costs;
  for (const std::string& solver : study.solvers) {
    if (auto cost = time_to_error(study, solver, target)) costs.push_back(std::move(*cost));
  }
  // Paired ratios give the order, since two medians may come from different rounds.
  std::ranges::stable_sort(costs, {}, [](const TimeToError& cost) {
    return cost.rank.seconds.value_or(std::numeric_limits<double>::infinity());
  });
  for (TimeToError& cost : costs) {
    if (!cost.rank.seconds) break;
    if (const std::optional<TimeRatio> ratio = time_ratio(cost.timing, costs.front().timing))
      cost.rank.seconds = ratio->value * costs.front().timing.seconds;
  }
  std::ranges::stable_sort(costs, {}, [](const TimeToError& cost) {
    return cost.rank.seconds.value_or(std::numeric_limits<double>::infinity());
  });

  std::vector<Rank> ranking;
  std::size_t leader = 0;  // of the place that is being filled
  for (std::size_t k = 0; k < costs.size(); ++k) {
    Rank& rank = ranking.emplace_back(costs[k].rank);
    if (!rank.seconds) continue;
    if (k > 0) rank.ratio = time_ratio(costs[k].timing, costs[leader].timing);
    if (rank.ratio && are_told_apart(*rank.ratio)) {
      leader = k;
      rank.ratio = time_ratio(costs[k].timing, costs.front().timing);
    }
    rank.place = leader + 1;
  }
  return ranking;
}

Verdict judge_time_ratio(const Study& study, const std::string& solver, double limit,
                         std::optional<double> target) {
  Verdict verdict{.solver = solver, .gate = time_ratio_gate, .limit = limit};
  const auto unjudged = [&verdict](const std::string& cause) {
    verdict.message = "nothing to judge: " + cause;
    return verdict;
  };
  if (solver == study.time_ratio_to) return unjudged("there is no other solver to set against it");
  if (!target) return unjudged("no timings were taken");
  std::vector<TimeToError> costs;
  std::string cautions;
  for (const std::string& name : {solver, study.time_ratio_to}) {
    const std::optional<TimeToError> cost = time_to_error(study, name, *target);
    if (!cost) return unjudged(fmt::format("{} was not timed in this study", name));
    if (!cost->rank.seconds)
      return unjudged(fmt::format("{} does not come to E = {:g} on these grids", name, *target));
    for (const std::string& caution : reports::cautions_on(cost->rank))
      cautions += fmt::format("; {}: {}", name, caution);
    costs.push_back(*cost);
  }
  const std::optional<TimeRatio> ratio = time_ratio(costs.front().timing, costs.back().timing);
  if (!ratio) return unjudged("the two solvers were timed on different CPUs or clocks");
  if (!std::isfinite(ratio->upper)) return unjudged("a ratio needs two repetitions or more");

  const bool holds = ratio->value <= limit;
  if (ratio->lower <= limit && limit < ratio->upper)
    cautions += "; the interval holds the limit, so another run may decide otherwise";
  verdict.value = ratio->value;
  verdict.outcome = holds ? Outcome::passed : Outcome::failed;
  verdict.message = fmt::format("the {} to E = {:g} is {} times that of {}, {} the limit {}{}",
                                reports::clock_name(costs.front().timing.clock), *target,
                                reports::ratio_text(*ratio), study.time_ratio_to,
                                holds ? "within" : "above", limit, cautions);
  return verdict;
}

}  // namespace scree
