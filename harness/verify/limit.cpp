#include "harness/verify/limit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/verify/coarse_error.hpp"

namespace scree {
namespace {

// Sound schemes converge at order 1/2 or better, at dry fronts too. What falls more slowly than
// that is in doubt, and what falls more slowly than half of that has settled.
constexpr double least_sound_order = 0.5;
constexpr double settled_order = least_sound_order / 2;
constexpr double greatest_order = 2;
// Output with so few digits could hide a gravity that is 10% off.
constexpr double greatest_floor = 0.02;
// Peak speeds come from the thin front, where sound schemes leave errors of a tenth.
constexpr double greatest_speed_error = 0.25;

struct Iterate {
  double size = 0;  // of the cells
  std::vector<double> error{};
  double in_cells = 0;  // E, on the solver's own cells
  double of_peak_speed = 0;
};

double distance(const Iterate& a, const Iterate& b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.error.size(); ++i) sum += std::abs(a.error[i] - b.error[i]);
  return sum;
}

// What remains of a sequence of that order after the step from `coarse` to `fine`, in such steps.
double steps_left(const Iterate& coarse, const Iterate& fine, double order) {
  return 1 / (std::pow(coarse.size / fine.size, order) - 1);
}

// The second step over the first, for a sequence of that order.
double step_ratio(const Iterate& a, const Iterate& b, const Iterate& c, double order) {
  return (std::pow(b.size, order) - std::pow(c.size, order)) /
         (std::pow(a.size, order) - std::pow(b.size, order));
}

double observed_order(const Iterate& a, const Iterate& b, const Iterate& c) {
  Interval range{least_sound_order, greatest_order};
  while (range.length() > 1e-9) {
    const bool is_faster = distance(b, c) <= distance(a, b) * step_ratio(a, b, c, range.centre());
    (is_faster ? range.lower : range.upper) = range.centre();
  }
  return range.centre();
}

// By how much the last iterate could still move, if the sequence has that order or a better one.
// The step before the last counts too, since one step can be small by chance.
double reach(const std::vector<Iterate>& iterates, double order) {
  const Iterate& fine = iterates.back();
  const Iterate& middle = iterates.end()[-2];
  const Iterate& coarse = iterates.end()[-3];
  const double step_foreseen =
      distance(coarse, middle) * step_ratio(coarse, middle, fine, greatest_order);
  return std::max(distance(middle, fine), step_foreseen) * steps_left(middle, fine, order);
}

Iterate extrapolated(const Iterate& coarse, Iterate fine, double order) {
  const double steps = steps_left(coarse, fine, order);
  for (std::size_t i = 0; i < fine.error.size(); ++i) {
    fine.error[i] += steps * (fine.error[i] - coarse.error[i]);
  }
  return fine;
}

// A solver's errors from grid to grid, and what follows from them.
struct History {
  std::vector<Iterate> errors{};
  std::vector<Iterate> extrapolations{};
  std::vector<Refinement> refinements{};
  double floor = limit_tolerance;  // on the finest grid
  double slack = 0;

  void add(const Run& run) {
    Iterate iterate{run.samples.back().coarse->cell_size};
    if (!errors.empty() && !(iterate.size < errors.back().size)) return;
    const auto times = static_cast<double>(run.samples.size());
    floor = limit_tolerance;
    slack = 0;
    for (const Sample& sample : run.samples) {
      for (const double value : sample.coarse->values) iterate.error.push_back(value / times);
      iterate.in_cells += find_measure(sample, "E").value_or(0) / times;
      iterate.of_peak_speed += find_measure(sample, "peak_speed_error").value_or(0) / times;
      floor = std::max(floor, sample.floor);
      slack = std::max(slack, sample.coarse->slack);
    }
    if (!errors.empty() && iterate.error.size() != errors.back().error.size()) return;
    refinements.push_back({run.cells, norm_of(iterate.error)});
    errors.push_back(std::move(iterate));
    if (errors.size() < 3) return;

    const auto last = errors.end() - 3;
    const double order = observed_order(last[0], last[1], last[2]);
    if (extrapolations.empty()) extrapolations.push_back(extrapolated(last[0], last[1], order));
    extrapolations.push_back(extrapolated(last[1], last[2], order));
    refinements.back().predicted = reach(errors, order);
  }

  bool noise_grows() const {
    const Iterate& fine = errors.back();
    const Iterate& coarse = errors.end()[-3];
    return fine.in_cells > floor + slack && fine.in_cells > errors.end()[-2].in_cells &&
           fine.in_cells > coarse.in_cells * std::pow(coarse.size / fine.size, settled_order);
  }

  // Over the last three steps, since errors swing from grid to grid. If one has just doubled, the
  // next grid must tell.
  bool falls(double (*error_of)(const Iterate&)) const {
    const Iterate& fine = errors.back();
    const auto falls_from = [&](const Iterate& coarse) {
      return error_of(fine) <= error_of(coarse) * std::pow(fine.size / coarse.size, settled_order);
    };
    const bool has_jumped = error_of(fine) > 2 * error_of(errors.end()[-2]);
    return error_of(fine) <= floor + slack ||
           (!has_jumped &&
            std::any_of(errors.end() - std::min<std::ptrdiff_t>(4, std::ssize(errors)),
                        errors.end() - 2, falls_from));
  }
};

History history_of(const Study& study, const std::string& solver) {
  const auto is_judged = [](const Sample& sample) {
    return sample.coarse && !sample.coarse->values.empty();
  };
  History history;
  for (const CellCount cells : study.cells) {
    const Run* run = find_run(study, solver, cells);
    if (run != nullptr && !run->samples.empty() && std::ranges::all_of(run->samples, is_judged)) {
      history.add(*run);
    }
  }
  return history;
}

}  // namespace

Limit find_limit(const Study& study, const std::string& solver) {
  const History history = history_of(study, solver);
  Limit limit{.refinements = history.refinements};
  if (history.errors.size() < 3) {
    limit.reason =
        "it takes results on three grids to tell, and at each time some material in a coarse cell "
        "where the reference holds";
    return limit;
  }

  // The sequence that has less left to move gives the limit. Three grids fix the order and so make
  // two extrapolations agree: those count only from the fourth grid on.
  const bool extrapolates =
      history.extrapolations.size() >= 3 &&
      reach(history.extrapolations, least_sound_order) < reach(history.errors, least_sound_order);
  const std::vector<Iterate>& best = extrapolates ? history.extrapolations : history.errors;
  const double error = history.refinements.back().error;

  const double offset = norm_of(best.back().error);
  const double speed_error = history.errors.back().of_peak_speed;
  const double allowed = history.floor + history.slack;
  limit.difference = best.back().error;
  limit.uncertainty = reach(best, least_sound_order) + history.slack;
  limit.resolution = std::min(error, offset) + limit.uncertainty + history.floor;

  if (error > allowed && offset > allowed + reach(best, settled_order)) {
    limit.conclusion = Conclusion::wrong;
    limit.reason =
        fmt::format("it converges to a flow that differs from the true one by {:.2g}", offset);
  } else if (error > allowed && offset > allowed + reach(best, least_sound_order)) {
    limit.reason =
        fmt::format("its error, {:.2g}, seems to tend to {:.2g} and not to 0", error, offset);
  } else if (!history.falls([](const Iterate& one) { return norm_of(one.error); })) {
    limit.reason = fmt::format("its error, {:.2g}, does not fall as the grid is refined", error);
  } else if (history.floor > greatest_floor && error > limit_tolerance) {
    limit.reason = fmt::format(
        "its printed digits, or the reference's uncertainty, could hide an error of {:.2g}: print "
        "more digits",
        history.floor);
    limit.is_final = true;
  } else if (speed_error > greatest_speed_error &&
             !history.falls([](const Iterate& one) { return one.of_peak_speed; })) {
    limit.reason =
        fmt::format("its peak speeds are off by {:.2g}, and that does not fall", speed_error);
  } else if (history.noise_grows()) {
    limit.reason = fmt::format("its error from cell to cell, {:.2g}, grows as the grid is refined",
                               history.errors.back().in_cells);
  } else if (!history.falls([](const Iterate& one) { return one.in_cells; })) {
    // As in a particle code with a fixed number of particles in a cell.
    limit.conclusion = Conclusion::verified;
    limit.resolution = std::max(limit.resolution, history.errors.back().in_cells);
    limit.reason =
        fmt::format("its averages converge to the true flow, but its cells keep a noise of {:.1e}",
                    history.errors.back().in_cells);
  } else {
    limit.conclusion = Conclusion::verified;
    limit.reason = fmt::format("it converges to the true flow, to within {:.1e}", limit.resolution);
    limit.is_final = std::min(error, offset + limit.uncertainty) <= history.floor;
  }
  if (limit.conclusion == Conclusion::verified && speed_error > 0) {
    limit.reason +=
        fmt::format("; with those at fronts, its peak speeds are off by {:.2g}", speed_error);
  }
  limit.has_risen = error > allowed + history.refinements.end()[-2].error;
  limit.is_suspect =
      limit.has_risen || (extrapolates && std::min(error, offset) > allowed + reach(best, 1));
  return limit;
}

Limit with_no_finer_grid(Limit limit, Conclusion before) {
  if (limit.conclusion == Conclusion::wrong && before == Conclusion::verified) {
    limit.conclusion = Conclusion::undecided;
  } else if (limit.conclusion == Conclusion::verified && limit.has_risen) {
    limit.conclusion = Conclusion::undecided;
    limit.reason =
        fmt::format("its error rose to {:.2g} on the finest grid", limit.refinements.back().error);
  }
  return limit;
}

}  // namespace scree
