// run, bench, report and compare: the commands that make or read whole results.

#include <fmt/core.h>

#include <algorithm>

#include "harness/cli/actions.hpp"
#include "harness/cli/console.hpp"
#include "harness/study/merging.hpp"
#include "harness/study/unfinished.hpp"
#include "harness/suites/suite_reader.hpp"
#include "reports/escape.hpp"
#include "reports/output_folder.hpp"
#include "reports/results_json.hpp"
#include "reports/terminal.hpp"
#include "support/error.hpp"
#include "support/interrupt.hpp"

namespace scree::cli {
namespace {

namespace fs = std::filesystem;

constexpr const char* default_folder = "scree-report";

Suite chosen_suite(const Request& request) {
  const Selection& selection = request.selection;
  const bool is_own =
      request.suite.empty() && !(selection.cases.empty() && selection.solvers.empty());
  Suite suite = is_own
                    ? suite_of(selection)
                    : load_suite(request.suite.empty() ? default_suite : request.suite, selection);
  if (request.target_error) suite.target_error = request.target_error;
  return suite;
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
  print(reports::one_line("The report is at " +
                          fs::absolute(folder / "index.html").lexically_normal().string()) +
        "\n");
  return count_failures(results) == 0 ? Status::passed : Status::failed;
}

Status run_and_publish(const Request& request, const Suite& suite,
                       const std::optional<TimingSettings>& timing, const fs::path& folder,
                       std::string (*summarise)(const Results&)) {
  const std::optional<Results> baseline = read_baseline(request);
  check_output_folder(folder);
  RunSettings settings{
      .jobs = request.jobs, .shard = request.shard, .timing = timing, .progress = show_progress};
  if (request.resume) settings.earlier = read_earlier_results(folder);

  catch_interrupts();
  Results results = run_suite(suite, settings);
  results.provenance.settings = request.settings;
  try {
    throw_if_interrupted();
    if (baseline) set_against(*baseline, results, request);
    const Status status = publish(results, summarise(results), folder);
    if (request.resume) discard_unfinished(folder);
    return status;
  } catch (const Interrupted&) {
    clear_interrupt();
    const fs::path kept = keep_unfinished(std::move(results), folder);
    tell(fmt::format("interrupted; the finished runs are in {}, and --resume goes on from there",
                     kept.string()));
    return Status::interrupted;
  }
}

std::string summary_with_timings(const Results& results) {
  return timing_text(results) + "\n" + summary_text(results);
}

}  // namespace

Status run(const Request& request) {
  std::optional<TimingSettings> timing = TimingSettings{.longest_seconds = 2};
  if (request.repetitions) timing = {.repetitions = *request.repetitions};
  if (request.no_timing) timing.reset();
  return run_and_publish(request, chosen_suite(request), timing,
                         request.out.value_or(default_folder),
                         request.target_error ? summary_with_timings : summary_text);
}

Status bench(const Request& request) {
  Suite suite = request.suite.empty() ? suite_of(request.selection)
                                      : load_suite(request.suite, request.selection);
  if (request.target_error) suite.target_error = request.target_error;
  for (PlannedStudy& study : suite.studies) {
    study.timed = true;
    study.plan.figures.clear();
  }
  const TimingSettings timing{.repetitions = request.repetitions.value_or(5),
                              .least_seconds = 0.02,
                              .threads = request.threads};
  return run_and_publish(request, suite, timing, request.out.value_or(default_folder),
                         summary_with_timings);
}

Status report(const Request& request) {
  std::vector<ResultsPart> parts;
  parts.reserve(request.operands.size());
  for (const std::string& folder : request.operands)
    parts.push_back({folder, read_results(folder)});
  const fs::path first = request.operands.front();
  const bool redraws_in_place =
      parts.size() == 1 && fs::is_directory(first) && !parts.front().results.shard;
  const fs::path folder = request.out.value_or(redraws_in_place ? first : default_folder);
  check_output_folder(folder);
  if (request.target_error) parts.front().results.target_error = request.target_error;
  Results results = merge_results(std::move(parts));
  if (const std::optional<Results> baseline = read_baseline(request))
    set_against(*baseline, results, request);
  return publish(results,
                 request.target_error ? summary_with_timings(results) : summary_text(results),
                 folder);
}

Status compare(const Request& request) {
  const Comparison comparison =
      compare_results(read_results(request.operands.at(0)), read_results(request.operands.at(1)),
                      request.tolerances);
  const auto print_line = [](const std::string& line) { print(reports::one_line(line) + "\n"); };
  for (const Verdict& verdict : comparison.regressions) {
    print_line(fmt::format("worse: {}{}{}", verdict.solver, verdict.solver.empty() ? "" : ", ",
                           verdict.message));
  }
  for (const std::string& line : comparison.improvements) print_line("better: " + line);
  for (const std::string& line : comparison.remarks) print_line("note: " + line);
  const bool passed = comparison.regressions.empty();
  print_line(fmt::format("{}: {} run(s) compared, {} worse, {} better.",
                         passed ? "Passed" : "Failed", comparison.runs_compared,
                         comparison.regressions.size(), comparison.improvements.size()));
  return passed ? Status::passed : Status::failed;
}

}  // namespace scree::cli
