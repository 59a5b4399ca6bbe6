// The options that several commands share.

#include <fmt/format.h>

#include "harness/cli/arguments.hpp"
#include "harness/cli/options.hpp"
#include "support/limits.hpp"

namespace scree::cli {

void add_case(const Command& command) {
  command
      .option("CASE", "", "A catalogue name, or the path of a YAML file",
              [&r = command.request](Text text) { r.case_name = text; })
      ->required();
}

void add_out(const Command& command, Text help) {
  command.option("--out", "DIR", help, [&r = command.request](Text text) {
    if (text.empty()) throw InputError("the folder's name is empty");
    r.out = text;
  });
}

void add_solver_file(const Command& command) {
  command.option("--solver-file", "FILE", "Declares solvers of your own [scree-solvers.yaml]",
                 [&r = command.request](Text text) { r.selection.solver_file = text; });
}

void add_solver_settings(const Command& command) {
  command.repeated("--set", "KEY=VALUE", "Sets an option of the solvers that have it",
                   [&r = command.request](Text text) {
                     const auto [key, value] = read_assignment(text);
                     r.selection.settings[key] = value;
                   });
  add_solver_file(command);
}

void add_times(const Command& command, Text help) {
  command
      .repeated("--time", "T,...", help,
                [&r = command.request](Text text) {
                  r.selection.times.push_back(read_non_negative(text));
                })
      ->delimiter(',');
}

void add_case_and_solver(const Command& command) {
  add_case(command);
  command
      .option("--solver", "NAME", "One of 'scree list solvers', or your own",
              [&r = command.request](Text text) { r.selection.solvers = {text}; })
      ->required();
}

void add_grid(const Command& command, Text help) {
  command
      .option("--cells", "N", help,
              [&r = command.request](Text text) { r.cells = parse_cell_count(text); })
      ->required();
}

}  // namespace scree::cli
