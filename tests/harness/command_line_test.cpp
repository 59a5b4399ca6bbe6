#include "tests/harness/command_line.hpp"

#include "harness/cli/command_line.hpp"
#include "reports/results_json.hpp"
#include "support/error.hpp"

namespace scree::testing {
namespace {

using ::testing::AllOf;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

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

TEST_F(CommandLine, CasesAreListedWithTheFeaturesThatTheyNeed) {
  EXPECT_EQ(status_of("scree list features"), 0);
  for (const std::string name : {"2d", "bed-step", "active-passive", "voellmy", "dry", "periodic"})
    EXPECT_THAT(out, HasSubstr("\n" + name + " "));
  EXPECT_EQ(status_of("scree list cases 'stopping-sl*' ritter"), 0);
  EXPECT_THAT(out, AllOf(ContainsRegex("stopping-slab: [^\n]*\n  needs: [^\n]*coulomb"),
                         ContainsRegex("ritter: [^\n]*\n  needs: [^\n]*dry")));
  EXPECT_EQ(status_of("scree list cases riter"), 2);
  EXPECT_THAT(err, HasSubstr("did you mean 'ritter'"));
}

TEST_F(CommandLine, HeavyEveryCommandThatTakesCasesTakesGlobsAndSkips) {
  folder.write("s.yaml",
               "x-s: &s {solvers: noc-mc, cells: 10}\nstudies: [{<<: *s, case: stoker}, "
               "{<<: *s, case: ritter}, {<<: *s, case: lake-immersed}]");
  for (const std::string command :
       {"run s.yaml --no-timing", "run --no-timing --cells 10", "bench s.yaml --repetitions 1",
        "bench --cells 10 --repetitions 1", "verify --effort quick"}) {
    const std::string call = "scree " + command + " --case 'st?ker' --case '*itter' --skip ";
    EXPECT_EQ(status_of(call + "'rit*'"), 0) << command << err;
    EXPECT_THAT(read("scree-report/errors.csv"),
                AllOf(HasSubstr("stoker"), Not(HasSubstr("ritter")), Not(HasSubstr("lake"))));
    EXPECT_EQ(status_of(call + "'*er'"), 2) << command;
    EXPECT_THAT(err, HasSubstr("leaves no case"));
    EXPECT_EQ(status_of(call + "'nothing*'"), 2) << command;
  }
}

TEST_F(CommandLine, HeavyTheStarterFileBeginsWithVerify) {
  ASSERT_EQ(status_of("scree init"), 0);
  EXPECT_THAT(out, HasSubstr("Start with: scree verify --solver-file suite.yaml\n"));
  EXPECT_EQ(status_of("scree verify --solver-file suite.yaml --case stoker --effort quick"), 0);
  EXPECT_THAT(read("scree-report/verdicts.csv"), HasSubstr("mine,stoker,verified"));
}

TEST_F(CommandLine, TabulateReplacesOnlyATableThatIsStillAsItWroteIt) {
  const std::string call = "scree tabulate ritter --solver finite-volume --cells 128 --out ";
  folder.write("mine.csv", "my data\n");
  EXPECT_EQ(status_of(call + "mine.csv"), 2);
  EXPECT_EQ(status_of("ln -s mine.csv link.csv; " + call + "link.csv"), 2);
  EXPECT_EQ(read("mine.csv"), "my data\n");
  EXPECT_EQ(status_of(call + "table.csv && " + call + "table.csv"), 0) << err;
  EXPECT_EQ(status_of("echo '# my note' >> table.csv; " + call + "table.csv"), 2);
  EXPECT_THAT(read("table.csv"), HasSubstr("my note"));
}

TEST_F(CommandLine, ConvergeReadsFilesAsScoreDoes) {
  ASSERT_EQ(status_of("for n in 40 80 160; do scree solve parabolic-cap --solver nft-weno3 --cells "
                      "$n --time 2 > plain-$n; awk -F, 'NR > 1 {printf \"%s 7 %.17g\\n\", $4, $3 + "
                      "100}' plain-$n > odd-$n; done"),
            0);
  const std::string reading = " --columns h,skip,x --origin 100,0 --time 2 --format csv";
  const std::string order_of_h = " | awk -F, '$1 == \"h\" {printf \"%.6f\", $6}'";
  ASSERT_EQ(status_of("scree converge plain-* --format csv" + order_of_h), 0);
  const std::string order = out;
  EXPECT_GT(std::stod(order), 1);
  EXPECT_EQ(status_of("scree converge odd-*" + reading + order_of_h), 0);
  EXPECT_EQ(out, order) << err;
  // No way of reading is for score alone.
  EXPECT_EQ(status_of("flags() { scree $1 --help | grep -o '^  --[a-z-]*' | sort; }; flags score "
                      "> s; flags converge | comm -23 s -"),
            0);
  EXPECT_EQ(out, "  --gate\n");
}

TEST_F(CommandLine, ScoreAndRunJudgeTheSameOutputAlike) {
  folder.write("s.yaml",
               "studies: [{case: parabolic-cap, solvers: noc-mc, cells: [20, 40, 80], "
               "times: [0.01, 6], gates: {min_order: 9}, timing: false}]");
  folder.write("scree-solvers.yaml", R"(solvers: [{name: mine, command: [sh, -c,
    'scree solve parabolic-cap --solver noc-mc --cells $0 --time $1 > $2', "{cells}", "{time}", "{output}"]}])");
  EXPECT_EQ(status_of("scree run s.yaml --solver mine | grep -o 'min_order: .*'"), 0) << err;
  const std::string of_run = out;
  EXPECT_EQ(
      status_of("for t in 0.01 6; do for n in 20 40 80; do (echo \"# t = $t\"; scree solve "
                "parabolic-cap --solver noc-mc --cells $n --time $t) > h-$t-$n; done; done; "
                "scree score parabolic-cap h-* --gate min_order=9 2>&1 | grep -o 'min_order: .*'"),
      0);
  EXPECT_EQ(out, of_run);
}

TEST_F(CommandLine, AFailedSolveShowsItsLogAsText) {
  folder.write("scree-solvers.yaml",
               "solvers: [{name: mine, command: [sh, -c, 'echo ::error::mine; exit 4']}]");
  for (const std::string command : {"solve stoker", "tabulate stoker", "run --case stoker"}) {
    EXPECT_EQ(status_of("scree " + command + " --solver mine --cells 64 2>&1"), 1) << command;
    EXPECT_THAT(out, AllOf(HasSubstr("error::mine"), Not(HasSubstr("\n::error")))) << command;
  }
}

template <class Error>
std::pair<int, std::string> ending_of(const Error& error) try {
  throw error;
} catch (const std::exception&) {
  ::testing::internal::CaptureStderr();
  const int status = cli::report_exception();
  return {status, ::testing::internal::GetCapturedStderr()};
}

TEST(ExitStatus, AFaultOfScreesIsNotBlamedOnTheInput) {
  using ::testing::Pair;
  EXPECT_THAT(ending_of(InputError("no such key")), Pair(2, "scree: no such key\n"));
  EXPECT_THAT(ending_of(InternalError("no root")), Pair(3, HasSubstr("internal error: no root")));
  EXPECT_THAT(ending_of(std::out_of_range("map::at")), Pair(3, HasSubstr("a fault in scree")));
}

}  // namespace
}  // namespace scree::testing
