#pragma once

#include <string>
#include <vector>

#include "harness/suites/solver_catalogue.hpp"
#include "support/yaml.hpp"

// The parts of a suite file. Each throws InputError with the file, line, column and cause.
namespace scree {

// One entry of `studies:`. A study that names no solvers gets `declared`.
Study read_study(const yaml::Node& node, const PosedCase& posed, SolverCatalogue& catalogue,
                 const std::vector<std::string>& declared);

// One entry of `also_run:`, which gives further solvers to studies that are already there.
void add_solvers(const yaml::Node& node, std::vector<PlannedStudy>& studies,
                 SolverCatalogue& catalogue);

PublishedTable read_published_table(const yaml::Node& node,
                                    const std::vector<PlannedStudy>& studies);

// Whether some study makes every run that the column stands beside.
bool has_runs_for(const PublishedColumn& column, const std::vector<double>& times,
                  const std::vector<PlannedStudy>& studies);

// The counts for this case, coarse to fine, each once.
std::vector<CellCount> fit_grids(std::vector<CellCount> cells, const PosedCase& posed);

// Refuses a limit that is tighter than the reference's own uncertainty.
void check_gate(const Gate& gate, const PosedCase& posed, const Location& where = {});

}  // namespace scree
