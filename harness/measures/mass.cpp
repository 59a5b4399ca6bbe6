#include "harness/measures/mass.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "cases/terrain.hpp"
#include "harness/measures/remap.hpp"

namespace scree {
namespace {

// Averages in two dimensions give the mass to this share.
constexpr double quadrature_error = 1e-7;

bool has_source(const PosedCase& posed) {
  const auto adds_material = [](const Term& term) {
    return feature_of(term) == Feature::rain || feature_of(term) == Feature::entrainment;
  };
  return (posed.reference() != nullptr && posed.reference()->is_forced()) ||
         std::ranges::any_of(posed.setup().terms(), adds_material);
}

// Left, right, bottom and top. The rim of a window is open.
std::array<bool, 4> open_sides(const Observation& seen) {
  const auto is_open = [](const Boundary& side, double end, double end_of_domain) {
    return end != end_of_domain ||
           (side.kind != BoundaryKind::wall && side.kind != BoundaryKind::periodic);
  };
  const auto& [left, right, bottom, top] = seen.setup().boundaries;
  const Domain& domain = seen.setup().domain;
  const Domain& region = seen.region();
  return {is_open(left, region.x.lower, domain.x.lower),
          is_open(right, region.x.upper, domain.x.upper),
          domain.y && is_open(bottom, region.y->lower, domain.y->lower),
          domain.y && is_open(top, region.y->upper, domain.y->upper)};
}

bool is_deeper_at_open_side(const Observation& seen, double depth) {
  const auto [left, right, bottom, top] = open_sides(seen);
  const auto touches = [&](Interval cell, Interval axis, bool lower, bool upper) {
    const double near = seen.profile().window ? cell.length() : 1e-6 * axis.length();
    return (lower && cell.lower <= axis.lower + near) || (upper && cell.upper >= axis.upper - near);
  };
  for (std::size_t cell = 0; cell < seen.cells().size(); ++cell) {
    if (seen.profile().h[cell] <= depth) continue;
    const auto [x, y] = seen.cells().bounds(cell);
    if (touches(x, seen.region().x, left, right)) return true;
    if (y && touches(*y, *seen.region().y, bottom, top)) return true;
  }
  return false;
}

// In two dimensions the averages on the profile's own cells are the very ones that it started from.
bool counts_on_own_cells(const Observation& seen) {
  return seen.profile().window ||
         (seen.region().y && seen.profile().sampling == Sampling::averages);
}

// On terrain a depth may be normal to a bed that is larger than the map shows.
double volume_of(const Profile& profile, const Case& setup) {
  if (!setup.terrain) return mass_of(profile);
  const Cells cells(profile);
  long double volume = 0;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    if (profile.h[cell] == 0) continue;
    volume += profile.h[cell] * cells.volume(cell) * area_factor(setup, cells.centre(cell));
  }
  return static_cast<double>(volume);
}

double initial_mass(const Observation& seen) {
  return counts_on_own_cells(seen) || seen.setup().terrain
             ? volume_of(seen.start(), seen.setup())
             : mass_within(seen.posed().initial(), seen.region());
}

std::optional<double> exact_inflow(const Observation& seen, double at_start) {
  if (seen.exact() == nullptr || seen.posed().quality().kind != ReferenceKind::exact) return {};
  // A lake on terrain starts from the values at the centres, which are not its averages.
  if (seen.setup().terrain && seen.posed().reference() != nullptr &&
      seen.posed().reference()->stopping_time() == 0.0)
    return 0;
  const double now = counts_on_own_cells(seen) || seen.setup().terrain
                         ? volume_of(seen.expected(), seen.setup())
                         : mass_within(*seen.exact(), seen.region());
  const bool is_noise = seen.region().y && !has_source(seen.posed()) &&
                        std::abs(now - at_start) < quadrature_error * at_start;
  return is_noise ? 0 : now - at_start;
}

// Whether these are point values that stand on both ends of the domain.
bool is_on_nodes(const Profile& profile, const Domain& domain) {
  const auto stands_on = [&](std::size_t cell, double end) {
    const Interval column = profile.grid.column(cell);
    return std::abs(column.centre() - end) < 0.05 * column.length();
  };
  return !profile.polygons && profile.sampling == Sampling::points &&
         stands_on(0, domain.x.lower) && stands_on(profile.grid.cells().x - 1, domain.x.upper);
}

// The trapezoidal rule: half of each outermost cell lies outside.
double mass_on_nodes(Profile profile, const Case& setup) {
  const Domain& domain = setup.domain;
  for (double& x : profile.grid.x_edges) x = std::clamp(x, domain.x.lower, domain.x.upper);
  if (domain.y) {
    for (double& y : profile.grid.y_edges) y = std::clamp(y, domain.y->lower, domain.y->upper);
  }
  return volume_of(profile, setup);
}

// A code may work on the nodes, or on the cells between them and interpolate for its output. Those
// cells start from their averages or from the values at their centres.
double gain_on_nodes(const Observation& seen, double inflow) {
  const Case& setup = seen.setup();
  const double kept = mass_on_nodes(seen.profile(), setup) - inflow;
  const auto [columns, rows] = seen.profile().grid.cells();
  const Grid between = Grid::uniform(seen.region(), {columns - 1, rows > 1 ? rows - 1 : rows});
  double gain = std::abs(kept - mass_on_nodes(seen.start(), setup));
  for (const Sampling sampling : {Sampling::averages, Sampling::points}) {
    gain = std::min(
        gain, std::abs(kept - volume_of(seen.posed().initial().sample(between, sampling), setup)));
  }
  return gain;
}

// What a code holds at first if it starts from the values at its cells' centres.
double midpoint_mass(const Observation& seen) {
  const Flow& initial = seen.posed().initial();
  const Profile& profile = seen.profile();
  if (profile.polygons || profile.window) {
    return volume_of(sample_like(initial, profile, Sampling::points), seen.setup());
  }
  const Grid at_first = Grid::uniform(seen.region(), profile.grid.cells());
  return volume_of(initial.sample(at_first, Sampling::points), seen.setup());
}

}  // namespace

double mass_of(const Profile& profile) {
  const Cells cells(profile);
  long double mass = 0;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    mass += profile.h[cell] * cells.volume(cell);
  }
  return static_cast<double>(mass);
}

double mass_within(const Flow& flow, const Domain& region) {
  return mass_of(
      flow.averages(Grid::uniform(region, region.y ? CellCount{32, 32} : CellCount{256})));
}

std::vector<Profile> bare_parts(const Profile& profile, const Flow& exact, const Domain& region) {
  std::vector<Profile> parts;
  if (region.y) return parts;
  const Interval covered = profile.grid.extent().x;
  const std::size_t last = profile.h.size() - 1;
  for (const auto& [bare, end_cell] :
       {std::pair{Interval{region.x.lower, std::min(covered.lower, region.x.upper)},
                  std::size_t{0}},
        std::pair{Interval{std::max(covered.upper, region.x.lower), region.x.upper}, last}}) {
    // A window leaves out the cell whose centre is beyond it.
    const double left_out = profile.window ? profile.grid.volume(end_cell) : 0;
    if (bare.length() > std::max(1e-9 * region.x.length(), left_out)) {
      parts.push_back(exact.averages(Grid::uniform({bare}, {64})));
    }
  }
  return parts;
}

double mass_beyond(const Profile& profile, const Flow& exact, const Domain& region) {
  double mass = 0;
  for (const Profile& part : bare_parts(profile, exact, region)) mass += mass_of(part);
  return mass;
}

double missing_share(const Observation& seen) {
  if (seen.exact() == nullptr) return 0;
  const double beyond = mass_beyond(seen.profile(), *seen.exact(), seen.region());
  if (!(beyond > 0)) return 0;
  const double due = beyond + mass_of(seen.expected());
  return std::clamp(due - mass_of(seen.profile()), 0.0, beyond) / due;
}

std::optional<double> credible_inflow(const Observation& seen) {
  const std::optional<double> counted = seen.profile().mass_inflow;
  if (!counted || seen.profile().window) return std::nullopt;
  if (*counted == 0 || has_source(seen.posed())) return counted;
  if (open_sides(seen) == std::array<bool, 4>{}) return 0;
  if (is_deeper_at_open_side(seen, 0)) return counted;
  // The open sides are dry. A film may have crossed them, and more only if the reference's did.
  const double at_start = initial_mass(seen);
  const std::optional<double> due = exact_inflow(seen, at_start);
  const bool none_is_due = due && std::abs(*due) < quadrature_error * at_start;
  return none_is_due && std::abs(*counted) > wet_share * at_start ? 0 : counted;
}

std::optional<double> mass_drift(const Observation& seen) {
  const Profile& profile = seen.profile();
  if (seen.holds_peaks()) return std::nullopt;
  const double at_start = initial_mass(seen);
  const std::optional<double> counted = credible_inflow(seen);
  const std::optional<double> known = counted ? counted : exact_inflow(seen, at_start);
  if (!known && (has_source(seen.posed()) || is_deeper_at_open_side(seen, seen.wet_depth()))) {
    return std::nullopt;
  }
  const double inflow = known.value_or(0);
  const double scale = std::max(at_start, at_start + inflow);
  if (!(scale > 0)) return std::nullopt;
  const double kept = volume_of(profile, seen.setup()) - inflow;
  const double drift = std::abs(kept - at_start) / scale;
  if (counted || drift <= round_off_error) return drift;
  if (is_on_nodes(profile, seen.setup().domain) && !profile.window) {
    return gain_on_nodes(seen, inflow) / scale;
  }
  return std::min(drift, std::abs(kept - midpoint_mass(seen)) / scale);
}

}  // namespace scree
