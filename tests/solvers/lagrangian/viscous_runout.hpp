#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

// A second opinion on the run-out tables, which includes nothing of scree's.
//
// It is a moving mesh of first order. Its viscosity has no limiter and spreads a shock over many
// cells, so that the depth rises to that of the jump conditions and no further. Coulomb friction
// and the switch of K are each a stiff dashpot that slips at its limit, and Newton's method finds
// which of them slip.
namespace scree::testing {

class ViscousRunout {
 public:
  // `viscosity` is in units of the wave speed times a cell's width.
  ViscousRunout(std::size_t cells, double velocity, double viscosity)
      : viscosity_(viscosity),
        x_(cells + 1),
        u_(cells + 1, velocity),
        nodes_(cells + 1),
        links_(cells + 1) {
    for (std::size_t j = 0; j <= cells; ++j) {
      const double s = 2 * static_cast<double>(j) / static_cast<double>(cells) - 1;
      x_[j] = 4 + 3.2 * s;
      mass_before_.push_back(3.2 * (s - s * s * s / 3 + 2.0 / 3));
    }
  }

  void advance_to(double time) {
    while (time_ < time) {
      const double dt = std::min(stable_step(), time - time_);
      accelerate(0.5 * (last_dt_ + dt));
      for (std::size_t j = 0; j < x_.size(); ++j) x_[j] += dt * u_[j];
      last_dt_ = dt;
      time_ = dt < time - time_ ? time_ + dt : time;
    }
  }

  // The mass to the left of x.
  double mass_before(double x) const {
    if (x <= x_.front()) return 0;
    if (x >= x_.back()) return mass_before_.back();
    const auto j = static_cast<std::size_t>(std::ranges::upper_bound(x_, x) - x_.begin()) - 1;
    return mass_before_[j] + depth(j) * (x - x_[j]);
  }

 private:
  static constexpr double degree = std::numbers::pi / 180;
  static constexpr double creep = 1e-9;  // the speed at which a dashpot slips

  // An impulse of limit clamp(speed / creep, -1, 1).
  struct Dashpot {
    double limit = 0;
    double slip = 0;  // -1, 0 or 1

    double stiffness() const { return slip == 0 ? limit / creep : 0; }
    // Whether that changes it. One that turns back sticks first.
    bool see(double speed) {
      const double was = slip;
      slip = std::abs(speed) < creep || slip * speed < 0 ? 0 : std::copysign(1.0, speed);
      return slip != was;
    }
  };

  static double slope(double x) { return 10 * degree * std::clamp(25.5 - x, 0.0, 4.0); }
  static double earth_pressure(double sign) {
    const double secant_squared = 1 / std::pow(std::cos(38 * degree), 2);
    const double root = std::sqrt(1 - 1 / (secant_squared * std::pow(std::cos(35 * degree), 2)));
    return 2 * secant_squared * (1 + sign * root) - 1;
  }

  double mass(std::size_t j) const { return mass_before_[j + 1] - mass_before_[j]; }
  double depth(std::size_t j) const { return mass(j) / (x_[j + 1] - x_[j]); }

  double stable_step() const {
    double rate = 0;
    for (std::size_t j = 0; j + 1 < x_.size(); ++j) {
      const double speed = std::sqrt(passive_ * depth(j)) + 4 * std::abs(u_[j + 1] - u_[j]);
      rate = std::max(rate, speed / (x_[j + 1] - x_[j]));
    }
    return 0.7 / rate;
  }

  // The viscosity is implicit, as a link of its own between two nodes.
  void accelerate(double dt) {
    const std::size_t n = x_.size();
    std::vector<double> weight(n), momentum(n), viscous(n);
    for (std::size_t j = 0; j + 1 < n; ++j) {
      const double h = depth(j);
      const double normal = std::cos(slope(0.5 * (x_[j] + x_[j + 1])));
      const double push = dt * 0.25 * (passive_ + active_) * normal * h * h;
      const double closing = u_[j] - u_[j + 1];
      links_[j].limit = dt * 0.25 * (passive_ - active_) * normal * h * h;
      if (closing > 0) viscous[j] = dt * viscosity_ * h * (std::sqrt(passive_ * h) + closing);
      momentum[j] -= push;
      momentum[j + 1] += push;
      weight[j] += 0.5 * mass(j);
      weight[j + 1] += 0.5 * mass(j);
    }
    for (std::size_t j = 0; j < n; ++j) {
      const double curvature = 21.5 < x_[j] && x_[j] < 25.5 ? 10 * degree : 0;
      const double normal = std::cos(slope(x_[j])) + curvature * u_[j] * u_[j];
      nodes_[j].limit = dt * weight[j] * std::tan(35 * degree) * normal;
      momentum[j] += weight[j] * (u_[j] + dt * std::sin(slope(x_[j])));
    }
    constexpr int most_passes = 100;
    for (int pass = 0; pass < most_passes; ++pass) {
      solve(weight, momentum, viscous);
      bool changed = false;
      for (std::size_t j = 0; j < n; ++j) {
        changed |= nodes_[j].see(u_[j]);
        if (j + 1 < n) changed |= links_[j].see(u_[j + 1] - u_[j]);
      }
      if (!changed) break;
    }
  }

  // Gaussian elimination, in a form that subtracts no stiffness from another.
  void solve(std::vector<double> weight, std::vector<double> momentum, std::vector<double> link) {
    const std::size_t n = x_.size();
    for (std::size_t j = 0; j < n; ++j) {
      weight[j] += nodes_[j].stiffness();
      momentum[j] += links_[j].slip * links_[j].limit - nodes_[j].slip * nodes_[j].limit;
      if (j + 1 == n) break;
      link[j] += links_[j].stiffness();
      const double share = link[j] / (weight[j] + link[j]);
      weight[j + 1] += share * weight[j];
      momentum[j + 1] += share * momentum[j] - links_[j].slip * links_[j].limit;
    }
    double next = 0;
    for (std::size_t j = n; j-- > 0;) {
      next = u_[j] = (momentum[j] + link[j] * next) / (weight[j] + link[j]);
    }
  }

  double viscosity_;
  double active_ = earth_pressure(-1);
  double passive_ = earth_pressure(1);
  double time_ = 0;
  double last_dt_ = 0;
  std::vector<double> x_, u_, mass_before_;
  std::vector<Dashpot> nodes_, links_;  // link j joins nodes j and j + 1
};

}  // namespace scree::testing
