#include "harness/measures/peaks.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "harness/measures/mass.hpp"
#include "harness/measures/remap.hpp"
#include "support/interrupt.hpp"

namespace scree {
namespace {

double speed_in(const Profile& profile, std::size_t cell) {
  const State state = profile.state(cell);
  return std::sqrt(state.u * state.u + state.v * state.v);
}

// Means are dear, and change no faster than a wave crosses a cell. A value at a point can jump.
double useful_steps(const Domain& domain, const Profile& profile) {
  if (profile.sampling == Sampling::points) return HUGE_VAL;
  const double longest = std::max(domain.x.length(), domain.y.value_or(Interval{}).length());
  return 1.5 * longest / Cells(profile).typical_width();
}

}  // namespace

// Peaks only grow as times are added, so the growth of their volume is their change in L1.
Envelope envelope_like(const PosedCase& posed, double time, const Profile& profile) {
  constexpr int fewest_steps = 32;
  const double most_steps =
      std::clamp(useful_steps(posed.setup().domain, profile), double{fewest_steps}, 1024.0);
  constexpr double settled_depth = 1e-5;
  constexpr double settled_speed = 1e-3;  // at a front it peaks for a moment only
  Envelope envelope{sample_like(*posed.reference_at(time), profile)};
  Profile& peaks = envelope.peaks;
  std::vector<double>& least = envelope.least_depths = peaks.h;
  std::vector<double> speeds(peaks.h.size());
  const auto take_in = [&](const Profile& flow) {
    throw_if_interrupted();
    const double wet = wet_share * std::ranges::max(flow.h);
    for (std::size_t cell = 0; cell < speeds.size(); ++cell) {
      if (flow.h[cell] > wet) speeds[cell] = std::max(speeds[cell], speed_in(flow, cell));
      peaks.h[cell] = std::max(peaks.h[cell], flow.h[cell]);
      least[cell] = std::min(least[cell], flow.h[cell]);
    }
  };
  take_in(peaks);
  take_in(sample_like(*posed.reference_at(0), profile));
  for (int steps = 2; steps <= most_steps; steps *= 2) {
    const double before = mass_of(peaks);
    const std::vector<double> speeds_before = speeds;
    for (int k = 1; k < steps; k += 2) {
      take_in(sample_like(*posed.reference_at(time * k / steps), profile));
    }
    envelope.doubt = before > 0 ? mass_of(peaks) / before - 1 : 0;
    const double weighted = std::inner_product(least.begin(), least.end(), speeds.begin(), 0.0);
    envelope.speed_doubt = weighted > 0 ? 1 - std::inner_product(least.begin(), least.end(),
                                                                 speeds_before.begin(), 0.0) /
                                                  weighted
                                        : 0;
    if (steps >= fewest_steps && envelope.doubt <= settled_depth &&
        std::reduce(speeds.begin(), speeds.end()) <=
            (1 + settled_speed) * std::reduce(speeds_before.begin(), speeds_before.end())) {
      break;
    }
  }
  std::ranges::transform(peaks.h, speeds, peaks.hu.begin(), std::multiplies());
  std::ranges::fill(peaks.hv, 0);
  peaks.margins.reset();
  return envelope;
}

Profile with_weighted_speeds(Profile peaks, const Envelope& envelope) {
  for (std::size_t cell = 0; cell < peaks.hu.size(); ++cell) {
    peaks.hu[cell] = envelope.least_depths[cell] * speed_in(peaks, cell);
  }
  peaks.hv.clear();
  return peaks;
}

Domain region_throughout(const PosedCase& posed, double time) {
  constexpr int steps = 32;
  Domain region = posed.setup().domain;
  for (int k = 0; k <= steps; ++k) {
    region = common_part(region, posed.reference()->region(time * k / steps).value());
  }
  return region;
}

std::optional<double> peak_speed_error(const Observation& seen) {
  if (!seen.holds_peaks() || seen.profile().hu.empty()) return std::nullopt;
  const Profile& expected = seen.expected();
  double error = 0;
  double scale = 0;
  for (std::size_t cell = 0; cell < expected.h.size(); ++cell) {
    const double weight = expected.h[cell] * seen.cells().volume(cell);
    error += weight * std::abs(speed_in(seen.profile(), cell) - speed_in(expected, cell));
    scale += weight * speed_in(expected, cell);
  }
  if (scale > 0) return error / scale;
  return error == 0 ? 0 : 1;
}

}  // namespace scree
