// Paraboloids that slosh in a bowl, or slide down a plane.
// Source: Thacker (1981); with linear friction, Sampson, Easton and Singh (2006); on a plane,
// Hutter, Siegel, Savage and Nohguchi (1993).
// Valid until a margin meets a boundary. With Coulomb friction it is approximate.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "references/families.hpp"
#include "references/flows/plane_flows.hpp"
#include "references/support/cap_start.hpp"
#include "references/support/conditions.hpp"
#include "references/support/numerics.hpp"
#include "references/support/parabolic_bed.hpp"
#include "references/support/trajectory.hpp"

// Where the forces are linear in position and velocity, a paraboloid with a linear velocity keeps
// that form. Its centre X and its radius g along each axis obey
//   X'' = a(X) - tau X',   g'' = 2 beta H / g - omega^2 g - tau g',   omega^2 = -da/dX,
// and its height H keeps the volume.
namespace scree::references {
namespace {

class ParaboloidReference final : public Reference {
 public:
  ParaboloidReference(Conditions conditions, const initial::EllipticCap& start)
      : conditions_(std::move(conditions)),
        start_(start),
        frame_(conditions_.setup()),
        incline_(conditions_.incline()),
        damping_(Friction(conditions_.setup()).linear()) {
    const Case& setup = conditions_.setup();
    conditions_.parameters();
    beta_ = incline_.weight * conditions_.constant_earth_pressure();
    beta_across_ =
        setup.earth_pressure_across ? incline_.weight * *setup.earth_pressure_across : beta_;
    bed_ = fit_parabolic_bed(conditions_, start.height);
    if (incline_.grip == 0) return;
    conditions_.require(start.velocity.y == 0,
                        "a centre that slides along x, if there is friction");
    direction_ = std::copysign(1.0, start.velocity.x != 0 ? start.velocity.x : incline_.pull);
    conditions_.require(start.velocity.x != 0 || direction_ * incline_.acceleration(direction_) > 0,
                        "a cap that slides");
    if (!setup.times.empty()) uncertainty_ = neglected_friction(setup.times.back());
  }

  ReferenceQuality quality() const override {
    if (incline_.grip == 0) return {};
    return {ReferenceKind::approximate, uncertainty_,
            "It assumes that the cap slides much faster than it spreads, so that Coulomb friction "
            "can be linearised about the velocity of the centre. The uncertainty is the change in "
            "depth that the neglected friction would make by the case's last time."};
  }

  double uncertainty_at(double time) const override {
    return incline_.grip == 0 ? 0 : neglected_friction(time);
  }

  std::shared_ptr<const Flow> at(double time) const override {
    const initial::EllipticCap now = cap(checked_path(time).at(time));
    if (conditions_.setup().domain.y) return paraboloid_flow(time, now, frame_);
    return shared(
        cap_flow(time, {now.centre.x, now.radii.x, now.height, now.velocity.x, now.spreading.x}));
  }

 private:
  // In one dimension the radius along y never changes.
  initial::EllipticCap cap(const Trajectory::Vector& y) const {
    const double height = start_.height * (start_.radii.x / y[2]) * (start_.radii.y / y[3]);
    return {{y[0], y[1]}, {y[2], y[3]}, height, {y[4], y[5]}, {y[6], y[7]}};
  }

  Trajectory::Vector rate(const Trajectory::Vector& y) const {
    const auto [centre, radii, height, velocity, spreading] = cap(y);
    const double tau = damping_;
    const double weight = incline_.weight;
    const double along = incline_.acceleration(direction_) - weight * bed_.x.gradient_at(centre.x) -
                         tau * velocity.x;
    const double across = -weight * bed_.y.gradient_at(centre.y) - tau * velocity.y;
    const auto stretch = [&](double g, double g_rate, const BedParabola& bed, double pressure) {
      return pressure / g - weight * bed.curvature * g - tau * g_rate;
    };
    const double pressure = 2 * beta_ * height;
    double widening = conditions_.setup().domain.y
                          ? stretch(radii.y, spreading.y, bed_.y, 2 * beta_across_ * height)
                          : 0;
    // Across the slope Coulomb friction is -grip v / |u0|. From rest, that ratio has a limit.
    if (incline_.grip > 0 && velocity.x != 0) {
      widening -= incline_.grip * spreading.y / std::abs(velocity.x);
    } else if (incline_.grip > 0) {
      widening /= 1 + incline_.grip / std::abs(along);
    }
    return {velocity.x,
            velocity.y,
            spreading.x,
            spreading.y,
            along,
            across,
            stretch(radii.x, spreading.x, bed_.x, pressure),
            widening};
  }

  Trajectory path(double time) const {
    const auto& [centre, radii, height, velocity, spreading] = start_;
    return {
        [this](double, const Trajectory::Vector& y) { return rate(y); },
        {centre.x, centre.y, radii.x, radii.y, velocity.x, velocity.y, spreading.x, spreading.y},
        time,
        std::min(radii.x, std::sqrt(beta_ * height))};
  }

  Trajectory checked_path(double time) const {
    conditions_.require_time(time);
    Trajectory result = path(time);
    std::vector<Side> sides = sides_of(conditions_.setup());
    std::erase_if(sides,
                  [](const Side& side) { return side.boundary.kind == BoundaryKind::exact; });
    double previous = 0;
    for (const double station : result.stations()) {
      for (std::size_t i = 1; i <= 4; ++i) {
        const double t = point_of({previous, station}, i, 4);
        require_holds(cap(result.at(t)), sides, t, time);
      }
      previous = station;
    }
    if (result.end() < time) {
      conditions_.refuse_at(time, fmt::format("a time up to {:.6g}, which is as far as its "
                                              "equations can be integrated",
                                              result.end()));
    }
    return result;
  }

  void require_holds(const initial::EllipticCap& now, const std::vector<Side>& sides, double t,
                     double time) const {
    if (incline_.grip > 0 && direction_ * now.velocity.x < std::abs(now.spreading.x)) {
      conditions_.refuse_at(time, fmt::format("a cap that slides faster than it spreads, "
                                              "|g'| < |u0|, which fails by t = {:.4g}",
                                              t));
    }
    const Point centre = frame_.place_on_grid(now.centre);
    const Point first = frame_.to_grid({now.radii.x, 0});
    const Point second = frame_.to_grid({0, now.radii.y});
    for (const Side& side : sides) {
      const auto axis = side.is_along_x ? &Point::x : &Point::y;
      const double gap = side.outward * (side.position - centre.*axis);
      conditions_.require_steady_side(side, {}, beta_);
      if (gap >= std::hypot(first.*axis, second.*axis) * (1 - 1e-12)) continue;
      conditions_.refuse_at(time, fmt::format("no margin to meet the {} boundary, and one does by "
                                              "t = {:.4g}",
                                              side.name, t));
    }
  }

  // Each particle is displaced by d, the neglected force integrated twice in time, which changes
  // the depth by -div(h d). Pressure would push back, so this errs on the high side.
  double neglected_friction(double time) const {
    constexpr std::size_t steps = 64;
    const Trajectory trajectory = checked_path(time);
    std::vector<initial::EllipticCap> caps;
    caps.reserve(steps);
    for (std::size_t n = 0; n < steps; ++n) {
      caps.push_back(cap(trajectory.at(point_of({0, time}, 2 * n + 1, 2 * steps))));
    }
    const auto moved_depth = [&](double xi, double eta) {
      Point sum;
      for (std::size_t n = 0; n < steps; ++n) {
        const double u = caps[n].velocity.x + caps[n].spreading.x * xi;
        const double v = caps[n].spreading.y * eta;
        const double lever =
            incline_.grip * point_of({time, 0}, 2 * n + 1, 2 * steps) * time / steps;
        sum.x += lever * (direction_ - u / std::hypot(u, v));
        sum.y += lever * (v / std::abs(caps[n].velocity.x) - v / std::hypot(u, v));
      }
      const double h = 1 - xi * xi - eta * eta;
      return Point{h * sum.x, h * sum.y};
    };
    const Point radii = cap(trajectory.at(time)).radii;
    const Grid labels = Grid::uniform({{-1, 1}, Interval{-1, 1}}, {24, 24});
    constexpr double step = 1e-4;
    double change = 0;
    double volume = 0;
    for (std::size_t cell = 0; cell < labels.size() && time > 0; ++cell) {
      const auto [xi, eta] = labels.centre(cell);
      if (xi * xi + eta * eta >= 1) continue;
      const Point here = moved_depth(xi, eta);
      change += std::abs((moved_depth(xi + step, eta).x - here.x) / radii.x +
                         (moved_depth(xi, eta + step).y - here.y) / radii.y) /
                step;
      volume += 1 - xi * xi - eta * eta;
    }
    return volume > 0 ? change / volume : 0;
  }

  Conditions conditions_;
  initial::EllipticCap start_;
  TrackFrame frame_;
  Incline incline_;
  double damping_;  // tau
  ParabolicBed bed_;
  double beta_ = 1;
  double beta_across_ = 1;
  double direction_ = 1;
  double uncertainty_ = 0;
};

std::unique_ptr<Reference> make_thacker(const Case& setup) {
  return make_for_cap<ParaboloidReference>(setup, make_thacker);
}

std::unique_ptr<Reference> make_elliptic_cap(const Case& setup) {
  const Conditions conditions(setup);
  return std::make_unique<ParaboloidReference>(
      conditions, conditions.start<initial::EllipticCap>("elliptic-cap"));
}

}  // namespace

ReferenceEntry thacker_entry() {
  return {
      "thacker",
      "A parabolic or elliptic cap in a parabolic bowl keeps its shape: its centre is a damped "
      "oscillator, and each radius obeys g'' = 2 beta H / g - omega^2 g - tau g'.",
      "A constant slope; a bed that is quadratic along each axis; linear friction at most; one K; "
      "until a margin meets a boundary.",
      make_thacker, any_layer | Features{Feature::slope, Feature::bed, Feature::linear_friction}};
}

ReferenceEntry elliptic_cap_entry() {
  return {"elliptic-cap",
          "h = H (1 - xi^2 - eta^2) with a velocity linear in xi and eta; each radius obeys "
          "g'' = 2 beta H / g, with the K of its axis. Coulomb friction is linearised about the "
          "centre's velocity.",
          "A plane; one K along the slope and one across it; until a margin meets a boundary. "
          "Exact without Coulomb friction; with it "
          "approximate, for a cap that slides along x faster than it spreads.",
          make_elliptic_cap,
          (coulomb_plane - Features{Feature::one_dimension}) |
              Features{Feature::linear_friction, Feature::lateral_pressure}};
}

}  // namespace scree::references
