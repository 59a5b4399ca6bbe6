// The options of the commands that make or read whole results.

#include <fmt/format.h>

#include <memory>
#include <set>

#include "harness/cli/arguments.hpp"
#include "harness/cli/options.hpp"
#include "support/limits.hpp"

namespace scree::cli {
namespace {

void add_tolerances(const Command& command) {
  Tolerances& tolerances = command.request.tolerances;
  command.option("--tolerance", "SHARE",
                 fmt::format("By which an error may grow [{}]", tolerances.error),
                 [&](Text text) { tolerances.error = read_non_negative(text); });
  command.option("--order-tolerance", "AMOUNT",
                 fmt::format("By which an order may fall [{}]", tolerances.order),
                 [&](Text text) { tolerances.order = read_non_negative(text); });
  command.option("--time-tolerance", "SHARE",
                 "By which the time to the target error may grow [a slower run is only noted]",
                 [&](Text text) { tolerances.time = read_non_negative(text); });
}

CLI::Option* add_baseline(const Command& command) {
  CLI::Option* baseline =
      command.option("--baseline", "DIR", "Fails whatever is worse than in these earlier results",
                     [&r = command.request](Text text) { r.baseline = text; });
  add_tolerances(command);
  return baseline;
}

void add_target_error(const Command& command) {
  command.option("--target-error", "E", "Ranks the solvers by the time to reach this error [1e-3]",
                 [&r = command.request](Text text) { r.target_error = read_positive(text); });
}

void add_study_options(const Command& command, Text suite_help) {
  Request& r = command.request;
  command.option("SUITE", "", suite_help, [&](Text text) { r.suite = text; });
  command.repeated(
      "--case", "CASE",
      "Narrows SUITE to these cases; with no SUITE, makes a study of each; takes globs",
      [&](Text text) { r.selection.cases.push_back(text); });
  command.repeated("--skip", "CASE", "Leaves out these cases; takes globs",
                   [&](Text text) { r.selection.skipped.push_back(text); });
  command.repeated("--solver", "NAME", "Takes the place of the studies' solvers",
                   [&](Text text) { r.selection.solvers.push_back(text); });
  command
      .repeated("--cells", "N,...",
                "Takes the place of the studies' grids, such as 90,180 or 128x64",
                [&](Text text) { r.selection.cells.push_back(parse_cell_count(text)); })
      ->delimiter(',');
  add_times(command, "Takes the place of the studies' times");
  add_solver_settings(command);
  add_out(command, "Where the report goes [scree-report]");
  command.option("-j,--jobs", "N", "Accuracy runs at once [one for each core]",
                 [&](Text text) { r.jobs = read_count(text, 1024); });
  command.option(
      "--repetitions", "N",
      "Rounds of timing, in which long runs are timed too [until the intervals are narrow]",
      [&](Text text) { r.repetitions = read_count(text, 1000); });
  command.choice("--clock", {"wall", "cpu"},
                 "For the timings [cpu, or wall for threads and launchers]",
                 [&](std::size_t index) { r.clock = static_cast<TimingClock>(index); });
  add_target_error(command);
}

}  // namespace

void define_run(const Command& command) {
  Request& r = command.request;
  add_study_options(command, "A shipped suite, or the path of a YAML file [paper]");
  command.flag("--no-timing", "Leaves out the timings", [&] { r.no_timing = true; });
  CLI::Option* baseline = add_baseline(command);
  command
      .option("--shard", "I/N", "Runs only part I of N; 'scree report' merges and judges the parts",
              [&](Text text) { r.shard = read_shard(text); })
      ->excludes(baseline);
  command.flag("--resume", "Keeps the output folder's finished runs whose inputs are unchanged",
               [&] { r.resume = true; });
  command.example("scree run granular --solver mine --out report");
}

void define_bench(const Command& command) {
  add_study_options(command, "A shipped suite, or the path of a YAML file");
  const auto add_count = [&r = command.request,
                          counts = std::make_shared<std::set<std::size_t>>()](Text text) {
    counts->insert(read_count(text, 1024));
    r.threads = *counts->begin();
    r.more_threads.assign(std::next(counts->begin()), counts->end());
  };
  command
      .repeated("--threads", "N,...",
                "That a timed run may use; with several counts, the speed-up is measured [1]",
                add_count)
      ->delimiter(',');
  command.example(
      "scree bench --case parabolic-cap --solver nft-weno3 --solver finite-volume --cells "
      "360,720,1440 --target-error 1e-4");
}

void define_compare(const Command& command) {
  EventRequest& event = command.request.event;
  command.operands("OLD", "The earlier results, or code A's raster of the peak thickness", 1, 1);
  command.operands("NEW", "The later ones, or code B's", 1, 1);
  add_tolerances(command);
  command.repeated("--speed", "FILE", "A raster of the peak speed; give A's and then B's",
                   [&](Text text) { event.speeds.push_back(text); });
  command.option("--path", "FILE",
                 "For the run-out: rows of x and y from the top down, or a list X,Y,X,Y,...",
                 [&](Text text) { event.path = text; });
  command.option("--terrain", "FILE", "A raster of the ground, for the maps and the energy line",
                 [&](Text text) { event.terrain = text; });
  command.option(
      "--threshold", "FIELD=VALUE",
      "Above which a cell is reached, such as speed=1 [thickness=1/1000 of the greatest]",
      [&](Text text) {
        const auto [field, value] = read_assignment(text);
        if (field != "thickness" && field != "speed")
          throw InputError(unknown_name("field", field, {"thickness", "speed"}));
        event.threshold = {field == "speed", read_non_negative(value)};
      });
  command.choice(
      "--format", {"table", "csv", "json"}, "Of the output for two rasters [table]",
      [&r = command.request](std::size_t index) { r.format = static_cast<Format>(index); });
  add_out(command, "Where the maps and profiles of two rasters go [none are drawn]");
  command.example(
      "scree compare a_pft.asc b_pft.asc --speed a_pfv.asc --speed b_pfv.asc --path path.csv");
}

void define_report(const Command& command) {
  command.operands("DIR", "Output folders, or results.json files", 1);
  add_out(command,
          "Where the report goes [DIR itself if it is one whole report, else scree-report]");
  add_baseline(command);
  add_target_error(command);
  command.example("scree report shard-1 shard-2 --out merged");
}

}  // namespace scree::cli
