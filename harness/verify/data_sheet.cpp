#include "harness/verify/data_sheet.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "cases/terrain.hpp"
#include "harness/judging/orders.hpp"
#include "harness/verify/coarse_error.hpp"

namespace scree {
namespace {

// Far above the round-off of a long run, and far below what a scheme without the property leaves.
constexpr double negligible = 1e-8;

using Reading = std::optional<double>;

// A value that the output's printed digits could cause counts as 0.
double beyond_digits(const Sample& sample, const char* measure) {
  const double value = std::abs(find_measure(sample, measure).value_or(0));
  return value > sample.floor ? value : 0;
}

bool is_exact_everywhere(const PosedCase& posed, const Study& study) {
  return posed.quality().kind == ReferenceKind::exact &&
         !posed.reference()->region(study.times.back());
}

// Means and centre values of a smooth flow differ by O(dx^2). At a kink it is O(dx), at a jump
// O(1). The counts of cells are odd, so that a jump does not lie on a face.
bool is_smooth(const Flow& flow, const Domain& domain) {
  const CellCount coarse = coarse_grid(domain).cells();
  const auto scaled_gap = [&](std::size_t refinement) {
    const Grid grid = Grid::uniform(
        domain, {refinement * coarse.x + 1, domain.y ? refinement * coarse.y + 1 : 0});
    const Profile means = flow.averages(grid);
    double gap = 0;
    for (std::size_t cell = 0; cell < grid.size(); ++cell) {
      gap = std::max(gap, std::abs(means.h[cell] - flow.at(grid.centre(cell)).h));
    }
    return gap / std::ranges::max(means.h) * std::pow(static_cast<double>(grid.cells().x), 2);
  };
  const double gap = scaled_gap(4);
  return flow.shocks().empty() && std::abs(scaled_gap(8) - gap) < gap / 8 + negligible;
}

// Coulomb friction jumps where the flow stops or turns back.
bool keeps_its_direction(const PosedCase& posed, const Flow& last) {
  const Domain& domain = posed.setup().domain;
  const Point middle{domain.x.centre(), domain.y.value_or(Interval{}).centre()};
  const State before = posed.initial().at(middle);
  const State after = last.at(middle);
  return !posed.reference()->stopping_time() && before.u * after.u + before.v * after.v >= 0;
}

template <class Read>
double greatest_on_any_grid(const Study& study, Read read) {
  double greatest = 0;
  for (const Run& run : study.runs) {
    for (const Sample& sample : run.samples) greatest = std::max(greatest, read(sample));
  }
  return greatest;
}

Reading mass_drift_when_closed(const PosedCase& posed, const Study& study) {
  const Case& setup = posed.setup();
  const auto is_closed = [](const Boundary& side) {
    return side.kind == BoundaryKind::wall || side.kind == BoundaryKind::periodic;
  };
  const auto& [left, right, bottom, top] = setup.boundaries;
  constexpr Features sources{Feature::manufactured, Feature::rain, Feature::entrainment};
  if (!study.runs.back().samples.back().measures.contains("mass_drift") ||
      !(posed.needs() & sources).empty() || !is_closed(left) || !is_closed(right) ||
      (setup.domain.y && !(is_closed(bottom) && is_closed(top)))) {
    return std::nullopt;
  }
  const auto drift = [](const Sample& sample) { return beyond_digits(sample, "mass_drift"); };
  // A code takes its own area factor from the raster, and that differs from the true one by
  // O(dx^2).
  if (setup.terrain && has_normal_depth(setup.terrain->equations.form) && study.runs.size() > 1 &&
      3 * drift(study.runs.back().samples.back()) < drift(study.runs.end()[-2].samples.back()) &&
      greatest_on_any_grid(study, drift) > negligible) {
    return std::nullopt;
  }
  return greatest_on_any_grid(study, drift);
}

Reading negative_depth(const PosedCase& posed, const Study& study) {
  if (!posed.needs().has(Feature::dry)) return std::nullopt;
  return greatest_on_any_grid(
      study, [](const Sample& sample) { return -sample.measures.at("min_depth"); });
}

Reading motion_of_lake(const PosedCase& posed, const Study& study) {
  constexpr Features of_a_lake =
      boundary_features | Features{Feature::one_dimension, Feature::two_dimensions, Feature::bed,
                                   Feature::bed_step,      Feature::scaled,         Feature::dry,
                                   Feature::terrain};
  if ((posed.needs() & Features{Feature::bed, Feature::terrain}).empty() ||
      !of_a_lake.covers(posed.needs()) || posed.reference()->stopping_time() != 0.0 ||
      !study.runs.back().samples.back().measures.contains("E_hu")) {
    return std::nullopt;
  }
  return greatest_on_any_grid(study,
                              [](const Sample& sample) { return beyond_digits(sample, "E_hu"); });
}

Reading motion_of_deposit(const PosedCase& posed, const Study& study) {
  constexpr double grace = 1.15;  // a scheme stops a little later than the flow
  const std::optional<double> stop = posed.reference()->stopping_time();
  const Sample& last = study.runs.back().samples.back();
  if (!posed.needs().has(Feature::coulomb) || !stop || last.time < grace * *stop ||
      !last.measures.contains("E_hu")) {
    return std::nullopt;
  }
  return beyond_digits(last, "E_hu");
}

struct PropertyEntry {
  const char* name;
  const char* meaning;
  Reading (*measure)(const PosedCase&, const Study&);
  Reading limit;
  bool is_lower_limit = false;
};

constexpr std::array properties{
    PropertyEntry{order_property, "the least order on a smooth flow", order_on_smooth_flow,
                  least_second_order, true},
    PropertyEntry{"conservative", "the share of the mass lost or gained in a closed domain",
                  mass_drift_when_closed, negligible},
    PropertyEntry{"non-negative", "the most by which a depth is below 0", negative_depth, 1e-12},
    PropertyEntry{"well-balanced", "the relative momentum of a lake at rest", motion_of_lake,
                  negligible},
    PropertyEntry{"comes-to-rest", "the relative momentum left in a deposit", motion_of_deposit,
                  negligible},
    PropertyEntry{thin_layer_property, "E on a thin layer, over E on the same flow a metre deep",
                  nullptr, std::nullopt},
};

}  // namespace

std::optional<double> order_on_smooth_flow(const PosedCase& posed, const Study& study) {
  // A Herschel-Bulkley stress goes as a root of the speed.
  constexpr Features rough{Feature::herschel_bulkley, Feature::dry,   Feature::inflow,
                           Feature::discharge,        Feature::depth, Feature::exact};
  const auto last = posed.reference_at(study.times.back());
  const Domain& domain = posed.setup().domain;
  if (!(posed.needs() & rough).empty() || !is_exact_everywhere(posed, study) ||
      study.runs.size() < 3 || is_unchanged(posed, *last) || !keeps_its_direction(posed, *last) ||
      !is_smooth(posed.initial(), domain) || !is_smooth(*last, domain)) {
    return std::nullopt;
  }
  std::vector<double> sizes;
  std::vector<double> errors;
  for (auto run = study.runs.end() - 3; run != study.runs.end(); ++run) {
    const Sample& sample = run->samples.back();
    sizes.push_back(sample.coarse->cell_size);
    errors.push_back(beyond_digits(sample, "E") + beyond_digits(sample, "E_hu"));
    if (errors.back() <= negligible) return std::nullopt;
  }
  return fit_power_law(sizes, errors).exponent;
}

std::map<std::string, double> measure_properties(const PosedCase& posed, const Study& study) {
  std::map<std::string, double> values;
  if (study.runs.empty() || study.runs.back().status != RunStatus::finished ||
      !is_exact_everywhere(posed, study)) {
    return values;
  }
  for (const PropertyEntry& entry : properties) {
    if (entry.measure == nullptr) continue;
    if (const Reading value = entry.measure(posed, study)) values[entry.name] = *value;
  }
  return values;
}

std::vector<Property> data_sheet(const VerifiedSolver& solver, const std::vector<Trial>& trials) {
  std::vector<Property> rows;
  for (const PropertyEntry& entry : properties) {
    Property row{.name = entry.name,
                 .meaning = entry.meaning,
                 .limit = entry.limit,
                 .is_claimed = std::ranges::count(solver.claims, entry.name) > 0};
    const auto is_worse = [&](double value, double than) {
      return entry.is_lower_limit ? value < than : value > than;
    };
    for (const Trial& trial : trials) {
      const auto found = trial.properties.find(entry.name);
      if (trial.solver != solver.name || found == trial.properties.end()) continue;
      if (row.value && !is_worse(found->second, *row.value)) continue;
      row.value = found->second;
      row.case_name = trial.case_name;
    }
    row.holds = !(row.value && row.limit && is_worse(*row.value, *row.limit));
    rows.push_back(row);
  }
  return rows;
}

}  // namespace scree
