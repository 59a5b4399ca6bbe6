#include "harness/study/timing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <list>
#include <map>
#include <nlohmann/json.hpp>
#include <random>

#include "harness/judging/time_ratio.hpp"
#include "harness/study/rounds.hpp"

namespace scree {
namespace {

// A flow whose averages on one grid are ready, so that a solver is not timed for scree's
// quadrature.
class PreparedFlow : public Flow {
 public:
  PreparedFlow(std::shared_ptr<const Flow> flow, const Grid& grid)
      : flow_(std::move(flow)), ready_(flow_->averages(grid)) {}

  double time() const override { return flow_->time(); }
  State at(Point point) const override { return flow_->at(point); }
  std::optional<Interval> margins() const override { return flow_->margins(); }
  std::vector<double> shocks() const override { return flow_->shocks(); }

  Profile averages(const Grid& grid) const override {
    const bool is_ready =
        grid.x_edges == ready_.grid.x_edges && grid.y_edges == ready_.grid.y_edges;
    return is_ready ? ready_ : flow_->averages(grid);
  }

 private:
  std::shared_ptr<const Flow> flow_;
  Profile ready_;
};

bool has_launcher(const Candidate& candidate) {
  return nlohmann::json::parse(candidate.declaration, nullptr, false).contains("launcher");
}

// All that is timed of one run.
struct TimedJob {
  Job* job = nullptr;
  TimedWork* whole = nullptr;
  TimedWork* startup = nullptr;  // of an outside solver
  std::vector<TimedWork*> more_threads{};

  std::exception_ptr failure() const {
    for (const TimedWork* piece : more_threads) {
      if (piece->failure) return piece->failure;
    }
    return whole->failure;
  }
};

// The rounds of one study.
class TimingSession {
 public:
  TimingSession(std::vector<Job*> jobs, const TimingSettings& settings, const std::string& cpu)
      : settings_(settings),
        common_{.cpu = cpu,
                .threads = settings.threads,
                .session = fmt::format("{:08x}", std::random_device()())} {
    pieces_.push_back({.work = [] { return run_yardstick(), std::nullopt; },
                       .least_seconds = settings.least_seconds});
    // Runs that are to be compared follow each other.
    std::ranges::stable_sort(jobs, {}, [](const Job* job) { return job->cells; });
    for (Job* job : jobs) add(*job);
  }

  const std::vector<TimedJob>& jobs() const { return jobs_; }
  const TimedWork& yardstick() const { return pieces_.front(); }

  void run() {
    // An interval from fewer rounds may be narrow by luck.
    constexpr std::size_t fewest_to_stop_early = 8;
    add_round();
    // The first round meets cold caches, so it is dropped if that costs little.
    if (4 * seconds_spent() < settings_.most_seconds) {
      for (TimedWork& piece : pieces_) piece.wall_rounds = piece.cpu_rounds = {};
    }
    while (rounds() < settings_.repetitions) add_round();
    while (rounds() < settings_.most_repetitions && seconds_spent() < settings_.most_seconds &&
           (rounds() < fewest_to_stop_early || !is_settled())) {
      add_round();
    }
  }

  // One for the whole study, since only like can be compared with like.
  TimingClock clock() const {
    constexpr double most_serial_load = 1.2;  // CPU time over wall time, with room for their errors
    const auto is_parallel = [](const TimedJob& timed) {
      return timed.whole->threads > 1 || has_launcher(*timed.job->candidate) ||
             timed.whole->cpu_spent > most_serial_load * timed.whole->wall_spent;
    };
    return settings_.clock.value_or(std::ranges::any_of(jobs_, is_parallel) ? TimingClock::wall
                                                                            : TimingClock::cpu);
  }

  Timing timing_of(const TimedJob& timed, TimingClock by) const {
    const TimedWork& whole = *timed.whole;
    Timing timing = common_;
    timing.clock = by;
    timing.wall_rounds = whole.wall_rounds;
    timing.cpu_rounds = whole.cpu_rounds;
    timing = with_rounds(timing, whole.rounds(by));
    timing.cpu_seconds = with_rounds({}, whole.cpu_rounds).seconds;
    timing.peak_memory_bytes = whole.peak_memory_bytes;
    timing.includes_startup = timed.startup != nullptr;
    timing.yardstick_rounds = yardstick().rounds(by);
    if (timed.startup != nullptr && !timed.startup->failure) {
      timing.startup_rounds = timed.startup->rounds(by);
      if (const Timing work = without_startup(timing); !work.includes_startup)
        timing.work_seconds = work.seconds;
    }
    for (const TimedWork* piece : timed.more_threads) {
      timing.more_threads.push_back({piece->threads, piece->wall_rounds, piece->cpu_rounds,
                                     paired_ratio(whole.wall_rounds, piece->wall_rounds)});
    }
    return timing;
  }

 private:
  void add(Job& job) {
    // So short a run takes one step, and reads and writes as much as any other.
    constexpr double instant = 1e-6;
    // An outside solver starts afresh for each time, so only the last is asked of it.
    const bool is_outside = job.candidate->record.outside;
    const std::vector<double>& all = job.study->plan.times;
    const std::vector<double> times = is_outside ? std::vector{all.back()} : all;
    TimedJob timed{&job, add_piece(job, times, settings_.threads)};
    if (is_outside) timed.startup = add_piece(job, {instant * all.back()}, settings_.threads);
    for (const std::size_t threads : settings_.more_threads)
      timed.more_threads.push_back(add_piece(job, times, threads));
    jobs_.push_back(std::move(timed));
  }

  TimedWork* add_piece(const Job& job, const std::vector<double>& times, std::size_t threads) {
    Problem problem = job.study->posed->problem(job.cells, times);
    std::shared_ptr<const Flow>& initial = initial_[job.cells];
    if (!initial) initial = std::make_shared<PreparedFlow>(problem.initial, problem.grid());
    problem.initial = initial;
    const Solver* solver = job.candidate->solver.get();
    return &pieces_.emplace_back(
        TimedWork{.work = [solver, problem] { return solver->solve(problem).usage; },
                  .threads = threads,
                  .sets_openmp_threads = threads > 1 || !settings_.more_threads.empty(),
                  .least_seconds = settings_.least_seconds,
                  .expected = job.seconds});
  }

  std::size_t rounds() const { return yardstick().wall_rounds.size(); }

  // By the study's clock, so that a busy machine does not cut the rounds short.
  double seconds_spent() const {
    const bool by_cpu = clock() == TimingClock::cpu;
    double seconds = 0;
    double wall = 0;
    for (const TimedWork& piece : pieces_) {
      seconds += by_cpu ? piece.cpu_spent : piece.wall_spent;
      wall += piece.wall_spent;
    }
    constexpr double most_waiting = 4;  // but a solver that only waits must not go on for ever
    return std::max(seconds, wall / most_waiting);
  }

  // Every other round goes backwards, so that a steady drift favours no one.
  void add_round() {
    std::vector<TimedWork*> order;
    for (TimedWork& piece : pieces_) {
      if (!piece.failure) order.push_back(&piece);
    }
    if (rounds() % 2 == 1) std::ranges::reverse(order);
    time_round(order);
    // The yardstick takes as long as the others do in the mean, to meet the same disturbances.
    constexpr double longest_yardstick = 0.1;
    double seconds = 0;
    for (const TimedWork* piece : order) seconds += piece->cpu_rounds.back();
    pieces_.front().least_seconds =
        std::max(settings_.least_seconds,
                 std::min(seconds / static_cast<double>(order.size()), longest_yardstick));
  }

  // Each run is set against the first on its grid, or against the yardstick if it is alone there.
  bool is_settled() const {
    const TimingClock by = clock();
    std::map<CellCount, std::vector<std::vector<double>>> grids;
    for (const TimedJob& timed : jobs_) {
      if (timed.failure()) continue;
      const Timing timing = timing_of(timed, by);
      if (!std::ranges::all_of(timing.more_threads, is_narrow, &ThreadTiming::speed_up))
        return false;
      grids[timed.job->cells].push_back(rounds_of(without_startup(timing)));
    }
    for (auto& [cells, runs] : grids) {
      if (runs.size() == 1) runs.push_back(yardstick().rounds(by));
      for (const std::vector<double>& run : runs) {
        if (!is_narrow(paired_ratio(run, runs.front()))) return false;
      }
    }
    return true;
  }

  const TimingSettings& settings_;
  Timing common_;
  std::map<CellCount, std::shared_ptr<const Flow>> initial_;
  std::list<TimedWork> pieces_;  // the yardstick first
  std::vector<TimedJob> jobs_;
};

void fail_timed_run(Run& run, const std::exception_ptr& failure) {
  try {
    std::rethrow_exception(failure);
  } catch (const std::exception&) {
    record_failure(run);
    run.message = "when run again to be timed: " + run.message;
    run.timing.reset();
  }
}

}  // namespace

void Timer::time_study(const std::vector<Job*>& jobs) {
  TimingSession session(jobs, settings_, cpu_);
  session.run();
  const auto count_serial = [this](const TimedWork& piece) {
    serial_work_.wall_seconds += piece.wall_spent;
    serial_work_.cpu_seconds += piece.cpu_spent;
  };
  count_serial(session.yardstick());
  const TimingClock clock = session.clock();
  for (const TimedJob& timed : session.jobs()) {
    Run& run = *timed.job->run;
    if (const std::exception_ptr failure = timed.failure()) {
      fail_timed_run(run, failure);
      continue;
    }
    run.timing = session.timing_of(timed, clock);
    if (clock != TimingClock::cpu) continue;
    if (timed.startup == nullptr) count_serial(*timed.whole);
    // Even in its quickest round it was mostly idle, and far more so than the yardstick, which
    // waits only for a processor.
    constexpr double long_wait = 0.1;
    const TimedWork& yardstick = session.yardstick();
    const double busy = run.timing->cpu_seconds * yardstick.wall_spent / yardstick.cpu_spent;
    if (std::ranges::min(run.timing->wall_rounds) > 10 * busy + long_wait)
      waiting_solvers_.insert(run.solver);
  }
}

std::vector<std::string> Timer::warnings() const {
  constexpr double most_quiet_share = 0.1;
  constexpr double least_evidence_seconds = 0.02;  // a few of a scheduler's slices
  std::vector<std::string> warnings;
  const double waited = serial_work_.wall_seconds - serial_work_.cpu_seconds;
  if (waited > std::max(most_quiet_share * serial_work_.wall_seconds, least_evidence_seconds)) {
    warnings.push_back(fmt::format(
        "the machine was disturbed: timed work waited for a processor for {:.0f}% of the time. "
        "Ratios of CPU times hold within their intervals; wall times and speed-ups may be far off",
        100 * waited / serial_work_.wall_seconds));
  }
  for (const std::string& solver : waiting_solvers_) {
    warnings.push_back(fmt::format(
        "{} was idle for most of its time, which CPU time leaves out; if it works on a GPU or "
        "through a server, time it with --clock wall",
        solver));
  }
  return warnings;
}

}  // namespace scree
