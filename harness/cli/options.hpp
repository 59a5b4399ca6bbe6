#pragma once

#include "harness/cli/command.hpp"

// Each adds options, with their help, to a command.
namespace scree::cli {

void add_case(const Command& command);
void add_out(const Command& command, Text help);
void add_solver_file(const Command& command);
void add_solver_settings(const Command& command);
void add_times(const Command& command, Text help);
void add_case_and_solver(const Command& command);
void add_grid(const Command& command, Text help);

void define_run(const Command& command);
void define_bench(const Command& command);
void define_compare(const Command& command);
void define_report(const Command& command);

void add_file_options(const Command& command);
void define_solve(const Command& command);
void define_exact(const Command& command);
void define_tabulate(const Command& command);

void define_score(const Command& command);
void define_converge(const Command& command);

}  // namespace scree::cli
