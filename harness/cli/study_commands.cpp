// run, bench and report: the commands that make or read whole results.

#include <algorithm>

#include "harness/cli/actions.hpp"
#include "harness/cli/publishing.hpp"
#include "harness/study/merging.hpp"
#include "harness/suites/suite_reader.hpp"
#include "reports/output_folder.hpp"
#include "reports/results_json.hpp"
#include "reports/terminal.hpp"

namespace scree::cli {
namespace {

namespace fs = std::filesystem;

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

// Timings that nobody asked for are taken in passing, and the others with care.
TimingSettings timing_for(const Request& request, bool with_care) {
  TimingSettings timing =
      with_care
          ? TimingSettings{.repetitions = 5,
                           .least_seconds = 0.005,
                           .most_repetitions = 100,
                           .most_seconds = 5}
          : TimingSettings{.longest_seconds = 2, .most_repetitions = 30, .most_seconds = 0.25};
  if (request.repetitions) {
    timing.repetitions = timing.most_repetitions = *request.repetitions;
    timing.longest_seconds.reset();
  }
  timing.threads = request.threads;
  timing.more_threads = request.more_threads;
  timing.clock = request.clock;
  return timing;
}

Status run_and_publish(const Request& request, const Suite& suite,
                       const std::optional<TimingSettings>& timing, const Summariser& summarise) {
  const auto work = [&](RunSettings settings) {
    settings.timing = timing;
    return run_suite(suite, settings);
  };
  return work_and_publish(request, work, summarise);
}

std::string summary_with_timings(const Results& results) {
  return timing_text(results) + "\n" + summary_text(results);
}

}  // namespace

Status run(const Request& request) {
  const Suite suite = chosen_suite(request);
  const auto gates_speed = [](const PlannedStudy& study) {
    return !study.plan.time_ratio_to.empty();
  };
  const bool asks_for_times = request.target_error || request.tolerances.time ||
                              std::ranges::any_of(suite.studies, gates_speed);
  std::optional<TimingSettings> timing;
  if (!request.no_timing) timing = timing_for(request, asks_for_times);
  return run_and_publish(request, suite, timing,
                         asks_for_times ? summary_with_timings : summary_text);
}

Status bench(const Request& request) {
  Suite suite = request.suite.empty() ? suite_of(request.selection)
                                      : load_suite(request.suite, request.selection);
  if (request.target_error) suite.target_error = request.target_error;
  for (PlannedStudy& study : suite.studies) {
    study.timed = true;
    study.plan.figures.clear();
  }
  return run_and_publish(request, suite, timing_for(request, true), summary_with_timings);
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

}  // namespace scree::cli
