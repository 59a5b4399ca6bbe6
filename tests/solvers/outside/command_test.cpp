#include <gmock/gmock.h>

#include "solvers/outside/text_template.hpp"
#include "tests/solvers/outside/declared.hpp"
#include "tests/support/input_error.hpp"

namespace scree::testing {
namespace {

using ::testing::HasSubstr;

TEST(TextTemplates, OnlyANameInBracesIsAPlaceholder) {
  const outside::TextTemplate text("{a} {{a}} {'k': {b.0}} ${HOME} { a } {} {a");
  EXPECT_EQ(text.fill([](const auto& found) { return "<{" + found.name + "}>"; }),
            "<{a}> {a} {'k': <{b.0}>} ${HOME} { a } {} {a");
}

TEST_F(CommandSolvers, RunOnceForEachTimeInAnEmptyFolder) {
  const Solution solution =
      solve("columns: [x, h, u]\n" +
            script(R"sh(test -z "$(ls -A)" && printf "1 $2 $3\n3 1 1\n" > "$1")sh",
                   "'{output}', '{time}', '{cells}'"));
  ASSERT_EQ(solution.profiles.size(), 2U);
  EXPECT_EQ(solution.profiles[0].time, 0.5);
  EXPECT_EQ(solution.profiles[0].h, (std::vector{0.5, 1.0}));
  EXPECT_EQ(solution.profiles[1].hu, (std::vector{8.0, 1.0}));
  EXPECT_GT(solution.usage->wall_seconds, 0);
}

TEST_F(CommandSolvers, MayWriteEveryTimeInOneRun) {
  const Solution solution =
      solve(script("echo $1 >&2; printf 't x h\n0.5 1 5\n0.5 3 5\n2 1 7\n2 3 7\n'", "'{times}'"));
  EXPECT_EQ(solution.log, "0.5,2\n");
  EXPECT_EQ(solution.profiles.at(0).h[0], 5);
  EXPECT_EQ(solution.profiles.at(1).h[0], 7);
  EXPECT_THAT(failure_of(script("printf '1 5\n3 5\n'", "'{times}'")), HasSubstr("states no times"));
}

TEST_F(CommandSolvers, TheTimeInTheFileIsKeptEvenIfItIsWrong) {
  EXPECT_EQ(solve(script("printf '# t = 1.75\n1 5\n3 5\n' > \"$1\"")).profiles[1].time, 1.75);
}

TEST_F(CommandSolvers, PlaceholdersReachArgumentsAndTemplatesWithoutAShell) {
  folder_.write("in.txt", "{model.gravity} {initial.left.u} {boundaries.left} {dx} {x_max}");
  const std::string keys =
      "options: {word: a}\ntemplates: {deck/run.in: in.txt}\nlauncher: [env, MARK=launched]\n" +
      script("cat deck/run.in; echo \" $1 $MARK\"; exit 1", "'{options.word}'");
  const OutsideSolver declared = declare(keys, {{"word", "$(x); `y` *"}});
  try {
    declared.solver->solve(problem_);
    FAIL();
  } catch (const SolverFailure& failure) {
    EXPECT_EQ(failure.log(), "9.81 2 wall 1 4 $(x); `y` * launched\n");
  }
  for (const char* name : {"in.txt", "my script.sh"}) {
    EXPECT_EQ(std::ranges::count(declared.inputs, folder_.path() / name), 1) << name;
  }
}

TEST_F(CommandSolvers, TheInitialFileHoldsCellAverages) {
  const std::string table = shown("initial");
  EXPECT_THAT(table,
              HasSubstr("x_left,x_right,x,h,u,hu,bed,slope\n0,1,0.5,3,2,6,0.33333333333333"));
  EXPECT_THAT(table, HasSubstr("\n1,2,1.5,2,1.5,3,2.33333333333333"));
  EXPECT_THAT(shown("initial", "points: true\n"), HasSubstr("\n0,1,0.5,3,2,6,0.25,10\n"));
  problem_ = problem_from(case_from("parabolic-cap"), {2});
  EXPECT_THAT(shown("initial", "mesh: moving\n"), HasSubstr("\n4,7.2,5.6,0.66666666"));
}

TEST_F(CommandSolvers, TheCaseFileDoesNotGiveTheAnswerAway) {
  problem_ = problem_from(case_from("travelling-shock"), {90});
  EXPECT_THAT(shown("case"), HasSubstr("\"cells\": 90"));
  EXPECT_THAT(shown("case"), ::testing::Not(HasSubstr("\"reference\"")));
}

TEST_F(CommandSolvers, TheSourceAndTheSurroundingsAreTabulated) {
  problem_.forcing = [](Point point, double time) { return Conserved{point.x, time}; };
  problem_.surroundings = [&](double /*time*/) { return problem_.initial; };
  EXPECT_THAT(shown("source"), HasSubstr("\n0,3.5,3.5,0\n0.125,0.5,0.5,0.125\n"));
  EXPECT_THAT(shown("surroundings", "table_steps: 1\n"),
              HasSubstr("t,x,h,hu\n0,-2.5,3,6\n0,-1.5,3,6\n0,-0.5,3,6\n0,4.5,1,0\n"));
  EXPECT_THAT(shown("source", "table_steps: 40000000\n"), HasSubstr("smaller table_steps"));
}

TEST_F(CommandSolvers, RastersGoInAndComeOut) {
  problem_ = problem_from(case_from("name: slab\ndomain: {x: [0, 4], y: [0, 2]}\ntimes: [1]\n"
                                    "initial: {type: uniform, h: 2, u: 3, v: 4}\n"
                                    "track: {slope: 60}"),
                          {4, 2});
  const Profile profile =
      solve(
          "output: out/h.asc\nrasters: {u: out/u.asc, v: out/v.asc}\n"
          "depth: vertical\ncoordinates: map\norigin: [1000, 50]\nmesh: fixed\n" +
          script("test $2 = 4x2 && cp \"$1\"/*.asc out", "'{rasters}', '{cells}'"))
          .profiles.at(0);
  EXPECT_EQ(profile.grid.x_edges, problem_.grid().x_edges);
  EXPECT_NEAR(profile.hu.at(7), 6, 1e-13);
  EXPECT_NEAR(profile.hv.at(7), 8, 1e-13);
}

TEST_F(CommandSolvers, EveryWayToFailHasItsCauseAndTheLog) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"printf '1 1\n3 1\n' > \"$1\"; exit 3", "exited with status 3"},
      {"kill -KILL $$", "crashed with signal 9"},
      {"true", "wrote no output"},
      {"mkfifo \"$1\"", "wrote no output"},
      {"touch \"$1\"", "output.txt: the file is empty"},
      {"printf '1 1\n3 1\n' > \"$1\"; touch -d yesterday \"$1\"", "stale"},
      {"printf 'x h u\n1 1 0\n2 1 0\n3 1' > \"$1\"", "cut off"},
      {"truncate -s 200M \"$1\"; sleep 500", "output without end"},
  };
  for (const auto& [text, cause] : faults) {
    const std::string failure = failure_of(script("echo last words\n" + text));
    EXPECT_THAT(failure, HasSubstr(cause));
    EXPECT_THAT(failure, HasSubstr("last words"));
  }
  EXPECT_THAT(failure_of("timeout: 0.05\n" + script("sleep 500")), HasSubstr("timed out"));
  EXPECT_THAT(failure_of(script("true", "'{model.gravty}'")), HasSubstr("'model.gravity'?"));
}

TEST_F(CommandSolvers, DeclareWhatTheySolveAndClaim) {
  const auto silent = declare("command: [sh]").solver;
  EXPECT_FALSE(silent->solves());
  EXPECT_TRUE(silent->claims().empty());
  const auto solver =
      declare("command: [sh]\nsolves: [1d, slope, bed-step]\nclaims: [well-balanced]").solver;
  EXPECT_EQ(solver->solves(),
            (Features{Feature::one_dimension, Feature::slope, Feature::bed_step}));
  EXPECT_EQ(solver->claims(), std::set{Claim::well_balanced});
  EXPECT_THAT(refusal_of(*solver, problem_).value_or(""), HasSubstr("needs bed,"));
}

TEST_F(CommandSolvers, DeclineByExitingWith77) {
  EXPECT_THROW(solve(script("exit 77")), Declined);
  EXPECT_EQ(failure_of(script("echo no walls; exit 77")),
            "the command declined the case\nno walls\n");
}

TEST_F(CommandSolvers, AnOldResultBesideTheSuiteIsNeitherReadNorReplaced) {
  folder_.write("result.txt", "1 1\n3 1\n");
  EXPECT_THAT(failure_of("output: result.txt\n" + script("true")), HasSubstr("wrote no output"));
  const std::string keys = script("printf '1 9\n3 9\n' > \"$1\"", "./result.txt");
  EXPECT_EQ(solve("output: result.txt\n" + keys).profiles[0].h[0], 9);
  EXPECT_EQ(file_size(folder_.path() / "result.txt"), 8U);
}

TEST_F(CommandSolvers, AWrongDeclarationIsRefusedAtItsLine) {
  folder_.write("plain.txt", "\n{tme}");
  const std::vector<std::pair<std::string, std::string>> faults{
      {"command: [sh, '{cell}']", "suite.yaml:2:15: unknown placeholder 'cell'; did you mean"},
      {"command: [sh, {cells}]", "in quotes"},
      {"command: sh -c true", "write a list"},
      {"command: [./absent]", "there is no program"},
      {"command: [./plain.txt]", "is not executable"},
      {"command: [sh]\ntemplates: {a: plain.txt}", "plain.txt:2: unknown placeholder 'tme'"},
      {"command: [sh]\ntemplates: {../a: 'my script.sh'}", "scratch folder"},
      {"command: [sh]\noutput: /tmp/result", "scratch folder"},
      {"command: [sh]\ncolumns: [x, hh]", "suite.yaml:3:10: unknown column 'hh'"},
      {"command: [sh]\ntimeuot: 3", "did you mean 'timeout'?"},
      {"command: [sh]\nplugin: plain.txt", "not both"},
      {"command: [sh]\nsolves: [1d, maning]", "suite.yaml:3:14: unknown feature 'maning'; did you"},
      {"command: [sh]\nclaims: fast", "suite.yaml:3:9: unknown claim 'fast'"},
      {"plugin: plain.txt\nmesh: own", "suite.yaml:3:7: a plugin advances the cells"},
      {"command: [sh, '{output}']\noutput: a*", "suite.yaml:3:9: a glob names no one file"},
      {"command: [sh]\nwindow: [2, 1]", "suite.yaml:3:9: "},
      {"command: [sh]\nvariable: depth", "suite.yaml:3:11: expected a quantity and its name"},
      {"command: [sh]\nvariable: {hh: depth}", "suite.yaml:3:11: unknown"},
      {"plugin: absent.so", "there is no file"},
  };
  script("");
  for (const auto& fault : faults) {
    EXPECT_THAT(input_error_of([&] { declare(fault.first); }), HasSubstr(fault.second));
  }
  EXPECT_THAT(input_error_of([&] {
                declare("command: [sh]", {{"cfl", "1"}});
              }),
              HasSubstr("unknown option 'cfl'"));
}

}  // namespace
}  // namespace scree::testing
