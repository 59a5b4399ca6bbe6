#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>

#include "solvers/solver.hpp"
#include "support/yaml.hpp"

namespace scree {

// A solver that a suite declares with `command` or `plugin`.
struct OutsideSolver {
  std::shared_ptr<const Solver> solver{};
  std::string summary{};
  std::map<std::string, std::string> options{};
  // The files that its results depend on: program, scripts, templates, library.
  std::vector<std::filesystem::path> inputs{};
};

// A declaration names a file that is not there, or not yet built.
class MissingFile : public InputError {
 public:
  using InputError::InputError;
};

// Reads and checks every key of one entry of `solvers:`, "name" among them. Paths are relative to
// `folder`. `settings` replace entries of its `options`. Throws InputError.
OutsideSolver read_outside_solver(const yaml::Node& declaration,
                                  const std::filesystem::path& folder,
                                  const std::map<std::string, std::string>& settings = {});

}  // namespace scree
