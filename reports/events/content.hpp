#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "reports/content/findings.hpp"
#include "reports/plots/plot.hpp"
#include "reports/record/events.hpp"
#include "reports/table.hpp"

// Two accounts of one event, for people and for programs.
namespace scree::reports {

// What every comparison of two codes leads with.
Finding no_verification();

std::vector<Table> event_tables(const EventComparison& comparison);
// "measure,value", with a row for each number.
Table flat_event_table(const EventComparison& comparison);

// The maps, and then the profiles along the path.
std::vector<Plot> event_plots(const EventComparison& comparison);

// Throws InputError now if write_event_folder would refuse the folder.
void check_event_folder(const std::filesystem::path& folder);
// Writes index.html, comparison.csv, plots/ and tables/ as a report does, and returns its warnings.
std::vector<std::string> write_event_folder(const EventComparison& comparison,
                                            const std::string& version,
                                            const std::filesystem::path& folder);

}  // namespace scree::reports
