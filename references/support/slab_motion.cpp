#include "references/support/slab_motion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "references/flows/line_flow.hpp"
#include "references/flows/quadrature.hpp"
#include "references/support/numerics.hpp"
#include "references/support/trajectory.hpp"

namespace scree::references {
namespace {

// The speed w of a slab that slides one way obeys w' = a - 2 b w - c w^2, so that
//   w = (w0 + (a - b w0) T) / (1 + (b + c w0) T),   T = tanh(r t) / r,   r^2 = b^2 + a c.
struct Slide {
  double direction = 1;
  double w0 = 0;
  double a = 0;
  double b = 0;
  double c = 0;

  double r_squared() const { return b * b + a * c; }

  double velocity(double t) const {
    const double r = std::sqrt(std::abs(r_squared()));
    const double warped = r == 0 ? t : (r_squared() > 0 ? std::tanh(r * t) : std::tan(r * t)) / r;
    return direction * (w0 + (a - b * w0) * warped) / (1 + (b + c * w0) * warped);
  }

  double duration() const {
    if (a >= 0) return w0 == 0 && a == 0 ? 0 : infinity;
    const double r = std::sqrt(std::abs(r_squared()));
    const double warped = w0 / (b * w0 - a);
    return r == 0 ? warped : (r_squared() > 0 ? std::atanh(r * warped) : std::atan(r * warped)) / r;
  }
};

class ClosedFormSlab final : public SlabMotion {
 public:
  ClosedFormSlab(const Incline& incline, const Friction& friction, State start) : h_(start.h) {
    const auto slide = [&](double sign, double speed) {
      const double direction = std::copysign(1.0, sign);
      return Slide{direction, speed, direction * incline.acceleration(direction),
                   friction.linear() / 2, friction.quadratic(h_)};
    };
    second_ = slide(incline.pull, 0);
    first_ = start.u == 0 ? second_ : slide(start.u, std::abs(start.u));
  }

  State state(double time) const override {
    const double stop = first_.duration();
    if (time < stop) return {h_, first_.velocity(time)};
    return {h_, second_.a > 0 ? second_.velocity(time - stop) : 0};
  }

  std::optional<double> stopping_time() const override {
    const bool stops = first_.duration() < infinity && second_.a <= 0;
    return stops ? std::optional(first_.duration()) : std::nullopt;
  }

 private:
  double h_;
  Slide first_;
  Slide second_;  // down the slope, from rest
};

// h' = m and w' = a - friction - w m / h, since the material that is added has no momentum.
struct SlabLaw {
  Incline incline;
  Friction friction;
  MassSource source;

  double drive(double direction, double h, double speed) const {
    return direction * incline.acceleration(direction) -
           (friction.on_plane(incline, h, speed) - incline.grip);
  }

  double speed_scale(double h) const { return std::min(h, std::sqrt(incline.normal * h)); }

  // Whether the speed is the terminal one, to 13 digits. Stiff friction allows only short steps,
  // but it also gets there in a few of them.
  bool has_settled(double direction, const Trajectory::Vector& y) const {
    const double gap = 1e-13 * (y[1] + speed_scale(y[0]));
    return source.is_zero() && drive(direction, y[0], std::max(0.0, y[1] - gap)) >= 0 &&
           drive(direction, y[0], std::max(0.0, y[1]) + gap) < 0;
  }

  // Of (h, w), until w passes 0 or settles.
  Trajectory slide(double direction, double h, double speed, double duration) const {
    const auto rate = [law = *this, direction](double, const Trajectory::Vector& y) {
      const double h = y[0];
      const double w = y[1];
      // Mirrored below w = 0: a rate that was constant there would hide a step's error.
      const double forwards = law.drive(direction, h, std::abs(w));
      const double push = w >= 0 ? forwards : 2 * law.drive(direction, h, 0) - forwards;
      const double gain = law.source.rate(w);
      return Trajectory::Vector{gain, push - w * gain / h};
    };
    const auto is_done = [&](const Trajectory::Vector& y) {
      return y[1] < 0 || has_settled(direction, y);
    };
    return {rate, {h, speed}, duration, speed_scale(h), is_done};
  }
};

class IntegratedSlab final : public SlabMotion {
 public:
  IntegratedSlab(const Conditions& conditions, const SlabLaw& law, State start, double horizon)
      : law_(law),
        heading_(std::copysign(1.0, start.u)),
        downhill_(std::copysign(1.0, law.incline.pull)),
        first_(law.slide(heading_, start.h, std::abs(start.u), start.u == 0 ? 0 : horizon)),
        stop_(start.u == 0 ? 0 : find_stop()) {
    const auto reach_of = [&](const Trajectory& slide, double direction) {
      return law.has_settled(direction, slide.at(slide.end())) ? infinity : slide.end();
    };
    double reach = stop_ < infinity ? horizon : reach_of(first_, heading_);
    const auto drive = [this](double t) { return law_.drive(downhill_, resting_depth(t), 0); };
    // A layer that cohesion holds can grow deep enough to yield.
    if (stop_ < horizon && drive(horizon) > 0) {
      restart_ = drive(stop_) >= 0 ? stop_ : find_root(drive, {stop_, horizon});
      second_ = law.slide(downhill_, resting_depth(restart_), 0, horizon - restart_);
      if (reach_of(*second_, downhill_) < horizon - restart_) reach = restart_ + second_->end();
    }
    if (reach >= horizon) return;
    conditions.refuse_at(horizon, fmt::format("a time up to {:.6g}, which is as far as its "
                                              "equations can be integrated",
                                              reach));
  }

  State state(double time) const override {
    if (time >= stop_ && time <= restart_) return {resting_depth(time)};
    const bool is_first = time < stop_;
    const Trajectory& slide = is_first ? first_ : *second_;
    const Trajectory::Vector y = slide.at(std::min(is_first ? time : time - restart_, slide.end()));
    return {y[0], (is_first ? heading_ : downhill_) * y[1]};
  }

  std::optional<double> stopping_time() const override {
    if (stop_ == infinity || !law_.friction.has_yield_stress(law_.incline)) return std::nullopt;
    constexpr double for_ever = 1e30;
    const bool is_held = law_.drive(downhill_, resting_depth(for_ever), 0) <= 0;
    return is_held ? std::optional(stop_) : std::nullopt;
  }

 private:
  double find_stop() const {
    const auto speed = [this](double t) { return first_.at(t)[1]; };
    const std::vector<double>& stations = first_.stations();
    const auto after = std::ranges::find_if(stations, [&](double t) { return speed(t) <= 0; });
    return after == stations.end() ? infinity : find_root(speed, {after[-1], *after});
  }

  double resting_depth(double time) const {
    return first_.at(stop_)[0] + law_.source.rate(0) * (time - stop_);
  }

  SlabLaw law_;
  double heading_;
  double downhill_;
  Trajectory first_;
  double stop_;
  double restart_ = infinity;
  std::optional<Trajectory> second_;
};

}  // namespace

double SlabMotion::displacement(double time) const {
  const auto velocity = [this](double t) { return Conserved{state(t).u}; };
  return time > 0 ? time * adaptive_mean(velocity, {0, time}, 0, 1e-13).h : 0;
}

std::shared_ptr<const SlabMotion> slab_motion(const Conditions& conditions, State start,
                                              double horizon) {
  const Case& setup = conditions.setup();
  const SlabLaw law{conditions.incline(), Friction(setup), MassSource(setup)};
  if (law.friction.has_rheology() || !law.source.is_zero()) {
    return std::make_shared<IntegratedSlab>(conditions, law, start, horizon);
  }
  return std::make_shared<ClosedFormSlab>(law.incline, law.friction, start);
}

}  // namespace scree::references
