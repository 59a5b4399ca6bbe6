#pragma once

#include <filesystem>
#include <string>

#include "reports/record/results.hpp"

namespace scree {

inline constexpr int results_format = 1;

std::string results_json(const Results& results);

// Throws InputError, naming `file`, if the text is damaged or of a newer format.
Results parse_results(const std::string& text, const std::string& file);

// From an output folder, with its benchmark.json, or from a results.json itself.
Results read_results(const std::filesystem::path& path);

// One run, as a job keeps it until its report is written.
struct KeptRun {
  Run run{};
  std::optional<double> seconds{};  // that the solver took, roughly
};

void visit_fields(KeptRun& record, auto&& visit) {
  visit("run", record.run);
  visit("seconds", record.seconds);
}

std::string kept_run_json(const KeptRun& kept);
// Empty if the text is damaged.
std::optional<KeptRun> parse_kept_run(const std::string& text);

}  // namespace scree
