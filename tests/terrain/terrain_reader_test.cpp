#include <gmock/gmock.h>

#include "tests/support/input_error.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/terrain/terrain_cases.hpp"

namespace scree::testing {
namespace {

using ::testing::HasSubstr;

double parabolic_ground(double x, double y) {
  return 900 - 0.5 * (x - 1000) + 0.01 * (y - 2020) * (y - 2020);
}

class RasterCase : public ::testing::Test {
 protected:
  RasterCase() {
    write_terrain(parabolic_ground);
    write_release([](double x, double) { return x < 1020 ? 1.5 : NAN; });
  }

  void write_terrain(const std::function<double(double, double)>& value) const {
    folder_.write("dem.asc", esri_grid({16, 8}, {1000, 2000}, 5, value));
  }
  void write_release(const std::function<double(double, double)>& value,
                     Point corner = {1000, 2000}, CellCount cells = {16, 8}) const {
    folder_.write("release.asc", esri_grid(cells, corner, 5, value));
  }
  Case read(const std::string& more = "") const {
    return terrain_case(
        "terrain: {file: dem.asc}\ninitial: {type: formula, h: {file: release.asc}}\ntimes: 12\n" +
            more,
        folder_.path() / "case.yaml");
  }
  std::string error(const std::string& more = "") const {
    return input_error_of([&] { read(more); });
  }

  ScratchFolder folder_;
};

TEST_F(RasterCase, TakesItsDomainAndItsDefaultsFromTheTerrain) {
  const Case setup = read();
  EXPECT_EQ(setup.domain.x.upper, 1080);
  EXPECT_EQ(setup.domain.y->lower, 2000);
  EXPECT_EQ(setup.model.gravity, 9.81);
  EXPECT_EQ(setup.terrain->equations, Equations{});
  EXPECT_THAT(setup.json, HasSubstr(R"("form":"surface")"));
  EXPECT_TRUE(setup.terrain->notes.empty());
}

TEST_F(RasterCase, InterpolatesAParabolaExactly) {
  const Field ground = read().terrain->elevation;
  for (const Point p : {Point{1031.3, 2017.1}, Point{1000, 2028.4}, Point{1079, 2012.5}}) {
    EXPECT_NEAR(ground(p), parabolic_ground(p.x, p.y), 1e-9);
    EXPECT_NEAR(ground.gradient(p).x, -0.5, 1e-9);
    EXPECT_NEAR(ground.gradient(p).y, 0.02 * (p.y - 2020), 1e-9);
  }
  EXPECT_TRUE(std::isnan(ground({999, 2020})));
}

TEST_F(RasterCase, ResamplesAReleaseOnAnotherGridAndSaysSo) {
  write_release([](double, double) { return 2; }, {1012.5, 2011}, {3, 2});
  const Case setup = read("model: {form: vertical}");
  EXPECT_THAT(setup.terrain->notes, ::testing::ElementsAre(HasSubstr("resampled by area")));
  const Profile start = PosedCase(setup).initial().averages(setup.terrain->raster->grid);
  EXPECT_NEAR(volume_on_terrain(start, setup), 2 * 15 * 10, 1e-9);
}

TEST_F(RasterCase, RefusesATerrainInDegrees) {
  folder_.write("dem.asc", esri_grid({16, 8}, {11.3, 47.2}, 0.0003,
                                     [](double x, double) { return 4000 * x; }));
  EXPECT_THAT(error(), ::testing::ContainsRegex("case.yaml:2:.*degrees of longitude"));
}

TEST_F(RasterCase, RefusesAReleaseThatCannotBeOne) {
  write_release([](double, double) { return 1; }, {5000, 2000});
  EXPECT_THAT(error(), HasSubstr("the release lies outside the domain at x = 5002.5"));
  write_release([](double, double) { return 0; });
  EXPECT_THAT(error(), HasSubstr("the release is empty"));
  write_release([](double, double) { return -1; });
  EXPECT_THAT(error(), HasSubstr("the release has the depth -1"));
}

TEST_F(RasterCase, RefusesADomainThatMissesTheTerrain) {
  EXPECT_THAT(error("domain: {x: [0, 80], y: [0, 40]}"), HasSubstr("lies outside the domain"));
}

TEST_F(RasterCase, RefusesAHoleUnderTheRelease) {
  write_terrain(
      [](double x, double y) { return x == 1012.5 && y == 2017.5 ? NAN : parabolic_ground(x, y); });
  EXPECT_THAT(error(), HasSubstr("no data under the release at x = 1012.5, y = 2017.5"));
}

TEST_F(RasterCase, FailsWhereTheFlowReachesAHole) {
  write_terrain(
      [](double x, double y) { return x == 1052.5 && y == 2017.5 ? NAN : parabolic_ground(x, y); });
  EXPECT_THAT(
      [&] {
        solve_on_terrain(read(), {16, 8});
      },
      ::testing::ThrowsMessage<SolverFailure>(
          ::testing::ContainsRegex("a hole.*x = 1052.5, y = 2017.5")));
}

TEST_F(RasterCase, LetsTheFlowLeaveWhereTheDataEnds) {
  write_terrain([](double x, double y) { return x + y > 3075 ? NAN : parabolic_ground(x, y); });
  const Case setup = read();
  const Profile end = solve_on_terrain(setup, {16, 8}).profiles.back();
  const double released = volume_on_terrain(PosedCase(setup).initial().averages(end.grid), setup);
  EXPECT_LT(volume_on_terrain(end, setup), 0.05 * released);
  EXPECT_NEAR(volume_on_terrain(end, setup) - *end.mass_inflow, released, 1e-12 * released);
}

TEST(TerrainKeys, AreRefusedWhereTheyMeanNothing) {
  const auto error = [](const std::string& keys) {
    return input_error_of(
        [&] { terrain_case("initial: {type: uniform, h: 1}\ntimes: 1\n" + keys); });
  };
  const std::string area = "domain: {x: [0, 1], y: [0, 1]}\n";
  EXPECT_THAT(error(area + "model: {form: surface}"), HasSubstr("'form' needs 'terrain'"));
  EXPECT_THAT(error(area + "terrain: x\ntrack: {slope: 3}"), HasSubstr("not both"));
  EXPECT_THAT(error("domain: [0, 1]\nterrain: x"), HasSubstr("a domain with x and y"));
  EXPECT_THAT(error(area + "terrain: x\nmodel: {epsilon: 2}"),
              HasSubstr("epsilon and lambda are 1"));
  EXPECT_THAT(error(area + "terrain: x\nmodel: {form: surfase}"), HasSubstr("'surface'"));
  EXPECT_THAT(error(area + "terrain: x\nmodel: {curvature: [drag]}"),
              HasSubstr("curvature term 'drag'"));
  EXPECT_THAT(error(area + "terrain: x\nmaterial: {internal_friction: 35, basal_friction: 20}"),
              HasSubstr("K is one constant"));
  EXPECT_THAT(error("terrain: {file: nowhere.asc}"), HasSubstr("nowhere.asc"));
}

TEST(TerrainKeys, RotationTurnsTheTerrainAndTheRelease) {
  const Case setup = terrain_case(
      "terrain: -x\ndomain: {x: [-4, 4], y: [-4, 4]}\nrotation: 90\ntimes: 1\n"
      "initial: {type: formula, h: 'x < -2 ? 1 : 0', u: 3}");
  EXPECT_NEAR(setup.terrain->elevation({0, 3}), -3, 1e-12);
  EXPECT_NEAR(setup.terrain->elevation.gradient({1, 1}).y, -1, 1e-9);
  EXPECT_NEAR(PosedCase(setup).initial().at({0, -3}).v, 3, 1e-12);
  EXPECT_EQ(PosedCase(setup).initial().at({-3, 0}).h, 0);
}

}  // namespace
}  // namespace scree::testing
