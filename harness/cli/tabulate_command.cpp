#include <fmt/format.h>

#include "harness/cli/actions.hpp"
#include "harness/cli/console.hpp"
#include "harness/study/memory_need.hpp"
#include "harness/suites/solver_catalogue.hpp"
#include "harness/tabulate.hpp"
#include "references/case_loader.hpp"
#include "support/interrupt.hpp"
#include "support/interrupt_deadline.hpp"
#include "support/own_files.hpp"
#include "support/text.hpp"

namespace scree::cli {
namespace {

std::string tabulate_command(const Request& request, const Candidate& candidate) {
  std::string command = "scree tabulate " + shell_quoted(request.case_name);
  for (const std::string& word : candidate.arguments) command += " " + shell_quoted(word);
  command += " --cells " + to_string(request.cells);
  if (const std::vector<double>& times = request.selection.times; !times.empty()) {
    command += fmt::format(" --time {}", fmt::join(times, ","));
  }
  if (request.rows) command += fmt::format(" --rows {}", *request.rows);
  return command;
}

}  // namespace

Status tabulate(const Request& request) {
  const Case setup = load_case(request.case_name);
  const Candidate candidate =
      SolverCatalogue(request.selection).make(request.selection.solvers).front();
  const std::vector<double>& times = request.selection.times;
  TableRequest wanted{.solver_name = candidate.record.name,
                      .cells = request.cells,
                      .times = {times.begin(), times.end()},
                      .command = tabulate_command(request, candidate)};
  if (request.rows) wanted.rows = *request.rows;
  if (request.out) check_own_file(*request.out);
  check_fits_in_memory("this table", memory_need(fit_to(setup.domain, request.cells),
                                                 (times.empty() ? setup.times : times).size()));
  catch_interrupts();
  const InterruptDeadline deadline("interrupted", static_cast<int>(Status::interrupted));
  try {
    const ProfileTable table = scree::tabulate(setup, *candidate.solver, wanted);
    if (request.out) {
      write_own_file(*request.out, table_text(table, setup));
    } else {
      print(table_text(table, setup));
    }
    tell(fmt::format("{} The uncertainty is {}.", table.method, *table.uncertainty));
    return Status::passed;
  } catch (const SolverFailure& failure) {
    tell(fmt::format("scree: no table from {}: {}", candidate.record.name, failure.what()));
    tell_lines(failure.log());
    return Status::failed;
  }
}

}  // namespace scree::cli
