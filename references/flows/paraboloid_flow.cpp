#include <algorithm>
#include <cmath>

#include "cases/cells.hpp"
#include "references/flows/cell_means.hpp"
#include "references/flows/clipping.hpp"
#include "references/flows/plane_flows.hpp"
#include "references/flows/quadrature.hpp"

namespace scree::references {
namespace {

State paraboloid_state(const initial::EllipticCap& cap, Point point) {
  const double xi = (point.x - cap.centre.x) / cap.radii.x;
  const double eta = (point.y - cap.centre.y) / cap.radii.y;
  const double shape = 1 - xi * xi - eta * eta;
  if (shape < 0) return {};
  return {cap.height * shape, cap.velocity.x + cap.spreading.x * xi,
          cap.velocity.y + cap.spreading.y * eta};
}

// The means of w, xi w and eta w over a rectangle, where w = max(0, 1 - xi^2 - eta^2).
Conserved unit_paraboloid_moments(Interval xi, Interval eta) {
  const auto nearest = [](Interval span) { return std::max({0.0, span.lower, -span.upper}); };
  const auto farthest = [](Interval span) { return std::max(-span.lower, span.upper); };
  if (square(nearest(xi)) + square(nearest(eta)) >= 1) return {};
  if (square(farthest(xi)) + square(farthest(eta)) <= 1) {
    const Point spread{square(xi.length()) / 12, square(eta.length()) / 12};
    const double w = 1 - square(xi.centre()) - square(eta.centre()) - spread.x - spread.y;
    return {w, xi.centre() * (w - 2 * spread.x), eta.centre() * (w - 2 * spread.y)};
  }
  // The margin crosses the rectangle: exactly along each wet chord, and adaptively across them.
  const auto wet_part = [](Interval span, double offset) {
    const double half = std::sqrt(std::max(0.0, 1 - offset * offset));
    return Interval{std::max(span.lower, -half), std::min(span.upper, half)};
  };
  const auto along_chord = [&](double x) {
    const Interval chord = wet_part(eta, x);
    if (!(chord.length() > 0)) return Conserved{};
    const double spread = square(chord.length()) / 12;
    const double w = std::max(0.0, 1 - x * x - square(chord.centre()) - spread);
    return chord.length() / eta.length() * Conserved{w, x * w, chord.centre() * (w - 2 * spread)};
  };
  const Interval wet = wet_part(xi, nearest(eta));
  if (!(wet.length() > 0)) return {};
  return wet.length() / xi.length() * adaptive_mean(along_chord, wet, 1);
}

// Their integrals over the triangle that a line from a to b, within the unit circle, makes with
// the origin. A term of degree n gives 2 / (n + 2) of the area times its mean along that line.
Conserved triangle_moments(Point a, Point b) {
  const auto along = [&](double s) {
    const Point point{std::lerp(a.x, b.x, s), std::lerp(a.y, b.y, s)};
    const double r2 = square(point.x) + square(point.y);
    const double first = 1.0 / 3 - r2 / 5;
    return Conserved{0.5 - r2 / 4, point.x * first, point.y * first};
  };
  return left_of({}, a, b) * gauss_mean(along, {0, 1});
}

// And over the sector of the circle between the directions of a and b.
Conserved sector_moments(Point a, Point b) {
  const double of_a = 2 / (15 * std::hypot(a.x, a.y));
  const double of_b = 2 / (15 * std::hypot(b.x, b.y));
  return {std::atan2(left_of({}, a, b), a.x * b.x + a.y * b.y) / 4, of_b * b.y - of_a * a.y,
          of_a * a.x - of_b * b.x};
}

// Their means over a polygon: the sum of such triangles and sectors, side by side.
Conserved unit_paraboloid_moments(std::span<const Point> outline) {
  Conserved sum;
  bool is_wet = false;
  for (std::size_t k = 0; k < outline.size(); ++k) {
    const Point a = outline[k];
    const Point b = outline[(k + 1) % outline.size()];
    const Point run{b.x - a.x, b.y - a.y};
    const double length2 = square(run.x) + square(run.y);
    if (length2 == 0) continue;
    const double nearest = -(a.x * run.x + a.y * run.y) / length2;
    const double half = std::sqrt(std::max(0.0, length2 - square(left_of({}, a, b)))) / length2;
    const Interval chord{std::clamp(nearest - half, 0.0, 1.0),
                         std::clamp(nearest + half, 0.0, 1.0)};
    const auto at = [&](double s) { return Point{std::lerp(a.x, b.x, s), std::lerp(a.y, b.y, s)}; };
    if (chord.lower > 0) sum = sum + sector_moments(a, at(chord.lower));
    sum = sum + triangle_moments(at(chord.lower), at(chord.upper));
    if (chord.upper < 1) sum = sum + sector_moments(at(chord.upper), b);
    is_wet = is_wet || chord.length() > 0;
  }
  // With no side in the circle the sectors cancel, or they make up the whole of it, pi / 2.
  return sum.h > (is_wet ? 0 : 1) ? 1 / area_of(outline) * sum : Conserved{};
}

class ParaboloidFlow final : public Flow {
 public:
  ParaboloidFlow(double time, const initial::EllipticCap& cap, const TrackFrame& frame)
      : time_(time), cap_(cap), frame_(frame) {}

  double time() const override { return time_; }

  State at(Point point) const override {
    const State state = paraboloid_state(cap_, frame_.from_grid(point));
    const Point velocity = frame_.to_grid({state.u, state.v});
    return {state.h, velocity.x, velocity.y};
  }

  Profile averages(const Grid& grid) const override {
    const auto scaled = [](Interval span, double centre, double radius) {
      return Interval{(span.lower - centre) / radius, (span.upper - centre) / radius};
    };
    return plane_profile(*this, grid, [&](std::size_t i, std::size_t j) {
      if (frame_.is_turned()) return *mean_within(corners_of(grid.column(i), grid.row(j)));
      return from_moments(
          unit_paraboloid_moments(scaled(grid.column(i), cap_.centre.x, cap_.radii.x),
                                  scaled(grid.row(j), cap_.centre.y, cap_.radii.y)));
    });
  }

  std::optional<Conserved> mean_within(std::span<const Point> outline) const override {
    thread_local std::vector<Point> scaled;
    scaled.clear();
    for (const Point corner : outline) {
      const auto [x, y] = frame_.from_grid(corner);
      scaled.push_back({(x - cap_.centre.x) / cap_.radii.x, (y - cap_.centre.y) / cap_.radii.y});
    }
    return from_moments(unit_paraboloid_moments(scaled));
  }

 private:
  Conserved from_moments(Conserved moments) const {
    const auto [w, xi_w, eta_w] = moments;
    const Point momentum = frame_.to_grid({cap_.velocity.x * w + cap_.spreading.x * xi_w,
                                           cap_.velocity.y * w + cap_.spreading.y * eta_w});
    return cap_.height * Conserved{w, momentum.x, momentum.y};
  }

  double time_;
  initial::EllipticCap cap_;
  TrackFrame frame_;
};

}  // namespace

std::shared_ptr<const Flow> paraboloid_flow(double time, const initial::EllipticCap& cap,
                                            const TrackFrame& frame) {
  return std::make_shared<ParaboloidFlow>(time, cap, frame);
}

}  // namespace scree::references
