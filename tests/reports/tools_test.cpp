// The report in the hands of the real gnuplot, LaTeX and Chromium; skipped where one is absent.
#include <gmock/gmock.h>
#include <unistd.h>

#include <cmath>

#include "reports/output_folder.hpp"
#include "support/process.hpp"
#include "tests/reports/sample_results.hpp"
#include "tests/support/scratch_folder.hpp"

namespace scree::testing {
namespace {

namespace fs = std::filesystem;
using ::testing::IsEmpty;

std::vector<fs::path> files_ending(const fs::path& folder, const std::string& extension) {
  std::vector<fs::path> files;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.path().extension() == extension) files.push_back(entry.path());
  }
  return files;
}

void expect_success(const std::vector<std::string>& arguments, const fs::path& folder) {
  const ProcessOutcome outcome =
      run_process({.arguments = arguments, .directory = folder, .timeout_seconds = 300});
  EXPECT_EQ(outcome.failure, std::nullopt) << outcome.log;
}

TEST(HeavyGnuplot, DrawsEveryPlotAndRunsNoUsersText) {
  if (!has_program("gnuplot")) GTEST_SKIP() << "gnuplot is not installed";
  const ScratchFolder scratch;
  const fs::path report = scratch.path() / "a `report' é";
  EXPECT_THAT(write_output_folder(rich_results(awkward_text), report), IsEmpty());
  std::vector<fs::path> scripts = files_ending(scratch.path(), ".gp");
  ASSERT_EQ(scripts.size(), 18U);
  for (fs::path& file : scripts) {
    EXPECT_EQ(file.parent_path(), report / "plots");
    EXPECT_TRUE(exists(file.replace_extension(".dat"))) << file;
    EXPECT_TRUE(contents(file.replace_extension(".pdf")).starts_with("%PDF")) << file;
    EXPECT_EQ(contents(file.replace_extension(".svg")).find("<script"), std::string::npos) << file;
  }
  EXPECT_FALSE(exists(report / "plots/ran"));
  EXPECT_THAT(files_ending(report, ".png"), IsEmpty());
  EXPECT_EQ(contents(report / "index.html").find("<script"), std::string::npos);
}

TEST(HeavyGnuplot, DrawsAMeshOnItsOwnCells) {
  if (!has_program("gnuplot")) GTEST_SKIP() << "gnuplot is not installed";
  Results results = rich_results();
  for (Sample& sample : results.studies[1].runs.back().samples) {
    sample.picture->mesh = {{{0, 1, 0}, {0, 0, 1}, 2, 0.1}, {{1, 1, 0}, {0, 1, 1}, 3, -0.1}};
  }
  const ScratchFolder scratch;
  EXPECT_THAT(write_output_folder(results, scratch.path()), IsEmpty());
  EXPECT_TRUE(std::ranges::any_of(files_ending(scratch.path(), ".gp"), [](const fs::path& script) {
    return contents(script).find("filledcurves closed") != std::string::npos;
  }));
}

TEST(HeavyGnuplot, DrawsFlowsThatAreFlatHugeOrNotNumbers) {
  if (!has_program("gnuplot")) GTEST_SKIP() << "gnuplot is not installed";
  Results results = rich_results();
  const std::vector<double> values = {0, std::nan(""), 1, -HUGE_VAL, 1e-310, 1e308};
  for (Study& study : results.studies) {
    study.reference.clear();
    for (std::size_t i = 0; i < values.size(); ++i) {
      for (Sample& sample : study.runs[i].samples) {
        std::ranges::fill(sample.picture->h, values[i]);
        std::ranges::fill(sample.picture->error, values[i]);
        for (auto& measure : sample.measures) measure.second = values[i];
      }
    }
    for (Figure& figure : study.figures) figure.cells.clear();
  }
  const ScratchFolder scratch;
  EXPECT_THAT(write_output_folder(results, scratch.path()), IsEmpty());
}

TEST(HeavyLatex, TablesCompileInAPaperAndByThemselves) {
  if (!has_program("pdflatex")) GTEST_SKIP() << "pdflatex is not installed";
  Results results = rich_results(awkward_text + "[#~*");
  results.studies.pop_back();
  results.studies[0].figures.clear();
  const ScratchFolder scratch;
  write_output_folder(results, scratch.path());
  const std::vector<fs::path> tables = files_ending(scratch.path(), ".tex");
  ASSERT_EQ(tables.size(), 6U);
  std::string paper = R"(\documentclass{article}\begin{document})";
  for (const fs::path& table : tables) {
    paper += R"(\begin{table}\input{tables/)" + table.filename().string() + R"(}\end{table})";
  }
  for (const fs::path& file :
       {scratch.write("paper.tex", paper + R"(\end{document})"), tables[0]}) {
    expect_success({"pdflatex", "-interaction=nonstopmode", "-halt-on-error", file},
                   scratch.path());
    EXPECT_TRUE(exists(scratch.path() / file.filename().replace_extension(".pdf")));
  }
}

TEST(HeavyChromium, FindsNoFlawAtDesktopOrPhoneWidth) {
  if (!has_program("gnuplot") || !has_program("chromium")) GTEST_SKIP() << "it is not installed";
  Results results = rich_results(awkward_text);
  Study crowded = rich_results().studies[0];
  crowded.case_name = results.cases[0].name;
  crowded.figures.clear();
  for (std::size_t copy = 0; copy < 36; ++copy) {
    crowded.runs.push_back(crowded.runs[copy % 6]);
    crowded.runs.back().solver = "noc-weno" + std::to_string(copy / 3);
    if (copy % 3 == 0) crowded.solvers.push_back(crowded.runs.back().solver);
  }
  results.studies.push_back(crowded);
  const ScratchFolder scratch;
  write_output_folder(results, scratch.path());
  fs::copy_file(PAGE_PROBE, scratch.path() / "probe.html");

  ProcessRequest browser{
      .arguments = {"chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                    "--disable-background-networking", "--disable-component-update",
                    "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
                    "--user-data-dir=" + (scratch.path() / "profile").string(),
                    "--allow-file-access-from-files", "--dump-dom",
                    "file://" + (scratch.path() / "probe.html").string()},
      .timeout_seconds = 300,
      .standard_output = scratch.path() / "findings.html"};
  if (geteuid() == 0) browser.arguments.emplace_back("--no-sandbox");
  const ProcessOutcome outcome = run_process(browser);
  ASSERT_EQ(outcome.failure, std::nullopt) << outcome.log;
  const std::string page = contents(browser.standard_output);
  const std::size_t start = page.find("<pre>");
  ASSERT_NE(start, std::string::npos) << page;
  EXPECT_EQ(page.substr(start, page.find("</pre>") - start), "<pre>23 plots, 0 flaws");
}

}  // namespace
}  // namespace scree::testing
