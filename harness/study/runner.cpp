#include "harness/study/runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <mutex>

#include "harness/judging/judge.hpp"
#include "harness/study/fingerprint.hpp"
#include "harness/study/job.hpp"
#include "harness/study/provenance.hpp"
#include "harness/study/timing.hpp"
#include "support/data_directory.hpp"
#include "support/interrupt.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace scree {
namespace {

constexpr double default_target_error = 1e-3;

Results plan_results(const Suite& suite) {
  Results results{.suite = suite.name,
                  .title = suite.title,
                  .provenance = current_provenance(),
                  .published = suite.published};
  for (const Candidate& candidate : suite.solvers) results.solvers.push_back(candidate.record);
  for (const PlannedStudy& study : suite.studies) {
    results.studies.push_back(study.plan);
    results.studies.back().reference = reference_samples(study);
    if (find_case(results, study.plan.case_name) != nullptr) continue;
    const Case& setup = study.posed->setup();
    results.cases.push_back({study.plan.case_name, setup.title, setup.source, setup.exposes,
                             setup.json, setup.domain, setup.reference ? setup.reference->type : "",
                             study.posed->quality()});
  }
  return results;
}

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

std::string repeat_command(const Job& job) {
  if (job.candidate->arguments.empty()) return "";
  const std::filesystem::path& file = job.study->posed->setup().file;
  const bool is_shipped = file == catalogue_directory() / file.filename();
  std::string command =
      "scree run --case " + shell_quoted((is_shipped ? file.stem() : file).string());
  for (const std::string& word : job.candidate->arguments) command += " " + shell_quoted(word);
  return fmt::format("{} --cells {} --time {} --out scree-repeat", command, to_string(job.cells),
                     fmt::join(job.study->plan.times, ","));
}

const Run* find_finished(const std::vector<Results>& earlier, const Job& job,
                         const std::string& fingerprint) {
  for (const Results& results : earlier) {
    const auto study = std::ranges::find(results.studies, job.study->plan.name, &Study::name);
    if (study == results.studies.end()) continue;
    const Run* run = find_run(*study, job.candidate->record.name, job.cells);
    if (run != nullptr && run->status == RunStatus::finished && run->fingerprint == fingerprint)
      return run;
  }
  return nullptr;
}

std::string outcome_text(const Run& run) {
  if (run.status == RunStatus::not_applicable) return "not applicable";
  if (run.status == RunStatus::failed) return "failed: " + run.message;
  return fmt::format("E = {:.3g}", find_measure(run.samples.back(), "E").value_or(NAN));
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
    if (const Run* finished = find_finished(settings.earlier, *job, fingerprint(*job))) {
      job->run = *finished;
      tell(*job, " (kept)");
    } else {
      pending.push_back(job);
    }
  }
  for_each_until_interrupted(pending.size(), settings.jobs, [&](std::size_t k) {
    Job& job = *pending[k];
    perform(job);
    job.run->command = repeat_command(job);
    job.run->fingerprint = fingerprint(job);
    tell(job, "");
  });
}

void time_all(std::vector<Job>& jobs, const RunSettings& settings, Results& results) {
  std::vector<Job*> timed;
  std::size_t too_slow = 0;
  const std::optional<double> longest = settings.timing->longest_seconds;
  for (Job& job : jobs) {
    if (!job.study->timed || !job.run || job.run->status != RunStatus::finished || job.run->timing)
      continue;
    if (longest && !job.seconds) continue;  // kept from earlier, and of unknown length
    if (longest && *job.seconds > *longest) {
      ++too_slow;
    } else {
      timed.push_back(&job);
    }
  }
  if (too_slow > 0) {
    results.warnings.push_back(
        fmt::format("{} run(s) of over {} s were not timed; --repetitions times every run",
                    too_slow, *longest));
  }
  results.benchmark_json =
      time_jobs(timed, *settings.timing, results.provenance.cpu, settings.progress);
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
  perform_all(share_of(jobs, shard), suite, settings);
  if (settings.timing && interrupt_signal() == 0) {
    results.target_error = suite.target_error.value_or(default_target_error);
    time_all(jobs, settings, results);
  }
  for (Job& job : jobs) {
    if (!job.run) continue;
    const auto study = static_cast<std::size_t>(job.study - suite.studies.data());
    results.studies[study].runs.push_back(std::move(*job.run));
  }
  judge(results);
  return results;
}

}  // namespace scree
