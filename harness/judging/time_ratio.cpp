// Disturbances multiply a time, so all is done on logarithms. The estimate is their 20% trimmed
// mean. With g of n values cut from each end, its standard error is
//
//     sqrt(sum (w - mean w)^2 / (k (k - 1))),    k = n - 2 g,
//
// where w are the values with those that were cut moved to the nearest that was kept. The interval
// is Student's with k - 1 degrees of freedom, and Welch's for two estimates that are independent.

#include "harness/judging/time_ratio.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <limits>
#include <numeric>

namespace scree {
namespace {

// Above the usual 95%, since the intervals are looked at again after every round.
constexpr double time_confidence = 0.99;
// One program can differ from itself by nearly this factor throughout a session.
constexpr double time_resolution = 1.05;

struct LogEstimate {
  double mean = 0;
  double variance = 0;  // of the mean
  double freedom = 0;
};

double mean_of(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double squared_deviations(std::span<const double> values) {
  const double mean = mean_of(values);
  double sum = 0;
  for (const double value : values) sum += (value - mean) * (value - mean);
  return sum;
}

LogEstimate trimmed_log_ratio(std::span<const double> times, std::span<const double> others) {
  constexpr double tick = 1e-9;  // a clock may read 0
  std::vector<double> logs(std::min(times.size(), others.size()));
  if (logs.empty()) return {};
  for (std::size_t i = 0; i < logs.size(); ++i)
    logs[i] = std::log(std::max(times[i], tick) / std::max(others[i], tick));
  std::ranges::sort(logs);
  const std::size_t cut = logs.size() / 5;
  const std::span kept = std::span(logs).subspan(cut, logs.size() - 2 * cut);
  std::ranges::fill(std::span(logs).first(cut), kept.front());
  std::ranges::fill(std::span(logs).last(cut), kept.back());
  const auto count = static_cast<double>(kept.size());
  if (kept.size() == 1) return {.mean = kept.front()};
  return {mean_of(kept), squared_deviations(logs) / (count * (count - 1)), count - 1};
}

// Repetitions that were not interleaved share their disturbances, so more of them earn nothing.
LogEstimate from_spread(const Timing& timing) {
  return {std::log(timing.seconds), std::pow(timing.spread / timing.seconds, 2),
          static_cast<double>(timing.repetitions) - 1};
}

LogEstimate welch_difference(const LogEstimate& a, const LogEstimate& b) {
  LogEstimate difference{a.mean - b.mean, a.variance + b.variance, std::min(a.freedom, b.freedom)};
  if (difference.freedom > 0 && difference.variance > 0) {
    difference.freedom = 1 / (std::pow(a.variance / difference.variance, 2) / a.freedom +
                              std::pow(b.variance / difference.variance, 2) / b.freedom);
  }
  return difference;
}

TimeRatio interval_of(const LogEstimate& estimate) {
  double half_width = std::numeric_limits<double>::infinity();
  if (estimate.freedom > 0) {
    const boost::math::students_t distribution(estimate.freedom);
    half_width = quantile(distribution, (1 + time_confidence) / 2) * std::sqrt(estimate.variance);
  }
  return {std::exp(estimate.mean), std::exp(estimate.mean - half_width),
          std::exp(estimate.mean + half_width)};
}

}  // namespace

TimeRatio paired_ratio(std::span<const double> times, std::span<const double> others) {
  return interval_of(trimmed_log_ratio(times, others));
}

std::optional<TimeRatio> time_ratio(const Timing& timing, const Timing& other) {
  if (timing.clock != other.clock) return std::nullopt;
  if (!timing.session.empty() && timing.session == other.session)
    return paired_ratio(rounds_of(timing), rounds_of(other));
  if (!timing.yardstick_rounds.empty() && !other.yardstick_rounds.empty()) {
    return interval_of(
        welch_difference(trimmed_log_ratio(rounds_of(timing), timing.yardstick_rounds),
                         trimmed_log_ratio(rounds_of(other), other.yardstick_rounds)));
  }
  if (timing.cpu != other.cpu || !(timing.seconds > 0 && other.seconds > 0)) return std::nullopt;
  return interval_of(welch_difference(from_spread(timing), from_spread(other)));
}

bool are_told_apart(const TimeRatio& ratio) {
  return (ratio.lower > 1 && ratio.value > time_resolution) ||
         (ratio.upper < 1 && ratio.value < 1 / time_resolution);
}

bool is_narrow(const TimeRatio& ratio) { return ratio.upper <= time_resolution * ratio.value; }

const std::vector<double>& rounds_of(const Timing& timing) {
  return timing.clock == TimingClock::cpu ? timing.cpu_rounds : timing.wall_rounds;
}

Timing with_rounds(Timing like, std::vector<double> rounds) {
  (like.clock == TimingClock::cpu ? like.cpu_rounds : like.wall_rounds) = rounds;
  const std::size_t count = like.repetitions = rounds.size();
  std::ranges::sort(rounds);
  like.seconds = count > 0 ? (rounds[(count - 1) / 2] + rounds[count / 2]) / 2 : 0;
  like.spread =
      count > 1 ? std::sqrt(squared_deviations(rounds) / static_cast<double>(count - 1)) : 0;
  return like;
}

Timing without_startup(const Timing& timing) {
  std::vector<double> rounds = rounds_of(timing);
  if (rounds.empty() || timing.startup_rounds.size() != rounds.size()) return timing;
  const TimeRatio whole = paired_ratio(rounds, timing.startup_rounds);
  if (whole.value < 1 || !are_told_apart(whole)) return timing;
  // In a disturbed round the start-up may outlast the whole. That stays an outlier, but positive.
  constexpr double least_share = 0.01;
  for (std::size_t i = 0; i < rounds.size(); ++i)
    rounds[i] = std::max(rounds[i] - timing.startup_rounds[i], least_share * rounds[i]);
  Timing work = with_rounds(timing, std::move(rounds));
  work.includes_startup = false;
  work.startup_rounds.clear();
  return work;
}

}  // namespace scree
