#include "harness/cli/publishing.hpp"

#include <fmt/core.h>

#include "harness/cli/console.hpp"
#include "harness/study/journal.hpp"
#include "harness/study/unfinished.hpp"
#include "reports/escape.hpp"
#include "reports/output_folder.hpp"
#include "reports/results_json.hpp"
#include "support/error.hpp"
#include "support/interrupt.hpp"
#include "support/interrupt_deadline.hpp"

namespace scree::cli {

namespace fs = std::filesystem;

Status work_and_publish(const Request& request, const std::function<Results(RunSettings)>& work,
                        const Summariser& summarise) {
  const fs::path folder = request.out.value_or(default_folder);
  const std::optional<Results> baseline = read_baseline(request);
  check_output_folder(folder);
  RunSettings settings{.jobs = request.jobs, .shard = request.shard, .progress = show_progress};
  if (request.resume && fs::exists(folder / "results.json"))
    settings.earlier.push_back(read_results(folder));

  catch_interrupts();
  Journal journal(folder, request.resume);
  settings.journal = &journal;
  const std::string parting = reports::log_text(reports::one_line(
      fmt::format("interrupted; the finished runs are in {}, and --resume goes on from there",
                  folder.string())));
  std::optional<Results> results;
  try {
    {
      const InterruptDeadline deadline(parting, static_cast<int>(Status::interrupted));
      results = work(std::move(settings));
    }
    results->provenance.settings = request.settings;
    throw_if_interrupted();
    if (baseline) set_against(*baseline, *results, request);
    const Status status = publish(*results, summarise(*results), folder);
    journal.discard();
    discard_unfinished(folder);
    return status;
  } catch (const Interrupted&) {
    clear_interrupt();
  }
  try {
    if (results) keep_unfinished(std::move(*results), folder);
  } catch (const InputError& error) {
    tell(fmt::format("warning: {}", error.what()));  // the journal has the runs all the same
  }
  tell(parting);
  return Status::interrupted;
}

std::optional<Results> read_baseline(const Request& request) {
  return request.baseline ? std::optional(read_results(*request.baseline)) : std::nullopt;
}

void set_against(const Results& baseline, Results& results, const Request& request) {
  const Comparison comparison = compare_results(baseline, results, request.tolerances);
  results.regressions = comparison.regressions;
  for (const std::string& remark : comparison.remarks)
    results.warnings.push_back("against the baseline, " + remark);
  tell(fmt::format("compared {} run(s) with the baseline", comparison.runs_compared));
}

// A closed pipe must not lose the report, nor a full disk the summary.
Status publish(const Results& results, const std::string& summary, const fs::path& folder) {
  std::vector<std::string> warnings;
  try {
    warnings = write_output_folder(results, folder);
  } catch (const InputError&) {
    print(summary);
    throw;
  }
  print(summary);
  warnings.insert(warnings.begin(), results.warnings.begin(), results.warnings.end());
  for (const std::string& warning : warnings) tell("warning: " + warning);
  print(report_notice(folder) + "\n");
  return count_failures(results) == 0 ? Status::passed : Status::failed;
}

std::string report_notice(const fs::path& folder) {
  return reports::one_line("The report is at " +
                           fs::absolute(folder / "index.html").lexically_normal().string());
}

}  // namespace scree::cli
