#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>

#include "solvers/registry.hpp"
#include "tests/solvers/lagrangian/viscous_runout.hpp"
#include "tests/support/problem.hpp"

namespace scree::testing {
namespace {

// The second scheme is of first order, so two meshes are extrapolated to the limit. Tables that
// kept the overshoot of their shock, by 0.4% in depth, would fail this.
TEST(RunOutTables, HeavyAgreeWithASchemeThatSharesNoCodeWithThem) {
  for (const auto& [name, velocity] :
       {std::pair{"runout-shock", 1.2}, {"runout-shock-released", 0}}) {
    const Case setup = case_from(name);
    ViscousRunout coarse(400, velocity, 2);
    ViscousRunout fine(800, velocity, 2);
    const Grid grid = Grid::uniform(setup.domain, {80});
    for (const double time : setup.times) {
      coarse.advance_to(time);
      fine.advance_to(time);
      const auto mass_before = [&](std::size_t edge) {
        return 2 * fine.mass_before(grid.x_edges[edge]) - coarse.mass_before(grid.x_edges[edge]);
      };
      Profile limit{.time = time, .grid = grid};
      for (std::size_t i = 0; i < grid.size(); ++i) {
        limit.h.push_back((mass_before(i + 1) - mass_before(i)) / grid.volume(i));
      }
      EXPECT_LT(depth_error(setup, limit), 4.5e-3) << name << " at t = " << time;
    }
  }
}

// A stream on a slope that just balances its friction runs into a wall. The jump conditions, with
// K_pass on both sides, take its depth from 1/6 to 1.
TEST(RunOutTables, HeavyADepositHasTheDepthOfTheJumpConditions) {
  const double beta = 3.1003 * std::cos(radians(35));
  const double speed = 5.0 / 6 * std::sqrt(3.5 * beta);
  const Case setup = case_from(fmt::format(R"(
name: test
material: {{internal_friction: 38, basal_friction: 35}}
track: {{slope: 35}}
domain: [0, 2]
boundaries: {{left: inflow, right: wall}}
initial: {{type: uniform, h: {}, u: {}}}
times: [{}])",
                                           1.0 / 6, speed, 7 / speed));
  for (const auto& [solver, cells] :
       {std::pair{"lagrangian-shock", 40U}, {"finite-volume", 400U}}) {
    const Profile last = make_solver(solver)->solve(problem_from(setup, {cells})).profiles.back();
    const std::vector<double>& edges = last.grid.x_edges;
    const auto cell = std::ranges::upper_bound(edges, 1.2) - edges.begin();
    EXPECT_NEAR(last.h.at(static_cast<std::size_t>(cell)), 1, 2e-3) << solver;
  }
}

}  // namespace
}  // namespace scree::testing
