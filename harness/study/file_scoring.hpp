#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "formats/profile_reader.hpp"
#include "harness/posed_case.hpp"
#include "harness/verify/limit.hpp"
#include "reports/record/results.hpp"
#include "solvers/solver.hpp"

namespace scree {

struct ScoreSettings {
  ReadOptions reading{};       // its time, if any, is the one that every file must be for
  std::optional<Mesh> mesh{};  // if not stated, it is told from each file
  std::vector<Gate> gates{};
  std::vector<double> times{};  // one for each file, in place of that time
  bool holds_peaks = false;     // the files have the greatest depths and speeds until their times
};

struct ScoredFile {
  std::string file{};
  CellCount cells{};
  Sample sample{};                       // has no measures after a failure
  std::optional<std::string> failure{};  // why it cannot be an answer
  Order order{};                         // against the file before
};

// The files of one time, coarse to fine.
struct ScoredSeries {
  std::vector<ScoredFile> files{};
  Order order{};
  std::vector<Verdict> verdicts{};  // on these grids at all their times; with the last of those
  // Likewise, with three grids or more: whether they converge to the reference, and if not, why.
  std::optional<Limit> limit{};
  std::vector<Cause> diagnosis{};
};

// Files are judged as a run is: those of one grid at several times are one run's history. The times
// within a series may differ a little, as they do for a code that writes at the step after.
// Files that share both time and grid are no refinement study, so each is a series by itself.
// Throws InputError for a file that cannot be read, or a time at which the reference does not hold.
std::vector<ScoredSeries> score_files(const std::vector<std::string>& files, const PosedCase& posed,
                                      const ScoreSettings& settings);

}  // namespace scree
