#include "harness/study/kept_runs.hpp"

#include "reports/results_json.hpp"

namespace scree {

void keep(const Job& job, Journal& journal) {
  if (!job.run || job.run->status != RunStatus::finished) return;
  journal.append(job.label(), job.run->fingerprint, kept_run_json({*job.run, job.seconds}));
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

bool restore(Job& job, const Journal& journal, const std::string& fingerprint) {
  const std::optional<std::string> text = journal.find(job.label(), fingerprint);
  std::optional<KeptRun> kept = text ? parse_kept_run(*text) : std::nullopt;
  if (!kept || kept->run.solver != job.candidate->record.name) return false;
  job.run = std::move(kept->run);
  job.seconds = kept->seconds;
  return true;
}

}  // namespace scree
