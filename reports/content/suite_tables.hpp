#pragma once

#include <string>
#include <vector>

#include "reports/record/results.hpp"
#include "reports/table.hpp"

// The tables that span the studies. One that has nothing to show has no rows.
namespace scree::reports {

// Every solver that the results name, once, in the order of their records.
std::vector<std::string> solver_names(const Results& results);

// A row for each study and a column for each solver: the outcome, and below it E and the order.
// With too many solvers for that it is keyed, with a row for each solver of each study.
Table overview_table(const Results& results);
Table regression_table(const Results& results);

// For each published column: its values, this run's and their ratio, at each time and in the mean.
Table published_table(const Results& results, const PublishedTable& published);
Table published_settings_table(const Results& results, const PublishedTable& published);

Table solver_table(const Results& results);
Table provenance_table(const Results& results);

// errors.csv: a row for each run and time, and one for each run that failed or is missing.
Table flat_error_table(const Results& results);

}  // namespace scree::reports
