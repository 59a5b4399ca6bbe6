#include "harness/study/unfinished.hpp"

#include "reports/content/suite_tables.hpp"
#include "reports/page/page.hpp"
#include "reports/results_json.hpp"
#include "reports/staged_folder.hpp"
#include "reports/verification/content.hpp"
#include "reports/writers/junit.hpp"
#include "reports/writers/markdown.hpp"
#include "support/own_files.hpp"

namespace scree {
namespace {

constexpr const char* unfinished_file = "interrupted.json";

std::string page_without_plots(Results results) {
  if (results.verification) {
    const std::vector<std::vector<reports::Drawing>> no_plots(
        reports::run_cases(*results.verification).size());
    return reports::verification_page(results, no_plots, {});
  }
  results.published.clear();
  results.benchmark_json.clear();
  reports::ReportFiles no_files;
  no_files.studies.resize(results.studies.size());
  return reports::html_page(results, no_files);
}

}  // namespace

void keep_unfinished(Results results, const std::filesystem::path& folder) {
  results.warnings.emplace_back("the run was interrupted, so some results may be missing");
  if (exists(folder / "results.json"))
    return write_own_file(folder / unfinished_file, results_json(results));
  reports::StagedFolder staged(folder);
  staged.write("results.json", results_json(results));
  staged.write("errors.csv", to_csv(reports::flat_error_table(results)));
  staged.write("junit.xml",
               reports::junit_xml(results.verification ? reports::as_tests(results) : results));
  staged.write("report.md", reports::markdown_report(results));
  staged.write("index.html", page_without_plots(std::move(results)));
  staged.commit();
}

void discard_unfinished(const std::filesystem::path& folder) {
  remove_own_file(folder / unfinished_file);
}

}  // namespace scree
