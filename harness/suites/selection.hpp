#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "harness/suites/suite.hpp"

namespace scree {

// What the caller changes in a suite. Whatever is empty stays as the suite has it.
struct Selection {
  std::vector<std::string> cases{};      // keep only these
  std::vector<std::string> solvers{};    // in place of each study's
  std::vector<Candidate> own_solvers{};  // likewise
  std::vector<CellCount> cells{};
  std::vector<double> times{};
  std::map<std::string, std::string> settings{};  // for each solver that has such an option
  std::filesystem::path solver_file{};            // scree-solvers.yaml, if a name is not known
  std::vector<std::string> skipped{};  // cases to leave out. Both lists of cases take globs
};

}  // namespace scree
