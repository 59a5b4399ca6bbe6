#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <string>

#include "harness/study/runner.hpp"
#include "harness/suites/suite_reader.hpp"
#include "references/case_loader.hpp"

namespace scree::testing {

// A solver that copies the reference, scales its depth by 1 + 1/N^2, and then spoils it as told.
// So its E is 1/N^2 unless it is spoilt.
class Oracle : public Solver {
 public:
  using Spoil = std::function<void(Profile&, const Problem&, const Reference&)>;

  explicit Oracle(Spoil spoil = {}, Mesh mesh = Mesh::fixed)
      : spoil_(std::move(spoil)), mesh_(mesh) {}

  Mesh mesh() const override { return mesh_; }

  Solution solve(const Problem& problem) const override {
    ++calls;
    const auto reference = make_reference(load_case(problem.setup.name));
    Solution solution{.steps = 10};
    for (const double time : problem.times) {
      Profile& profile =
          solution.profiles.emplace_back(reference->at(time)->averages(problem.grid()));
      const auto n = static_cast<double>(problem.cells.x);
      for (double& h : profile.h) h *= 1 + 1 / (n * n);
      profile.margins.reset();
      if (spoil_) spoil_(profile, problem, *reference);
    }
    return solution;
  }

  mutable std::atomic<int> calls = 0;

 private:
  Spoil spoil_;
  Mesh mesh_;
};

// A suite of one study, whose other keys are given, for the solver under the name "oracle".
inline Suite oracle_suite(const std::string& study, std::shared_ptr<const Solver> solver) {
  return parse_suite("studies:\n- {" + study + "}\n", "suite.yaml",
                     {.own_solvers = {candidate_of("oracle", std::move(solver))}});
}

// "gate: message" for each failed verdict, a line each.
inline std::string failures_of(const Results& results) {
  std::string text;
  for (const Study& study : results.studies) {
    for (const Verdict& verdict : study.verdicts) {
      if (verdict.outcome == Outcome::failed) text += verdict.gate + ": " + verdict.message + "\n";
    }
  }
  return text;
}

}  // namespace scree::testing
