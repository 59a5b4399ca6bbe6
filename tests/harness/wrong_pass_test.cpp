// Runs that hold every gate, and must still not read as a plain pass.

#include <filesystem>

#include "harness/suites/suite_reader.hpp"
#include "reports/results_json.hpp"
#include "support/data_directory.hpp"
#include "tests/harness/command_line.hpp"

namespace scree::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

class WrongPass : public CommandLine {
 protected:
  int status_of_suite(const std::string& solvers, const std::string& study) {
    folder.write("s.yaml", "solvers: [" + solvers +
                               "]\nstudies: [{case: stoker, cells: 10, timing: false, " + study +
                               "}]");
    return status_of("scree run s.yaml");
  }
};

TEST_F(WrongPass, ARunThatJudgedNothingFailsInEveryCommand) {
  for (const std::string command : {"run --cells 8", "bench --cells 8", "verify"}) {
    EXPECT_EQ(status_of("scree " + command + " --solver lagrangian --case lake-island"), 1)
        << command;
    EXPECT_THAT(read("scree-report/junit.xml"), HasSubstr("<failure")) << command;
    EXPECT_EQ(status_of("scree report scree-report"), 1) << command;
  }
}

TEST_F(WrongPass, ASolverThatNoStudyUsesIsNamedEverywhere) {
  EXPECT_EQ(
      status_of_suite("{name: mine, use: noc-mc}", "solvers: finite-volume, gates: {max_error: 1}"),
      0);
  const auto names_it = HasSubstr("is declared, but no study uses it");
  EXPECT_THAT(err, names_it);
  for (const std::string file : {"results.json", "report.md", "index.html"})
    EXPECT_THAT(read("scree-report/" + file), names_it) << file;
}

TEST_F(WrongPass, WithNoLimitOnTheErrorNothingSaysPassed) {
  EXPECT_EQ(status_of("scree run --case stoker --solver noc-mc --cells 10,40 --no-timing"), 0);
  for (const std::string& text : {out, read("scree-report/report.md")})
    EXPECT_THAT(text, AllOf(HasSubstr("Accuracy not judged"), Not(HasSubstr("Passed"))));
}

TEST_F(WrongPass, AnExpectedFailureCoversOnlyTheGatesThatItNames) {
  const std::string expectation = ", expected_failure: {reason: too coarse, gates: [max_error]}";
  const std::string mine = "{name: mine, use: noc-mc}";
  EXPECT_EQ(status_of_suite(mine, "gates: {max_error: 0, min_depth: 0}" + expectation), 0) << err;
  EXPECT_EQ(status_of_suite(mine, "gates: {max_error: 0, min_depth: 9}" + expectation), 1);
  EXPECT_EQ(status_of_suite("{name: mine, command: [sh, -c, 'exit 4']}",
                            "gates: {max_error: 0}" + expectation),
            1);
}

TEST_F(WrongPass, ACommandThatNeverStartsIsNotTheCrashThatWasExpected) {
  permissions(folder.write("broken", "#!/no/such/interpreter\n"),
              std::filesystem::perms::owner_all);
  const std::string study = "expected_failure: {reason: it crashes, gates: [runs]}";
  EXPECT_EQ(status_of_suite("{name: mine, command: [sh, -c, 'exit 4']}", study), 0) << err;
  EXPECT_EQ(status_of_suite("{name: mine, command: [./broken]}", study), 1) << err;
}

TEST_F(WrongPass, TheBareExpectationSaysWhenItHidACrash) {
  EXPECT_EQ(status_of_suite("{name: mine, command: [sh, -c, 'echo last words; exit 4']}",
                            "gates: {max_error: 0}, expected_failure: too coarse"),
            0);
  EXPECT_THAT(out, AllOf(HasSubstr("hid 1 crash"), HasSubstr("| last words")));
}

TEST(ShippedSuites, HeavyNameTheGatesOfEveryExpectedFailure) {
  for (const std::string& name : yaml_names(suite_directory())) {
    for (const PlannedStudy& study : load_suite(name).studies) {
      for (const auto& [solver, reason] : study.plan.expected_failures)
        EXPECT_TRUE(study.plan.expected_gates.contains(solver)) << name << ": " << reason;
    }
  }
}

}  // namespace
}  // namespace scree::testing
