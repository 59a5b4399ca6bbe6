// The flow within a cell, along one axis. A flow and its mirror image give the same bits.
#if defined(SCREE_FINITE_VOLUME_SLOPES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SCREE_FINITE_VOLUME_SLOPES_INL
#undef SCREE_FINITE_VOLUME_SLOPES_INL
#else
#define SCREE_FINITE_VOLUME_SLOPES_INL
#endif

#include "solvers/finite_volume/tile.hpp"
#include "solvers/numerics/limiters-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace scree::finite_volume::HWY_NAMESPACE {

using namespace scree::HWY_NAMESPACE;

// Keeps 0 / 0 out of dry cells, and is lost in any other sum.
inline constexpr double tiny = 1e-150;

// level = h + bed. u lies along the axis and v across it. The compiler drops the work on a member
// that is never read: the level on a flat bed, and v in one dimension.
struct Column {
  Lanes h, level, u, v;
};

HWY_INLINE Column turned(const Column& column) {
  return {column.h, column.level, column.v, column.u};
}

HWY_INLINE Column operator*(Lanes factor, const Column& a) {
  return {factor * a.h, factor * a.level, factor * a.u, factor * a.v};
}

// The nearest to `half_slope` that keeps both edges of a cell between it and its neighbours.
HWY_INLINE Lanes monotone(Lanes half_slope, Lanes back, Lanes ahead) {
  return clamp(half_slope, min(max(back, ahead), 0), max(min(back, ahead), 0));
}

// The change from a cell's centre to its edge, from the differences to its two neighbours:
//   minmod(theta back, (back + ahead) / 2, theta ahead) / 2
struct Limiter {
  HWY_INLINE Limiter(double theta, double slack)
      : mean(0.5 / theta), reach(0.5 * theta), bed_slack(slack) {}

  HWY_INLINE Lanes operator()(Lanes back, Lanes ahead) const {
    return reach * monotone(mean * (back + ahead), back, ahead);
  }

  Lanes mean, reach;
  // Limiting would flatten a smooth crest of the bed, so under deep flow its edges may overshoot by
  // this share of the depth. The dam that this puts at a true step vanishes as the grid is refined.
  Lanes bed_slack;
};

// The change from the centre to the upper edge. `inverse_h` is 0 where the cell is dry.
// For the velocity it limits h du = d(hu) - u dh: each difference counts by the neighbour's depth,
// so that a film has no say in the velocity of a deep cell.
HWY_INLINE Column limited_apart(const Limiter& limited, const Column& back, const Column& cell,
                                const Column& ahead, Lanes inverse_h) {
  const Lanes weight_back = min(back.h * inverse_h, 2);
  const Lanes weight_ahead = min(ahead.h * inverse_h, 2);
  return {limited(cell.h - back.h, ahead.h - cell.h),
          limited(cell.level - back.level, ahead.level - cell.level),
          limited(weight_back * (cell.u - back.u), weight_ahead * (ahead.u - cell.u)),
          limited(weight_back * (cell.v - back.v), weight_ahead * (ahead.v - cell.v))};
}

// Beside a step, the flow jumps by more than on any smooth bed. A limiter that lets an edge reach
// its neighbour then fits an expansion shock into a critical cell, which stays at a brink on any
// grid. Minmod does not.
HWY_INLINE void flatten(Mask where, const Column& back, const Column& cell, const Column& ahead,
                        Lanes inverse_h, Column& slope) {
  if (HWY_LIKELY(!any(where))) return;
  const Column least = limited_apart(Limiter(1, 0), back, cell, ahead, inverse_h);
  slope = {select(where, least.h, slope.h), select(where, least.level, slope.level),
           select(where, least.u, slope.u), slope.v};
}

// A shallow cell counts as wholly in motion from this Froude number on.
inline constexpr double moving_froude = 0.25;

// The slopes of the level and the depth imply one of the bed, their difference. Limited apart, they
// put steps into the bed that move with the flow, and at a brink raise a dam that is not there.
//   deep:             the depth follows from the level and the bed.
//   shallow, moving:  the level follows from the depth and the bed.
//   shallow, at rest: both are cut back until the bed's edges lie between its neighbours. That
//                     never tilts a level surface, so a lake stays at rest.
HWY_INLINE void fit_to_bed(const Limiter& limited, const Column& back, const Column& cell,
                           const Column& ahead, Lanes inverse_h, Lanes beta, Column& slope) {
  const Lanes bed = cell.level - cell.h;
  const Lanes bed_back = bed - (back.level - back.h);
  const Lanes bed_ahead = (ahead.level - ahead.h) - bed;
  const Lanes of_bed = limited(bed_back, bed_ahead);
  const Lanes slack = limited.bed_slack * cell.h;
  const Lanes central = 0.25 * (bed_back + bed_ahead);
  const Mask is_near_critical = 2 * abs(square(cell.u) - beta * cell.h) < beta * cell.h;
  flatten(hn::And(is_near_critical, abs(central - of_bed) > slack), back, cell, ahead, inverse_h,
          slope);
  const Lanes deep_h = slope.level - clamp(central, of_bed - slack, of_bed + slack);
  const Mask deep = min(min(back.h, ahead.h), cell.h) > 2 * (abs(of_bed) + abs(deep_h));
  if (all(deep)) {
    slope.h = deep_h;
    return;
  }
  const Lanes implied = monotone(slope.level - slope.h, bed_back, bed_ahead);
  const Lanes resting_level = minmod(slope.level, slope.h + implied);
  const Lanes resting_h = resting_level - implied;
  const Lanes discharge = (back.h * back.u + ahead.h * ahead.u) + cell.h * cell.u;
  const Lanes depth = (back.h + ahead.h) + cell.h;
  const Lanes froude_squared = 3 * square(discharge) / (beta * depth * square(depth) + tiny);
  const Lanes motion = min(1 / (moving_froude * moving_froude) * froude_squared, 1);
  // The edges of neighbouring beds differ by about the bend, and would shut in a thinner film.
  const Lanes under_film =
      select(cell.h < 0.25 * abs(bed_ahead - bed_back), 0.5 * minmod(bed_back, bed_ahead), of_bed);
  slope.level =
      select(deep, slope.level, resting_level + motion * ((slope.h + under_film) - resting_level));
  slope.h = select(deep, deep_h, resting_h + motion * (slope.h - resting_h));
}

template <bool HasBed>
HWY_INLINE Column half_slopes(const Limiter& limited, const Column& back, const Column& cell,
                              const Column& ahead, Lanes inverse_h, Lanes beta) {
  Column slope = limited_apart(limited, back, cell, ahead, inverse_h);
  if constexpr (HasBed) fit_to_bed(limited, back, cell, ahead, inverse_h, beta, slope);
  return slope;
}

// Where K switches, a deposit keeps the highest stress that it ever bore. A sharp, slow shock sends
// out ripples, and would leave it too deep on any grid. So a shock that brings material to rest is
// taken at first order, with Rusanov's flux, which makes it smooth.
//
// That holds in full once a cell's neighbours close at this share of the wave speed,
inline constexpr double stopping_closing = 0.3;
// and once friction needs this many cells to balance the pressure. On a coarser grid the wider
// shock would cost more than the ripples do.
inline constexpr double stopping_cells = 200;

// From 0 to 1, and of second order in smooth flow. `hold` is the deceleration by friction times the
// cell's width. As in the slopes, a neighbour counts by its depth.
HWY_INLINE Lanes stopping_weight(const Column& back, const Column& cell, const Column& ahead,
                                 Lanes inverse_h, Lanes beta, Lanes hold) {
  const Lanes closing = min(back.h * inverse_h, 2) * (back.u - cell.u) +
                        min(ahead.h * inverse_h, 2) * (cell.u - ahead.u);
  const Lanes c_squared = beta * max(max(back.h, ahead.h), cell.h);
  const Lanes scale =
      stopping_closing * stopping_closing * c_squared + min(square(back.u), square(ahead.u)) + tiny;
  const Lanes resolved = min(c_squared / (stopping_cells * hold + tiny), 1);
  return min(square(max(closing, 0)) / scale, square(resolved));
}

struct Edges {
  Column lower, upper;
};

// The velocity changes less towards the deeper edge, so that the two hold the cell's momentum:
//   u_upper = u + (h_lower / h) du,   u_lower = u - (h_upper / h) du
// No edge has a negative depth. Over a bed the two must keep their mean, which bears on the bed.
template <bool HasBed>
HWY_INLINE Edges edges(const Column& cell, const Column& half_slope, Lanes inverse_h) {
  const Lanes dh = clamp(half_slope.h, -cell.h, cell.h);
  const Lanes dlevel = half_slope.level + (dh - half_slope.h);
  const Lanes skew = half_slope.h * inverse_h;
  const Lanes u = cell.u - skew * half_slope.u;
  const Lanes v = cell.v - skew * half_slope.v;
  const Lanes lower = HasBed ? cell.h - dh : max(cell.h - half_slope.h, 0);
  const Lanes upper = HasBed ? cell.h + dh : max(cell.h + half_slope.h, 0);
  return {{lower, cell.level - dlevel, u - half_slope.u, v - half_slope.v},
          {upper, cell.level + dlevel, u + half_slope.u, v + half_slope.v}};
}

}  // namespace scree::finite_volume::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
