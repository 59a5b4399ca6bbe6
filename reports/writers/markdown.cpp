#include "reports/writers/markdown.hpp"
#include <algorithm>

#include <fmt/core.h>

#include "reports/content/findings.hpp"
#include "reports/content/study_tables.hpp"
#include "reports/content/suite_tables.hpp"
#include "reports/escape.hpp"
#include "reports/verification/content.hpp"

namespace scree::reports {
namespace {

constexpr std::size_t most_summary_bytes = 900'000;

std::string markdown_cell(const TableCell& cell) {
  if (cell.value || cell.text == "-") return cell.text;
  const std::string text = markdown_text(cell.text);
  return cell.tone == Tone::bad ? "**" + text + "**" : text;
}

std::string markdown_row(const TableRow& row) {
  std::string line = "|";
  for (const TableCell& cell : row) line += " " + markdown_cell(cell) + " |";
  return line + "\n";
}

std::string markdown_table(const Table& table, const char* heading) {
  if (table.rows.empty()) return "";
  // Markdown has one row of headings, so each group joins the first of its own.
  TableRow headings = table.headings;
  for (const ColumnSpan span : group_spans(table)) {
    const std::string& group = table.groups[span.first].text;
    if (!group.empty()) headings[span.first].text += " (" + group + ")";
  }
  const std::vector<bool> numeric = numeric_columns(table);
  std::string text =
      fmt::format("{} {}\n\n{}|", heading, markdown_text(table.title), markdown_row(headings));
  for (const bool to_right : numeric) text += to_right ? " ---: |" : " --- |";
  text += '\n';
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    text += markdown_row(shown_row(table, row, numeric.size()));
  }
  for (const std::string& note : table.notes) text += "\n" + markdown_text(note) + "\n";
  return text + "\n";
}

std::string code_block(const std::string& code) {
  if (code.empty()) return "";
  const std::string text = printable(code);
  std::string fence = "```";
  while (text.find(fence) != std::string::npos) fence += '`';
  return fmt::format("{0}text\n{1}{2}{0}\n\n", fence, text, text.ends_with('\n') ? "" : "\n");
}

std::string markdown_failure(const Failure& failure) {
  std::string text = "### " + markdown_text(failure_title(failure)) + "\n\n";
  for (const Verdict& verdict : failure.verdicts) {
    text += "- " + markdown_text(describe_with_gate(verdict)) + "\n";
  }
  if (!failure.cause.empty()) text += "- " + markdown_text(failure.cause) + "\n";
  for (const std::string& hint : failure.hints) text += "- *Hint:* " + markdown_text(hint) + "\n";
  return text + "\n" + code_block(failure.command) + code_block(failure.log);
}

std::string markdown_study(const Results& results, const Study& study) {
  return fmt::format("<details><summary>{}: {}</summary>\n\nReference: {}\n\n{}{}</details>\n\n",
                     xml_text(one_line(study.name)), study_finding(study).word,
                     markdown_text(describe_reference(case_of(results, study))),
                     markdown_table(error_table(study), "####"),
                     markdown_table(ranking_table(study, results.target_error), "####"));
}

std::vector<std::string> markdown_verification(const Results& results) {
  const Verification& verification = *results.verification;
  std::vector<std::string> parts;
  for (const std::string& sentence : diagnosis_sentences(results))
    parts.push_back("**Diagnosis:** " + markdown_text(sentence) + "\n\n");
  for (const VerifiedSolver& solver : verification.solvers) {
    for (const Table& table :
         {feature_table(verification, solver), data_sheet_table(solver),
          verdict_table(verification, solver), not_applicable_table(verification, solver)}) {
      parts.push_back(markdown_table(table, "##"));
    }
  }
  for (const Trial& verdict : run_cases(verification)) {
    const std::optional<FailedCase> failed = failure_of(results, verdict);
    if (!failed) continue;
    std::string text = "### " + markdown_text(failed->title) + "\n\n";
    for (const std::string& cause : failed->causes) text += "- " + markdown_text(cause) + "\n";
    parts.push_back(text + "\n" + code_block(verdict.command) + code_block(failed->log));
  }
  return parts;
}

std::vector<std::string> markdown_suite(const Results& results) {
  std::vector<std::string> parts;
  const auto add = [&parts](std::string part) { parts.push_back(std::move(part)); };
  const std::vector<Failure> failures = find_failures(results);
  if (!failures.empty()) add("## What failed\n\n");
  for (const Failure& failure : failures) add(markdown_failure(failure));
  add(markdown_table(regression_table(results), "##"));
  add(markdown_table(overview_table(results), "##"));
  for (const PublishedTable& published : results.published) {
    add(markdown_table(published_table(results, published), "##"));
    add(markdown_table(published_settings_table(results, published), "###"));
  }
  if (!results.studies.empty()) add("## Studies\n\n");
  for (const Study& study : results.studies) add(markdown_study(results, study));
  return parts;
}

}  // namespace

std::string markdown_report(const Results& results) {
  const Finding finding =
      results.verification ? verification_finding(results) : overall_finding(results);
  std::string text = fmt::format("# {}\n\n**{}**: {}.\n\n", markdown_text(report_title(results)),
                                 finding.word, markdown_text(finding.detail));
  bool whole = true;
  const auto add = [&](const std::string& part) {
    whole = whole && text.size() + part.size() <= most_summary_bytes;
    if (whole) text += part;
  };
  for (const std::string& warning : results.warnings) add("> " + markdown_text(warning) + "\n\n");
  std::ranges::for_each(
      results.verification ? markdown_verification(results) : markdown_suite(results), add);
  add(markdown_table(provenance_table(results), "##"));
  return log_text(text) + (whole
                               ? "Plots and every other measure are in index.html.\n"
                               : "This summary is cut short. The whole report is in index.html.\n");
}

}  // namespace scree::reports
