#include "reports/page/page.hpp"

#include <algorithm>
#include <span>

#include "page_templates.hpp"
#include "reports/content/findings.hpp"
#include "reports/content/study_tables.hpp"
#include "reports/content/suite_tables.hpp"
#include "reports/escape.hpp"
#include "reports/page/html_table.hpp"
#include "reports/page/views.hpp"

namespace scree::reports {
namespace {

class PageBuilder {
 public:
  PageBuilder(const Results& results, const ReportFiles& files, std::size_t picture_bytes)
      : results_(results), files_(files), palette_(results), picture_bytes_(picture_bytes) {
    UniqueNames names;
    for (const Study& study : results.studies)
      anchors_.push_back("study-" + names.claim(study.name));
  }

  View page_view() {
    std::vector<std::string> warnings = results_.warnings;
    warnings.insert(warnings.end(), files_.warnings.begin(), files_.warnings.end());
    mustache::list failures;
    for (const Failure& failure : find_failures(results_))
      failures.push_back(failure_view(failure));
    mustache::list published;
    for (std::size_t i = 0; i < results_.published.size(); ++i) {
      published.push_back(published_view(results_.published[i], files_.published.at(i)));
    }
    mustache::list studies;
    for (std::size_t i = 0; i < results_.studies.size(); ++i) studies.push_back(study_view(i));

    View page;
    page.set("title", report_title(results_));
    page.set("version", results_.provenance.version);
    page.set("date", optional_text(results_.provenance.date));
    page.set("finding", finding_view(overall_finding(results_)));
    page.set("warnings", list_view(warnings));
    page.set("has_failures", !failures.empty());
    page.set("failures", failures);
    page.set("regressions", table_view(regression_table(results_)));
    page.set("overview", overview_view());
    page.set("has_published", !published.empty());
    page.set("published", published);
    page.set("studies", studies);
    page.set("solvers", table_view(solver_table(results_)));
    page.set("provenance", table_view(provenance_table(results_)));
    page.set("has_benchmark", !results_.benchmark_json.empty());
    return page;
  }

 private:
  View table_view(const Table& table) const { return reports::table_view(table, palette_); }

  View tables_view(std::initializer_list<Table> tables) const {
    mustache::list views;
    for (const Table& table : tables) {
      if (!table.rows.empty()) views.push_back(table_view(table));
    }
    return views;
  }

  View overview_view() const {
    Table table = overview_table(results_);
    for (TableRow& row : table.rows) {
      const auto study = std::ranges::find(results_.studies, row.front().text, &Study::name);
      const std::string& anchor =
          anchors_.at(static_cast<std::size_t>(study - results_.studies.begin()));
      for (TableCell& cell : std::span(row).first(table.keyed ? 1 : row.size())) {
        if (!cell.text.empty()) cell.anchor = anchor;
      }
    }
    if (!table.keyed) return table_view(table);
    return mustache::object{{"title", table.title}, {"html", html_cards(table, palette_)}};
  }

  View failure_view(const Failure& failure) const {
    std::vector<std::string> causes(failure.verdicts.size());
    std::ranges::transform(failure.verdicts, causes.begin(), describe_with_gate);
    if (!failure.cause.empty()) causes.push_back(failure.cause);
    const auto study = static_cast<std::size_t>(failure.study - results_.studies.data());
    return mustache::object{{"title", failure_title(failure)},
                            {"anchor", anchors_[study]},
                            {"causes", list_view(causes)},
                            {"hints", list_view(failure.hints)},
                            {"command", optional_text(failure.command)},
                            {"log", optional_text(failure.log)}};
  }

  View published_view(const PublishedTable& published, const std::string& file) const {
    return mustache::object{
        {"values", table_view(published_table(results_, published))},
        {"folded", tables_view({published_settings_table(results_, published)})},
        {"file", file}};
  }

  static View logs_view(const Study& study) {
    mustache::list views;
    for (const Run& run : study.runs) {
      if (run.status != RunStatus::failed || run.log.empty()) continue;
      views.emplace_back(mustache::object{
          {"solver", run.solver}, {"cells", to_string(run.cells)}, {"log", run.log}});
    }
    return views;
  }

  View study_view(std::size_t index) {
    const Study& study = results_.studies[index];
    const StudyFiles& files = files_.studies.at(index);
    const CaseRecord record = case_of(results_, study);
    View view;
    view.set("anchor", anchors_[index]);
    view.set("name", study.name);
    view.set("finding", finding_view(study_finding(study)));
    view.set("case", record.name);
    view.set("case_title", optional_text(record.title));
    view.set("exposes", optional_text(record.exposes));
    view.set("source", optional_text(record.source));
    view.set("reference", describe_reference(record));
    view.set("definition", optional_text(record.definition));
    view.set("plots", drawings_view(files.plots, picture_bytes_));
    view.set("figures", drawings_view(files.figures, picture_bytes_));
    view.set("ranking", table_view(ranking_table(study, results_.target_error)));
    view.set("shown", tables_view({error_table(study), note_table(study)}));
    view.set("folded", tables_view({gate_table(study), history_table(study), measure_table(study),
                                    timing_table(study), command_table(study)}));
    view.set("logs", logs_view(study));
    view.set("latex", list_view(files.tables));
    return view;
  }

  const Results& results_;
  const ReportFiles& files_;
  Palette palette_;
  std::size_t picture_bytes_;  // still free
  std::vector<std::string> anchors_;
};

}  // namespace

std::string html_page(const Results& results, const ReportFiles& files) {
  std::string html =
      rendered(templates::index, PageBuilder(results, files, most_page_bytes).page_view());
  if (html.size() <= most_page_bytes) return html;
  const std::size_t text_bytes =
      rendered(templates::index, PageBuilder(results, files, 0).page_view()).size();
  const std::size_t room = most_page_bytes - std::min(text_bytes, most_page_bytes);
  return rendered(templates::index, PageBuilder(results, files, room).page_view());
}

}  // namespace scree::reports
