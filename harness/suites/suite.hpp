#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "harness/posed_case.hpp"
#include "reports/record/results.hpp"
#include "solvers/solver.hpp"

namespace scree {

inline constexpr const char* default_suite = "paper";
inline constexpr const char* default_solver = "finite-volume";

// A solver under the name that studies know it by.
struct Candidate {
  SolverRecord record{};
  std::shared_ptr<const Solver> solver{};
  std::string declaration{};                    // as JSON, if it has one
  std::vector<std::filesystem::path> inputs{};  // the files that its results depend on
  std::vector<std::string> arguments{};         // that choose it on a command line
};

// A solver that the calling program has made itself.
inline Candidate candidate_of(const std::string& name, std::shared_ptr<const Solver> solver) {
  return {.record = {.name = name}, .solver = std::move(solver)};
}

struct PlannedStudy {
  Study plan{};  // with no runs yet
  std::shared_ptr<const PosedCase> posed{};
  bool timed = true;
};

// All that is to be run, checked and ready.
struct Suite {
  std::string name{};
  std::string title{};
  std::optional<double> target_error{};
  std::vector<Candidate> solvers{};  // those that the studies name
  std::vector<PlannedStudy> studies{};
  std::vector<PublishedTable> published{};
  std::vector<std::string> warnings{};
};

}  // namespace scree
