// In the frame that decelerates with the flow, the velocity is v = u + t. The hodograph
// transformation makes the time a function of c and v, with 4 t_vv = t_cc + 3 t_c / c. It is 0 on
// the characteristic v + 2c = 2, and equals v at c = 1, where the flow joins material at rest.
// With sigma = (v + 2c - 2) / 2, the solution is the progressive wave
//   t = sum over n >= 1 and k < n of b(n, k) sigma^n c^(-3/2 - k),
// which converges for sigma < 2c. A depth halts for good where u = 0, and by then sigma < 0.77 c.
#include "references/support/kerswell.hpp"

#include <algorithm>
#include <array>
#include <boost/math/tools/rational.hpp>

#include "references/support/numerics.hpp"

namespace scree::references::kerswell {
namespace {

constexpr std::size_t order = 40;  // (0.77 / 2)^40 is round-off
constexpr double longest_delay = 1.2;

using Series = std::array<double, order + 1>;

// The equation gives b(n + 1, k + 1) from b(n, k), and the condition at c = 1 gives b(n + 1, 0).
const std::array<Series, order + 1>& wave_coefficients() {
  static const auto table = [] {
    std::array<Series, order + 1> b{};
    b[1][0] = 2;
    for (std::size_t n = 1; n < order; ++n) {
      for (std::size_t k = 0; k < n; ++k) {
        const double p = -1.5 - static_cast<double>(k);
        b[n + 1][k + 1] = -b[n][k] * p * (p + 2) / (static_cast<double>(n + 1) * (2 * p + 1));
        b[n + 1][0] -= b[n + 1][k + 1];
      }
    }
    return b;
  }();
  return table;
}

// The history of one depth, as power series in the delay s = sigma / c^(3/2).
class Level {
 public:
  explicit Level(double w) : w_(w), c_(w * w) {
    std::array<double, 3 * order> powers{1};
    for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = w * powers[i - 1];
    const auto& b = wave_coefficients();
    for (std::size_t n = 1; n <= order; ++n) {
      double geometric = 0;  // (1 - c^k) / (1 - c)
      for (std::size_t k = 0; k < n; ++k) {
        const double part = b[n][k] * powers[3 * (n - 1) - 2 * k];
        lag_[n] += part * geometric;
        drift_[n] += part * (0.5 - static_cast<double>(k)) / static_cast<double>(n + 1);
        geometric += powers[2 * k];
      }
    }
  }

  double time(double s) const { return 2 * s + (1 - c_) * sum(lag_, s); }

  // x + t^2/2 = (v - c) t - the integral of 2 t + c t_c over sigma.
  double position(double s) const {
    const double t = time(s);
    const double sigma = w_ * c_ * s;
    return (2 + 2 * sigma - 3 * c_ - t / 2) * t - sigma * sum(drift_, s);
  }

  double delay_at(double t) const {
    return find_root([&](double s) { return time(s) - t; }, {0, std::min(t, longest_delay)});
  }

  // The root of u / (1 - c), which has a limit at c = 1.
  double halting_delay() const {
    const auto speed = [&](double s) { return 2 - 2 * s * (1 + c_ / (1 + w_)) - sum(lag_, s); };
    return find_root(speed, {0, longest_delay});
  }

 private:
  static double sum(const Series& series, double s) {
    return boost::math::tools::evaluate_polynomial(series.data(), s, series.size());
  }

  double w_;
  double c_;
  Series lag_{};
  Series drift_{};
};

double halting_time(double w) {
  const Level level(w);
  return level.time(level.halting_delay());
}

double first_halt() {
  static const double time = halting_time(1);
  return time;
}

// The deepest level halts first, and the front last.
double deepest_moving(double time) {
  if (time <= first_halt()) return 1;
  return find_root([time](double w) { return halting_time(w) - time; }, {0, 1});
}

}  // namespace

MovingPart::MovingPart(double time)
    : time_(time),
      rear_label_(deepest_moving(time)),
      delay_(Interpolant::accurate([time](double w) { return Level(w).delay_at(time); },
                                   {0, rear_label_})),
      position_(Interpolant::accurate([this](double w) { return Level(w).position(delay_(w)); },
                                      {0, rear_label_})) {}

double MovingPart::velocity(double w) const {
  return std::max(0.0, 2 - time_ + 2 * w * w * (w * delay_(w) - 1));
}

const Interpolant& deposit() {
  static const Interpolant position = Interpolant::accurate(
      [](double w) {
        const Level level(w);
        return level.position(level.halting_delay());
      },
      {0, 1});
  return position;
}

double rear(double time) {
  static const Level deepest(1);
  return deepest.position(std::min(time, first_halt()) / 2);
}

double front(double time) {
  const double t = std::min(time, final_time);
  return (2 - t / 2) * t;
}

}  // namespace scree::references::kerswell
