#pragma once

#include <string>
#include <vector>

#include "reports/record/results.hpp"

namespace scree {

struct Tolerances {
  double error = 0.05;           // the share by which an error may grow
  double order = 0.1;            // the amount by which an order may fall
  std::optional<double> time{};  // the share by which the time to the target error may grow
};

struct Comparison {
  std::vector<Verdict> regressions{};
  std::vector<std::string> improvements{};
  std::vector<std::string> remarks{};  // timings, and what could not be compared
  std::size_t runs_compared = 0;
};

// Every run that finished in `before` must be in `after`, and no worse.
Comparison compare_results(const Results& before, const Results& after,
                           const Tolerances& tolerances);

}  // namespace scree
