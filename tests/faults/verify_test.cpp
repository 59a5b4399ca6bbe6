#include "harness/verify/data_sheet.hpp"
#include "harness/verify/trial.hpp"
#include "scree/gtest.hpp"
#include "tests/faults/catalogue_posings.hpp"

namespace scree::plain {
namespace {

using ::testing::Each;
using ::testing::Field;
using ::testing::Not;

const VerifySettings quickly{.effort = Effort::quick};

class Idle final : public Solver {
 public:
  std::optional<Features> solves() const override { return basic_features | further_features; }

  Solution solve(const Problem& problem) const override {
    Solution solution;
    for (const double time : problem.times) {
      solution.profiles.emplace_back(problem.initial->averages(problem.grid())).time = time;
    }
    return solution;
  }
};

const Seed& seed_named(const std::string& name) {
  return *std::ranges::find(seeds(), name, &Seed::name);
}

Results verify_on(std::vector<std::string> cases, const Seed& seed,
                  const VerifySettings& settings = quickly) {
  Selection selection = with_fault(seed, Scheme::upwind, 2);
  selection.cases = std::move(cases);
  return verify(selection, settings);
}

TEST(HeavyVerify, ASolverThatDoesNothingIsVerifiedOnNoCase) {
  const Results results =
      verify({.own_solvers = {candidate_of("idle", std::make_shared<Idle>())}}, quickly);
  const std::vector<Trial> verdicts = case_verdicts(*results.verification, "idle");
  EXPECT_GT(std::ranges::count(verdicts, Conclusion::wrong, &Trial::conclusion), 70);
  for (const Trial& verdict : verdicts)
    EXPECT_NE(verdict.conclusion, Conclusion::verified) << verdict.case_name;
}

TEST(HeavyVerify, ASoundSchemeOfFirstOrderIsVerified) {
  EXPECT_THAT(
      verify(with_fault({"sound", Fault::none, {}, further_features}, Scheme::central, 1), quickly),
      IsVerified());
}

TEST(HeavyVerify, ASoundSchemeOfSecondOrderIsVerified) {
  EXPECT_THAT(
      verify(with_fault({"sound", Fault::none, {}, further_features}, Scheme::upwind, 2), quickly),
      IsVerified());
}

// To save time, each is tried only on cases in which it can act, and only until one is wrong.
TEST(HeavyVerify, SeededFaultsFailAtQuickEffort) {
  // This takes normal effort, as docs/verify.md says.
  const std::string beyond_quick = "pressure_root_high";
  for (const auto* list : {&seeds(), &blind_seeds()}) {
    for (const Seed& seed : *list) {
      if (seed.name == beyond_quick) continue;
      const Candidate candidate = with_fault(seed, Scheme::upwind, 2).own_solvers.front();
      const VerifiedSolver declared = declaration_of(candidate);
      const auto fails_on = [&](const Posing& posing) {
        const Features needs = posing.posed->needs();
        if (!needs.covers(seed.acts_on) || !candidate.solver->solves()->covers(needs)) return false;
        const Trial trial = run_trial({.solver = seed.name, .posing = posing.name, .study = "one"},
                                      posing, candidate, "", quickly)
                                .trial;
        return trial.conclusion == Conclusion::wrong ||
               std::ranges::any_of(data_sheet(declared, {trial}), [](const Property& row) {
                 return row.is_claimed && !row.holds;
               });
      };
      EXPECT_TRUE(std::ranges::any_of(catalogue_posings(), fails_on)) << seed.name;
    }
  }
}

TEST(HeavyVerify, MeasuresAWrongGravity) {
  const Results results =
      verify_on({"stoker", "voellmy-slab", "simple-wave", "manning-slab", "chezy-slab"},
                seed_named("gravity_low"));
  EXPECT_THAT(results, Not(IsVerified()));
  const std::vector<Cause>& causes = results.verification->solvers.front().diagnosis;
  ASSERT_FALSE(causes.empty());
  EXPECT_EQ(causes.front().name, "model.gravity");
  EXPECT_NEAR(causes.front().factor.value_or(0), 0.999, 1e-4);
}

TEST(Verify, AClaimThatDoesNotHoldFailsASolverThatConverges) {
  const Results results = verify_on({"simple-wave-periodic"}, seed_named("limiter_stuck"));
  EXPECT_THAT(results.verification->trials, Each(Field(&Trial::conclusion, Conclusion::verified)));
  EXPECT_THAT(results, Not(IsVerified()));
  EXPECT_EQ(results.verification->solvers.front().diagnosis.at(0).name, "second-order");
}

TEST(Verify, NothingVerifiedIsNoPass) {
  EXPECT_THAT(verify_on({"thacker-radial"}, {"sound"}), Not(IsVerified()));
}

TEST(Verify, TheSeedAloneDecidesTheDrawnCase) {
  const auto drawn_with = [](std::uint64_t seed) {
    return verify_on({"chezy-slab"}, {"sound"}, {.effort = Effort::quick, .seed = seed})
        .cases.back()
        .definition;
  };
  EXPECT_EQ(drawn_with(7), drawn_with(7));
  EXPECT_NE(drawn_with(7), drawn_with(8));
}

}  // namespace
}  // namespace scree::plain
