#include "reports/content/terrain_plots.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "reports/content/study_plots.hpp"
#include "reports/events/content.hpp"
#include "reports/plots/relief.hpp"
#include "tests/reports/sample_results.hpp"

namespace scree::testing {
namespace {

using namespace reports;

Map plane_rising(double east, double north) {
  return {.x = {0, 1}, .y = {0, 1}, .ground = {{0, east}, {north, east + north}}};
}

TEST(Relief, IsLitFromTheNorthWest) {
  const auto grey = [](double east, double north) {
    return hillshade_of(plane_rising(east, north))[0][0];
  };
  EXPECT_GT(grey(0.5, -0.5), grey(0, 0));
  EXPECT_GT(grey(0, 0), grey(-0.5, 0.5));
  EXPECT_EQ(grey(0.5, 0), grey(0, -0.5));
  EXPECT_EQ(grey(NAN, 0), 255);
}

TEST(Relief, HasContoursAtRoundElevationsUnlessItIsLevel) {
  const Contours contours = contours_of(plane_rising(730, -120)).value_or(Contours{});
  EXPECT_EQ(contours.step, 50);
  EXPECT_EQ(contours.first, -100);
  EXPECT_FALSE(contours_of(plane_rising(0, 0)));
}

// On z = 100 - x, a flow in the middle row has had the speed of a free fall from x = 10.
std::vector<Plot> plots_of_a_fall(bool holds_peaks) {
  Picture picture{.x = {0, 10, 20, 30, 40}, .y = {0, 1, 2}, .holds_peaks = holds_peaks};
  for (const double y : picture.y) {
    for (const double x : picture.x) {
      picture.bed.push_back(100 - x);
      picture.h.push_back(y == 1 && x >= 10 ? 2 : 0);
      picture.u.push_back(std::sqrt(2 * 5 * std::max(x - 10, 0.0)));
    }
  }
  if (holds_peaks) {
    picture.error = picture.u_error = std::vector(15, 0.1);
  } else {
    picture.peak_h = picture.h;
    picture.peak_u = std::exchange(picture.u, std::vector(15, 0.0));
  }
  Results results = plain_results();
  results.cases[0].definition = R"({"model": {"gravity": 5}})";
  const Palette palette(results);
  std::vector<Plot> plots;
  add_solver_maps({results.studies[0], results.cases[0], palette}, {.solver = "first"}, picture,
                  plots);
  return plots;
}

TEST(TerrainPlots, ShowTheGroundWhereItIsDryAndALevelEnergyLineForAFreeFall) {
  for (const bool holds_peaks : {false, true}) {
    const std::vector<Plot> plots = plots_of_a_fall(holds_peaks);
    std::string topics;
    for (const Plot& plot : plots) topics += plot.topic + std::to_string(plot.panels.size()) + ";";
    ASSERT_EQ(topics, holds_peaks
                          ? "map first2;peak speed first2;profile first1;"
                          : "map first1;peak depth first1;peak speed first1;profile first1;");
    const Map map = plots[0].panels[0].map.value_or(Map{});
    EXPECT_EQ(map.ground.at(0).at(1), 90);
    EXPECT_TRUE(std::isnan(map.rows.at(0).at(1)));
    EXPECT_EQ(map.rows.at(1).at(1), 2);
    const std::vector<Point>& energy = plots.back().panels[0].series.at(1).line;
    ASSERT_EQ(energy.size(), 4U);
    for (const Point point : energy) EXPECT_NEAR(point.y, 90, 1e-12);
  }
}

TEST(TerrainPlots, AnEventsEnergyLineStandsItsVelocityHeadAboveTheGround) {
  const std::vector<Point> speeds{{0, 0}, {50, 9.81}};
  const EventComparison comparison{
      .fields = {{"thickness"}, {.name = "speed", .along_path = {speeds, speeds}}},
      .path = PathProfile{.ground = {{0, 100}, {50, 70}}}};
  EXPECT_DOUBLE_EQ(event_plots(comparison).back().panels.at(0).series.at(1).line.at(1).y, 74.905);
}

}  // namespace
}  // namespace scree::testing
