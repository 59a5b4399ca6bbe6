#include "reports/output_folder.hpp"

#include <gmock/gmock.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "reports/staged_folder.hpp"
#include "support/own_files.hpp"
#include "support/process.hpp"
#include "tests/reports/sample_results.hpp"
#include "tests/support/input_error.hpp"
#include "tests/support/scratch_folder.hpp"

namespace scree::testing {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

// With a stand-in for gnuplot, or none, as the only program on the PATH.
class OutputFolder : public ::testing::Test {
 protected:
  OutputFolder() { setenv("PATH", programs.path().c_str(), 1); }
  ~OutputFolder() override { setenv("PATH", path_before.c_str(), 1); }

  void install_gnuplot(const std::string& script) const {
    permissions(programs.write("gnuplot", "#!/bin/sh\n" + script),
                std::filesystem::perms::owner_all);
  }

  std::vector<std::string> write(const Results& results) const {
    return write_output_folder(results, folder.path());
  }
  std::string file(const std::string& name) const { return contents(folder.path() / name); }
  Manifest snapshot() const { return manifest_of(folder.path()); }

  static Results renamed_results() {
    Results results = plain_results();
    results.studies[0].name = "hat";
    return results;
  }

  const std::string path_before = getenv("PATH") != nullptr ? getenv("PATH") : "";
  ScratchFolder programs;
  ScratchFolder folder;
};

TEST_F(OutputFolder, WithoutGnuplotHasTheTablesAndAWarning) {
  EXPECT_THAT(write(plain_results()), ElementsAre(HasSubstr("Install gnuplot")));
  EXPECT_THAT(file("index.html"),
              AllOf(HasSubstr("Install gnuplot"), HasSubstr("6.25e-04"), Not(HasSubstr(".svg"))));
  EXPECT_THAT(file("tables/cap-errors.tex"), HasSubstr(R"($6.25{\times}10^{-4}$ & $2.00$)"));
  EXPECT_THAT(file("plots/cap-convergence.dat"), HasSubstr("10 0.01\n20 0.0025\n40 0.000625\n"));
}

TEST_F(OutputFolder, PageLeadsWithTheVerdictAndNeverCallsANumericalReferenceExact) {
  Results results = plain_results();
  results.cases[0].quality = {ReferenceKind::numerical, 1e-5};
  write(results);
  const std::string page = file("index.html");
  EXPECT_THAT(page, AllOf(HasSubstr("Numerical solution"), Not(HasSubstr("xact"))));
  std::size_t place = page.find("<body>");
  for (const char* part : {"1 gate failed", "E is 0.025, above 0.01", "a limiter stuck at zero",
                           "Cases by solvers", "Commands that repeat", "scree solve cap"}) {
    place = page.find(part, place);
    ASSERT_NE(place, std::string::npos) << part;
  }
}

TEST_F(OutputFolder, PassesOnWhyGnuplotFailed) {
  install_gnuplot("echo 'unknown terminal type' >&2; exit 1");
  EXPECT_THAT(write(plain_results()), ElementsAre(HasSubstr("status 1: unknown terminal type")));
}

TEST_F(OutputFolder, RemovesItsOwnOldFilesAndNoOthers) {
  write(plain_results());
  folder.write("notes.txt", "mine");
  folder.write("tables/hat-errors.tex", "mine");
  folder.write("tables/cap-errors.tex", "edited");
  folder.write("report.md", "edited");
  write(renamed_results());
  EXPECT_EQ(file("plots/cap-convergence.gp"), "<no file>");
  EXPECT_EQ(file("notes.txt"), "mine");
  EXPECT_EQ(file("tables/hat-errors.tex"), "mine");
  EXPECT_EQ(file("tables/cap-errors.tex"), "edited");
  EXPECT_EQ(file("report.edited-1.md"), "edited");
  EXPECT_THAT(file("index.html"), HasSubstr("tables/hat-errors-2.tex"));
}

TEST_F(OutputFolder, RefusesToReplaceSomeoneElsesPage) {
  folder.write("index.html", "my home page");
  const Manifest before = snapshot();
  EXPECT_THAT(input_error_of([&] { write(plain_results()); }), HasSubstr("will not replace it"));
  EXPECT_EQ(snapshot(), before);
}

TEST_F(OutputFolder, RefusesAFolderThatCannotBeMade) {
  const std::filesystem::path below_a_file = folder.write("file", "") / "report";
  EXPECT_THAT(input_error_of([&] { check_output_folder(below_a_file); }),
              HasSubstr("cannot write the report there"));
}

TEST_F(OutputFolder, KeepsTheLastReportWhenAPictureIsCutOff) {
  write(plain_results());
  const Manifest before = snapshot();
  install_gnuplot("echo '<svg' > hat-convergence.svg");
  EXPECT_THAT(input_error_of([&] { write(renamed_results()); }), HasSubstr("disk full"));
  EXPECT_EQ(snapshot(), before);
}

TEST_F(OutputFolder, KeepsTheLastReportWhenThePageDoesNotFit) {
  write(plain_results());
  const Manifest before = snapshot();
  const auto write_with_little_room = [&](int /*channel*/) {
    const rlimit room{8000, 8000};
    std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &room);
    return input_error_of([&] { write(renamed_results()); }).find("index.html") ==
           std::string::npos;
  };
  EXPECT_EQ(run_process({.body = write_with_little_room}).failure, std::nullopt);
  EXPECT_EQ(snapshot(), before);
}

TEST_F(OutputFolder, KeepsTheLastReportWhenOneFileCannotMoveIn) {
  write(plain_results());
  const Manifest before = snapshot();
  {
    reports::StagedFolder staged(folder.path());
    staged.write("errors.csv", "new");
    staged.write("index.html", "new");
    staged.write("tables/cap-errors.tex/inside", "new");
    EXPECT_THAT(input_error_of([&] { staged.commit(); }), HasSubstr("cannot write the report"));
  }
  EXPECT_EQ(snapshot(), before);
}

// The writer is killed as soon as the first of its many files is in place.
TEST_F(OutputFolder, FinishesASwapThatAKillFallsInto) {
  constexpr int count = 300;
  const auto name = [](int k) { return "plots/" + std::to_string(1000 + k); };
  const auto swap_in = [&](const std::string& text) {
    reports::StagedFolder staged(folder.path());
    for (int k = 0; k < count; ++k) staged.write(name(k), text);
    staged.commit();
  };
  swap_in("old");
  const pid_t writer = fork();
  ASSERT_GE(writer, 0);
  if (writer == 0) {
    swap_in("new");
    _exit(0);
  }
  siginfo_t ended{};
  while (file(name(0)) != "new" && ended.si_pid == 0)
    waitid(P_PID, static_cast<id_t>(writer), &ended, WEXITED | WNOHANG | WNOWAIT);
  kill(writer, SIGKILL);
  waitpid(writer, nullptr, 0);
  const FolderLock once_the_swap_is_over(folder.path());
  for (int k = 0; k < count; ++k) ASSERT_EQ(file(name(k)), "new") << k;
}

TEST_F(OutputFolder, KeepsTheLastReportThroughAKillAndTidiesUpAfterIt) {
  write(plain_results());
  const Manifest before = snapshot();
  const std::string page = file("index.html");
  const auto die_while_writing = [&](int /*channel*/) {
    const reports::StagedFolder staged(folder.path());
    staged.write("index.html", "half a page");
    return raise(SIGKILL);
  };
  EXPECT_THAT(run_process({.body = die_while_writing}).failure.value_or(""), HasSubstr("signal 9"));
  EXPECT_TRUE(file("index.html") == page);
  EXPECT_NE(snapshot(), before);
  write(plain_results());
  EXPECT_EQ(snapshot(), before);
}

}  // namespace
}  // namespace scree::testing
