#include "reports/terminal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <sstream>

#include "reports/content/findings.hpp"
#include "reports/content/study_tables.hpp"
#include "reports/escape.hpp"
#include "reports/verification/content.hpp"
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

std::string finding_text(const reports::Finding& finding) {
  return reports::one_line(finding.word + ": " + finding.detail) + ".\n";
}

std::string verification_text(const Results& results) {
  constexpr std::size_t most_failures_shown = 5;
  const Verification& verification = *results.verification;
  std::string text;
  for (const VerifiedSolver& solver : verification.solvers) {
    for (const Table& table :
         {reports::not_applicable_summary(verification, solver),
          reports::verdict_table(verification, solver), reports::data_sheet_table(solver)}) {
      if (!table.rows.empty())
        text += reports::one_line(table.title) + "\n" + to_text(table) + "\n";
    }
  }
  std::size_t failures = 0;
  for (const Trial& verdict : reports::run_cases(verification)) {
    const std::optional<reports::FailedCase> failed = reports::failure_of(results, verdict);
    if (!failed || ++failures > most_failures_shown) continue;
    text += reports::one_line(failed->title);
    for (const std::string& cause : failed->causes) text += "\n  " + reports::one_line(cause);
    text += log_tail(failed->log) +
            (verdict.command.empty() ? "" : "\n  " + reports::one_line(verdict.command)) + "\n";
  }
  if (failures > most_failures_shown)
    text += fmt::format("The report has {} more.\n", failures - most_failures_shown);
  if (failures > 0) text += "\n";
  for (const std::string& sentence : reports::diagnosis_sentences(results))
    text += "Diagnosis: " + reports::one_line(sentence) + "\n";
  return text + finding_text(reports::verification_finding(results));
}

}  // namespace

std::string summary_text(const Results& results) {
  if (results.verification) return reports::log_text(verification_text(results));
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
  return reports::log_text(text + finding_text(reports::overall_finding(results)));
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
