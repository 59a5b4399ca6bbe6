#include "solvers/numerics/clock.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/interrupt.hpp"
#include "support/limits.hpp"

namespace scree {

std::optional<std::string> Clock::stall(double stable_step) const {
  throw_if_interrupted();
  if (!(stable_step > 0)) return "blew up: the wave speed is not finite";
  if (static_cast<double>(steps_) + (end_time_ - time_) / stable_step >
      static_cast<double>(limits::steps)) {
    return fmt::format(
        "stalled: with a time step of {:.3g} the run would pass the limit of {} steps", stable_step,
        limits::steps);
  }
  return std::nullopt;
}

double Clock::step_towards(double target, double stable_step, std::uint64_t stride) const {
  const double remaining = target - time_;
  auto count = static_cast<std::uint64_t>(
      std::clamp(std::ceil(remaining / stable_step * (1 - 1e-12)), 1.0, 1e15));
  count += (stride - (steps_ + count) % stride) % stride;
  return remaining / static_cast<double>(count);
}

void Clock::advance(double step, double target) {
  ++steps_;
  time_ = target - time_ <= step * (1 + 1e-9) ? target : time_ + step;
}

}  // namespace scree
