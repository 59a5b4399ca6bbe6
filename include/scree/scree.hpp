#pragma once

// scree as a library. docs/library.md is the guide.

#include "formats/profile_reader.hpp"       // other codes' output files
#include "harness/judging/gates.hpp"        // gate_table, judge_gate
#include "harness/study/runner.hpp"         // run_suite
#include "harness/suites/suite_reader.hpp"  // load_suite, parse_suite, suite_of
#include "harness/verify/verification.hpp"  // verify
#include "references/case_loader.hpp"       // load_case, parse_case
#include "references/reference.hpp"         // make_reference
#include "reports/output_folder.hpp"        // write_output_folder
#include "reports/record/results.hpp"       // Results
#include "reports/terminal.hpp"             // summary_text
#include "solvers/registry.hpp"             // make_solver
#include "solvers/solver.hpp"               // Solver
