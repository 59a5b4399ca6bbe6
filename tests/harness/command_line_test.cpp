#include <gmock/gmock.h>

#include "reports/results_json.hpp"
#include "support/process.hpp"
#include "support/text.hpp"
#include "support/text_file.hpp"
#include "tests/support/scratch_folder.hpp"

namespace scree::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

class CommandLine : public ::testing::Test {
 protected:
  // The exit status of a shell script in which `scree` is the program under test.
  int status_of(const std::string& script) {
    const std::string bin = std::filesystem::path(SCREE_PROGRAM).parent_path();
    run_process({.arguments = {"/bin/sh", "-c",
                               "PATH=" + shell_quoted(bin) + ":$PATH; (" + script +
                                   ") >.out 2>.err; echo $? >.status"},
                 .directory = folder.path()});
    out = read(".out");
    err = read(".err");
    return std::stoi(read(".status"));
  }

  std::string read(const std::string& name) const { return read_text_file(folder.path() / name); }

  void write_suite(const std::string& gates) const {
    folder.write("s.yaml",
                 "studies: [{case: travelling-shock, solvers: noc-mc, cells: [20, 80], timing: "
                 "false, gates: {" +
                     gates + "}}]");
  }

  ScratchFolder folder;
  std::string out;
  std::string err;
};

TEST_F(CommandLine, ATightenedGateFailsWithItsNameValueAndLimit) {
  write_suite("max_error: 0.1");
  EXPECT_EQ(status_of("scree run s.yaml"), 0) << err;
  EXPECT_THAT(read("scree-report/errors.csv"), HasSubstr("travelling-shock,noc-mc,80,6,"));
  write_suite("max_error: 1e-5");
  EXPECT_EQ(status_of("scree run s.yaml"), 1);
  EXPECT_THAT(out,
              ::testing::ContainsRegex(
                  "max_error: E = 0\\.00[0-9]+ on 80 cells at t = [36], above the limit 1e-05"));
  EXPECT_EQ(status_of("scree report scree-report --out again"), 1);
  EXPECT_EQ(read("again/errors.csv"), read("scree-report/errors.csv"));
}

TEST_F(CommandLine, WrongCallsGiveStatusTwoAndTheirCause) {
  for (const auto& [call, cause] : std::vector<std::pair<std::string, std::string>>{
           {"", "Usage"},
           {"rnu", "did you mean 'run'"},
           {"run papr", "did you mean 'paper'"},
           {"run --cels 9", "--cels"},
           {"run --cells 0", "--cells"},
           {"run --shard 3/2", "--shard"},
           {"run -j 0", "--jobs"},
           {"run --simd neon9", "neon9"},
           {"run --baseline nowhere", "nowhere"},
           {"solve ritter --solver noc-mc --cells 9 --time nan", "--time"},
           {"solve ritter --solver noc-mc --cells 9 --set cfl", "KEY=VALUE"},
           {"solve lake-island --solver noc-mc --cells 9", "not applicable"},
           {"exact radial-dam-break --cells 9", "no reference"},
           {"exact ritter --cells 9 --origin 5,0", "--format esri"},
           {"exact ritter --cells 9 >/dev/full", "standard output"},
           {"score ritter nothing.csv", "nothing.csv"},
           {"converge a b", "three grids"},
           {"list case", "did you mean 'cases'"}}) {
    EXPECT_EQ(status_of("scree " + call), 2) << call;
    EXPECT_THAT(err, HasSubstr(cause)) << call;
  }
  EXPECT_FALSE(std::filesystem::exists(folder.path() / "scree-report"));
}

TEST_F(CommandLine, TheReferenceScoresAsExact) {
  EXPECT_EQ(status_of("for n in 10 20; do scree exact parabolic-cap --cells $n > $n.csv; done; "
                      "scree score parabolic-cap 20.csv 10.csv --format csv"),
            0)
      << err;
  EXPECT_THAT(read("10.csv"), StartsWith("x_left,x_right,x,h,u,hu\n0,3.6,1.8,0,0,0\n"));
  EXPECT_THAT(out,
              AllOf(StartsWith("file,cells,time,E,order,"), HasSubstr("20.csv,20,8,0,exact,")));
  EXPECT_EQ(status_of("scree exact thacker-radial --cells 6x4 > a.csv; scree score thacker-radial "
                      "a.csv --gate max_error=1e-12 --format json"),
            0)
      << err;
  EXPECT_THAT(read("a.csv"), StartsWith("x,y,h,u,v,hu,hv\n"));
  EXPECT_THAT(out, HasSubstr(R"("cells": "6x4")"));
}

TEST_F(CommandLine, WrongFilesFailWithTheirCause) {
  ASSERT_EQ(status_of("for t in 0 5 8; do for n in 20 40 80; do scree exact parabolic-cap --cells "
                      "$n --time $t > $t-$n.csv; done; done;"
                      "head -n 41 8-80.csv > half.csv; sed '9s/,[^,]*,[^,]*,[^,]*$/,nan,0,0/' "
                      "8-80.csv > nan.csv"),
            0)
      << err;
  for (const auto& [files, cause] : {std::pair{"half.csv", "covers only"},
                                     {"nan.csv", "NaN"},
                                     {"0-80.csv", "initial state"},
                                     {"5-20.csv 5-40.csv 5-80.csv", "do not fall"},
                                     {"5-80.csv --gate max_error=0.01", "above the limit"}}) {
    EXPECT_EQ(status_of(std::string("scree score parabolic-cap ") + files), 1) << files;
    EXPECT_THAT(err, HasSubstr(cause));
  }
  EXPECT_EQ(status_of("scree converge 8-20.csv 8-40.csv 5-80.csv"), 1);
  EXPECT_THAT(err, HasSubstr("absent"));
  EXPECT_EQ(status_of("scree converge 8-20.csv 8-40.csv 5-40.csv"), 2);
}

TEST_F(CommandLine, PartOfAFixedGridIsNotTakenForAMovingMesh) {
  ASSERT_EQ(
      status_of("scree exact parabolic-cap --cells 90 | awk -F, 'NR > 1 {print $3, $4}' >all;"
                "awk '$2 > 0' all > wet; awk 'NR < 85 {print 1.001 * $1, $2 + 1e-9}' all >film"),
      0);
  for (const std::string file : {"wet", "film"}) {
    EXPECT_EQ(status_of("scree score parabolic-cap " + file), 1) << file;
    EXPECT_THAT(err, HasSubstr("covers only"));
  }
  EXPECT_EQ(status_of("scree score parabolic-cap wet --mesh moving"), 0) << err;
  EXPECT_EQ(status_of("scree solve parabolic-cap --solver lagrangian --cells 16 > moving;"
                      "scree score parabolic-cap moving && scree solve static-pile --solver "
                      "lagrangian-shock --cells 16 > round && scree score static-pile round"),
            0)
      << err;
}

TEST_F(CommandLine, ValuesOnTheNodesKeepTheirMassAndMayLeaveOutAPeriodicEnd) {
  folder.write("still.yaml",
               "name: still\ndomain: {x: [0, 4]}\ninitial: {type: uniform, h: 1}\ntimes: [1]\n"
               "boundaries: {left: periodic, right: periodic}\nreference: at-rest");
  folder.write("both", "0 1\n1 1\n2 1\n3 1\n4 1\n");
  folder.write("one", "0 1\n1 1\n2 1\n3 1\n");
  for (const std::string file : {"both", "one"}) {
    EXPECT_EQ(status_of("scree score still.yaml --points --gate max_mass_drift=1e-14 " + file), 0)
        << err;
  }
}

TEST_F(CommandLine, ConvergeChecksWhatTheCallSaysOfTheFiles) {
  ASSERT_EQ(status_of("for n in 4 8 16; do (echo '# t = 2'; scree exact tank-dam-break --time 0 "
                      "--cells $n) > $n; done"),
            0);
  EXPECT_EQ(status_of("scree converge 4 8 16 --time 3"), 1);
  EXPECT_THAT(err, HasSubstr("wrong time"));
  EXPECT_EQ(status_of("scree converge 4 8 16 --case tank-dam-break"), 1);
  EXPECT_THAT(err, HasSubstr("initial state"));
}

TEST_F(CommandLine, ASolverThatIsNotBuiltBlocksOnlyItself) {
  folder.write(
      "scree-solvers.yaml",
      "solvers: [{name: a, use: noc-mc}, {name: b, command: [./b]}, {name: c, plugin: c}]");
  EXPECT_EQ(status_of("scree solve ritter --cells 9 --solver a && scree list solvers"), 0) << err;
  EXPECT_THAT(out, HasSubstr("not ready"));
  EXPECT_EQ(status_of("scree solve ritter --cells 9 --solver b"), 2);
  EXPECT_THAT(err, HasSubstr("there is no program"));
}

TEST_F(CommandLine, ABaselineCatchesASolverThatGotWorse) {
  write_suite("");
  ASSERT_EQ(status_of("scree run s.yaml --out old"), 0) << err;
  EXPECT_EQ(status_of("scree run s.yaml --baseline old --out same && scree compare old same"), 0)
      << out;
  EXPECT_EQ(status_of("scree run s.yaml --set cfl=0.02 --baseline old --out new"), 1);
  EXPECT_EQ(status_of("scree compare old new"), 1);
  EXPECT_THAT(out, HasSubstr("E grew"));
}

// The solver interrupts scree on its coarse grid, which comes last, unless `calm` exists.
TEST_F(CommandLine, AnInterruptKeepsTheFinishedRunsAndTheEarlierReport) {
  const std::string here = shell_quoted(folder.path().string());
  folder.write("solver.sh", "cd " + here +
                                "\necho $1 >> calls\nif [ $1 = 10 ] && [ ! -e calm ]; then kill "
                                "-TERM $(cat pid); sleep 60; fi\n"
                                "scree exact stoker --cells $1 --time $2 > \"$3\"\n");
  folder.write("i.yaml", R"(
solvers: [{name: mine, command: [sh, ./solver.sh, "{cells}", "{time}", "{output}"]}]
studies: [{case: stoker, cells: [10, 20], times: [6], timing: false}])");
  write_suite("");
  ASSERT_EQ(status_of("scree run s.yaml"), 0);
  const std::string earlier = read("scree-report/results.json");
  EXPECT_EQ(status_of("sh -c 'echo $$ > pid; exec scree run i.yaml -j 1'"), 130) << err;
  EXPECT_EQ(read("scree-report/results.json"), earlier);
  EXPECT_EQ(status_of("touch calm; scree run i.yaml --resume"), 0) << out;
  EXPECT_EQ(read("calls"), "20\n10\n10\n");
  EXPECT_FALSE(std::filesystem::exists(folder.path() / "scree-report/interrupted.json"));
}

TEST_F(CommandLine, TheCommandInTheReportRepeatsTheRun) {
  folder.write("scree-solvers.yaml",
               "solvers: [{name: \"it's mine\", use: noc-mc, options: {cfl: 0.3}}]");
  ASSERT_EQ(status_of("scree run --case stoker --solver \"it's mine\" --cells 30 --time 1,2 --set "
                      "predictor=jacobian-free --no-timing"),
            0)
      << err;
  const scree::Run first = read_results(folder.path() / "scree-report").studies.at(0).runs.at(0);
  ASSERT_EQ(status_of(first.command), 0) << first.command;
  EXPECT_EQ(
      read_results(folder.path() / "scree-repeat").studies.at(0).runs.at(0).samples.at(1).measures,
      first.samples.at(1).measures);
}

TEST_F(CommandLine, TheStarterSuiteRunsAndIsNeverOverwrittenHeavy) {
  EXPECT_EQ(status_of("scree init && scree run suite.yaml --no-timing"), 0) << out;
  EXPECT_EQ(status_of("echo mine > suite.yaml; scree init"), 2);
  EXPECT_EQ(read("suite.yaml"), "mine\n");
}

TEST_F(CommandLine, ListsPutTheNameFirst) {
  for (const auto& [kind, name] : {std::pair{"cases", "ritter"},
                                   {"solvers", "nft-weno3"},
                                   {"suites", "paper"},
                                   {"gates", "min_order"}}) {
    EXPECT_EQ(status_of(std::string("scree list ") + kind + " | cut -d ' ' -f 1 | grep -x " + name),
              0)
        << kind;
  }
  EXPECT_EQ(status_of("scree list cases ritter"), 0);
  EXPECT_THAT(out, AllOf(HasSubstr("formula: "), HasSubstr("valid: "), HasSubstr("source: "),
                         Not(HasSubstr("stoker"))));
}

}  // namespace
}  // namespace scree::testing
