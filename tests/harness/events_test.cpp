#include <fmt/core.h>

#include <cmath>
#include <functional>
#include <numbers>
#include <random>

#include "harness/events/event.hpp"
#include "tests/harness/command_line.hpp"
#include "tests/support/input_error.hpp"

namespace scree::testing {
namespace {

using events::compare_events;
using events::Event;
using events::Path;
using ::testing::AllOf;
using ::testing::Contains;
using ::testing::HasSubstr;

using Shape = std::function<double(Point)>;

// Cells of width 1, from this corner.
Event event_of(const Shape& thickness, Point corner = {}, CellCount cells = {100, 60}) {
  events::Raster raster{Grid::uniform({{corner.x, corner.x + static_cast<double>(cells.x)},
                                       Interval{corner.y, corner.y + static_cast<double>(cells.y)}},
                                      cells)};
  for (std::size_t cell = 0; cell < raster.grid.size(); ++cell)
    raster.values.push_back(thickness(raster.grid.centre(cell)));
  return {"a file", {raster}};
}

Shape tongue(double front, double height) {
  return [=](Point p) { return p.x > 10 && p.x < front && p.y > 20 && p.y < 30 ? height : 0; };
}

double dome(Point p) { return std::max(0.0, 1 - std::pow(std::hypot(p.x - 50, p.y - 30) / 20, 2)); }

TEST(Events, TwoTonguesDifferAsWorkedByHand) {
  const EventComparison result = compare_events({event_of(tongue(50, 2)), event_of(tongue(60, 3))},
                                                {.path = Path({{5, 22}, {95, 22}})});
  EXPECT_DOUBLE_EQ(result.area[0], 400);
  EXPECT_DOUBLE_EQ(result.overlap(), 0.8);
  const FieldDifference& difference = result.fields.at(0).difference;
  EXPECT_DOUBLE_EQ(difference.mean, (400 * 1 + 100 * 3) / 500.0);
  EXPECT_DOUBLE_EQ(difference.relative, 700 / ((800 + 1500) / 2.0));
  EXPECT_DOUBLE_EQ(difference.extreme, 3);
  EXPECT_GT(difference.place.x, 50);
  EXPECT_THAT(result.path.value_or(PathProfile{}).runout, ::testing::ElementsAre(44.5, 54.5));
  EXPECT_THAT(result.notes, ::testing::IsEmpty());
}

TEST(Events, AnExtraRowOrACroppedRasterChangesNothing) {
  for (const Event& other :
       {event_of(dome, {-1, -1}, {101, 61}), event_of(dome, {28, 8}, {44, 44})}) {
    const EventComparison result = compare_events({event_of(dome), other}, {});
    EXPECT_DOUBLE_EQ(result.overlap(), 1);
    EXPECT_NEAR(result.fields[0].difference.extreme, 0, 1e-12);
    EXPECT_THAT(result.notes, Contains(HasSubstr("the grids differ")));
  }
}

// Cell against cell, the relative difference would be 0.06.
TEST(Events, AShiftByHalfACellHardlyShowsWhicheverComesFirst) {
  const Event shifted = event_of(dome, {0.5, 0.5});
  const EventComparison result = compare_events({event_of(dome), shifted}, {});
  EXPECT_NEAR(result.area[1], 400 * std::numbers::pi, 15);
  EXPECT_GT(result.overlap(), 0.95);
  EXPECT_LT(result.fields[0].difference.relative, 0.003);
  EXPECT_DOUBLE_EQ(compare_events({shifted, event_of(dome)}, {}).fields[0].difference.mean,
                   -result.fields[0].difference.mean);
}

TEST(Events, TheRunOutFollowsABentPathAndGoesOnPastItsEnd) {
  const auto runout = [](const Path& path) {
    const Event event = event_of(tongue(50, 1));
    return compare_events({event, event}, {.path = path}).path.value_or(PathProfile{}).runout[0];
  };
  EXPECT_DOUBLE_EQ(runout(Path({{12, 55}, {12, 25}, {90, 25}})), 30 + 37.5);
  EXPECT_DOUBLE_EQ(runout(Path({{0, 25}, {20, 25}})), 49.5);
}

TEST(Events, TheNearestPointOfAWindingPathIsThatOfASearchThroughAll) {
  std::mt19937 random(1);
  std::normal_distribution<> step(0.3, 1);
  std::vector<Point> vertices{{}};
  while (vertices.size() < 60)
    vertices.push_back({vertices.back().x + step(random), vertices.back().y + step(random)});
  const Path path(vertices);
  for (int trial = 0; trial < 40; ++trial) {
    const Point point{10 + 5 * step(random), 10 + 5 * step(random)};
    const auto gap = [&](double distance) {
      const Point foot = path.at(std::clamp(distance, 0.0, path.length()));
      return std::hypot(foot.x - point.x, foot.y - point.y);
    };
    double least = HUGE_VAL;
    for (int k = 0; k <= 2000; ++k) least = std::min(least, gap(path.length() * k / 2000));
    EXPECT_LE(gap(path.distance_of(point, 2.0 * trial)), least + 1e-12);
  }
}

TEST(Events, WhatCannotBeOneEventIsRefused) {
  const Event event = event_of(dome);
  const auto refusal = [&](const Event& other, const events::EventSettings& settings) {
    return input_error_of([&] { compare_events({event, other}, settings); });
  };
  EXPECT_THAT(refusal(event_of(dome, {5e5, 0}), {}), HasSubstr("no ground in common"));
  EXPECT_THAT(refusal(event_of(tongue(0, 1)), {}), HasSubstr("there is no cell in which"));
  EXPECT_THAT(refusal(event, {.path = Path({{5e5, 0}, {6e5, 0}})}), HasSubstr("no nearer than"));
  EXPECT_THAT(refusal(event, {.threshold = events::Threshold{1, 1}}), HasSubstr("needs a raster"));
  EXPECT_THAT(compare_events({event, event}, {.path = Path({{90, 30}, {0, 30}}),
                                              .ground = [](Point p) { return -p.x; }})
                  .notes,
              Contains(HasSubstr("uphill")));
}

class CompareRasters : public CommandLine {
 protected:
  CompareRasters() {
    const std::string header = "ncols 5\nnrows 3\nxllcorner 1000\nyllcorner 0\ncellsize 10\n";
    for (const auto& [name, row] : {std::pair{"ha.asc", "0 1 1 0 0"},
                                    {"hb.asc", "0 1 2 2 0"},
                                    {"va.asc", "0 4 6 0 0"},
                                    {"vb.asc", "0 4 8 0.5 0"}})
      folder.write(name, fmt::format("{}0 0 0 0 0\n{}\n0 0 0 0 0\n", header, row));
    folder.write("z.asc",
                 header + "NODATA_value -9999\n-9999 31 21 11 1\n40 30 20 10 1\n41 31 21 11 1\n");
    folder.write("path.csv", "id;Y;X\n1;15;1000\n2;15;1050\n");
  }
};

TEST_F(CompareRasters, GivesTheMeasuresAndSaysThatAgreementIsNoVerification) {
  EXPECT_EQ(status_of("scree compare ha.asc hb.asc --path 1000,15,1050,15 --format csv"), 0) << err;
  EXPECT_THAT(out, AllOf(HasSubstr("overlap,0.666"), HasSubstr("runout_a,25\nrunout_b,35\n")));
  EXPECT_THAT(err, HasSubstr("Agreement is no verification"));
  EXPECT_EQ(status_of("scree compare ha.asc hb.asc --speed va.asc --speed vb.asc --threshold "
                      "speed=1 --path path.csv --format json"),
            0)
      << err;
  EXPECT_THAT(out, AllOf(HasSubstr(R"("overlap": 1,)"), HasSubstr(R"("runout_b": 25,)"),
                         HasSubstr(R"("speed_mean_difference": 1,)")));
}

TEST_F(CompareRasters, ReadsAnUndeclaredNanAsDryAndSaysSo) {
  EXPECT_EQ(status_of("sed 's/^0 1 1 0/0 1 1 nan/' ha.asc > n.asc; scree compare ha.asc n.asc"), 0);
  EXPECT_THAT(out, HasSubstr("Overlap: 1.000"));
  EXPECT_THAT(err, HasSubstr("1 cell(s) hold NaN"));
}

TEST_F(CompareRasters, HeavyDrawsMapsOverTheTerrain) {
  EXPECT_EQ(status_of("scree compare ha.asc hb.asc --speed va.asc --speed vb.asc --path path.csv "
                      "--terrain z.asc --out maps"),
            0);
  EXPECT_THAT(err, ::testing::Not(HasSubstr("not drawn in full")));
  EXPECT_THAT(read("maps/index.html"),
              AllOf(HasSubstr("Agreement is no verification"), HasSubstr("a contour every"),
                    HasSubstr("energy lines")));
}

TEST_F(CompareRasters, WrongCallsGiveTheirCause) {
  folder.write("old/results.json", "{}");
  folder.write("gap.csv", "x,y\nn/a,15\n1020,15\n1050,15\n");
  folder.write("line.txt", "x h\n0 1\n1 1\n2 1\n");
  for (const auto& [call, cause] : {std::pair{"hb.asc --speed va.asc", "twice"},
                                    {"old", "two rasters, or two results"},
                                    {"absent.asc", "absent.asc"},
                                    {"line.txt", "no raster"},
                                    {"hb.asc --path 1,2,3", "no y"},
                                    {"hb.asc --path gap.csv", "gap.csv:2: "},
                                    {"hb.asc --path 1,2,1,2", "two different vertices"},
                                    {"hb.asc --threshold h=1", "thickness"},
                                    {"hb.asc --tolerance 1", "does not apply"},
                                    {"hb.asc --out old", "would be lost"}}) {
    EXPECT_EQ(status_of(std::string("scree compare ha.asc ") + call), 2) << call;
    EXPECT_THAT(err, HasSubstr(cause)) << call;
  }
}

}  // namespace
}  // namespace scree::testing
