// The measures of bodies and peak fields, against values that follow from the flows' formulas.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

#include "harness/measures/scoring.hpp"
#include "references/case_loader.hpp"

namespace scree::testing {
namespace {

Profile averages_of(const PosedCase& posed, double time, CellCount cells) {
  return posed.reference_at(time)->averages(Grid::uniform(posed.setup().domain, cells));
}

Profile values_of(const PosedCase& posed, double time, CellCount cells,
                  const std::function<State(Point)>& field) {
  Profile profile{.time = time,
                  .grid = Grid::uniform(posed.setup().domain, cells),
                  .sampling = Sampling::points};
  for (std::size_t cell = 0; cell < profile.grid.size(); ++cell) {
    const auto [h, u, v] = field(profile.grid.centre(cell));
    profile.h.push_back(h);
    profile.hu.push_back(h * u);
    profile.hv.push_back(h * v);
  }
  return profile;
}

Measures judged(Profile profile, const PosedCase& posed, Holds holds = Holds::state) {
  const Assessment result = assess(profile, {.time = profile.time, .holds = holds},
                                   posed.reference_at(profile.time).get(), posed);
  EXPECT_EQ(result.defect, std::nullopt);
  return result.sample.measures;
}

// By t = 10 its radii have grown from 80 and 60 to 125.89916 and 100.57815. The cells are 2 wide.
TEST(AvalancheMeasures, ACapHasTheMarginsAndTheAreaOfItsEllipse) {
  const PosedCase posed(load_case("cap-lateral-pressure"));
  const Measures measures = judged(averages_of(posed, 10, {280, 140}), posed);
  const double centre = 50 * 9.81 * std::sin(radians(35));
  EXPECT_NEAR(measures.at("centre_of_mass"), centre, 1e-3);
  EXPECT_NEAR(measures.at("centre_of_mass_y"), 0, 1e-9);
  EXPECT_NEAR(measures.at("tail"), centre - 125.89916, 2);
  EXPECT_NEAR(measures.at("front"), centre + 125.89916, 2);
  EXPECT_NEAR(measures.at("runout"), centre + 125.89916 - 80, 2);
  EXPECT_NEAR(measures.at("area") / (std::numbers::pi * 125.89916 * 100.57815), 1, 0.02);
}

TEST(AvalancheMeasures, ATurnedCapThatLagsIsMeasuredAlongItsSlope) {
  const PosedCase posed(load_case("cap-from-rest-turned"));
  const double pull = 9.81 * std::sin(radians(10));
  Profile late = averages_of(posed, 6, {130, 130});
  late.time = 7;
  const Measures measures = judged(late, posed);
  EXPECT_NEAR(measures.at("centre_of_mass"), -35 + pull * 36 / 2, 1e-3);
  EXPECT_NEAR(measures.at("centre_of_mass_y"), 0, 1e-3);
  EXPECT_NEAR(measures.at("centre_of_mass_error"), pull * (49 - 36) / 2, 1e-3);
  EXPECT_GT(measures.at("runout_error"), pull * (49 - 36) / 2);  // it has also spread less
}

// The first swing takes the lens from 160 to -70 along (0.8, 0.6), and covers all later ones. Its
// speed at the place s is omega sqrt(115^2 - (s - 45)^2).
TEST(AvalancheMeasures, ThePeaksOfASwingFillAStadiumHeavy) {
  const PosedCase posed(load_case("coulomb-sloshing-2d"));
  const double radius = std::sqrt(4000.0);
  const auto peaks = [&](Point point) {
    const double along = 0.8 * point.x + 0.6 * point.y;
    const double across = 0.8 * point.y - 0.6 * point.x;
    const double gap = std::hypot(along - std::clamp(along, -70.0, 160.0), across);
    if (gap >= radius) return State{};
    const double reach = std::sqrt(radius * radius - across * across);
    const double off_middle = std::max(0.0, std::abs(along - 45) - reach);
    return State{4 * (1 - gap * gap / 4000),
                 1.05 * std::sqrt(9.81 / 500 * (115 * 115 - off_middle * off_middle))};
  };
  const Measures measures = judged(values_of(posed, 50, {112, 98}, peaks), posed, Holds::peaks);
  EXPECT_LT(measures.at("E"), 1e-4);
  EXPECT_NEAR(measures.at("peak_speed_error"), 0.05, 3e-3);
  EXPECT_NEAR(measures.at("area") / (2 * radius * 230 + std::numbers::pi * 4000), 1, 0.01);
  EXPECT_NEAR(measures.at("runout"), 0.8 * 230, 3);
  EXPECT_LT(measures.at("area_error"), 1e-3);
}

// The core ends at x = 58 at first. Ground beyond that is first crossed by the front, which is
// thinner and faster than the core, and about which the reference knows nothing.
TEST(AvalancheMeasures, PeaksAreJudgedOnlyWhereTheReferenceHasAlwaysHeld) {
  const PosedCase posed(load_case("release-voellmy"));
  const double speed = posed.reference_at(6)->at({40, 0}).u;
  const auto peaks = [&](Point point) { return State{1.5, point.x < 58 ? speed : 2 * speed}; };
  const Measures measures = judged(values_of(posed, 6, {64, 56}, peaks), posed, Holds::peaks);
  EXPECT_LT(measures.at("E"), 1e-12);
  EXPECT_LT(measures.at("peak_speed_error"), 1e-12);
}

TEST(AvalancheMeasures, TheCoreOfABlockHasNoRunOutToGetRight) {
  const PosedCase core(load_case("release-voellmy"));
  const Measures inside = judged(averages_of(core, 6, {64, 56}), core);
  for (const char* measure : {"runout_error", "centre_of_mass_error", "area_error"}) {
    EXPECT_FALSE(inside.contains(measure)) << measure;
  }
  // Ritter's depth falls to a thousandth at 0.3 sqrt(0.1) c t behind the front.
  const PosedCase strip(load_case("release-sliding"));
  const double c = std::sqrt(9.81 * 2 * std::cos(radians(30)));
  const double a = 9.81 * (0.5 - std::cos(radians(30)) * std::tan(radians(20)));
  EXPECT_NEAR(judged(averages_of(strip, 4, {192, 16}), strip).at("runout"),
              8 * a + (2 - 0.3 * std::sqrt(0.1)) * 4 * c, 1);
}

// The square's spread is 2/3 + t^2, and that of a paraboloid a third of its radius squared.
TEST(AvalancheMeasures, AnyShapeWithTheRightMomentsHasNoErrorInItsSpread) {
  const PosedCase posed(parse_case(
      "{name: a, domain: {x: [-9, 9], y: [-9, 9]}, initial: reference, times: 3, reference: "
      "{type: spread, depth: 1, outline: [[-1, -1], [1, -1], [1, 1], [-1, 1]]}}"));
  const auto heap_with = [&](double spread) {
    const auto heap = [spread](Point point) {
      const double shape = 1 - (point.x * point.x + point.y * point.y) / (3 * spread);
      return State{std::max(0.0, shape) * 8 / (3 * std::numbers::pi * spread), 3 * point.x / spread,
                   3 * point.y / spread};
    };
    return judged(values_of(posed, 3, {180, 180}, heap), posed);
  };
  EXPECT_LT(heap_with(9.6667).at("E"), 5e-4);
  EXPECT_LT(heap_with(9.6667).at("E_hu"), 5e-4);
  EXPECT_FALSE(heap_with(9.6667).contains("overlap"));
  EXPECT_NEAR(heap_with(0.95 * 9.6667).at("E"), 0.1, 0.03);
  EXPECT_LT(judged(averages_of(posed, 3, {30, 30}), posed).at("E"), 1e-12);
}

}  // namespace
}  // namespace scree::testing
