// Codes that start from a release at rest, and may hand back nothing but peak fields.
#include "scree/gtest.hpp"
#include "solvers/registry.hpp"
#include "tests/support/scratch_folder.hpp"

namespace scree::plain {
namespace {

// The peaks of `finite-volume`, for a case that it has misread.
class MisreadingPeaks final : public Solver {
 public:
  explicit MisreadingPeaks(void (*misread)(Case&)) : misread_(misread) {}

  std::optional<Features> solves() const override { return sound_->solves(); }
  bool gives_peaks() const override { return true; }

  Solution solve(const Problem& problem) const override {
    Problem other = problem;
    misread_(other.setup);
    return sound_->solve(other);
  }

 private:
  void (*misread_)(Case&);
  std::unique_ptr<Solver> sound_ = make_solver(default_solver, {{"peak", "true"}});
};

Conclusion on_peaks(const std::string& name, void (*misread)(Case&)) {
  const Results results =
      verify({.cases = {name},
              .own_solvers = {candidate_of("peaks", std::make_shared<MisreadingPeaks>(misread))}},
             {.effort = Effort::quick});
  return case_verdicts(*results.verification, "peaks").at(0).conclusion;
}

void read_rightly(Case& /*setup*/) {}

TEST(HeavyPeakVerify, SpeedsShowAWrongDragWhereTheDepthDoesNotChange) {
  EXPECT_EQ(on_peaks("release-voellmy", read_rightly), Conclusion::verified);
  EXPECT_EQ(on_peaks("release-voellmy", [](Case& c) { *c.material.voellmy *= 1.05; }),
            Conclusion::wrong);
}

TEST(HeavyPeakVerify, ThePointMassShowsCurvatureThatIsLeftOut) {
  EXPECT_EQ(on_peaks("terrain-arc", read_rightly), Conclusion::verified);
  EXPECT_EQ(
      on_peaks("terrain-arc", [](Case& c) { c.terrain->equations.curvature.friction = false; }),
      Conclusion::wrong);
}

TEST(HeavyPeakVerify, TakesAPileAtRestAndLeavesOutACaseOfMoments) {
  EXPECT_EQ(on_peaks("pile-just-holds", read_rightly), Conclusion::verified);
  EXPECT_EQ(on_peaks("release-spreading", read_rightly), Conclusion::not_applicable);
}

TEST(Verify, ACodeThatLosesEverythingFailsTheChecksOnTerrain) {
  class Empty final : public Solver {
   public:
    std::optional<Features> solves() const override {
      return basic_features | Features{Feature::terrain};
    }
    Solution solve(const Problem& problem) const override {
      Solution solution;
      for (const double time : problem.times) {
        solution.profiles.push_back({.time = time,
                                     .grid = problem.grid(),
                                     .h = std::vector<double>(problem.grid().size())});
      }
      return solution;
    }
  };
  const Results results = verify(
      {.cases = {"terrain-arc"}, .own_solvers = {candidate_of("empty", std::make_shared<Empty>())}},
      {.effort = Effort::quick});
  const std::vector<Trial>& trials = results.verification->trials;
  EXPECT_EQ(std::ranges::count(trials, Conclusion::wrong, &Trial::conclusion), 3);
}

TEST(HeavyVerify, ACodeThatOnlyStartsFromRestGetsEightCasesOnAMapToo) {
  const testing::ScratchFolder folder;
  const auto file = folder.write("solvers.yaml", R"(
solvers:
  - {name: idle, command: ["false", "{rasters}"], coordinates: map, solves: [2d, slope, coulomb, dry]})");
  const Results results = verify({.solver_file = file}, {.effort = Effort::quick});
  EXPECT_GE(std::ranges::count(case_verdicts(*results.verification, "idle"), Conclusion::wrong,
                               &Trial::conclusion),
            8);
}

}  // namespace
}  // namespace scree::plain
