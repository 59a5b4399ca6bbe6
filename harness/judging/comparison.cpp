#include "harness/judging/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "harness/judging/orders.hpp"
#include "harness/judging/ranking.hpp"
#include "harness/judging/time_ratio.hpp"
#include "reports/content/timing_tables.hpp"

namespace scree {
namespace {

class Comparer {
 public:
  Comparer(const Tolerances& tolerances, std::optional<double> target_error)
      : tolerances_(tolerances), target_error_(target_error) {}

  // `after` is null if the study is gone.
  void compare(const Study& before, const Study* after) {
    for (const Run& run : before.runs) {
      if (run.status != RunStatus::finished) continue;
      const std::string label = fmt::format("{} on {} cells", before.name, to_string(run.cells));
      subject_ = label;
      const Run* now = after != nullptr ? find_run(*after, run.solver, run.cells) : nullptr;
      if (now == nullptr) {
        regress(run.solver, "baseline_runs", label + ": the run has vanished");
      } else if (now->status != RunStatus::finished) {
        regress(run.solver, "baseline_runs", label + ": it no longer finishes: " + now->message);
      } else {
        ++comparison_.runs_compared;
        compare_errors(label, run, *now);
        if (run.timing && now->timing)
          compare_timings(label + ", " + run.solver, *run.timing, *now->timing);
      }
    }
    if (after == nullptr) return;
    subject_ = before.name;
    for (const std::string& solver : before.solvers) {
      compare_orders(before, *after, solver);
      if (tolerances_.time && target_error_) compare_times_to_error(before, *after, solver);
    }
  }

  Comparison finish() {
    subject_.clear();
    comparison_.remarks.insert(comparison_.remarks.end(), caveats_.begin(), caveats_.end());
    if (tolerances_.time && times_judged_ == 0)
      regress("", "baseline_time",
              "nothing to compare: the baseline has no time to the target error");
    if (comparison_.runs_compared == 0 && comparison_.regressions.empty()) {
      regress("", "baseline_runs", "nothing to compare: the baseline has no finished run");
    }
    return std::move(comparison_);
  }

 private:
  void regress(const std::string& solver, const char* gate, const std::string& message,
               std::optional<double> value = {}, std::optional<double> limit = {}) {
    comparison_.regressions.push_back({.solver = solver,
                                       .gate = gate,
                                       .value = value,
                                       .limit = limit,
                                       .message = message,
                                       .subject = subject_});
  }

  // One line for a run: its first error that grew, or else the first that fell.
  void compare_errors(const std::string& label, const Run& before, const Run& after) {
    constexpr double round_off = 1e-12;
    std::optional<std::string> improvement;
    for (const Sample& then : before.samples) {
      const Sample* now = find_sample(after.samples, then.time);
      for (const char* measure : {"E", "L1_relative", "E_hu"}) {
        const std::optional<double> was = find_measure(then, measure);
        if (!was) continue;
        const std::optional<double> is =
            now != nullptr ? find_measure(*now, measure) : std::nullopt;
        if (!is) {
          return regress(before.solver, "baseline_runs",
                         fmt::format("{}: {} at t = {} has vanished", label, measure, then.time));
        }
        const double limit = std::max(*was * (1 + tolerances_.error), round_off);
        const std::string change =
            fmt::format("from {:.4g} to {:.4g} at t = {}", *was, *is, then.time);
        if (!(*is <= limit)) {
          return regress(
              before.solver, "baseline_error",
              fmt::format("{}: {} grew {}, past the limit {:.4g}", label, measure, change, limit),
              is, limit);
        }
        if (!improvement && *was > std::max(*is * (1 + tolerances_.error), round_off)) {
          improvement = fmt::format("{}, {}: {} fell {}", label, before.solver, measure, change);
        }
      }
    }
    if (improvement) comparison_.improvements.push_back(*improvement);
  }

  // On the baseline's grids, so that adding a grid changes nothing.
  void compare_orders(const Study& before, const Study& after, const std::string& solver) {
    const double time = before.times.back();
    std::vector<GridError> grids = grid_errors(before, solver, time);
    const Order was = fitted_order(grids);
    for (GridError& grid : grids) {
      const Run* run = find_run(after, solver, grid.cells);
      grid.sample = run != nullptr ? find_sample(run->samples, time) : nullptr;
    }
    const Order is = fitted_order(grids);
    if (was.status != OrderStatus::measured || is.status != OrderStatus::measured) return;
    const std::string change = fmt::format("from {:.2f} to {:.2f}", was.value, is.value);
    if (const double limit = was.value - tolerances_.order; is.value < limit) {
      regress(
          solver, "baseline_order",
          fmt::format("{}: the order fell {}, past the limit {:.2f}", before.name, change, limit),
          is.value, limit);
    } else if (is.value > was.value + tolerances_.order) {
      comparison_.improvements.push_back(
          fmt::format("{}, {}: the order rose {}", before.name, solver, change));
    }
  }

  std::optional<TimeRatio> slow_down(const Timing& was, const Timing& is) {
    const std::optional<TimeRatio> ratio = time_ratio(is, was);
    if (was.clock != is.clock) {
      caveats_.insert("CPU times and wall times were not compared with each other");
    } else if (was.cpu != is.cpu) {
      caveats_.insert(ratio ? "timings from different CPUs were compared through the yardstick, "
                              "which evens them out only roughly"
                            : "timings from different CPUs were not compared");
    }
    return ratio;
  }

  void compare_timings(const std::string& label, const Timing& was, const Timing& is) {
    // A neighbour on the machine does not slow the yardstick and a solver quite alike.
    constexpr double drift = 1.2;
    const std::optional<TimeRatio> ratio = slow_down(was, is);
    if (!ratio || (ratio->lower <= drift && ratio->upper >= 1 / drift)) return;
    comparison_.remarks.push_back(
        fmt::format("{}: {}, {} times the {}", label, ratio->value > 1 ? "slower" : "faster",
                    reports::ratio_text(*ratio), reports::clock_name(is.clock)));
  }

  void compare_times_to_error(const Study& before, const Study& after, const std::string& solver) {
    const std::optional<TimeToError> was = time_to_error(before, solver, *target_error_);
    if (!was || !was->rank.seconds) return;
    ++times_judged_;
    const std::string what = fmt::format("{}: the {} to E = {:g}", before.name,
                                         reports::clock_name(was->timing.clock), *target_error_);
    const std::optional<TimeToError> is = time_to_error(after, solver, *target_error_);
    const std::optional<TimeRatio> ratio =
        is && is->rank.seconds ? slow_down(was->timing, is->timing) : std::nullopt;
    if (!ratio || !std::isfinite(ratio->upper))
      return regress(solver, "baseline_time", what + " has nothing to be compared with");
    const double limit = 1 + *tolerances_.time;
    const std::string change =
        fmt::format("is {} times the baseline's", reports::ratio_text(*ratio));
    if (ratio->value > limit) {
      regress(solver, "baseline_time",
              fmt::format("{} {}, past the limit {:g}", what, change, limit), ratio->value, limit);
    } else {
      comparison_.remarks.push_back(fmt::format("{}, {} {}", solver, what, change));
    }
  }

  Tolerances tolerances_;
  std::optional<double> target_error_;
  Comparison comparison_;
  std::string subject_;  // of the checks that are being made
  std::set<std::string> caveats_;
  std::size_t times_judged_ = 0;
};

}  // namespace

Comparison compare_results(const Results& before, const Results& after,
                           const Tolerances& tolerances) {
  Comparer comparer(tolerances, after.target_error ? after.target_error : before.target_error);
  for (const Study& study : before.studies) {
    const auto now = std::ranges::find(after.studies, study.name, &Study::name);
    comparer.compare(study, now == after.studies.end() ? nullptr : &*now);
  }
  Comparison comparison = comparer.finish();
  for (const CaseRecord& record : before.cases) {
    const CaseRecord* now = find_case(after, record.name);
    if (now != nullptr && now->definition != record.definition) {
      comparison.remarks.push_back(fmt::format("the case {} has changed", record.name));
    }
  }
  return comparison;
}

}  // namespace scree
