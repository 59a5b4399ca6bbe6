#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "solvers/numerics/forces.hpp"
#include "tests/solvers/finite_volume/solve.hpp"

namespace scree::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(BuiltInSolvers, RefuseEveryFeatureThatTheyDoNotDeclare) {
  Problem problem = problem_from(case_from("stoker"), {20});
  for (const SolverEntry& entry : solver_table()) {
    const auto solver = make_solver(entry.name);
    for (const FeatureEntry& feature : feature_table()) {
      SCOPED_TRACE(entry.name + " with " + feature.name);
      problem.needs = {feature.feature};
      const bool is_declared = solver->solves().value().has(feature.feature);
      EXPECT_EQ(solver->refusal(problem).has_value(), !is_declared);
      if (is_declared) continue;
      EXPECT_THAT([&] { solver->solve(problem); },
                  ThrowsMessage<SolverFailure>(HasSubstr(feature.name)));
    }
  }
}

TEST(BuiltInSolvers, NeverIgnoreATerm) {
  Case setup = case_from("stoker");
  setup.reference.reset();
  setup.further_terms = {term::Cohesion{.stress = 70, .density = 200}};
  EXPECT_THAT([&] { drag(setup); }, ThrowsMessage<std::logic_error>(HasSubstr("cohesion")));
  EXPECT_THAT([&] { make_solver("noc-mc")->solve(problem_from(setup, {20})); },
              ThrowsMessage<SolverFailure>(HasSubstr("cohesion")));
}

}  // namespace
}  // namespace scree::testing
