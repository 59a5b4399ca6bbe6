#include "references/support/trajectory.hpp"

#include <algorithm>
#include <boost/numeric/odeint/stepper/runge_kutta_fehlberg78.hpp>
#include <cmath>

#include "support/interrupt.hpp"

namespace scree::references {

// Odeint's own step control is not used, since it accepts a step whose error is NaN.
Trajectory::Trajectory(Rate rate, const Vector& start, double end, double size,
                       const std::function<bool(const Vector&)>& is_done)
    : rate_(std::move(rate)), states_{start} {
  double length = end / 64;
  for (int attempt = 0; attempt < 200'000 && stations_.back() < end; ++attempt) {
    throw_if_interrupted();
    const double from = stations_.back();
    const double to = std::min(from + length, end);
    if (to == from) return;
    Vector error{};
    const Vector y = step(states_.back(), from, to - from, error);
    double excess = 0;
    for (std::size_t i = 0; i < y.size(); ++i) {
      const double ratio = std::abs(error[i]) / (2e-15 * (std::abs(y[i]) + size));
      excess = std::max(excess, std::isfinite(ratio + y[i]) ? ratio : 1e9);
    }
    length = std::min(end / 16, (to - from) * std::clamp(0.8 * std::pow(excess, -0.125), 0.1, 3.0));
    if (excess > 1) continue;
    stations_.push_back(to);
    states_.push_back(y);
    if (is_done && is_done(y)) return;
  }
}

Trajectory::Vector Trajectory::step(Vector y, double s, double length, Vector& error) const {
  const auto system = [this](const Vector& state, Vector& rate, double where) {
    rate = rate_(where, state);
  };
  boost::numeric::odeint::runge_kutta_fehlberg78<Vector>().do_step(system, y, s, length, error);
  return y;
}

Trajectory::Vector Trajectory::at(double s) const {
  const auto after = std::upper_bound(stations_.begin() + 1, stations_.end(), s);
  const auto i = static_cast<std::size_t>(after - stations_.begin()) - 1;
  Vector error{};
  return s == stations_[i] ? states_[i] : step(states_[i], stations_[i], s - stations_[i], error);
}

}  // namespace scree::references
