#include "solvers/central/tracker.hpp"

#include <cmath>
#include <limits>

#include "solvers/numerics/dry_friction.hpp"

namespace scree::central {
namespace {

constexpr double shortest_wedge = 1e-9;
constexpr double farthest_travel = 0.5 - shortest_wedge;
constexpr Index margin_zone = 4;
// A step on to a dry bed is no wedge. Taken for one, it sends a tip ahead faster than u + 2c, which
// nothing ever slows. So the plain scheme first lets it collapse.
constexpr int steps_to_collapse = 4;
// A margin is a step if, this share of a cell inside it, it has that share of two cells' depth.
constexpr double just_inside = 1e-6;
constexpr double least_step = 1e-3;

Side opposite(Side side) { return side == Side::upper ? Side::lower : Side::upper; }

double inner_edge(const Level& level, Index cell, Side side) {
  return level.centre(cell) - outward(side) * level.dx / 2;
}

}  // namespace

Tracker::Tracker(const Problem& problem, const Scheme& scheme, const Level& start)
    : setup_(&problem.setup), scheme_(&scheme) {
  // A manufactured source may put material anywhere.
  if (!scheme.settings.tracks_margins || problem.forcing || start.wet.empty()) return;
  const std::optional<Interval> known = problem.initial->margins();
  for (Margin& margin : margins_) {
    margin.cell = start.wet.outermost(margin.side);
    const double edge = inner_edge(start, margin.cell, margin.side);
    const bool at_end = margin.cell == start.end_cell(margin.side);
    double length = at_end ? std::numeric_limits<double>::infinity() : 1;
    if (known) {
      const double x = margin.side == Side::upper ? known->upper : known->lower;
      length = outward(margin.side) * (x - edge) / start.dx;
      // At an end the margin may lie far beyond the domain, where the flow is not known.
      const Point inside{x - outward(margin.side) * just_inside * start.dx};
      const double behind = start.h[margin.cell] + start.h[margin.cell - outward_step(margin.side)];
      if (!at_end && problem.initial->at(inside).h > least_step * behind) {
        margin.waits = steps_to_collapse;
      }
    }
    margin.tracked = margin.waits == 0 && (!at_end || length <= 1 + shortest_wedge);
    margin.length = std::clamp(length, shortest_wedge, 1.0);
  }
}

CellRange Tracker::interior(const Level& level) const {
  const auto& [tail, front] = margins_;
  return {tail.tracked ? tail.cell + 1 + margin_zone : -ghost_cells,
          front.tracked ? front.cell - margin_zone : level.cells + ghost_cells};
}

// Only on the problem's own grid, where no cell straddles a boundary. An outflow boundary lets a
// margin pass; any other takes over from it as soon as it could be felt.
void Tracker::release_at_boundaries(const Level& level) {
  for (Margin& margin : margins_) {
    const Side far = opposite(margin.side);
    const Index end = level.end_cell(margin.side);
    const bool closed = boundary_at(*setup_, margin.side).kind != BoundaryKind::outflow;
    const bool met = margin.cell == end || level.h[end + outward_step(margin.side)] > 0;
    const bool cornered = boundary_at(*setup_, far).kind != BoundaryKind::outflow &&
                          level.h[level.end_cell(far) + outward_step(far)] > 0 &&
                          std::abs(level.end_cell(far) - margin.cell) < ghost_cells;
    if ((closed && met) || cornered) margin.tracked = false;
  }
  if (setup_->boundaries.left.kind == BoundaryKind::periodic) {
    margins_[0].tracked = margins_[1].tracked = margins_[0].tracked && margins_[1].tracked;
  }
}

// The slope of one wedge that holds the margin's cell and its neighbour. That of the cell alone
// grows without bound as the wet part shrinks.
Tracker::Trend Tracker::trend(const Level& level, const Margin& margin) const {
  const Index inner = margin.cell - outward_step(margin.side);
  const double base = 1 + margin.length;
  const double change = outward(margin.side) * (level.u[margin.cell] - level.u[inner]);
  return {.h_slope = -2 * (level.h[margin.cell] + level.h[inner]) / (base * base),
          .u_slope = level.h[inner] > 0 ? change / (0.5 + margin.length / 3) : 0};
}

// u_t = s - beta h_x, for half a step.
WedgeMotion Tracker::motion(const Level& level, const Margin& margin, const Trend& trend,
                            double dt) const {
  const TrackTable& track = level.track;
  const Index row = track.row(margin.cell);
  const EarthPressure& k = scheme_->earth_pressure;
  const double u = outward(margin.side) * level.u[margin.cell];
  const double switched =
      k.mean() - scheme_->stretching(trend.u_slope) * (k.passive - k.active) / 2;
  const double pressure_kick = -dt / level.dx * track.pressure[row] * trend.h_slope;
  const double push = dt * outward(margin.side) * track.drive[row];
  const double coulomb_impulse =
      dt * std::max(track.coulomb[row] + track.centrifugal[row] * u * u, 0.0);
  double half_u = soft_threshold(u + (push + switched * pressure_kick) / 2, coulomb_impulse / 2);
  if (scheme_->has_drag) {
    half_u /= 1 + dt / 2 * scheme_->drag.rate(level.h[margin.cell], std::abs(u));
  }
  const double speed = scheme_->settings.second_order_margins ? half_u : u;
  return {.travel = std::clamp(speed * dt / level.dx, -farthest_travel, farthest_travel),
          .speed_up = 2 * (half_u - u),
          .pressure_kick = pressure_kick * (scheme_->defers_friction() ? k.mean() : switched)};
}

void Tracker::advance_margin(const Level& level, Margin& margin, const Trend& trend, double dt) {
  const double sign = outward(margin.side);
  const Wedge wedge{level.h[margin.cell], sign * level.u[margin.cell], margin.length};
  const WedgeMotion moves = motion(level, margin, trend, dt);
  PartedWedge parts = part_wedge(wedge, moves);
  parts.inner.hu *= sign;
  parts.outer.hu *= sign;
  const bool front = margin.side == Side::upper;
  // In a wedge, h^2 on a line is twice the slope times the mass past that line.
  parted_[parted_count_++] = {.cell = margin.cell,
                              .lower = front ? parts.inner : parts.outer,
                              .upper = front ? parts.outer : parts.inner,
                              .crossed = 2 * sign * (parts.outer.h - parts.mean_outer),
                              .half_u = sign * (wedge.u + moves.speed_up / 2),
                              .mean_h_squared = -2 * trend.h_slope * parts.mean_outer};
  parted_[parted_count_++] = {.cell = margin.cell + outward_step(margin.side)};
  margin.cell = level.child(margin.cell, parts.ends_in_outer ? margin.side : opposite(margin.side));
  margin.length = parts.length;
}

// A body inside one cell is a slab between its margins, which its pressure drives apart.
void Tracker::advance_lone_cell(const Level& level, double dt) {
  const Index cell = margins_[0].cell;
  const double h = level.h[cell];
  std::array<double, 2> past{};  // how far past the centre each margin ends
  double speed_up = 0;
  double pressure_kick = 0;
  for (std::size_t i = 0; i < margins_.size(); ++i) {
    Margin& margin = margins_[i];
    const WedgeMotion moves = motion(level, margin, {.h_slope = -2 * h}, dt);
    speed_up += outward(margin.side) * moves.speed_up / 2;
    pressure_kick = moves.pressure_kick;
    past[i] = margin.length - 0.5 + moves.travel;
    margin.cell = level.child(cell, past[i] > 0 ? margin.side : opposite(margin.side));
    margin.length = past[i] > 0 ? past[i] : 1 + past[i];
  }
  const double lower = std::max(past[0], 0.0);
  const double upper = std::max(past[1], 0.0);
  const double upper_part = lower + upper > 0 ? upper / (lower + upper) : 0.5;
  const double lower_part = lower + upper > 0 ? lower / (lower + upper) : 0.5;
  const double impulse = h * pressure_kick * (lower_part * upper_part);
  const double u = level.u[cell];
  parted_[parted_count_++] = {.cell = cell,
                              .lower = {lower_part * h, lower_part * h * u - impulse},
                              .upper = {upper_part * h, upper_part * h * u + impulse},
                              .half_u = u + speed_up / 2};
}

std::span<const PartedCell> Tracker::advance(Level& level, double dt) {
  parted_count_ = 0;
  if (!margins_[0].tracked && !margins_[1].tracked) return {};
  if (!level.shifted) release_at_boundaries(level);
  const std::array<Margin, 2> before = margins_;
  for (const Margin& margin : before) {
    // Nothing lies beyond a margin, whatever an outflow boundary has copied there.
    const Index end = level.end_cell(margin.side);
    for (Index layer = 1; margin.tracked && layer <= ghost_cells; ++layer) {
      level.h[end + outward_step(margin.side) * layer] = 0;
      level.u[end + outward_step(margin.side) * layer] = 0;
    }
  }
  if (before[0].tracked && before[1].tracked && before[0].cell == before[1].cell) {
    advance_lone_cell(level, dt);
    return {parted_.data(), parted_count_};
  }
  std::array<Trend, 2> trends{};
  for (std::size_t i = 0; i < before.size(); ++i) {
    if (!before[i].tracked) continue;
    trends[i] = trend(level, before[i]);
    advance_margin(level, margins_[i], trends[i], dt);
  }
  // The averages that the two cells would have if the wedge went on below 0.
  for (std::size_t i = 0; i < before.size(); ++i) {
    const auto& [side, tracked, cell, length, waits] = before[i];
    if (!tracked) continue;
    const Index step = outward_step(side);
    const double u_step = outward(side) * trends[i].u_slope;
    if (before[1 - i].tracked && before[1 - i].cell == cell - step) continue;
    level.h[cell] += trends[i].h_slope * (1 - length) * (1 - length) / 2;
    level.h[cell + step] = 2 * level.h[cell] - level.h[cell - step];
    level.u[cell] += u_step * (0.5 - length / 3);
    level.u[cell + step] = level.u[cell] + u_step;
  }
  return {parted_.data(), parted_count_};
}

void Tracker::settle(const Level& level) {
  for (Margin& margin : margins_) {
    const bool is_due = margin.waits == 1;
    margin.waits = std::max(margin.waits - 1, 0);
    if (is_due && !level.wet.empty()) {
      margin.cell = level.wet.outermost(margin.side);
      margin.length = 1;
      margin.tracked = margin.cell != level.end_cell(margin.side);
    }
    if (level.wet.empty() || margin.cell < 0 || margin.cell >= level.cells) margin.tracked = false;
    // A margin whose cell has run dry falls back to the material.
    if (margin.tracked && margin.cell != level.wet.outermost(margin.side)) {
      margin.cell = level.wet.outermost(margin.side);
      margin.length = 1;
    }
  }
  auto& [tail, front] = margins_;
  if (tail.tracked && front.tracked && tail.cell == front.cell) {
    const double overlap = std::max(1 - (tail.length + front.length), 0.0);  // if they have crossed
    tail.length += overlap / 2;
    front.length += overlap / 2;
  }
}

std::optional<Interval> Tracker::margins(const Level& level) const {
  if (!scheme_->settings.tracks_margins || level.wet.empty()) return std::nullopt;
  const auto position = [&level](const Margin& margin) {
    const Index cell = level.wet.outermost(margin.side);
    const double untracked =
        cell == level.end_cell(margin.side) ? std::numeric_limits<double>::infinity() : 1;
    return inner_edge(level, cell, margin.side) +
           outward(margin.side) * level.dx * (margin.tracked ? margin.length : untracked);
  };
  return Interval{position(margins_[0]), position(margins_[1])};
}

}  // namespace scree::central
