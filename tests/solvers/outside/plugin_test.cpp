#include <future>

#include "tests/solvers/outside/declared.hpp"

namespace scree::testing {
namespace {

using PluginSolvers = Declared;

std::string probe(const std::string& act, const std::string& library = PROBE_PLUGIN_1) {
  return "plugin: '" + library + "'\noptions: {act: " + act + "}\n";
}

TEST_F(PluginSolvers, StartFromTheCaseAndKeepTheirStateWithinOneRun) {
  for (int run = 0; run < 2; ++run) {
    const Solution solution = solve(probe("echo"));
    const Profile& last = solution.profiles.at(1);
    EXPECT_EQ(last.time, 2);
    EXPECT_NEAR(last.h[1], 2, 1e-14);
    EXPECT_EQ(last.hu[0], 9.81);
    EXPECT_EQ(last.hu[1], -1);
    EXPECT_NEAR(last.hu[2], 1.0 / 3, 1e-14);
    EXPECT_EQ(last.grid.x_edges[0], -2);
    EXPECT_EQ(solution.steps, 2U);
    EXPECT_TRUE(solution.usage);
  }
  EXPECT_EQ(solve(probe("overshoot")).profiles[0].time, 1);
}

TEST_F(PluginSolvers, GetTheSourceAtAnyNumberOfPoints) {
  problem_.cells = {70'000};
  problem_.setup.track.bed = Field();
  problem_.forcing = [](Point point, double time) { return Conserved{point.x, time}; };
  const Profile last = solve(probe("source")).profiles.at(1);
  EXPECT_TRUE(std::equal(last.h.begin(), last.h.end(), last.grid.x_edges.begin()));
  EXPECT_EQ(last.hu.back(), 2);
}

TEST_F(PluginSolvers, GetTheSurroundingsInTwoDimensions) {
  problem_ = problem_from(case_from("name: slab\ndomain: {x: [1, 4], y: [5, 7]}\ntimes: [1]\n"
                                    "initial: {type: formula, h: x + y, u: 2, v: 3}"),
                          {3, 2});
  problem_.surroundings = [&](double /*time*/) { return problem_.initial; };
  const Profile profile = solve(probe("surroundings")).profiles.at(0);
  EXPECT_EQ(profile.hv.at(0), 18);
  EXPECT_NEAR(profile.hv.at(5), 30, 1e-12);

  problem_.surroundings = [](double /*time*/) -> std::shared_ptr<const Flow> {
    throw InputError("too late");
  };
  EXPECT_PRED_FORMAT2(::testing::IsSubstring, "too late", failure_of(probe("surroundings")));
}

TEST_F(PluginSolvers, GetTheGroundAndTheStartAtAnyPoint) {
  problem_.setup.track.slope = Field({{-4, 34}, {3.5, 19}});
  const Profile profile = solve(probe("ground")).profiles.at(0);
  EXPECT_EQ(profile.h[0], 4);
  EXPECT_EQ(profile.h[1], 30);
  EXPECT_NEAR(profile.h[2], radians(2), 1e-15);
  EXPECT_NEAR(profile.h[3], radians(1), 1e-15);  // the bend ends in the middle of this cell
  EXPECT_EQ(profile.hu, (std::vector<double>{6, 0, -1, -1}));
}

TEST_F(PluginSolvers, HandBackPeakFieldsThatStartFromTheInitialState) {
  EXPECT_THROW(solve(probe("peaks")), Declined);
  const Profile peaks = solve(probe("peaks") + "peak: true").profiles.at(1);
  EXPECT_NEAR(peaks.h[0], 3, 1e-14);
  EXPECT_NEAR(peaks.state(0).u, 2, 1e-14);
  EXPECT_NEAR(peaks.h[3], 3, 1e-14);
  EXPECT_NEAR(peaks.state(3).u, 2, 1e-14);
}

TEST_F(PluginSolvers, GetTheParametersOfLawsAndSources) {
  problem_ = problem_from(case_from(R"(
name: laws
material: {basal_friction: 9, earth_pressure: 1, density: 200, cohesion: 70,
           samosat: {r0: 0.2, kappa: 0.4, roughness: 0.05, b: 4}}
sources: {entrainment: {per_distance: 0.01}}
domain: [0, 4]
initial: {type: uniform, h: 1}
times: [1]
)"),
                          {4});
  EXPECT_EQ(solve(probe("laws")).profiles.at(0).hu, (std::vector<double>{0.05, 70, 0.01, -1}));
}

TEST_F(PluginSolvers, DeclineByReturning77) {
  EXPECT_THROW(solve(probe("decline")), Declined);
  EXPECT_EQ(failure_of(probe("decline")), "the plugin declined the case\nabout to decline\n");
  EXPECT_EQ(declare(probe("echo") + "solves: 2d").solver->solves(),
            Features{Feature::two_dimensions});
}

TEST_F(PluginSolvers, AFaultFailsItsOwnRunAlone) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {probe("crash"), "crashed with signal 6 (Aborted)\nabout to crash"},
      {probe("hang") + "timeout: 0.05", "timed out"},
      {probe("exit"), "stopped before t = 0.5"},
      {probe("refuse"), "returned 7"},
      {probe("misread"), "asked for 'boundaries.left' as a number, but it is 'wall'"},
      {probe("echo", PROBE_PLUGIN_99), "built for version 99"},
      {probe("echo", folder_.write("text.so", "text")), "could not be loaded"},
  };
  for (const auto& [keys, cause] : faults) {
    EXPECT_PRED_FORMAT2(::testing::IsSubstring, cause, failure_of(keys));
  }
}

TEST_F(PluginSolvers, HeavyRunsFromManyThreadsDoNotMix) {
  const auto solver = declare(probe("source")).solver;
  std::vector<std::future<double>> runs(8);
  for (std::size_t i = 0; i < runs.size(); ++i) {
    runs[i] = std::async(std::launch::async, [&solver, i, problem = problem_]() mutable {
      problem.forcing = [i](Point, double) { return Conserved{static_cast<double>(i)}; };
      return solver->solve(problem).profiles.at(1).h[0];
    });
  }
  for (std::size_t i = 0; i < runs.size(); ++i) EXPECT_EQ(runs[i].get(), i);
}

}  // namespace
}  // namespace scree::testing
