#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// What a run cost.
namespace scree {

// CPU time counts child processes too.
enum class TimingClock { wall, cpu };

constexpr auto enum_names(TimingClock /*any*/) { return std::array{"wall", "cpu"}; }

// One time over another, with its confidence interval.
struct TimeRatio {
  double value = 1;
  double lower = 1;
  double upper = 1;
};

void visit_fields(TimeRatio& record, auto&& visit) {
  visit("value", record.value);
  visit("lower", record.lower);
  visit("upper", record.upper);
}

// The same run on more threads.
struct ThreadTiming {
  std::size_t threads = 1;
  std::vector<double> wall_rounds{};
  std::vector<double> cpu_rounds{};
  TimeRatio speed_up{};  // in wall time
};

void visit_fields(ThreadTiming& record, auto&& visit) {
  visit("threads", record.threads);
  visit("wall_rounds", record.wall_rounds);
  visit("cpu_rounds", record.cpu_rounds);
  visit("speed_up", record.speed_up);
}

struct Timing {
  std::size_t repetitions = 0;
  double seconds = 0;  // median time to the last output time, by `clock`
  double spread = 0;   // standard deviation of that
  double cpu_seconds = 0;
  std::uint64_t peak_memory_bytes = 0;
  bool includes_startup = false;  // and I/O: an outside solver
  std::string cpu{};

  TimingClock clock = TimingClock::wall;
  std::size_t threads = 0;  // 0 if unknown
  std::string session{};    // timings of one session were taken in the same rounds
  std::vector<double> wall_rounds{};
  std::vector<double> cpu_rounds{};
  std::vector<double> startup_rounds{};    // of the same run to a time of almost 0, by `clock`
  std::vector<double> yardstick_rounds{};  // of a fixed piece of work, by `clock`
  std::optional<double> work_seconds{};    // `seconds` less start-up, if that stands out of noise
  std::vector<ThreadTiming> more_threads{};
};

void visit_fields(Timing& record, auto&& visit) {
  visit("repetitions", record.repetitions);
  visit("seconds", record.seconds);
  visit("spread", record.spread);
  visit("cpu_seconds", record.cpu_seconds);
  visit("peak_memory_bytes", record.peak_memory_bytes);
  visit("includes_startup", record.includes_startup);
  visit("cpu", record.cpu);
}

void visit_added_fields(Timing& record, auto&& visit) {
  visit("clock", record.clock);
  visit("threads", record.threads);
  visit("session", record.session);
  visit("wall_rounds", record.wall_rounds);
  visit("cpu_rounds", record.cpu_rounds);
  visit("startup_rounds", record.startup_rounds);
  visit("yardstick_rounds", record.yardstick_rounds);
  visit("work_seconds", record.work_seconds);
  visit("more_threads", record.more_threads);
}

// One place in the ranking by the time that it takes to reach the target error.
struct Rank {
  std::string solver{};
  std::size_t place = 0;            // shared if not told apart; 0 if the error is never reached
  std::optional<double> seconds{};  // empty if the error is never reached
  double spread = 0;
  bool extrapolated = false;
  bool includes_startup = false;

  std::optional<TimeRatio> ratio{};  // to the first in the ranking
  bool is_upper_bound = false;       // the coarsest grid already beats the target
  std::optional<double> reach{};     // an extrapolated time over that of the finest grid
  std::optional<double> growth{};    // p, where the time of a run grows as N^p
};

void visit_fields(Rank& record, auto&& visit) {
  visit("solver", record.solver);
  visit("place", record.place);
  visit("seconds", record.seconds);
  visit("spread", record.spread);
  visit("extrapolated", record.extrapolated);
  visit("includes_startup", record.includes_startup);
}

void visit_added_fields(Rank& record, auto&& visit) {
  visit("ratio", record.ratio);
  visit("is_upper_bound", record.is_upper_bound);
  visit("reach", record.reach);
  visit("growth", record.growth);
}

}  // namespace scree
