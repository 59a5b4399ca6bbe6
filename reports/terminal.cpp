#include "reports/terminal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <sstream>

#include "reports/content/findings.hpp"
#include "reports/content/study_tables.hpp"
#include "reports/escape.hpp"
#include "support/text.hpp"

namespace scree {
namespace {

std::string titled_text(const Study& study, const Table& table, const std::string& remark = "") {
  if (table.rows.empty()) return "";
  return reports::one_line(study.name + ": " + table.title + remark) + "\n" + to_text(table) + "\n";
}

std::string log_tail(const std::string& log) {
  constexpr std::size_t most_lines = 10;
  std::vector<std::string> lines;
  std::istringstream stream(reports::printable(log));
  for (std::string line; std::getline(stream, line);) {
    if (!trimmed(line).empty()) lines.push_back(line);
  }
  std::string text;
  for (const std::string& line : std::span(lines).last(std::min(lines.size(), most_lines)))
    text += "\n  | " + line;
  return text;
}

std::string failure_text(const reports::Failure& failure, const std::string& heading) {
  std::string text = heading + reports::one_line(reports::failure_title(failure));
  const auto add = [&text](const std::string& line) { text += "\n  " + reports::one_line(line); };
  for (const Verdict& verdict : failure.verdicts) add(reports::describe_with_gate(verdict));
  if (!failure.cause.empty()) add(failure.cause);
  const auto crashed = [&](const Run& run) {
    return run.solver == failure.solver && run.status == RunStatus::failed;
  };
  if (std::ranges::any_of(failure.study->runs, crashed)) text += log_tail(failure.log);
  for (const std::string& hint : failure.hints) add("hint: " + hint);
  return text + "\n";
}

}  // namespace

std::string summary_text(const Results& results) {
  std::string text;
  for (const Study& study : results.studies) {
    const ReferenceKind kind = reports::case_of(results, study).quality.kind;
    const std::string remark = " (" + reports::reference_label(kind) + ")";
    text +=
        titled_text(study, reports::error_table(study), kind == ReferenceKind::exact ? "" : remark);
  }
  std::string failures;
  for (const auto& crash : reports::hidden_crashes(results))
    failures += failure_text(crash, "expected_failure hid a crash in ");
  for (const auto& failure : reports::find_failures(results))
    failures += failure_text(failure, "FAILED ");
  for (const Verdict& verdict : reports::failed_regressions(results)) {
    failures +=
        fmt::format("FAILED against the baseline, {}\n  {}\n", reports::one_line(verdict.solver),
                    reports::one_line(reports::describe_with_gate(verdict)));
  }
  if (!failures.empty()) text += failures + "\n";
  const reports::Finding finding = reports::overall_finding(results);
  return reports::log_text(text + reports::one_line(finding.word + ": " + finding.detail) + ".\n");
}

std::string timing_text(const Results& results) {
  std::string text;
  for (const Study& study : results.studies) {
    text += titled_text(study, reports::timing_table(study));
    text += titled_text(study, reports::ranking_table(study, results.target_error));
  }
  if (!text.empty()) text.pop_back();
  return reports::log_text(text);
}

}  // namespace scree
