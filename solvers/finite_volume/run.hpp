#pragma once

#include "solvers/solver.hpp"

namespace scree::finite_volume {

struct Settings {
  double cfl = 0;
  double theta = 0;          // of the limiter: 1 is minmod and 2 is monotonised central
  double dry_depth = 0;      // as a fraction of the greatest depth at the start
  bool keeps_peaks = false;  // gives the greatest depth and speed so far, in place of the state
};

Solution run(const Problem& problem, const Settings& settings);

}  // namespace scree::finite_volume
