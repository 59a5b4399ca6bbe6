#include "harness/study/unfinished.hpp"

#include "reports/content/suite_tables.hpp"
#include "reports/page/page.hpp"
#include "reports/results_json.hpp"
#include "reports/staged_folder.hpp"
#include "reports/writers/junit.hpp"
#include "reports/writers/markdown.hpp"
#include "support/own_files.hpp"

namespace scree {
namespace {

constexpr const char* unfinished_file = "interrupted.json";

}  // namespace

void keep_unfinished(Results results, const std::filesystem::path& folder) {
  results.warnings.emplace_back("the run was interrupted, so some results may be missing");
  if (exists(folder / "results.json"))
    return write_own_file(folder / unfinished_file, results_json(results));
  reports::StagedFolder staged(folder);
  staged.write("results.json", results_json(results));
  staged.write("errors.csv", to_csv(reports::flat_error_table(results)));
  staged.write("junit.xml", reports::junit_xml(results));
  staged.write("report.md", reports::markdown_report(results));
  results.published.clear();
  results.benchmark_json.clear();
  reports::ReportFiles no_files;
  no_files.studies.resize(results.studies.size());
  staged.write("index.html", reports::html_page(results, no_files));
  staged.commit();
}

void discard_unfinished(const std::filesystem::path& folder) {
  remove_own_file(folder / unfinished_file);
}

}  // namespace scree
