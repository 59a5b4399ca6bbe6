#include <array>

#include "harness/cli/options.hpp"

namespace scree::cli {
namespace {

void define_list(const Command& command) {
  command.operands("WHAT", "cases, solvers, suites or gates; then any names to show in full", 0);
  add_solver_file(command);
  command.example("scree list solvers nft-weno3");
}

void define_init(const Command& command) { command.operands("FILE", "[suite.yaml]", 0, 1); }

}  // namespace

std::span<const CommandEntry> command_table() {
  static constexpr std::array table{
      CommandEntry{"run", "Runs a suite's studies, judges the gates and writes the report",
                   define_run, run},
      CommandEntry{"list", "Lists the cases, solvers, suites and gates", define_list, list},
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
      CommandEntry{"compare", "Says what got better or worse between two results", define_compare,
                   compare},
      CommandEntry{"report", "Draws the report again from saved results, merging several",
                   define_report, report},
      CommandEntry{"init", "Writes a starter suite", define_init, init},
  };
  return table;
}

}  // namespace scree::cli
