#include <gmock/gmock.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "harness/verify/case_json.hpp"
#include "solvers/simd.hpp"
#include "tests/terrain/terrain_cases.hpp"

namespace scree::testing {
namespace {

constexpr std::array solved_forms{"vertical", "surface", "surface-pressure"};
constexpr std::array every_law{
    "basal_friction: 10, voellmy: 500",
    "chezy: 20, manning: 0.05, linear_friction: 0.1",
    "basal_friction: 9, cohesion: 400, samosat: {r0: 0.222, kappa: 0.43, roughness: 0.05, b: 4.13}",
    "mu_i: {mu1: 0.3, mu2: 0.8, i0: 0.3, grain_size: 0.1, solid_fraction: 0.6}",
    "pouliquen: {mu1: 0.3, mu2: 0.8, beta: 0.136, length: 0.2}",
    "herschel_bulkley: {yield_stress: 300, consistency: 150, index: 0.5}"};

double depth_and_momentum_error(const Case& setup, CellCount cells) {
  const Profile found = solve_on_terrain(setup, cells).profiles.back();
  const Profile due = make_reference(setup)->at(found.time)->averages(found.grid);
  double error = 0;
  for (const auto field : {&Profile::h, &Profile::hu, &Profile::hv}) {
    for (std::size_t k = 0; k < due.h.size(); ++k)
      error += std::abs((found.*field)[k] - (due.*field)[k]);
  }
  return error / static_cast<double>(due.h.size());
}

// Bumps of a few cells, in a bowl between walls.
Case rough_bowl(const std::string& form, const std::string& law, double time) {
  return terrain_case(fmt::format(
      "model: {{form: {}}}\nmaterial: {{earth_pressure: 1, density: 200, {}}}\ntimes: {}\n"
      "terrain: (x^2 + 2 * y^2) / 150 + 0.8 * sin(x / 2) * cos(y / 3)\ndomain: {{x: [-70, 70], y: "
      "[-35, 35]}}\n"
      "boundaries: {{left: wall, right: wall, bottom: wall, top: wall}}\n"
      "initial: {{type: formula, h: 'x < -50 && y > 10 ? 2 : 0'}}",
      form, law, time));
}

TEST(TerrainScheme, IsOfSecondOrderOnAManufacturedFlowWithEachFormAndLaw) {
  for (std::size_t k = 0; k < every_law.size(); ++k) {
    const Case setup = terrain_case(fmt::format(
        "model: {{form: {}}}\nmaterial: {{earth_pressure: 1.2, density: 200, {}}}\ntimes: 1\n"
        "sources: {{rain: 0.01, entrainment: {{rate: 0.02, per_distance: 0.01}}}}\n"
        "terrain: -0.5 * x + 0.004 * x * y + 3 * cos(y / 20 + x / 30)\ndomain: {{x: [0, 60], y: "
        "[0, 40]}}\n"
        "boundaries: {{left: exact, right: exact, bottom: exact, top: exact}}\ninitial: reference\n"
        "reference: {{type: manufactured, h: 2 + sin(x / 40 + y / 50 - t / 5), u: 6 + x / 20 + t, "
        "v: 2 + sin(y / 40)}}",
        solved_forms.at(k % solved_forms.size()), every_law.at(k)));
    const double order = std::log2(depth_and_momentum_error(setup, {17, 12}) /
                                   depth_and_momentum_error(setup, {34, 24}));
    EXPECT_GT(order, 1.8) << every_law.at(k);
  }
}

// Steps that the slopes put into the bed would raise ripples of 5% along the line where u = c.
TEST(TerrainScheme, HeavyIsOfSecondOrderInEveryCellWhereTheFlowIsCritical) {
  const Case setup = load_case("terrain-manufactured");
  const auto greatest_error = [&](std::size_t cells) {
    const Profile found = solve_on_terrain(setup, {cells, cells}).profiles.back();
    const Profile due = make_reference(setup)->at(found.time)->averages(found.grid);
    double error = 0;
    for (std::size_t k = 0; k < due.h.size(); ++k)
      error = std::max(error, std::abs(found.h[k] - due.h[k]));
    return error;
  };
  EXPECT_GT(std::log2(greatest_error(64) / greatest_error(128)), 1.7);
}

TEST(TerrainScheme, KeepsItsVolumeAndItsSignOnRoughGround) {
  for (std::size_t k = 0; k < every_law.size(); ++k) {
    const Case setup =
        rough_bowl(solved_forms.at((k + 1) % solved_forms.size()), every_law.at(k), 10);
    const Profile end = solve_on_terrain(setup, {65, 34}).profiles.back();
    const double released = volume_on_terrain(PosedCase(setup).initial().averages(end.grid), setup);
    EXPECT_NEAR(volume_on_terrain(end, setup), released, 1e-13 * released) << every_law.at(k);
    EXPECT_GE(std::ranges::min(end.h), 0);
    // The release stands 52 m above the floor at most.
    EXPECT_LT(std::ranges::max(end.peak_speed), std::sqrt(2 * 9.81 * 52)) << every_law.at(k);
  }
}

TEST(TerrainScheme, ADepositStopsWhileFilmsStillDrainFromSteepGround) {
  for (const char* form : solved_forms) {
    const Profile end =
        solve_on_terrain(rough_bowl(form, "basal_friction: 22", 400), {70, 35}).profiles.back();
    for (std::size_t cell = 0; cell < end.h.size(); ++cell) {
      if (end.h[cell] < 1e-4) continue;
      EXPECT_EQ(std::hypot(end.hu[cell], end.hv[cell]), 0) << form << " " << end.h[cell];
    }
  }
}

TEST(TerrainScheme, ComesToRestAndThenTakesNoMoreStepsWhereFrictionHoldsAFilm) {
  for (const char* form : solved_forms) {
    const auto run_until = [&](double time) {
      CaseJson json = json_of(rough_bowl(form, "basal_friction: 22", time));
      json["terrain"] = "(x^2 + 2 * y^2) / 500";
      return solve_on_terrain(parse_case(json.dump()), {70, 35});
    };
    const Solution early = run_until(100);
    EXPECT_LT(early.profiles.back().at_rest_since.value_or(100), 100) << form;
    EXPECT_THAT(early.profiles.back().hu, ::testing::Each(0));
    EXPECT_LT(run_until(1e4).steps, 2 * early.steps) << form;
  }
}

TEST(TerrainScheme, KeepsALakeWithAnIslandAtRest) {
  for (const char* form : {"vertical", "surface"}) {
    CaseJson json = json_of(load_case("terrain-lake"));
    json["model"]["form"] = form;
    json["initial"]["level"] = 8;
    const Profile end = solve_on_terrain(parse_case(json.dump()), {45, 38}).profiles.back();
    EXPECT_THAT(end.hu, ::testing::Each(::testing::DoubleNear(0, 1e-11))) << form;
  }
}

TEST(TerrainScheme, GivesTheSameBitsOnEveryInstructionSetAndNumberOfThreads) {
  const Case setup = rough_bowl("surface-pressure", "basal_friction: 15, voellmy: 900", 8);
  const Profile usual = solve_on_terrain(setup, {70, 35}).profiles.back();
  for (const std::string& choice : simd_choices()) {
    select_simd(choice);
    const Profile other = tbb::task_arena(1).execute([&] {
      return solve_on_terrain(setup, {70, 35}).profiles.back();
    });
    EXPECT_EQ(other.h, usual.h) << choice;
    EXPECT_EQ(other.hv, usual.hv) << choice;
  }
  select_simd("auto");
}

// A slab from rest has U = g (sin - mu cos) t along the bed.
TEST(TerrainScheme, RecordsThePeakSpeedAlongTheBed) {
  const Profile end =
      solve_on_terrain(
          terrain_case(
              "material: {basal_friction: 20, earth_pressure: 1}\nterrain: -0.6 * x - 0.45 * y\n"
              "domain: {x: [0, 40], y: [0, 40]}\ninitial: {type: uniform, h: 2}\ntimes: 3\n"
              "boundaries: {left: periodic, right: periodic}"),
          {33, 5})
          .profiles.back();
  const double speed = 9.81 * (0.6 - std::tan(radians(20)) * 0.8) * 3;
  EXPECT_THAT(end.peak_speed, ::testing::Each(::testing::DoubleNear(speed, 1e-7)));
  EXPECT_THAT(end.peak_depth, ::testing::Each(::testing::DoubleNear(2, 1e-7)));
}

TEST(TerrainScheme, RefusesTheCorrectedForm) {
  EXPECT_THAT(
      [] {
        solve_on_terrain(rough_bowl("corrected", "basal_friction: 20", 1), {8, 4});
      },
      ::testing::ThrowsMessage<SolverFailure>(::testing::HasSubstr("not the corrected one")));
}

}  // namespace
}  // namespace scree::testing
