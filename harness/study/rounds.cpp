#include "harness/study/rounds.hpp"

#include <benchmark/benchmark.h>
#include <fmt/core.h>
#include <sys/resource.h>
#include <tbb/global_control.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdlib>
#include <ctime>
#include <numeric>
#include <sstream>

#include "harness/judging/time_ratio.hpp"
#include "reports/escape.hpp"
#include "support/interrupt.hpp"
#include "support/memory.hpp"

namespace scree {
namespace {

using BenchmarkRun = benchmark::BenchmarkReporter::Run;

void start_benchmark_library() {
  static std::string program = "scree";  // Google Benchmark keeps the pointer
  std::array arguments{program.data()};
  int count = 1;
  benchmark::Initialize(&count, arguments.data());
  benchmark::ClearRegisteredBenchmarks();
}

// Of this process, and of the children that it has waited for.
double cpu_clock_seconds() {
  timespec own{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &own);
  rusage children{};
  getrusage(RUSAGE_CHILDREN, &children);
  return static_cast<double>(own.tv_sec + children.ru_utime.tv_sec + children.ru_stime.tv_sec) +
         1e-6 * static_cast<double>(children.ru_utime.tv_usec + children.ru_stime.tv_usec) +
         1e-9 * static_cast<double>(own.tv_nsec);
}

ResourceUsage usage_of(const TimedWork& piece) {
  throw_if_interrupted();
  const auto start = std::chrono::steady_clock::now();
  const double cpu_start = cpu_clock_seconds();
  const std::optional<ResourceUsage> of_children = piece.work();
  const double cpu = cpu_clock_seconds() - cpu_start;
  const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - start;
  return of_children.value_or(ResourceUsage{wall.count(), cpu});
}

// Tells the solvers that are started meanwhile how many threads they may use.
class OpenMpThreads {
 public:
  explicit OpenMpThreads(std::size_t threads) {
    if (const char* value = std::getenv(variable)) before_ = value;
    setenv(variable, std::to_string(threads).c_str(), 1);
  }
  OpenMpThreads(const OpenMpThreads&) = delete;
  OpenMpThreads& operator=(const OpenMpThreads&) = delete;
  ~OpenMpThreads() { before_ ? setenv(variable, before_->c_str(), 1) : unsetenv(variable); }

 private:
  static constexpr const char* variable = "OMP_NUM_THREADS";
  std::optional<std::string> before_;
};

void repeat_work(TimedWork& piece, benchmark::State& state) {
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, piece.threads);
  std::optional<OpenMpThreads> openmp;
  if (piece.sets_openmp_threads) openmp.emplace(piece.threads);
  const std::size_t resident = piece.wall_spent == 0 ? reset_peak_memory() : 0;
  ResourceUsage total;
  // SkipWithError can abort Google Benchmark 1.7, so work that has failed idles.
  while (state.KeepRunning()) {
    try {
      if (piece.failure) continue;
      const ResourceUsage usage = usage_of(piece);
      state.SetIterationTime(usage.wall_seconds);
      total.cpu_seconds += usage.cpu_seconds;
      total.peak_memory_bytes = std::max(total.peak_memory_bytes, usage.peak_memory_bytes);
    } catch (const std::exception&) {
      piece.failure = std::current_exception();
    }
  }
  state.counters["cpu_seconds"] = total.cpu_seconds;
  if (total.peak_memory_bytes == 0 && resident > 0)
    total.peak_memory_bytes = std::max(peak_memory(), resident) - resident;
  piece.peak_memory_bytes = std::max(piece.peak_memory_bytes, total.peak_memory_bytes);
}

class RoundCollector : public benchmark::BenchmarkReporter {
 public:
  explicit RoundCollector(const std::vector<TimedWork*>& pieces) : pieces_(pieces) {}

  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& reports) override {
    const Run& report = reports.front();
    TimedWork& piece = *pieces_.at(static_cast<std::size_t>(report.family_index));
    const auto iterations = static_cast<double>(report.iterations);
    const double cpu = report.counters.at("cpu_seconds");
    piece.wall_rounds.push_back(report.real_accumulated_time / iterations);
    piece.cpu_rounds.push_back(cpu / iterations);
    piece.wall_spent += report.real_accumulated_time;
    piece.cpu_spent += cpu;
    piece.expected = std::ranges::min(piece.wall_rounds);
  }

 private:
  const std::vector<TimedWork*>& pieces_;
};

// A line for each round, and then the aggregates that Google Benchmark's tools look for.
std::vector<BenchmarkRun> benchmark_runs(const std::string& name, const Run& run,
                                         const Timing& timing, std::int64_t family) {
  BenchmarkRun line;
  line.run_name.function_name =
      reports::one_line(name);  // it would write control codes as they are
  line.family_index = family;
  line.per_family_instance_index = 0;
  line.time_unit = benchmark::kMillisecond;
  const std::size_t count = std::min(timing.wall_rounds.size(), timing.cpu_rounds.size());
  line.repetitions = static_cast<std::int64_t>(count);
  std::vector<BenchmarkRun> lines;
  const auto add = [&](double wall, double cpu) {
    line.real_accumulated_time = wall;
    line.cpu_accumulated_time = cpu;
    line.counters = {{"cpu_seconds", cpu}};
    if (line.aggregate_name != "stddev") {
      const auto steps = static_cast<double>(run.steps);
      line.counters["peak_memory_bytes"] = static_cast<double>(timing.peak_memory_bytes);
      line.counters["steps"] = steps;
      line.counters["cell_updates_per_second"] =
          steps * static_cast<double>(run.cells.total()) / wall;
    }
    lines.push_back(line);
  };
  for (std::size_t i = 0; i < count; ++i) {
    line.repetition_index = static_cast<std::int64_t>(i);
    add(timing.wall_rounds[i], timing.cpu_rounds[i]);
  }
  if (count < 2) return lines;
  const auto mean = [count](const std::vector<double>& rounds) {
    return std::accumulate(rounds.begin(), rounds.end(), 0.0) / static_cast<double>(count);
  };
  const Timing wall = with_rounds({}, timing.wall_rounds);
  const Timing cpu = with_rounds({}, timing.cpu_rounds);
  line.run_type = BenchmarkRun::RT_Aggregate;
  line.aggregate_name = "mean";
  add(mean(timing.wall_rounds), mean(timing.cpu_rounds));
  line.aggregate_name = "median";
  add(wall.seconds, cpu.seconds);
  line.aggregate_name = "stddev";
  add(wall.spread, cpu.spread);
  return lines;
}

}  // namespace

void time_round(const std::vector<TimedWork*>& pieces) {
  constexpr double most_iterations = 1e4;
  start_benchmark_library();
  for (TimedWork* piece : pieces) {
    const double iterations = piece->expected > 0.0 ? piece->least_seconds / *piece->expected : 1;
    benchmark::RegisterBenchmark("round",
                                 [piece](benchmark::State& state) { repeat_work(*piece, state); })
        ->Iterations(
            static_cast<benchmark::IterationCount>(std::clamp(iterations, 1.0, most_iterations)))
        ->Repetitions(1)
        ->UseManualTime();
  }
  RoundCollector collector(pieces);
  benchmark::RunSpecifiedBenchmarks(&collector, "all");
  benchmark::ClearRegisteredBenchmarks();
  throw_if_interrupted();
}

// A dam break by the Lax-Friedrichs scheme, for a solver's mix of loads, products and quotients.
// Stored baselines are in units of this, so it must never change.
void run_yardstick() {
  constexpr std::size_t cells = 512;
  constexpr int steps = 100;
  constexpr double half_ratio = 0.2;  // dt / (2 dx), with g = 1
  std::array<double, cells> h{};
  std::array<double, cells> hu{};
  std::array<double, cells> flux{};
  for (std::size_t i = 0; i < cells; ++i) h[i] = i < cells / 2 ? 1 : 0.5;
  benchmark::DoNotOptimize(h);
  for (int step = 0; step < steps; ++step) {
    const std::array old_h = h;
    const std::array old_hu = hu;
    for (std::size_t i = 0; i < cells; ++i) flux[i] = hu[i] * hu[i] / h[i] + h[i] * h[i] / 2;
    for (std::size_t i = 1; i + 1 < cells; ++i) {
      h[i] = (old_h[i - 1] + old_h[i + 1]) / 2 - half_ratio * (old_hu[i + 1] - old_hu[i - 1]);
      hu[i] = (old_hu[i - 1] + old_hu[i + 1]) / 2 - half_ratio * (flux[i + 1] - flux[i - 1]);
    }
  }
  benchmark::DoNotOptimize(h);
}

std::string benchmark_json(const std::vector<Study>& studies) {
  std::vector<std::vector<BenchmarkRun>> families;
  for (const Study& study : studies) {
    for (const Run& run : study.runs) {
      if (!run.timing || run.timing->wall_rounds.empty()) continue;
      const std::string name =
          fmt::format("{}/{}/{}", study.name, run.solver, to_string(run.cells));
      families.push_back(benchmark_runs(name, run, *run.timing, std::ssize(families)));
      for (const ThreadTiming& more : run.timing->more_threads) {
        families.push_back(
            benchmark_runs(fmt::format("{}/threads:{}", name, more.threads), run,
                           {.wall_rounds = more.wall_rounds, .cpu_rounds = more.cpu_rounds},
                           std::ssize(families)));
      }
    }
  }
  if (families.empty()) return "";
  start_benchmark_library();
  std::ostringstream json;
  benchmark::JSONReporter reporter;
  reporter.SetOutputStream(&json);
  reporter.ReportContext({});
  for (const std::vector<BenchmarkRun>& lines : families) reporter.ReportRuns(lines);
  reporter.Finalize();
  return std::move(json).str();
}

}  // namespace scree
