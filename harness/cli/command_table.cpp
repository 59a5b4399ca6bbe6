#include <array>
#include <charconv>

#include "harness/cli/arguments.hpp"
#include "harness/cli/options.hpp"
#include "support/text.hpp"

namespace scree::cli {
namespace {

void define_verify(const Command& command) {
  Request& r = command.request;
  command.repeated("--solver", "NAME",
                   "Built in, or declared [those of the solver file, else finite-volume]",
                   [&](Text text) { r.selection.solvers.push_back(text); });
  add_solver_settings(command);
  command.repeated("--case", "CASE", "A name, a glob or a path [the catalogue]",
                   [&](Text text) { r.selection.cases.push_back(text); });
  command.repeated("--skip", "CASE", "Leaves out these cases; takes globs",
                   [&](Text text) { r.selection.skipped.push_back(text); });
  command.choice("--effort", {"quick", "normal", "thorough"},
                 "How far a case may be refined [normal]",
                 [&](std::size_t index) { r.effort = index; });
  command.option("--seed", "N", "Of the drawn parameters [1]", [&](Text text) {
    const auto [end, error] =
        std::from_chars(text.data(), text.data() + text.size(), r.seed.emplace());
    if (error == std::errc() && end == text.data() + text.size()) return;
    throw InputError(fmt::format("expected a whole number that is not negative, but found '{}'",
                                 abridged(text)));
  });
  command.flag("--fail-fast", "Begins no more cases once one is wrong",
               [&] { r.fail_fast = true; });
  add_out(command, "Where the report goes [scree-report]");
  command.option("-j,--jobs", "N", "Cases at once [one for each core]",
                 [&](Text text) { r.jobs = read_count(text, 1024); });
  command.option("--shard", "I/N",
                 "Runs only part I of N; 'scree report' merges and judges the parts",
                 [&](Text text) { r.shard = read_shard(text); });
  command.flag("--resume", "Keeps the output folder's finished runs whose inputs are unchanged",
               [&] { r.resume = true; });
  command.example("scree verify --solver-file solvers.yaml --solver mine --skip 'lake-*'");
}

void define_list(const Command& command) {
  command.operands("WHAT",
                   "cases, features, solvers, suites or gates; then any names to show in full", 0);
  add_solver_file(command);
  command.example("scree list solvers nft-weno3");
}

void define_init(const Command& command) { command.operands("FILE", "[suite.yaml]", 0, 1); }

}  // namespace

std::span<const CommandEntry> command_table() {
  static constexpr std::array table{
      CommandEntry{"verify", "Says for each case whether a solver converges to the true solution",
                   define_verify, verify},
      CommandEntry{"run", "Runs a suite's studies, judges the gates and writes the report",
                   define_run, run},
      CommandEntry{"list", "Lists the cases, features, solvers, suites and gates", define_list,
                   list},
      CommandEntry{"solve", "Writes one solver's profile as CSV", define_solve, solve},
      CommandEntry{"exact", "Writes a case's reference as CSV or as ESRI grids", define_exact,
                   exact},
      CommandEntry{"tabulate", "Makes a table reference, with its uncertainty, from a fine run",
                   define_tabulate, tabulate},
      CommandEntry{"score", "Gives the errors and orders of other codes' output files",
                   define_score, score},
      CommandEntry{"converge", "Gives the order, Richardson estimate and GCI with no reference",
                   define_converge, converge},
      CommandEntry{"bench", "Times solvers, and ranks them by the time to reach an error",
                   define_bench, bench},
      CommandEntry{"compare", "Sets two results, or two codes' rasters of one event, side by side",
                   define_compare, compare},
      CommandEntry{"report", "Draws the report again from saved results, merging several",
                   define_report, report},
      CommandEntry{"init", "Writes a starter file, which declares a solver and a suite for it",
                   define_init, init},
  };
  return table;
}

}  // namespace scree::cli
