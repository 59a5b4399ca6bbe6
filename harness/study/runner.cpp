#include "harness/study/runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <mutex>
#include <thread>

#include "harness/judging/judge.hpp"
#include "harness/study/fingerprint.hpp"
#include "harness/study/kept_runs.hpp"
#include "harness/study/memory_need.hpp"
#include "harness/study/planning.hpp"
#include "harness/study/rounds.hpp"
#include "harness/study/timing.hpp"
#include "support/interrupt.hpp"
#include "support/memory.hpp"
#include "support/parallel.hpp"

namespace scree {
namespace {

constexpr double default_target_error = 1e-3;

std::vector<Job> list_jobs(const Suite& suite) {
  std::vector<Job> jobs;
  for (const PlannedStudy& study : suite.studies) {
    for (const std::string& solver : study.plan.solvers) {
      const auto candidate = std::ranges::find(
          suite.solvers, solver, [](const Candidate& one) { return one.record.name; });
      if (candidate == suite.solvers.end())
        throw InputError("the suite has no solver '" + solver + "'");
      for (const CellCount cells : study.plan.cells) jobs.push_back({&study, &*candidate, cells});
    }
  }
  return jobs;
}

// Dearest first, which balances both threads and shards. Shards take them in turn.
std::vector<Job*> share_of(std::vector<Job>& jobs, Shard shard) {
  std::vector<Job*> all(jobs.size());
  std::ranges::transform(jobs, all.begin(), [](Job& job) { return &job; });
  std::ranges::stable_sort(all, std::greater{},
                           [](const Job* job) { return job->cells.total() * job->cells.x; });
  std::vector<Job*> share;
  for (std::size_t k = shard.index - 1; k < all.size(); k += shard.count) share.push_back(all[k]);
  return share;
}

std::string outcome_text(const Run& run) {
  if (run.status == RunStatus::not_applicable) return "not applicable";
  if (run.status == RunStatus::failed) return "failed: " + run.message;
  return fmt::format("E = {:.3g}", find_measure(run.samples.back(), "E").value_or(NAN));
}

// As many as were asked for, unless the largest would then not fit in memory side by side.
std::size_t jobs_at_once(const std::vector<Job*>& jobs, std::size_t wanted) {
  std::vector<std::size_t> needs(jobs.size());
  std::ranges::transform(jobs, needs.begin(), [](const Job* job) { return memory_need(*job); });
  std::ranges::sort(needs, std::greater{});
  const std::size_t most = wanted > 0 ? wanted : std::thread::hardware_concurrency();
  std::size_t room = available_memory();
  for (std::size_t count = 0; count < std::min(most, needs.size()); ++count) {
    if (needs[count] > room) return std::max<std::size_t>(count, 1);
    room -= needs[count];
  }
  return wanted;
}

void perform_all(const std::vector<Job*>& jobs, const Suite& suite, const RunSettings& settings) {
  std::map<const void*, std::string> fingerprints;
  for (const Candidate& candidate : suite.solvers)
    fingerprints[&candidate] = fingerprint_of(candidate);
  for (const PlannedStudy& study : suite.studies) fingerprints[&study] = fingerprint_of(study);
  const auto fingerprint = [&](const Job& job) {
    return fingerprints.at(job.candidate) + "-" + fingerprints.at(job.study);
  };

  std::mutex telling;
  std::size_t done = 0;
  const auto tell = [&](const Job& job, const char* remark) {
    const std::scoped_lock lock(telling);
    if (settings.progress)
      settings.progress(++done, jobs.size(), job.label() + ": " + outcome_text(*job.run) + remark);
  };
  std::vector<Job*> pending;
  for (Job* job : jobs) {
    const bool restored =
        settings.journal != nullptr && restore(*job, *settings.journal, fingerprint(*job));
    const Run* reported = find_finished(settings.earlier, *job, fingerprint(*job));
    if (!restored && reported != nullptr) job->run = *reported;
    if (job->run) {
      tell(*job, " (kept)");
    } else {
      pending.push_back(job);
    }
  }
  if (!pending.empty()) {
    check_fits_in_memory(
        *std::ranges::max(pending, {}, [](const Job* job) { return memory_need(*job); }));
  }
  const std::size_t threads = jobs_at_once(pending, settings.jobs);
  for_each_until_interrupted(pending.size(), threads, [&](std::size_t k) {
    Job& job = *pending[k];
    perform(job);
    job.run->command = repeat_command(job);
    job.run->fingerprint = fingerprint(job);
    if (settings.journal != nullptr) keep(job, *settings.journal);
    tell(job, "");
  });
}

// The jobs to time, study by study. Timings compare best within a session, so those that were kept
// stand only if their study has no more to time.
std::vector<std::vector<Job*>> jobs_to_time(std::vector<Job>& jobs, std::optional<double> longest,
                                            std::vector<std::string>& warnings) {
  std::vector<std::vector<Job*>> studies;
  std::size_t too_slow = 0;
  for (Job& job : jobs) {
    if (!job.study->timed || !job.run || job.run->status != RunStatus::finished) continue;
    if (longest && !job.run->timing) {
      if (!job.seconds) continue;  // kept from an earlier report, and of unknown length
      if (*job.seconds > *longest) {
        ++too_slow;
        continue;
      }
    }
    if (studies.empty() || studies.back().front()->study != job.study) studies.emplace_back();
    studies.back().push_back(&job);
  }
  if (too_slow > 0) {
    warnings.push_back(
        fmt::format("{} run(s) of over {} s were not timed; --repetitions times every run",
                    too_slow, *longest));
  }
  std::erase_if(studies, [](const std::vector<Job*>& study) {
    return std::ranges::all_of(study, [](const Job* job) { return job->run->timing.has_value(); });
  });
  return studies;
}

void time_all(std::vector<Job>& jobs, const RunSettings& settings, Results& results) {
  const std::vector<std::vector<Job*>> studies =
      jobs_to_time(jobs, settings.timing->longest_seconds, results.warnings);
  Timer timer(*settings.timing, results.provenance.cpu);
  std::size_t done = 0;
  for (const std::vector<Job*>& study : studies) {
    timer.time_study(study);
    if (settings.journal != nullptr) {
      for (const Job* job : study) keep(*job, *settings.journal);
    }
    if (settings.progress)
      settings.progress(++done, studies.size(), "timed " + study.front()->study->plan.name);
  }
  for (std::string& warning : timer.warnings()) results.warnings.push_back(std::move(warning));
}

}  // namespace

Results run_suite(const Suite& suite, const RunSettings& settings) {
  const Shard shard = settings.shard.value_or(Shard{});
  if (shard.index < 1 || shard.index > shard.count) {
    throw InputError(
        fmt::format("there is no shard {}/{}: shards count from 1", shard.index, shard.count));
  }
  Results results = plan_results(suite);
  if (settings.shard) results.shard = fmt::format("{}/{}", shard.index, shard.count);
  std::vector<Job> jobs = list_jobs(suite);
  if (settings.timing) results.target_error = suite.target_error.value_or(default_target_error);
  try {
    for (std::size_t k = 0; k < suite.studies.size(); ++k)
      results.studies[k].reference = reference_samples(suite.studies[k]);
    perform_all(share_of(jobs, shard), suite, settings);
    throw_if_interrupted();
    if (settings.timing) time_all(jobs, settings, results);
  } catch (const Interrupted&) {
    if (interrupt_signal() == 0) throw;
  }
  for (Job& job : jobs) {
    if (!job.run) continue;
    const auto study = static_cast<std::size_t>(job.study - suite.studies.data());
    results.studies[study].runs.push_back(std::move(*job.run));
  }
  results.benchmark_json = benchmark_json(results.studies);
  judge(results);
  return results;
}

}  // namespace scree
