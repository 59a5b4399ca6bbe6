#include "harness/measures/positions.hpp"

#include <algorithm>
#include <cmath>

#include "harness/measures/mass.hpp"
#include "harness/measures/remap.hpp"

// Each position is found in the reference's cell values just as it is in the solver's, so that
// exact output has no error.
namespace scree {
namespace {

std::optional<Interval> wet_span(const Profile& profile) {
  const double wet = wet_share * std::ranges::max(profile.h);
  std::optional<Interval> span;
  for (std::size_t cell = 0; cell < profile.h.size(); ++cell) {
    if (profile.h[cell] <= std::max(wet, 0.0)) continue;
    const Interval column = profile.grid.column(cell);
    span = Interval{span ? span->lower : column.lower, column.upper};
  }
  return span;
}

std::optional<Interval> margins_within(const Profile& profile, bool tracked, Interval domain) {
  const std::optional<Interval> span = tracked ? profile.margins : wet_span(profile);
  if (!span) return std::nullopt;
  return Interval{std::clamp(span->lower, domain.lower, domain.upper),
                  std::clamp(span->upper, domain.lower, domain.upper)};
}

std::optional<double> centre_of_mass(const Profile& profile) {
  double moment = 0;
  for (std::size_t cell = 0; cell < profile.h.size(); ++cell) {
    const Interval column = profile.grid.column(cell);
    moment += profile.h[cell] * column.length() * column.centre();
  }
  const double mass = mass_of(profile);
  return mass > 0 ? std::optional(moment / mass) : std::nullopt;
}

// The place nearest to `near` where the depth passes from one side's value to the other's.
std::optional<double> crossing(const Profile& profile, double left, double right, double near) {
  const double middle = 0.5 * (left + right);
  const double sign = right > left ? 1 : -1;
  std::optional<double> nearest;
  for (std::size_t cell = 0; cell + 1 < profile.h.size(); ++cell) {
    const double before = sign * (profile.h[cell] - middle);
    const double after = sign * (profile.h[cell + 1] - middle);
    if (!(before < 0 && after >= 0)) continue;
    const double x = std::lerp(profile.grid.column(cell).centre(),
                               profile.grid.column(cell + 1).centre(), before / (before - after));
    if (!nearest || std::abs(x - near) < std::abs(*nearest - near)) nearest = x;
  }
  return nearest;
}

// A shock that the solver lacks counts as the whole domain's length away.
void compare_shocks(PositionComparison& result, const Profile& profile, const Profile& expected,
                    const Flow& exact, Interval domain) {
  const double beside = 1e-9 * domain.length();
  const std::vector<double>& edges = profile.grid.x_edges;
  for (const double shock : exact.shocks()) {
    if (!domain.contains(shock)) continue;
    const double left = exact.at({shock - beside}).h;
    const double right = exact.at({shock + beside}).h;
    const double wanted = crossing(expected, left, right, shock).value_or(shock);
    const std::optional<double> found = crossing(profile, left, right, wanted);
    result.shock_error = std::max(result.shock_error.value_or(0),
                                  found ? std::abs(*found - wanted) : domain.length());
    const auto edge = std::upper_bound(edges.begin() + 1, edges.end() - 1, shock);
    if (const double mass = mass_of(expected); mass > 0) {
      result.shock_noise += 0.5 * (*edge - *(edge - 1)) * std::abs(right - left) / mass;
    }
  }
}

// `start` and `expected`, which is null with no reference, span the region.
PositionComparison compare_lines(const Observation& seen, const Profile& profile,
                                 const Profile& start, const Profile* expected, bool tracked) {
  const Interval domain = seen.region().x;
  const auto margins_of = [&](const Profile& of) {
    return margins_within(of, tracked && of.margins, domain);
  };
  const std::optional<Interval> at_start = margins_of(start);
  const auto positions_of = [&](const Profile& of) {
    Positions positions{.centre_of_mass = centre_of_mass(of)};
    const std::optional<Interval> now = margins_of(of);
    if (now && at_start && at_start->length() < domain.length() * (1 - 1e-9)) {
      positions.margins = now;
      positions.runout = std::max(now->upper - at_start->upper, at_start->lower - now->lower);
    }
    return positions;
  };
  PositionComparison result{.found = positions_of(profile)};
  if (expected == nullptr) return result;
  result.due = positions_of(*expected);
  compare_shocks(result, profile, *expected, *seen.exact(), domain);
  return result;
}

}  // namespace

PositionComparison compare_positions(const Observation& seen) {
  const Profile& profile = seen.profile();
  const bool has_reference = seen.exact() != nullptr;
  if (seen.is_extruded()) {
    const Grid line = seen.line_grid();
    const Profile expected = has_reference ? averaged_on(seen.expected(), line) : Profile{};
    return compare_lines(seen, averaged_on(profile, line), averaged_on(seen.start(), line),
                         has_reference ? &expected : nullptr, false);
  }
  const Interval domain = seen.region().x;
  const Interval extent = profile.grid.extent().x;
  if (profile.window || (extent.lower <= domain.lower + 1e-9 * domain.length() &&
                         extent.upper >= domain.upper - 1e-9 * domain.length())) {
    return compare_lines(seen, profile, seen.start(), has_reference ? &seen.expected() : nullptr,
                         profile.margins.has_value());
  }
  // A moving mesh has its own edges for margins, and is set against the true ones.
  const Grid whole = Grid::uniform({domain}, {4096});
  const Profile expected =
      has_reference ? seen.exact()->sample(whole, profile.sampling) : Profile{};
  return compare_lines(seen, profile, seen.posed().initial().sample(whole, profile.sampling),
                       has_reference ? &expected : nullptr, true);
}

}  // namespace scree
