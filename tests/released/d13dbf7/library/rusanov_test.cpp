#include "rusanov.hpp"

#include <scree/gtest.hpp>

namespace {

class Rusanov : public scree::Solver {
 public:
  scree::Solution solve(const scree::Problem& problem) const override {
    scree::Profile now = problem.initial->averages(problem.grid());
    scree::Solution solution;
    for (const double time : problem.times) {
      advance(now.h, now.hu, now.grid.volume(0), problem.setup.model.gravity, time - now.time);
      now.time = time;
      solution.profiles.push_back({.time = time, .grid = now.grid, .h = now.h, .hu = now.hu});
    }
    return solution;
  }
};

TEST(Rusanov, ConvergesOnADamBreak) {
  const scree::Results results = scree::run_suite(scree::suite_of({
      .cases = {"stoker"},
      .own_solvers = {scree::candidate_of("rusanov", std::make_shared<Rusanov>())},
      .cells = {{100}, {200}, {400}},
      .times = {6},
  }));
  EXPECT_THAT(results, scree::MeetsGate("max_error", 1e-2));
  EXPECT_THAT(results, scree::MeetsGate("min_order", 0.6));
}

}  // namespace
