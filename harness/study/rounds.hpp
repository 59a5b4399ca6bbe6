#pragma once

#include <cstddef>
#include <exception>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "reports/record/results.hpp"
#include "support/process.hpp"

// Timing in rounds, by Google Benchmark. Whatever slows the machine for a while slows all that
// share a round alike, and drops out of their ratios.
namespace scree {

// A piece of work that is timed once in each round.
struct TimedWork {
  // Returns the usage of its child processes if it has measured that itself.
  std::function<std::optional<ResourceUsage>()> work{};
  std::size_t threads = 1;
  bool sets_openmp_threads = false;
  double least_seconds = 0;          // it is repeated for about so long, and the mean is taken
  std::optional<double> expected{};  // seconds that it takes once, as far as is known

  std::vector<double> wall_rounds{};
  std::vector<double> cpu_rounds{};
  double cpu_spent = 0;  // in all
  double wall_spent = 0;
  std::size_t peak_memory_bytes = 0;  // from the first round
  std::exception_ptr failure{};       // after which it is left out

  const std::vector<double>& rounds(TimingClock clock) const {
    return clock == TimingClock::cpu ? cpu_rounds : wall_rounds;
  }
};

// Adds a round to each, in this order. Throws Interrupted.
void time_round(const std::vector<TimedWork*>& pieces);

// The same work in every release, against which the timings of different sessions are compared.
void run_yardstick();

// The studies' timings in Google Benchmark's format, named "study/solver/cells". Empty if none.
std::string benchmark_json(const std::vector<Study>& studies);

}  // namespace scree
