// The references against numbers that come from elsewhere.
#include <gtest/gtest.h>

#include <cmath>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "tests/support/problem.hpp"

namespace scree::testing {
namespace {

std::shared_ptr<const Flow> flow_of(const std::string& name_or_yaml, double time) {
  return make_reference(case_from(name_or_yaml))->at(time);
}

double radius_of(const std::string& name, double time) {
  return flow_of(name, time)->margins().value().length() / 2;
}

TEST(KnownValues, ParabolicCaps) {
  EXPECT_NEAR(radius_of("parabolic-cap", 6), 11.308964980609, 1e-11);
  EXPECT_NEAR(radius_of("parabolic-cap", 8), 15.240650045194, 1e-11);
  EXPECT_NEAR(flow_of("parabolic-cap", 6)->margins()->centre(), 14.809209596330, 1e-11);
  EXPECT_NEAR(radius_of("parabolic-cap-contracting", 2), 4.6104979076, 1e-9);
  EXPECT_NEAR(radius_of("parabolic-cap-contracting", 6), 6.5160838937, 1e-9);
}

TEST(KnownValues, WallShock) {
  EXPECT_NEAR(flow_of("runout-wall", 5)->shocks().at(0), 32.391115615, 1e-8);
  EXPECT_NEAR(flow_of("runout-wall", 5)->at({36}).h, 0.5 * 3.847566591, 1e-8);
  EXPECT_NEAR(flow_of("runout-wall", 9.97448)->at({28.401400212 - 1e-5}).h, 0.5, 1e-15);
  EXPECT_GT(flow_of("runout-wall", 12)->at({28.401400212 + 1e-5}).h, 0.5 + 1e-7);
  EXPECT_NEAR(make_reference(load_case("runout-wall"))->stopping_time().value(), 9.974483066, 1e-8);
}

TEST(KnownValues, ShallowWater) {
  EXPECT_NEAR(flow_of("stoker", 6)->at({5.5}).h, 0.002539357172, 1e-12);
  EXPECT_NEAR(flow_of("bump-shock", 1)->shocks().at(0), 11.665618, 1e-6);
  EXPECT_NEAR(flow_of("standing-jump", 20)->shocks().at(0), 18, 1e-12);
  EXPECT_NEAR(flow_of("standing-jump-mirrored", 20)->shocks().at(0), 18, 1e-12);
}

// The figures come from the Fourier-Bessel series of the same problem. Its units are 10 m here.
TEST(KnownValues, KerswellsDeposit) {
  const auto reference = make_reference(load_case("stopping-dam-break"));
  const double unit_time = std::sqrt(9.81 * 2) / (9.81 * 0.2);
  EXPECT_NEAR(reference->stopping_time().value(), 2 * unit_time, 1e-9);
  const auto deposit = reference->at(10);
  EXPECT_NEAR(deposit->at({3.415883}).h, 2 * 0.25, 2e-7);
  EXPECT_NEAR(deposit->at({-1.222541}).h, 2 * 0.5, 2e-7);
  EXPECT_NEAR(deposit->at({-4.519197}).h, 2 * 0.75, 2e-7);
  EXPECT_EQ(deposit->at({-7.216004 - 2e-6}).h, 2);
  EXPECT_LT(deposit->at({-7.216004 + 2e-6}).h, 2);
  EXPECT_GT(reference->at(1.5296 * unit_time)->at({-7.215}).u, 0);
  EXPECT_EQ(reference->at(1.55 * unit_time)->at({-7.215}).u, 0);
}

TEST(KnownValues, WhatBoundariesLetThrough) {
  const auto volume = [](const char* name, double time, Interval span) {
    return mass_of(flow_of(name, time)->averages(Grid::uniform({span}, {7})));
  };
  EXPECT_NEAR(volume("overfall", 1, {0, 5}), 5 - 8 * std::sqrt(9.81) / 27, 1e-13);
  EXPECT_EQ(make_reference(load_case("overfall"))->region(1).value().x.upper, 5);
  EXPECT_NEAR(volume("filling", 20, {0, 100}), 120, 1e-11);
  EXPECT_NEAR(volume("reflection", 10, {0, 100}), 100, 1e-11);
  EXPECT_NEAR(flow_of("drawdown", 10)->at({100}).h, 0.7, 1e-14);
  EXPECT_NEAR(flow_of("drawdown", 10)->at({100}).u, 2 * std::sqrt(9.81) * (1 - std::sqrt(0.7)),
              1e-14);
}

// Fine grids take their averages another way. The second depth has a kink that nothing declares.
TEST(KnownValues, AveragesOnAVeryFineGrid) {
  const auto initial = [](const std::string& depth) {
    return initial_flow(
        parse_case("{name: wave, domain: [0, 6], times: 1, initial: {type: formula, u: 3, h: '" +
                   depth + "'}}"),
        nullptr);
  };
  const Grid grid = Grid::uniform({{0, 6}}, {50'001});
  const Profile wave = initial("2 + sin(40 * x)")->averages(grid);
  const Profile valley = initial("1 + abs(x - 2.5)")->averages(grid);
  for (std::size_t i = 0; i < grid.size(); ++i) {
    const Interval cell = grid.column(i);
    const double half_phase = 20 * cell.length();
    const double h = 2 + std::sin(40 * cell.centre()) * std::sin(half_phase) / half_phase;
    ASSERT_NEAR(wave.h[i], h, 1e-12) << i;
    ASSERT_NEAR(wave.hu[i], 3 * h, 1e-12) << i;
    const double left = 2.5 - cell.lower;
    const double right = cell.upper - 2.5;
    const double rise = cell.contains(2.5) ? (left * left + right * right) / (2 * cell.length())
                                           : std::abs(cell.centre() - 2.5);
    ASSERT_NEAR(valley.h[i], 1 + rise, 1e-12) << i;
  }
}

TEST(KnownValues, Slabs) {
  const auto slab = make_reference(load_case("stopping-slab"));
  EXPECT_NEAR(slab->stopping_time().value(), 9.974483066, 1e-8);
  EXPECT_NE(slab->quality().note.find("distance of 9.974483066"), std::string::npos);  // u0 t / 2
  EXPECT_EQ(slab->at(12)->at({}).u, 0);
  const double drive = std::sin(radians(30)) - std::cos(radians(30)) * std::tan(radians(20));
  EXPECT_NEAR(flow_of("voellmy-slab", 500)->at({}).u, std::sqrt(500 * 1.5 * drive), 1e-12);
}

TEST(KnownValues, ManufacturedSourceHasElevenDigits) {
  const auto reference = make_reference(parse_case(
      "{name: wave, domain: [0, 6], boundaries: {left: exact, right: exact}, initial: reference,"
      " reference: {type: manufactured, h: 2 + sin(3 * x - t), u: 2}, times: 1}"));
  for (const double x : {0.0, 0.7, 3.1, 6.0}) {
    const double phase = 3 * x - 0.4;
    const Conserved source = reference->forcing({x}, 0.4);
    EXPECT_NEAR(source.h, 5 * std::cos(phase), 2e-11);
    EXPECT_NEAR(source.hu, (16 + 3 * std::sin(phase)) * std::cos(phase), 1e-10);
  }
}

// The same paraboloid by formula and in closed form. Its shore grazes the edges of the cells.
TEST(KnownValues, VolumeWithinAShoreOnAnyGridHeavy) {
  const Case setup = parse_case(
      "{name: bowl, domain: {x: [0, 4], y: [0, 4]}, times: 1, track: {bed: (x - 2.00003)^2 + "
      "(y - 2.03)^2}, initial: {type: formula, level: 0.25}}");
  const auto flow = initial_flow(setup, nullptr);
  const auto cap = initial_flow(
      parse_case("{name: cap, domain: {x: [0, 4], y: [0, 4]}, times: 1, initial: {type: "
                 "elliptic-cap, centre: [2.00003, 2.03], radii: [0.5, 0.5], height: 0.25}}"),
      nullptr);
  for (const std::size_t cells : {3U, 40U, 512U}) {
    const Grid grid = Grid::uniform(setup.domain, {cells, cells});
    const Profile found = flow->averages(grid);
    const Profile closed = cap->averages(grid);
    EXPECT_NEAR(mass_of(closed), std::numbers::pi / 32, 1e-14);
    for (std::size_t i = 0; i < grid.size(); ++i) ASSERT_NEAR(found.h[i], closed.h[i], 1e-9);
  }
}

struct SwashesFile {
  const char* name;
  const char* file;
  double tolerance = 1e-6;  // seven digits are printed
  double bed_tolerance = 1e-6;
};

std::vector<std::vector<double>> rows_of(const std::filesystem::path& path) {
  std::vector<std::vector<double>> rows;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    std::istringstream words(line);
    std::vector<double> row(7);
    if (words >> row[0] >> row[1] >> row[2] >> row[3]) {
      words >> row[4] >> row[5] >> row[6];
      rows.push_back(row);
    }
  }
  return rows;
}

void expect_agrees(const SwashesFile& peer, const std::filesystem::path& folder) {
  SCOPED_TRACE(peer.name);
  const Case setup = load_case(peer.name);
  const auto flow = make_reference(setup)->at(setup.times.back());
  const auto rows = rows_of(folder / (std::string(peer.file) + ".dat"));
  ASSERT_GE(rows.size(), 200);
  const std::size_t h = setup.domain.y ? 2 : 1;
  double depth = 0;
  for (const auto& row : rows) depth = std::max(depth, row[h]);
  const double speed = 2 * std::sqrt(9.81 * depth);
  for (const auto& row : rows) {
    const Point point{row[0], setup.domain.y ? row[1] : 0};
    // The file has this cell on the wrong side of the jump.
    if (setup.name == "bump-shock" && point.x == 11.6875) continue;
    const State state = flow->at(point);
    ASSERT_NEAR(state.h, row[h], peer.tolerance * depth) << "at " << point.x;
    ASSERT_NEAR(state.u, row[h + 1], peer.tolerance * speed) << "at " << point.x;
    ASSERT_NEAR(state.v, setup.domain.y ? row[4] : 0, peer.tolerance * speed);
    const double bed = row[setup.domain.y ? 6 : 3];
    ASSERT_NEAR(setup.track.bed(point), bed, peer.bed_tolerance * std::max(1.0, bed));
  }
}

TEST(KnownValues, SwashesFiles) {
  const char* peer_data = std::getenv("SCREE_PEER_DATA");
  if (peer_data == nullptr) GTEST_SKIP() << "SCREE_PEER_DATA is not set";
  // Stoker's plateau is off by 3e-6 in its file, and MacDonald's beds are of first order.
  for (const SwashesFile& peer : std::initializer_list<SwashesFile>{
           {"stoker", "stoker_200", 3e-6},
           {"ritter", "ritter_200"},
           {"bump-subcritical", "bump_subcritical_200"},
           {"bump-transcritical", "bump_transcritical_200"},
           {"bump-shock", "bump_transcritical_shock_200"},
           {"lake-immersed", "lake_immersed_200"},
           {"lake-emerged", "lake_emerged_200"},
           {"thacker", "thacker1d_200"},
           {"sampson", "sampson_200"},
           {"macdonald-subcritical", "macdonald_long_subcritical_200", 1e-6, 1e-2},
           {"macdonald-supercritical", "macdonald_long_supercritical_200", 1e-6, 1e-2},
           {"macdonald-shock", "macdonald_short_shock_200", 1e-6, 2e-2},
           {"thacker-radial", "thacker2d_radial_40x40"},
           {"thacker-planar", "thacker2d_planar_40x40"}}) {
    expect_agrees(peer, std::filesystem::path(peer_data) / "swashes");
  }
}

}  // namespace
}  // namespace scree::testing
