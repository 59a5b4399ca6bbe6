// What a command is given beyond its own cells, and output in many files.
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <sstream>

#include "tests/solvers/outside/declared.hpp"

namespace scree::testing {
namespace {

using ::testing::DoubleNear;
using ::testing::HasSubstr;
using ::testing::Pointwise;
using Row = std::vector<double>;

// The rows of numbers below a failure's cause and a header.
std::vector<Row> rows_of(std::string text) {
  std::ranges::replace(text, ',', ' ');
  std::istringstream lines(text);
  std::vector<Row> rows;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream fields(line);
    const Row row{std::istream_iterator<double>(fields), {}};
    if (!row.empty()) rows.push_back(row);
  }
  return rows;
}

auto is_row(const Row& expected, double tolerance = 1e-12) {
  return Pointwise(DoubleNear(tolerance), expected);
}

class GivenToCommands : public CommandSolvers {
 protected:
  void pose(const std::string& keys, CellCount cells) {
    problem_ = problem_from(case_from("name: posed\ntimes: [1]\n" + keys), cells);
  }

  std::string filled(const std::string& words) const {
    const std::string failure = failure_of(script("echo \"$1\"; exit 1", "'" + words + "'"));
    return failure.substr(failure.find('\n') + 1);
  }

  std::string sampled(const std::string& question, const std::string& places) const {
    return failure_of(
        script("printf '" + places + "' | \"$1\" " + question + "; exit 1", "'{sample}'"));
  }
};

TEST_F(GivenToCommands, TheGroundAtFacesAndBeyondTheDomain) {
  problem_.setup.track.slope = Field({{0, 30}, {4, 22}});
  const std::vector<Row> ground = rows_of(shown("ground"));
  ASSERT_EQ(ground.size(), 21U);
  EXPECT_THAT(ground[0], is_row({-3, 9, 30, 0}));
  EXPECT_THAT(ground[8], is_row({1, 1, 28, radians(2)}));
  EXPECT_THAT(ground[9], is_row({1.5, 2.25, 27, radians(2)}));

  const std::vector<Row> cells = rows_of(shown("padded"));
  ASSERT_EQ(cells.size(), 10U);
  EXPECT_THAT(cells[1], is_row({-2, -1, -1.5, 3, 2, 6, 7.0 / 3, 30, 0}));
  EXPECT_THAT(cells[4], is_row({1, 2, 1.5, 2, 1.5, 3, 7.0 / 3, 27, radians(2)}));
}

TEST_F(GivenToCommands, ABedWithNoValueBeyondTheDomainStaysLevelThere) {
  pose(
      "domain: {x: [1, 2], y: [0, 1]}\ntrack: {bed: sqrt(x - 1) + y}\n"
      "initial: {type: formula, h: 1 + sqrt(y)}",
      {1, 1});
  const std::vector<Row> cells = rows_of(shown("padded", "points: true\n"));
  ASSERT_EQ(cells.size(), 49U);
  EXPECT_THAT(cells[21], is_row({-1.5, 0.5, 1 + std::sqrt(0.5), 0, 0, 0, 0, 0.5, 0, 0}));
  EXPECT_THAT(cells[3], is_row({1.5, -2.5, 1, 0, 0, 0, 0, std::sqrt(0.5) - 2.5, 0, 0}));
}

TEST_F(GivenToCommands, EverySideHasTheSameFourValues) {
  pose(
      "domain: {x: [0, 4], y: [0, 2]}\ninitial: {type: uniform, h: 2, u: 3, v: 4}\n"
      "boundaries: {left: inflow, right: {type: depth, h: 5}, bottom: wall,\n"
      "             top: {type: discharge, hv: -7}}",
      {4, 2});
  for (const std::string section : {"sides", "boundaries"}) {
    std::string words;
    for (const char* side : {".left", ".right", ".bottom", ".top"}) {
      for (const char* key : {".type} ", ".h} ", ".hu} ", ".hv} "}) {
        words.append("{").append(section).append(side).append(key);
      }
    }
    EXPECT_EQ(filled(words), "inflow 2 6 8 depth 5 nan nan wall nan nan 0 discharge nan 0 -7 \n");
  }
  EXPECT_EQ(filled("{sides.right.hu|-1} {sides.right.h|-1}"), "-1 5\n");
  EXPECT_THAT(shown("case"), HasSubstr("\"bottom\": \"wall\""));
}

TEST_F(GivenToCommands, AnInflowThatVariesAlongItsSideHasNoOneValue) {
  pose(
      "domain: {x: [0, 4], y: [0, 2]}\ninitial: {type: formula, h: 1 + y}\n"
      "boundaries: {left: inflow, top: inflow}",
      {4, 2});
  EXPECT_THAT(filled("{sides.left.h} {sides.top.h}"), ::testing::StartsWith("nan 3"));
}

// docs/model.md has the two values of K for these angles.
TEST_F(GivenToCommands, TheEarthPressureTheSamplingAndFallbacks) {
  pose(
      "domain: [0, 1]\ninitial: {type: uniform, h: 1}\n"
      "material: {internal_friction: 38, basal_friction: 35}",
      {2});
  EXPECT_THAT(rows_of(filled(
                  "{earth_pressure.active} {earth_pressure.passive} {earth_pressure.neutral}"))[0],
              is_row({1.341, 3.100, 2.2205}, 1e-3));
  EXPECT_EQ(filled("{sampling} {material.voellmy|1e+30} {model.gravity|5} {dy|7} {{a.b|c}}"),
            "averages 1e+30 1 7 {a.b|c}\n");
}

TEST_F(GivenToCommands, TheStartAtItsOwnPoints) {
  const std::vector<Row> rows = rows_of(sampled("points", "x\\n0.25\\n# a comment\\n3 7\\n"));
  ASSERT_EQ(rows.size(), 2U);
  EXPECT_THAT(rows[0], is_row({0.25, 0, 3, 2, 0, 6, 0, 0.0625, 10, 0}));
  EXPECT_THAT(rows[1], is_row({3, 7, 1, 0, 0, 0, 0, 9, 10, 0}));
  problem_.forcing = [](Point point, double time) { return Conserved{point.x, time}; };
  problem_.surroundings = [&](double /*time*/) { return problem_.initial; };
  EXPECT_THAT(sampled("source", "0.5,3"), HasSubstr("t,x,y,h,hu,hv\n0.5,3,0,3,0.5,0\n"));
  EXPECT_THAT(sampled("surroundings", "0.5,-1"), HasSubstr("\n0.5,-1,0,3,6,0\n"));
}

// The depth is 3 left of x = 1.5 and 1 right of it, and the bed is x^2.
TEST_F(GivenToCommands, TheMeansOverItsOwnCells) {
  const std::vector<Row> rows =
      rows_of(sampled("cells", "1,2\\n1.5,0,1.5,1,0,0\\n1.1,0,2.1,0,1.1,1\\n1,0,1,1,3,1,3,0\\n"));
  ASSERT_EQ(rows.size(), 4U);
  EXPECT_THAT(rows[0], is_row({1.5, 0, 2, 1.5, 0, 3, 0, 7.0 / 3, 10, 0}));
  EXPECT_THAT(rows[1], is_row({1, 1.0 / 3, 3, 2, 0, 6, 0, 1.125, 10, 0}));
  EXPECT_NEAR(rows[2][2], 3 - 2 * 0.6 * 0.6, 1e-2);
  EXPECT_THAT(rows[3], is_row({2, 0.5, 1.5, 1, 0, 1.5, 0, 13.0 / 3, 10, 0}));
}

TEST_F(GivenToCommands, ALakeIsLevelOnTrianglesAcrossItsShore) {
  pose("domain: {x: [0, 2], y: [0, 2]}\ntrack: {bed: x}\ninitial: {type: formula, level: 0.7}",
       {2, 2});
  const Row cell = rows_of(sampled("cells", "0,0,1,0,1,1")).at(0);
  EXPECT_NEAR(cell[2], 0.7 * 0.7 * 0.7 / 3, 1e-4);
  EXPECT_NEAR(cell[2] + cell[7], 0.7, 1e-14);
}

TEST_F(GivenToCommands, AWrongQuestionFailsTheRunWithItsLine) {
  EXPECT_THAT(sampled("point", "1"), HasSubstr("did you mean 'points'?"));
  EXPECT_THAT(sampled("points", "1\\nnan"), HasSubstr("line 2: 'nan' is not a number"));
  EXPECT_THAT(sampled("points", "1,2,3"), HasSubstr("line 1: expected x, and found 3"));
  EXPECT_THAT(sampled("cells", "0,0,1,1,2,2"), HasSubstr("line 1: the cell has no area"));
  EXPECT_THAT(sampled("surroundings", "0,0"), HasSubstr("no exact boundary"));
}

TEST_F(GivenToCommands, RastersHaveSquareCellsThatCoverTheDomain) {
  pose("domain: {x: [0, 4], y: [0, 1.75]}\ninitial: {type: uniform, h: 2}\ntrack: {slope: 60}",
       {4, 2});
  const std::string header = script("head -5 \"$1\"/h.asc; exit 1", "'{rasters}'");
  EXPECT_THAT(failure_of(header),
              HasSubstr("nrows 2\nxllcorner 0\nyllcorner -0.125\ncellsize 1\n"));
  EXPECT_THAT(failure_of("coordinates: map\n" + header),
              ::testing::ContainsRegex("ncols 4\nnrows 4\n.*\ncellsize 0.5"));
  EXPECT_EQ(declare(header).solver->mesh(), Mesh::own);
}

TEST_F(GivenToCommands, OblongCellsAreRefusedOnRequest) {
  pose("domain: {x: [0, 4], y: [0, 2]}\ninitial: {type: uniform, h: 2}", {4, 4});
  const auto solver = declare("command: [sh]\nsquare_cells: true").solver;
  EXPECT_EQ(solver->refusal(problem_), "the solver needs square cells, and these are 1 by 0.5");
  EXPECT_FALSE(declare("command: [sh]").solver->refusal(problem_));
  problem_.cells = {4, 2};
  EXPECT_FALSE(solver->refusal(problem_));
}

TEST_F(GivenToCommands, NarrowGridsAreRefusedOnRequest) {
  pose("domain: {x: [0, 4], y: [0, 2]}\ninitial: {type: uniform, h: 2}", {8, 3});
  EXPECT_EQ(declare("command: [sh]\nmin_cells: 4").solver->refusal(problem_),
            "the solver needs at least 4 cells each way, and this grid has 8x3");
  EXPECT_FALSE(declare("command: [sh]\nmin_cells: 3").solver->refusal(problem_));
}

TEST_F(GivenToCommands, TheFormMustBeDeclaredForTerrain) {
  const auto solver =
      declare("command: [sh]\nsolves: [2d, terrain]\nform: corrected\ncurvature: [turning]").solver;
  EXPECT_EQ(solver->equations(), (Equations{Form::corrected, {false, false, true}}));
  EXPECT_FALSE(declare("command: [sh]").solver->equations());
  EXPECT_THROW(declare("command: [sh]\nsolves: [2d, terrain]"), InputError);
  EXPECT_THROW(declare("command: [sh]\ncurvature: friction"), InputError);
}

TEST_F(GivenToCommands, TheTerrainIsTheBed) {
  pose("domain: {x: [0, 2], y: [0, 1]}\ninitial: {type: uniform, h: 2}", {2, 1});
  problem_.setup.terrain = Terrain{.elevation = Field({{0, 10}, {2, 6}})};
  EXPECT_THAT(rows_of(shown("initial")).at(1), is_row({1.5, 0.5, 2, 0, 0, 0, 0, 7, 0}));
  EXPECT_THAT(failure_of(script("tail -1 \"$1\"/terrain.asc; exit 1", "'{rasters}'")),
              HasSubstr("\n9 7\n"));
}

TEST_F(GivenToCommands, TheParametersOfLawsAndSources) {
  const std::string slab = "domain: [0, 1]\ninitial: {type: uniform, h: 1}\n";
  pose(slab +
           "material: {mu_i: {mu1: 0.4, mu2: 0.6, i0: 0.3, grain_size: 0.002, solid_fraction: "
           "0.6}}\nsources: {rain: 0.001}",
       {2});
  EXPECT_EQ(filled("{material.mu_i.i0} {sources.rain} {sources.entrainment.rate|0}"),
            "0.3 0.001 0\n");
  EXPECT_THAT(*refusal_of(*declare("command: [sh]").solver, problem_), HasSubstr("mu-i, rain"));
  pose(slab +
           "material: {density: 1500, herschel_bulkley: {yield_stress: 90, consistency: 30, index: "
           "0.5}}",
       {2});
  EXPECT_EQ(filled("{material.herschel_bulkley.index} {material.density}"), "0.5 1500\n");
}

TEST_F(GivenToCommands, ASlopeThatIsTurnedAgainstAMapIsRefused) {
  pose(
      "domain: {x: [0, 4], y: [0, 2]}\ninitial: {type: uniform, h: 2}\ntrack: {slope: "
      "20}\nrotation: 30",
      {4, 2});
  EXPECT_FALSE(declare("command: [sh]").solver->refusal(problem_));
  EXPECT_THAT(declare("command: [sh]\ncoordinates: map").solver->refusal(problem_).value_or(""),
              HasSubstr("turned against the grid"));
}

using PeakCommands = CommandSolvers;

TEST_F(PeakCommands, HandBackRastersOfPeakDepthAndSpeed) {
  problem_ = problem_from(case_from("name: slab\ndomain: {x: [0, 2], y: [0, 1]}\ntimes: [1, 2]\n"
                                    "initial: {type: uniform, h: 1}"),
                          {2, 1});
  const std::string rasters =
      "output: pft*.asc\nrasters: {speed: pfv*.asc}\n" + script(R"(
header='ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n'
for k in 1 2; do printf "$header 3 $k\n" > pft$k.asc; printf "$header 5 1$k\n" > pfv$k.asc; done)",
                                                                "'{times}'");
  EXPECT_TRUE(declare(rasters + "peak: true").solver->gives_peaks());
  const Profile last = solve(rasters + "peak: true").profiles.at(1);
  EXPECT_EQ(last.h, (Row{3, 2}));
  EXPECT_EQ(last.hu, (Row{15, 24}));
  EXPECT_THROW(declare(rasters), InputError);
  EXPECT_THROW(declare("command: [sh]\npeak: true\nmesh: moving"), InputError);
}

using OutputGlobs = CommandSolvers;

TEST_F(OutputGlobs, FindAFileWhoseNameIsNotKnown) {
  folder_.write("deck", "1 8\n3 8\n");
  const std::string keys = "output: run-*/h*.txt\ntemplates: {run-0/h.txt: deck}\n";
  EXPECT_EQ(solve(keys + script("mkdir run-$$; printf '1 5\n3 5\n' > run-$$/h$$.txt", "x"))
                .profiles.at(1)
                .h[0],
            5);
  EXPECT_THAT(failure_of(keys + script("true", "x")), HasSubstr("'run-*/h*.txt' is missing"));
}

TEST_F(OutputGlobs, TakeEachTimeFromTheFileThatStatesIt) {
  const Solution solution =
      solve("output: f*\n" +
            script(R"(for t in 0 0.5 1 2 3; do printf "# t = $t\n1 1$t\n3 1\n" > f$t; done)",
                   "'{times}'"));
  EXPECT_EQ(solution.profiles.at(0).h[0], 10.5);
  EXPECT_EQ(solution.profiles.at(1).h[0], 12);
}

TEST_F(OutputGlobs, TakeTimesFromNamesOnRequest) {
  const Solution solution = solve(
      "output: h_t*.txt\ntime_from_name: true\n" +
      script(R"(for t in 0 0.5 2 3; do printf "1 1$t\n3 1\n" > h_t$t.txt; done)", "'{times}'"));
  EXPECT_EQ(solution.profiles.at(0).h[0], 10.5);
  EXPECT_EQ(solution.profiles.at(1).h[0], 12);
}

TEST_F(OutputGlobs, TakeFilesWithoutTimesInTheOrderOfTheirNumbers) {
  const auto writing = [&](const std::string& numbers) {
    return "output: f*\n" +
           script("for n in " + numbers + R"(; do printf "1 $n\n3 1\n" > f$n; done)", "'{times}'");
  };
  const Solution solution = solve(writing("9 10"));
  EXPECT_EQ(solution.profiles.at(0).h[0], 9);
  EXPECT_EQ(solution.profiles.at(1).time, 2);
  EXPECT_THAT(failure_of(writing("8 9 10")), HasSubstr("matches 3 files for 2 time(s)"));
}

}  // namespace
}  // namespace scree::testing
