#pragma once

#include "reports/content/timing_tables.hpp"
#include "reports/record/results.hpp"
#include "reports/table.hpp"

// The tables of one study. One that has nothing to show has no rows.
namespace scree::reports {

// E and its orders at the last time: a row for each solver, and columns for each grid.
Table error_table(const Study& study);
// E on the finest grid and its fitted order, at each time, if there are several.
Table history_table(const Study& study);
// The measures other than E, at the last time.
Table measure_table(const Study& study);
// Why runs failed or did not apply, and what scoring noticed.
Table note_table(const Study& study);
Table gate_table(const Study& study);
Table command_table(const Study& study);

// In the order of the solvers, and coarse to fine.
std::vector<const Run*> ordered_runs(const Study& study);

// The run's sample at the study's last time, or null.
const Sample* last_sample(const Study& study, const Run* run);
// E, or why there is none.
TableCell error_or_status(const Study& study, const std::string& solver, CellCount cells,
                          double time);
Order fitted_order(const Study& study, const std::string& solver, double time);

// The names of all the measures in these samples: E, then the norms, then the rest.
std::vector<std::string> measure_names(const std::vector<const Sample*>& samples);

// cells x steps / time; empty for a solver that does not tell its steps.
std::optional<double> updates_per_second(const Run& run);

}  // namespace scree::reports
