#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "reports/verification/content.hpp"

namespace scree::reports {
namespace {

TableCell conclusion_cell(Conclusion conclusion) {
  const Finding finding = conclusion_finding(conclusion);
  return {finding.word, finding.tone};
}

TableRow judgement_cells(const TableCell& first, const Trial& trial) {
  return {first,
          conclusion_cell(trial.conclusion),
          fixed_cell(trial.order),
          error_cell(trial.error, 2),
          error_cell(trial.resolution, 2),
          trial.refinements.empty() ? word_cell("-") : count_cell(trial.refinements.back().cells)};
}

TableRow feature_row(const Verification& verification, const std::string& solver,
                     const std::string& feature) {
  std::set<std::string> verified;
  std::set<std::string> failed;
  std::optional<double> resolution;
  for (const Trial& trial : verification.trials) {
    if (trial.solver != solver || std::ranges::count(trial.needs, feature) == 0) continue;
    if (trial.conclusion == Conclusion::verified) {
      verified.insert(trial.case_name);
      resolution = std::min(resolution.value_or(*trial.resolution), *trial.resolution);
    } else if (trial.conclusion != Conclusion::not_applicable) {
      failed.insert(trial.case_name);
    }
  }
  for (const std::string& name : failed) verified.erase(name);
  TableCell shown{"not shown: no case of it was run", Tone::muted};
  if (!verified.empty()) shown = {"verified", Tone::good};
  if (!failed.empty()) shown = {verified.empty() ? "not verified" : "verified in part", Tone::bad};
  return {feature, shown, count_cell(verified.size()), count_cell(failed.size()),
          error_cell(resolution, 2)};
}

}  // namespace

Table feature_table(const Verification& verification, const VerifiedSolver& solver) {
  Table table{.title = "What was shown for each feature of " + solver.name,
              .headings = {"feature", "shown", "cases verified", "cases not", "best resolution"}};
  for (const std::string& feature : solver.solves)
    table.rows.push_back(feature_row(verification, solver.name, feature));
  return table;
}

Table data_sheet_table(const VerifiedSolver& solver) {
  Table table{.title = "Data sheet of " + solver.name,
              .headings = {"property", "has it", "claimed", "value", "which is", "on"}};
  for (const Property& row : solver.data_sheet) {
    TableCell has{row.holds ? "yes" : "no",
                  row.holds ? Tone::good : (row.is_claimed ? Tone::bad : Tone::plain)};
    if (!row.limit) has = "-";
    if (!row.value) has = {"not shown", Tone::muted};
    table.rows.push_back({row.name, has, row.is_claimed ? "yes" : "no", number_cell(row.value, 3),
                          row.meaning, row.case_name});
  }
  return table;
}

Table verdict_table(const Verification& verification, const VerifiedSolver& solver) {
  Table table{.title = "Verdicts on " + solver.name,
              .headings = {"case", "verdict", "order", "E", "resolution", "cells", "posings"},
              .notes = {"resolution: the least error in the limit that would have been seen."}};
  for (const Trial& verdict : case_verdicts(verification, solver.name)) {
    if (verdict.conclusion == Conclusion::not_applicable || verdict.posing.empty()) continue;
    table.rows.push_back(judgement_cells(verdict.case_name, verdict));
    table.rows.back().push_back(count_cell(trials_of(verification, verdict).size()));
  }
  return table;
}

Table not_applicable_table(const Verification& verification, const VerifiedSolver& solver) {
  Table table{.title = "Cases that do not apply to " + solver.name, .headings = {"case", "reason"}};
  for (const Trial& verdict : case_verdicts(verification, solver.name)) {
    if (verdict.conclusion == Conclusion::not_applicable)
      table.rows.push_back({verdict.case_name, verdict.reason});
  }
  return table;
}

Table not_applicable_summary(const Verification& verification, const VerifiedSolver& solver) {
  constexpr std::size_t most_listed = 8;
  Table table = not_applicable_table(verification, solver);
  if (table.rows.size() <= most_listed) return table;
  std::map<std::string, std::size_t> counts;
  for (const Trial& verdict : case_verdicts(verification, solver.name)) {
    for (const std::string& feature : verdict.needs) {
      if (std::ranges::count(solver.solves, feature) == 0) ++counts[feature];
    }
  }
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [feature, count] : counts)
    parts.push_back(fmt::format("{} ({})", feature, count));
  table.headings.clear();
  table.rows = {
      {fmt::format("{}, which verdicts.csv lists. Features that they need and it lacks: {}",
                   counted(table.rows.size(), "case"), fmt::join(parts, ", "))}};
  return table;
}

Table posing_table(const std::vector<const Trial*>& trials) {
  Table table{.title = "Posings",
              .headings = {"posing", "verdict", "order", "E", "resolution", "cells", "reason"}};
  for (const Trial* trial : trials) {
    table.rows.push_back(judgement_cells(trial->posing, *trial));
    table.rows.back().emplace_back(trial->reason);
  }
  return table;
}

Table flat_verdict_table(const Verification& verification) {
  Table table{.headings = {"solver", "case", "verdict", "order", "E", "resolution", "cells",
                           "posing", "reason"}};
  for (const VerifiedSolver& solver : verification.solvers) {
    for (const Trial& verdict : case_verdicts(verification, solver.name)) {
      TableRow& row = table.rows.emplace_back(judgement_cells(verdict.case_name, verdict));
      if (verdict.refinements.empty()) row.back() = "";
      row.insert(row.begin(), solver.name);
      row.insert(row.end(), {verdict.posing, verdict.reason});
    }
  }
  return table;
}

Table flat_diagnosis_table(const Verification& verification) {
  Table table{.headings = {"solver", "cause", "factor", "cases", "case_names", "message"}};
  for (const VerifiedSolver& solver : verification.solvers) {
    for (const Cause& cause : solver.diagnosis) {
      table.rows.push_back({solver.name, cause.name, number_cell(cause.factor),
                            count_cell(cause.cases.size()),
                            fmt::to_string(fmt::join(cause.cases, " ")), cause.message});
    }
  }
  return table;
}

}  // namespace scree::reports
