#include <gmock/gmock.h>

#include <cmath>
#include <numbers>

#include "harness/judging/grid_convergence.hpp"
#include "harness/measures/mass.hpp"
#include "harness/measures/remap.hpp"
#include "harness/measures/scoring.hpp"
#include "tests/harness/meshes.hpp"
#include "tests/harness/oracle.hpp"

namespace scree::testing {
namespace {

using ::testing::DoubleNear;
using ::testing::HasSubstr;
using ::testing::Pointwise;

Profile on_triangles(const Flow& flow, const Domain& domain, CellCount cells, double jitter = 0.2) {
  return sample_like(flow, {.polygons = triangles_of(Grid::uniform(domain, cells), jitter)});
}

PosedCase posed_text(const std::string& text) {
  return PosedCase(parse_case("name: made\ntimes: [1]\n" + text));
}

// The rectangles' averages come from other code: closed forms, and Chebyshev series.
TEST(AnyMesh, TwoTrianglesHaveTheMeanOfTheirRectangleAcrossShoresAndShocks) {
  for (const char* name :
       {"thacker-radial", "elliptic-cap", "travelling-shock-turned", "manufactured-2d"}) {
    const PosedCase posed(load_case(name));
    const auto flow = posed.reference_at(posed.setup().times.back());
    const Grid grid = Grid::uniform(posed.setup().domain, {23, 17});
    const Profile whole = flow->averages(grid);
    const Profile halves = sample_like(*flow, {.polygons = triangles_of(grid)});
    const double allowed = 1e-6 * std::max(std::ranges::max(whole.h), std::ranges::max(whole.hu));
    for (const auto field : {&Profile::h, &Profile::hu, &Profile::hv}) {
      for (std::size_t cell = 0; cell < grid.size(); ++cell) {
        ASSERT_NEAR(((halves.*field)[2 * cell] + (halves.*field)[2 * cell + 1]) / 2,
                    (whole.*field)[cell], allowed)
            << name << " " << cell;
      }
    }
  }
}

TEST(AnyMesh, ARoundJumpHasTheAreaOfItsCircle) {
  const PosedCase posed = posed_text(
      "domain: {x: [-4, 4], y: [-4, 4]}\n"
      "initial: {type: formula, h: 'x^2 + y^2 < 0.25 ? 2 : 1'}");
  const Profile profile = on_triangles(posed.initial(), posed.setup().domain, {13, 13});
  const double one_cell = 64.0 / (2 * 13 * 13);
  EXPECT_NEAR(mass_of(profile), 64 + std::numbers::pi / 4, 1e-6 * one_cell);
}

TEST(AnyMesh, APolygonNeedNotBeConvex) {
  // An L of three unit squares, whose first corner does not see all the others.
  const auto ell = std::make_shared<const Polygons>(
      Polygons{{{2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}, {0, 0}}, {0, 1, 2, 3, 4, 5}, {0, 6}});
  EXPECT_DOUBLE_EQ(Cells(*ell).volume(0), 3);
  EXPECT_DOUBLE_EQ(Cells(*ell).centre(0).y, 5.0 / 6);
  const auto mean_of = [&](const std::string& depth) {
    const PosedCase posed =
        posed_text("domain: {x: [0, 2], y: [0, 2]}\ninitial: {type: formula, h: '" + depth + "'}");
    return sample_like(posed.initial(), {.polygons = ell}).h.at(0);
  };
  EXPECT_NEAR(mean_of("1 + x^2"), 1 + 3.0 / 3, 1e-12);
  EXPECT_NEAR(mean_of("1 + x * y"), 1 + 1.75 / 3, 1e-12);
  const Grid squares{{0, 1, 2}, {0, 1, 2}};
  EXPECT_THAT(averaged_on({.h = {6}, .polygons = ell}, squares).h,
              Pointwise(DoubleNear(1e-14), {6.0, 6.0, 6.0, 0.0}));
  const auto steps = profile_flow({.grid = squares, .h = {1, 2, 6, 100}});
  EXPECT_NEAR(sample_like(*steps, {.polygons = ell}).h.at(0), 3, 1e-13);
}

TEST(AnyMesh, RemappingKeepsTheMass) {
  const PosedCase posed(load_case("thacker-radial"));
  const Domain& domain = posed.setup().domain;
  const Profile fine = on_triangles(posed.initial(), domain, {20, 20});
  const double mass = std::numbers::pi / 20;  // of a paraboloid 0.1 deep, with the radius 1
  EXPECT_NEAR(mass_of(fine), mass, 1e-7);
  EXPECT_NEAR(mass_of(averaged_on(fine, Grid::uniform(domain, {7, 9}))), mass_of(fine), 1e-14);
  EXPECT_NEAR(4 * mass_of(averaged_on(fine, Grid::uniform({domain.x}, {7}))), mass_of(fine), 1e-14);
  const auto flow = profile_flow(fine);
  EXPECT_NEAR(mass_of(on_triangles(*flow, domain, {9, 8})), mass_of(fine), 1e-14);
  EXPECT_EQ(flow->at(Cells(fine).centre(421)).h, fine.h[421]);
  EXPECT_THAT(averaged_on({.grid = {{1, 1.5, 3}}, .h = {4, 2}}, {{0, 2, 4}}).h,
              Pointwise(DoubleNear(1e-15), {1.5, 1.0}));
}

TEST(AnyMesh, TheErrorIsWeightedByAreaAndACaseInOneDimensionIsExtruded) {
  const PosedCase posed = posed_text(
      "domain: [0, 4]\ninitial: {type: uniform, h: 2}\n"
      "reference: at-rest");
  Profile profile{.time = 1, .h = {2.4, 2, 2, 1.9}, .polygons = triangles_of({{0, 1, 4}, {5, 7}})};
  const Assessment result = assess(profile, {.time = 1}, posed.reference_at(1).get(), posed);
  EXPECT_EQ(result.defect, std::nullopt);
  EXPECT_NEAR(result.sample.measures.at("E"), (0.4 * 1 + 0.1 * 3) / 16, 1e-14);
  EXPECT_NEAR(result.sample.measures.at("mass_drift"), 0.1 / 16, 1e-14);
  EXPECT_NEAR(result.sample.mesh_size, std::sqrt(8.0 / 4) / 4, 1e-14);
}

// Triangles of the size asked for, or of `cells` if that is given, with an E of 1/N^2.
Oracle::Spoil with_own_mesh(const std::function<void(Profile&)>& change, CellCount cells = {}) {
  return [change, cells](Profile& profile, const Problem& problem, const Reference& reference) {
    Domain domain = problem.setup.domain;
    if (!domain.y) domain.y = Interval{0, 3};
    const CellCount count = cells.x > 0 ? cells : problem.cells;
    profile = on_triangles(*reference.at(profile.time), domain, count);
    for (double& h : profile.h) h *= 1 + 1 / std::pow(count.x, 2);
    if (change) change(profile);
  };
}

TEST(AnyMesh, ARunMayHandBackItsOwnTriangles) {
  for (const std::string study : {"case: thacker-planar, cells: [8, 12, 20], times: [1]",
                                  "case: stoker, cells: [10, 20, 40]"}) {
    const Results results =
        run_suite(oracle_suite(study, std::make_shared<Oracle>(with_own_mesh({}), Mesh::own)));
    EXPECT_EQ(failures_of(results), "");
    EXPECT_NEAR(results.studies[0].convergence.back().fitted.value, 2, 1e-6);
    EXPECT_FALSE(results.studies[0].runs.back().samples.back().picture.value().mesh.empty());
  }
}

TEST(AnyMesh, AMeshOfTheWrongSizeOrWithAHoleOrABadCornerFails) {
  const auto failures = [](const Oracle::Spoil& spoil, const std::string& cells = "8") {
    return failures_of(run_suite(oracle_suite("case: thacker-planar, times: [1], cells: " + cells,
                                              std::make_shared<Oracle>(spoil, Mesh::own))));
  };
  const auto with_mesh = [](const std::function<void(Polygons&)>& change) {
    return with_own_mesh([change](Profile& profile) {
      Polygons mesh = *profile.polygons;
      change(mesh);
      for (auto* field : {&profile.h, &profile.hu, &profile.hv}) field->resize(mesh.size());
      profile.polygons = std::make_shared<const Polygons>(mesh);
    });
  };
  EXPECT_THAT(failures(with_own_mesh({}, {40, 40})), HasSubstr("where 0.5 was asked for"));
  EXPECT_THAT(failures(with_own_mesh({}, {10, 10}), "[8, 16]"),
              HasSubstr("grids or more that differ"));
  EXPECT_THAT(failures(with_mesh([](Polygons& mesh) {
                mesh.starts.pop_back();
                mesh.corners.resize(mesh.starts.back());
              })),
              HasSubstr("leave holes"));
  EXPECT_THAT(failures(with_mesh([](Polygons& mesh) { mesh.corners[4] = 1000; })),
              HasSubstr("corners that it does not have"));
  EXPECT_THAT(
      failures(with_mesh([](Polygons& mesh) { std::swap(mesh.corners[0], mesh.corners[1]); })),
      HasSubstr("anticlockwise"));
}

// The number of cells hardly grows, and the error is one finest cell's worth: the order is 1.
TEST(AnyMesh, AnAdaptiveShockHasItsOrderInTheFinestWidth) {
  const auto refined = [](Profile& profile, const Problem& problem, const Reference& reference) {
    Grid grid = Grid::uniform(problem.setup.domain, {10});
    const double finest = 10 / static_cast<double>(problem.cells.x);
    for (double width = 0.5; width >= finest; width /= 2) {
      grid.x_edges.insert(grid.x_edges.begin() + 7, 6 + width);
    }
    profile = reference.at(profile.time)->averages(grid);
    profile.h[6] += 1e-3;
  };
  const Results results =
      run_suite(oracle_suite("case: stoker, cells: [20, 40, 80], gates: {min_order: 2}",
                             std::make_shared<Oracle>(refined, Mesh::own)));
  EXPECT_NEAR(results.studies[0].convergence.back().fitted.value, 1, 1e-9);
  EXPECT_THAT(failures_of(results), HasSubstr("min_order"));
}

TEST(AnyMesh, ThreeMeshesOfTrianglesGiveAnOrderWithNoReference) {
  const PosedCase posed(load_case("manufactured-2d"));
  std::vector<Profile> profiles;
  for (const std::size_t n : {12U, 20U, 32U}) {
    profiles.push_back(on_triangles(posed.initial(), posed.setup().domain, {n, n}));
    for (double& h : profiles.back().h) h *= 1 + 2 / static_cast<double>(n);
  }
  const GridEstimate estimate = estimate_convergence(profiles).at(0);
  EXPECT_NEAR(estimate.order.value_or(0), 1, 0.02);
  EXPECT_NEAR(estimate.error.value_or(0), 2.0 / 34, 2e-3);
}

}  // namespace
}  // namespace scree::testing
