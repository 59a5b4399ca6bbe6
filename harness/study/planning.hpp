#pragma once

#include <string>

#include "harness/study/job.hpp"

namespace scree {

CaseRecord case_record(const PlannedStudy& study);

// The command line that makes this run again. Empty for a solver that only a program can name.
std::string repeat_command(const Job& job);

// The results of a suite before any run, and before its references are sampled.
Results plan_results(const Suite& suite);

}  // namespace scree
