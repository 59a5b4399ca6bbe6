#include "harness/study/timing.hpp"

#include <benchmark/benchmark.h>
#include <malloc.h>
#include <tbb/global_control.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <ctime>
#include <fstream>
#include <sstream>

#include "reports/escape.hpp"
#include "support/interrupt.hpp"

namespace scree {
namespace {

// From Linux's account of this process; 0 elsewhere.
std::size_t status_bytes(const std::string& key) {
  std::ifstream status("/proc/self/status");
  std::size_t kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == key && status >> kilobytes) break;
  }
  return 1024 * kilobytes;
}

// Starts the record of the peak afresh, and returns the resident memory; 0 if that cannot be done.
std::size_t reset_peak_memory() {
  malloc_trim(0);
  return std::ofstream("/proc/self/clear_refs") << "5" << std::flush ? status_bytes("VmRSS:") : 0;
}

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

class TimedRun {
 public:
  explicit TimedRun(Job& job) : job_(&job) {}

  Job& job() const { return *job_; }
  bool is_spoilt() const { return spoilt_; }
  std::size_t peak_memory() const { return peak_memory_; }

  void repeat(benchmark::State& state) {
    // An outside solver starts afresh for each time, so only the last is asked of it.
    const std::vector<double>& times = job_->study->plan.times;
    Problem problem = job_->study->posed->problem(
        job_->cells, job_->candidate->record.outside ? std::vector{times.back()} : times);
    problem.initial = std::make_shared<PreparedFlow>(problem.initial, problem.grid());
    const bool watches_memory = std::exchange(is_first_, false) && !job_->candidate->record.outside;
    const std::size_t resident = watches_memory ? reset_peak_memory() : 0;
    double cpu_seconds = 0;
    while (state.KeepRunning()) {
      const ResourceUsage usage = solve(problem);
      state.SetIterationTime(usage.wall_seconds);
      cpu_seconds += usage.cpu_seconds;
      peak_memory_ = std::max(peak_memory_, usage.peak_memory_bytes);
    }
    if (resident > 0) peak_memory_ = std::max(status_bytes("VmHWM:"), resident) - resident;
    const auto steps = static_cast<double>(job_->run->steps);
    state.counters["cpu_seconds"] = {cpu_seconds, benchmark::Counter::kAvgIterations};
    state.counters["peak_memory_bytes"] = static_cast<double>(peak_memory_);
    state.counters["steps"] = steps;
    state.counters["cell_updates_per_second"] = {steps * static_cast<double>(job_->cells.total()),
                                                 benchmark::Counter::kIsIterationInvariantRate};
  }

 private:
  // SkipWithError aborts Google Benchmark 1.7 after a good repetition, so a spoilt trial idles.
  ResourceUsage solve(const Problem& problem) {
    spoilt_ = spoilt_ || interrupt_signal() != 0;
    if (spoilt_) return {1, 1};
    try {
      const auto start = std::chrono::steady_clock::now();
      const std::clock_t cpu_start = std::clock();
      const Solution solution = job_->candidate->solver->solve(problem);
      const auto cpu_ticks = static_cast<double>(std::clock() - cpu_start);
      const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - start;
      return solution.usage.value_or(ResourceUsage{wall.count(), cpu_ticks / CLOCKS_PER_SEC});
    } catch (const std::exception&) {
      spoilt_ = true;
      if (interrupt_signal() == 0) {
        record_failure(*job_->run);
        job_->run->message = "when run again to be timed: " + job_->run->message;
      }
      return {1, 1};
    }
  }

  Job* job_;
  bool is_first_ = true;
  bool spoilt_ = false;
  std::size_t peak_memory_ = 0;
};

// Hands each trial's statistics to its run, and to the JSON.
class TrialReporter : public benchmark::JSONReporter {
 public:
  TrialReporter(std::vector<TimedRun>& trials, std::string cpu, ProgressReport progress)
      : trials_(trials), cpu_(std::move(cpu)), progress_(std::move(progress)) {}

  void ReportRuns(const std::vector<Run>& reports) override {
    const auto index = static_cast<std::size_t>(reports.front().family_index);
    const TimedRun& trial = trials_.at(index);
    if (trial.is_spoilt()) return;
    JSONReporter::ReportRuns(reports);
    std::optional<Timing>& timing = trial.job().run->timing;
    if (!timing) {
      timing = {.repetitions = reports.size(),
                .peak_memory_bytes = trial.peak_memory(),
                .includes_startup = trial.job().candidate->record.outside,
                .cpu = cpu_};
      if (progress_) progress_(index + 1, trials_.size(), "timed " + trial.job().label());
    }
    for (const Run& report : reports) {
      const double seconds = report.real_accumulated_time / static_cast<double>(report.iterations);
      if (report.aggregate_name == "stddev") timing->spread = seconds;
      if (report.aggregate_name == "median" || report.repetitions == 1) {
        timing->seconds = seconds;
        timing->cpu_seconds = report.counters.at("cpu_seconds");
      }
    }
  }

 private:
  std::vector<TimedRun>& trials_;
  std::string cpu_;
  ProgressReport progress_;
};

}  // namespace

std::string time_jobs(const std::vector<Job*>& jobs, const TimingSettings& settings,
                      const std::string& cpu, const ProgressReport& progress) {
  if (jobs.empty()) return "";
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, settings.threads);
  static std::string program = "scree";  // Google Benchmark keeps the pointer
  std::array arguments{program.data()};
  int count = 1;
  benchmark::Initialize(&count, arguments.data());
  benchmark::ClearRegisteredBenchmarks();

  std::vector<TimedRun> trials;
  trials.reserve(jobs.size());
  for (Job* job : jobs) {
    TimedRun& trial = trials.emplace_back(*job);
    const double iterations =
        settings.least_seconds / job->seconds.value_or(settings.least_seconds);
    // Google Benchmark would write control characters into its JSON as they are.
    benchmark::RegisterBenchmark(reports::one_line(job->label()).c_str(),
                                 [&trial](benchmark::State& state) { trial.repeat(state); })
        ->Iterations(static_cast<benchmark::IterationCount>(std::clamp(iterations, 1.0, 1e4)))
        ->Repetitions(static_cast<int>(settings.repetitions))
        ->UseManualTime()
        ->Unit(benchmark::kMillisecond);
  }
  std::ostringstream json;
  TrialReporter reporter(trials, cpu, progress);
  reporter.SetOutputStream(&json);
  benchmark::RunSpecifiedBenchmarks(&reporter, "all");
  benchmark::ClearRegisteredBenchmarks();
  return json.str();
}

}  // namespace scree
