#include "harness/study/kept_runs.hpp"

#include "reports/results_json.hpp"

namespace scree {

void keep(const Job& job, Journal& journal) {
  if (!job.run || job.run->status != RunStatus::finished) return;
  journal.append(job.label(), job.run->fingerprint, kept_run_json({*job.run, job.seconds}));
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
