#include "harness/verify/coarse_error.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "harness/measures/peaks.hpp"
#include "harness/measures/remap.hpp"

namespace scree {
namespace {

constexpr std::size_t coarse_cells_on_line = 32;
constexpr std::size_t least_coarse_side = 8;

bool covers(Interval outer, Interval inner) {
  const double slack = 1e-9 * inner.length();
  return outer.lower <= inner.lower + slack && inner.upper - slack <= outer.upper;
}

// Along the two lines through the middle of the domain.
std::vector<Point> middle_line(const Domain& domain, bool along_y, std::size_t count) {
  const Interval y = domain.y.value_or(Interval{});
  const Grid line = Grid::uniform({along_y ? y : domain.x}, {count});
  std::vector<Point> points;
  for (std::size_t cell = 0; cell < count; ++cell) {
    const double along = line.centre(cell).x;
    points.push_back(along_y ? Point{domain.x.centre(), along} : Point{along, y.centre()});
  }
  return points;
}

// A jump that stands still can stay at the same face through several refinements. The error that
// this leaves does not change, and yet is no error in the limit.
double standing_jump_slack(const Flow& exact, const Domain& domain, double width) {
  double slack = 0;
  for (const bool along_y : {false, true}) {
    if (along_y && !domain.y) break;
    const double length = (along_y ? *domain.y : domain.x).length();
    const auto count = static_cast<std::size_t>(std::clamp(length / width, 2.0, 1e5));
    double total = 0;
    double greatest_step = 0;
    std::optional<double> last;
    for (const Point point : middle_line(domain, along_y, count)) {
      const double h = exact.at(point).h;
      greatest_step = std::max(greatest_step, std::abs(h - last.value_or(h)));
      total += h;
      last = h;
    }
    if (total > 0) slack = std::max(slack, greatest_step / total);
  }
  return slack;
}

// Friction jumps where a layer turns back, somewhere within a time step. That leaves an error in
// the velocity of up to 2 mu g dt, and the turn can likewise keep its place in the step.
double reversal_slack(const PosedCase& posed, const Flow& exact, double width) {
  const Case& setup = posed.setup();
  const Point middle = middle_line(setup.domain, false, 1).front();
  const State before = posed.initial().at(middle);
  const State after = exact.at(middle);
  if (before.u * after.u + before.v * after.v >= 0) return 0;
  // Over the celerity, and with dt = dx / (2 c).
  return std::tan(radians(setup.material.basal_friction)) * width / (setup.model.epsilon * after.h);
}

}  // namespace

Grid coarse_grid(const Domain& domain) {
  if (!domain.y) return Grid::uniform(domain, {coarse_cells_on_line});
  const bool is_wide = domain.x.length() >= domain.y->length();
  const double aspect =
      is_wide ? domain.y->length() / domain.x.length() : domain.x.length() / domain.y->length();
  const auto grid_with = [&](std::size_t longer) {
    const auto shorter =
        static_cast<std::size_t>(std::max(1.0, std::round(aspect * static_cast<double>(longer))));
    return Grid::uniform(domain, is_wide ? CellCount{longer, shorter} : CellCount{shorter, longer});
  };
  for (std::size_t longer = least_coarse_side; longer <= coarse_cells_on_line; ++longer) {
    const double shorter = aspect * static_cast<double>(longer);
    if (std::abs(shorter - std::round(shorter)) < 1e-9 * shorter) return grid_with(longer);
  }
  return grid_with(least_coarse_side);
}

CoarseComparison::CoarseComparison(const PosedCase& posed, const Flow& exact,
                                   std::optional<Domain> region)
    : expected_(exact.averages(coarse_grid(posed.setup().domain))) {
  const Grid& grid = expected_.grid;
  const Model& model = posed.setup().model;
  if (region && grid.dimensions() == 1) region->y.reset();
  expected_.hu.resize(grid.size());
  for (std::size_t cell = 0; cell < grid.size(); ++cell) {
    const std::size_t columns = grid.cells().x;
    is_judged_.push_back(!region || (covers(region->x, grid.column(cell % columns)) &&
                                     (!region->y || covers(*region->y, grid.row(cell / columns)))));
    if (!is_judged_.back()) continue;
    const double h = std::abs(expected_.h[cell]);
    const double hv = expected_.hv.empty() ? 0 : expected_.hv[cell];
    depth_scale_ += h;
    momentum_scale_ +=
        std::hypot(expected_.hu[cell], hv) + h * std::sqrt(model.gravity * model.epsilon * h);
  }
}

std::vector<double> CoarseComparison::difference(const Profile& on_coarse_grid) const {
  std::vector<double> values;
  for (const auto field : {&Profile::h, &Profile::hu, &Profile::hv}) {
    const std::vector<double>& given = on_coarse_grid.*field;
    const std::vector<double>& wanted = expected_.*field;
    const double scale = field == &Profile::h ? depth_scale_ : momentum_scale_;
    for (std::size_t cell = 0; cell < wanted.size(); ++cell) {
      const bool counts = is_judged_[cell] && !given.empty() && scale > 0;
      values.push_back(counts ? (given[cell] - wanted[cell]) / scale : 0);
    }
  }
  return values;
}

double norm_of(const std::vector<double>& difference) {
  double sum = 0;
  for (const double value : difference) sum += std::abs(value);
  return sum;
}

bool is_unchanged(const PosedCase& posed, const Flow& exact) {
  constexpr double written_digits = 1e-6;  // of the numbers in a case file
  constexpr std::size_t probes = 257;
  const Domain& domain = posed.setup().domain;
  double change = 0;
  double total = 0;
  for (const bool along_y : {false, true}) {
    if (along_y && !domain.y) break;
    for (const Point point : middle_line(domain, along_y, probes)) {
      const State before = posed.initial().at(point);
      const State after = exact.at(point);
      change += std::abs(after.h - before.h) +
                before.h * std::hypot(after.u - before.u, after.v - before.v);
      total += before.h;
    }
  }
  return change <= written_digits * total;
}

CoarseError coarse_error(const Observation& seen) {
  const Domain& domain = seen.setup().domain;
  const Flow& exact = *seen.exact();
  const CoarseComparison comparison(seen.posed(), exact, seen.region());
  if (!comparison.judges_anything()) return {};
  const double width = seen.cell_size();
  const auto difference_of = [&](const Profile& profile) {
    return comparison.difference(averaged_on(profile, comparison.expected().grid));
  };
  CoarseError error{.cell_size = width / domain.x.length(),
                    .slack = is_unchanged(seen.posed(), exact)
                                 ? standing_jump_slack(exact, domain, width)
                                 : reversal_slack(seen.posed(), exact, width)};
  const Envelope* envelope = seen.envelope();
  if (envelope == nullptr) {
    error.values = difference_of(seen.profile());
    return error;
  }
  // Peaks are set against the reference's own, on the same cells.
  Profile due = with_weighted_speeds(envelope->peaks, *envelope);
  if (seen.profile().hu.empty()) due.hu.clear();
  error.values = difference_of(with_weighted_speeds(seen.profile(), *envelope));
  std::ranges::transform(error.values, difference_of(due), error.values.begin(), std::minus());
  error.slack += envelope->speed_doubt;
  return error;
}

}  // namespace scree
