#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "page_templates.hpp"
#include "reports/content/suite_tables.hpp"
#include "reports/escape.hpp"
#include "reports/page/page.hpp"
#include "reports/page/views.hpp"
#include "reports/verification/content.hpp"

namespace scree::reports {
namespace {

View case_view(const Results& results, const Trial& verdict, const Palette& palette) {
  const CaseRecord record = case_of(results, {.case_name = verdict.study});
  View view;
  view.set("name", results.solvers.size() > 1 ? verdict.case_name + ", " + verdict.solver
                                              : verdict.case_name);
  view.set("finding", finding_view(conclusion_finding(verdict.conclusion)));
  view.set("case_title", optional_text(record.title));
  view.set("exposes", optional_text(record.exposes));
  view.set("needs", fmt::to_string(fmt::join(verdict.needs, ", ")));
  view.set("posings", table_view(posing_table(trials_of(*results.verification, verdict)), palette));
  view.set("definition", optional_text(record.definition));
  if (const std::optional<FailedCase> failed = failure_of(results, verdict)) {
    view.set("failure", mustache::object{{"causes", list_view(failed->causes)},
                                         {"command", optional_text(verdict.command)},
                                         {"log", optional_text(failed->log)}});
  }
  return view;
}

}  // namespace

std::string verification_page(const Results& results,
                              const std::vector<std::vector<Drawing>>& plots,
                              std::vector<std::string> warnings) {
  const Verification& verification = *results.verification;
  const Palette palette(results);
  mustache::list cases;
  UniqueNames names;
  std::map<std::pair<std::string, std::string>, std::string> anchors;
  std::size_t picture_bytes = most_page_bytes;
  for (const Trial& verdict : run_cases(verification)) {
    View view = case_view(results, verdict, palette);
    view.set("anchor", anchors[{verdict.solver, verdict.case_name}] =
                           "case-" + names.claim(verdict.case_name));
    view.set("plots", drawings_view(plots.at(cases.size()), picture_bytes));
    cases.push_back(view);
  }

  mustache::list tables;
  mustache::list folded;
  const auto add = [&](mustache::list& views, const Table& table) {
    if (!table.rows.empty()) views.push_back(table_view(table, palette));
  };
  for (const VerifiedSolver& solver : verification.solvers) {
    Table verdicts = verdict_table(verification, solver);
    for (TableRow& row : verdicts.rows)
      row.front().anchor = anchors[{solver.name, row.front().text}];
    for (const Table& table :
         {feature_table(verification, solver), data_sheet_table(solver), verdicts})
      add(tables, table);
    add(folded, not_applicable_table(verification, solver));
  }
  mustache::list settings;
  for (const Table& table : {solver_table(results), provenance_table(results)})
    add(settings, table);

  warnings.insert(warnings.begin(), results.warnings.begin(), results.warnings.end());
  return rendered(templates::verification,
                  mustache::object{{"title", report_title(results)},
                                   {"version", results.provenance.version},
                                   {"date", optional_text(results.provenance.date)},
                                   {"finding", finding_view(verification_finding(results))},
                                   {"warnings", list_view(warnings)},
                                   {"diagnosis", list_view(diagnosis_sentences(results))},
                                   {"tables", tables},
                                   {"folded", folded},
                                   {"cases", cases},
                                   {"settings", settings}});
}

}  // namespace scree::reports
