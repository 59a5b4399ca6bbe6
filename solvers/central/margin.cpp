#include "solvers/central/margin.hpp"

#include <algorithm>

namespace scree::central {

Passage passage(double before, double after) {
  if (before <= 0 && after <= 0) return {Crossing::stays_short, 0};
  if (before > 0 && after > 0) return {Crossing::stays_past, 1};
  if (after > 0) return {Crossing::advances, after / (after - before)};
  return {Crossing::retreats, before / (before - after)};
}

double wedge_weight(double a, double b, double tau) {
  return a + b > 0 ? tau / 3 * (a * a + a * b + b * b) / (a + b) : 0;
}

PartedWedge part_wedge(const Wedge& wedge, const WedgeMotion& motion) {
  const double before = wedge.length - 0.5;
  const double after = before + motion.travel;
  const Passage pass = passage(before, after);
  const bool ends_in_outer = after > 0;
  Share outer;
  double mean_outer = 0;
  if (pass.crossing != Crossing::stays_short) {
    const double a = std::max(before, 0.0);
    const double b = std::max(after, 0.0);
    // The depth is slope * (distance to the margin), and this is its value on the line through the
    // centre in the middle of the wet time.
    const double slope = 2 * wedge.h / (wedge.length * wedge.length);
    const double depth = slope * (a + b) / 2;
    // The data past the centre, slope a^2 / 2, and the flux, wet_time travel depth, sum to this.
    outer.h = std::min(slope * b * b / 2, wedge.h);
    mean_outer = std::min(wedge_weight(a, b, pass.wet_time) * depth, wedge.h);
    // Material brings along what it gained before it crossed, and gains the rest from the sources.
    outer.hu = outer.h * wedge.u + (outer.h - mean_outer) * motion.speed_up +
               mean_outer * motion.pressure_kick;
  }
  return {.inner = {wedge.h - outer.h, wedge.h * wedge.u - outer.hu},
          .outer = outer,
          .mean_outer = mean_outer,
          .ends_in_outer = ends_in_outer,
          .length = ends_in_outer ? after : 1 + after};
}

}  // namespace scree::central
