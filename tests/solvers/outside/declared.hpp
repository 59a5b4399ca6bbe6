#pragma once

#include <gtest/gtest.h>

#include <string>

#include "solvers/outside/declaration.hpp"
#include "support/text_file.hpp"
#include "tests/support/problem.hpp"
#include "tests/support/scratch_folder.hpp"

namespace scree::testing {

// A solver declared in a suite that lies in a folder of its own.
class Declared : public ::testing::Test {
 protected:
  OutsideSolver declare(const std::string& keys,
                        const std::map<std::string, std::string>& settings = {}) const {
    return read_outside_solver(yaml::parse("name: mine\n" + keys, "suite.yaml"), folder_.path(),
                               settings);
  }

  Solution solve(const std::string& keys) const { return declare(keys).solver->solve(problem_); }

  // The cause, and then the log.
  std::string failure_of(const std::string& keys) const {
    try {
      solve(keys);
    } catch (const SolverFailure& failure) {
      return std::string(failure.what()) + "\n" + failure.log();
    }
    return "no failure";
  }

  ScratchFolder folder_;
  Problem problem_ = problem_from(case_from(R"(
name: steps
model: {gravity: 9.81}
track: {slope: 10, bed: x^2}
domain: [0, 4]
boundaries: {left: wall}
initial: {type: riemann, at: 1.5, left: {h: 3, u: 2}, right: {h: 1}}
times: [0.5, 2]
)"),
                                  {4});
};

class CommandSolvers : public Declared {
 protected:
  // The keys that run this shell script, with these arguments.
  std::string script(const std::string& text, const std::string& arguments = "'{output}'") const {
    folder_.write("my script.sh", text);
    return "command: [sh, my script.sh, " + arguments + "]\n";
  }

  // The cause of a failure, and then the file behind a placeholder.
  std::string shown(const std::string& placeholder, const std::string& keys = "") const {
    const auto copy = folder_.write("shown", "");
    const std::string failure = failure_of(
        keys + script(R"(cp "$1" "$2/shown"; exit 1)", "'{" + placeholder + "}', '{suite}'"));
    return failure + read_text_file(copy);
  }
};

}  // namespace scree::testing
