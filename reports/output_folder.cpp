#include "reports/output_folder.hpp"

#include "reports/content/findings.hpp"
#include "reports/content/study_plots.hpp"
#include "reports/content/study_tables.hpp"
#include "reports/content/suite_tables.hpp"
#include "reports/escape.hpp"
#include "reports/page/page.hpp"
#include "reports/results_json.hpp"
#include "reports/staged_folder.hpp"
#include "reports/verification/content.hpp"
#include "reports/writers/junit.hpp"
#include "reports/writers/latex.hpp"
#include "reports/writers/markdown.hpp"

namespace scree {
namespace reports {
namespace {

// Fills plots/ and tables/, under names that no one else's file has.
class FileMaker {
 public:
  FileMaker(const Results& results, const StagedFolder& staged)
      : results_(results),
        staged_(staged),
        palette_(results),
        plot_names_(staged.foreign_stems("plots")),
        table_names_(staged.foreign_stems("tables")) {}

  // Each returns the page.
  std::string make_for_suite(std::vector<std::string>& warnings) {
    ReportFiles files;
    for (const PublishedTable& published : results_.published) {
      files.published.push_back(stage_table("published", published_table(results_, published)));
    }
    for (const Study& study : results_.studies) files.studies.push_back(stage_study(study));
    std::vector<Drawing*> drawings;
    for (StudyFiles& study : files.studies) {
      for (Drawing& drawing : study.plots) drawings.push_back(&drawing);
      for (Drawing& drawing : study.figures) drawings.push_back(&drawing);
    }
    warnings = files.warnings = draw(drawings, staged_);
    return html_page(results_, files);
  }

  std::string make_for_verification(std::vector<std::string>& warnings) {
    const Verification& verification = *results_.verification;
    staged_.write("verdicts.csv", to_csv(flat_verdict_table(verification)));
    staged_.write("diagnosis.csv", to_csv(flat_diagnosis_table(verification)));
    for (const VerifiedSolver& solver : verification.solvers) {
      stage_table(solver.name + " verdicts", verdict_table(verification, solver));
    }
    std::vector<std::vector<Drawing>> plots;
    for (const Trial& verdict : run_cases(verification)) {
      plots.push_back(
          stage_plots({.name = verdict.case_name}, verification_plots(verification, verdict)));
    }
    std::vector<Drawing*> drawings;
    for (std::vector<Drawing>& of_case : plots) {
      for (Drawing& drawing : of_case) drawings.push_back(&drawing);
    }
    warnings = draw(drawings, staged_);
    return verification_page(results_, plots, warnings);
  }

 private:
  std::string stage_table(const std::string& wanted_name, const Table& table) {
    std::string name = table_names_.claim(wanted_name);
    staged_.write("tables/" + name + ".tex", latex_table(table));
    return name;
  }

  std::vector<Drawing> stage_plots(const Study& study, const std::vector<Plot>& plots) {
    std::vector<Drawing> drawings;
    drawings.reserve(plots.size());
    for (const Plot& plot : plots) {
      drawings.push_back(
          stage_plot(plot, plot_names_.claim(study.name + " " + plot.topic), staged_));
    }
    return drawings;
  }

  StudyFiles stage_study(const Study& study) {
    const CaseRecord record = case_of(results_, study);
    const PlotContext context{study, record, palette_};
    std::vector<Plot> plots;
    add_flow_plots(context, plots);
    add_error_plots(context, results_.target_error, plots);
    std::vector<Plot> figures;
    add_figure_plots(context, figures);
    StudyFiles files{stage_plots(study, plots), stage_plots(study, figures)};

    const auto add_table = [&](const char* topic, Table table) {
      if (table.rows.empty()) return;
      table.title = study.name + ": " + table.title;
      table.notes.push_back("Reference: " + describe_reference(record));
      files.tables.push_back(stage_table(study.name + " " + topic, table));
    };
    add_table("errors", error_table(study));
    add_table("errors by time", history_table(study));
    add_table("measures", measure_table(study));
    add_table("timings", timing_table(study));
    add_table("ranking", ranking_table(study, results_.target_error));
    return files;
  }

  const Results& results_;
  const StagedFolder& staged_;
  Palette palette_;
  UniqueNames plot_names_;
  UniqueNames table_names_;
};

}  // namespace
}  // namespace reports

void check_output_folder(const std::filesystem::path& folder) {
  reports::check_can_stage(
      folder,
      {"index.html", "report.md", "results.json", "errors.csv", "junit.xml", "benchmark.json"},
      {"plots", "tables"});
}

std::vector<std::string> write_output_folder(const Results& results,
                                             const std::filesystem::path& folder) {
  check_output_folder(folder);
  reports::StagedFolder staged(folder);
  staged.write("results.json", results_json(results));
  if (!results.benchmark_json.empty()) staged.write("benchmark.json", results.benchmark_json);
  staged.write("errors.csv", to_csv(reports::flat_error_table(results)));
  staged.write("junit.xml",
               reports::junit_xml(results.verification ? reports::as_tests(results) : results));
  staged.write("report.md", reports::markdown_report(results));
  reports::FileMaker maker(results, staged);
  std::vector<std::string> warnings;
  staged.write("index.html", results.verification ? maker.make_for_verification(warnings)
                                                  : maker.make_for_suite(warnings));
  std::ranges::move(staged.commit(), std::back_inserter(warnings));
  return warnings;
}

}  // namespace scree
