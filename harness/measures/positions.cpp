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

void set_margins(Positions& positions, std::optional<Interval> now,
                 std::optional<Interval> at_start) {
  if (!now || !at_start) return;
  positions.margins = now;
  positions.runout = std::max(now->upper - at_start->upper, at_start->lower - now->lower);
}

// `start` and `expected`, which is null with no reference, span the region.
PositionComparison compare_lines(const Observation& seen, const Profile& profile,
                                 const Profile& start, const Profile* expected, bool tracked) {
  const Interval domain = seen.region().x;
  const auto margins_of = [&](const Profile& of) {
    return margins_within(of, tracked && of.margins, domain);
  };
  const std::optional<Interval> at_start = margins_of(start);
  const bool has_margins = at_start && at_start->length() < domain.length() * (1 - 1e-9);
  const auto positions_of = [&](const Profile& of) {
    Positions positions;
    if (!seen.holds_peaks()) positions.centre_of_mass = centre_of_mass(of);
    if (has_margins) set_margins(positions, margins_of(of), at_start);
    return positions;
  };
  PositionComparison result{.found = positions_of(profile)};
  if (expected == nullptr) return result;
  result.due = positions_of(*expected);
  if (!seen.holds_peaks()) compare_shocks(result, profile, *expected, *seen.exact(), domain);
  return result;
}

// A body in two dimensions, in the coordinates that the case had before it was turned.
struct Footprint {
  std::optional<Interval> along{};
  std::optional<Interval> across{};
  double area = 0;
  double mass = 0;
  Point moment{};
};

Footprint footprint_of(const Profile& profile, const Case& setup) {
  const double wet = wet_share * std::max(std::ranges::max(profile.h), 0.0);
  const Point down = setup.downslope();
  const Point pivot{setup.domain.x.centre(), setup.domain.y->centre()};
  const auto unturned = [&](Point point) {
    const Point arm{point.x - pivot.x, point.y - pivot.y};
    return Point{pivot.x + down.x * arm.x + down.y * arm.y,
                 pivot.y - down.y * arm.x + down.x * arm.y};
  };
  const auto widen = [](std::optional<Interval>& span, double x) {
    span = span ? Interval{std::min(span->lower, x), std::max(span->upper, x)} : Interval{x, x};
  };
  const Cells cells(profile);
  Footprint print;
  std::vector<Point> outline;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    const double h = profile.h[cell];
    if (h == 0) continue;
    const double volume = cells.volume(cell);
    const Point centre = unturned(cells.centre(cell));
    print.mass += h * volume;
    print.moment = {print.moment.x + h * volume * centre.x, print.moment.y + h * volume * centre.y};
    if (h <= wet) continue;
    print.area += volume;
    cells.outline(cell, outline);
    for (const Point corner : outline) {
      widen(print.along, unturned(corner).x);
      widen(print.across, unturned(corner).y);
    }
  }
  return print;
}

PositionComparison compare_footprints(const Observation& seen) {
  const Footprint at_start = footprint_of(seen.start(), seen.setup());
  const bool has_margins = at_start.area < seen.cells().total_volume() * (1 - 1e-9);
  const auto positions_of = [&](const Profile& of) {
    const Footprint print = footprint_of(of, seen.setup());
    Positions positions{.area = print.area};
    if (has_margins) set_margins(positions, print.along, at_start.along);
    if (positions.margins) positions.sides = print.across;
    if (print.mass > 0 && !seen.holds_peaks()) {
      positions.centre_of_mass = print.moment.x / print.mass;
      positions.centre_across = print.moment.y / print.mass;
    }
    return positions;
  };
  return {.found = positions_of(seen.profile()),
          .due = seen.exact() != nullptr ? positions_of(seen.expected()) : Positions{}};
}

PositionComparison compare_bodies(const Observation& seen) {
  if (seen.setup().domain.y) return compare_footprints(seen);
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
  if (profile.window || seen.holds_peaks() ||
      (extent.lower <= domain.lower + 1e-9 * domain.length() &&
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

// Then the margins that would be found are the window's own, whatever the solver does.
bool fills_window(const Observation& seen) {
  if (!seen.profile().window || seen.exact() == nullptr) return false;
  const auto [least, greatest] = std::ranges::minmax(seen.expected().h);
  return least > wet_share * greatest;
}

}  // namespace

PositionComparison compare_positions(const Observation& seen) {
  PositionComparison result = compare_bodies(seen);
  if (fills_window(seen)) result.found = result.due = {};
  return result;
}

}  // namespace scree
