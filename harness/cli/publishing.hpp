#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "harness/cli/actions.hpp"
#include "reports/terminal.hpp"

// From results to a report, a summary and an exit status.
namespace scree::cli {

inline constexpr const char* default_folder = "scree-report";

using Summariser = std::function<std::string(const Results&)>;

// Checks the output folder, opens its journal, lets `work` make the results, and publishes them.
// `work` gets the request's jobs, shard and earlier runs. After an interrupt it may return what it
// has, or throw Interrupted.
Status work_and_publish(const Request& request, const std::function<Results(RunSettings)>& work,
                        const Summariser& summarise = summary_text);

Status publish(const Results& results, const std::string& summary,
               const std::filesystem::path& folder);

std::optional<Results> read_baseline(const Request& request);
void set_against(const Results& baseline, Results& results, const Request& request);

// The line that says where the page is.
std::string report_notice(const std::filesystem::path& folder);

}  // namespace scree::cli
