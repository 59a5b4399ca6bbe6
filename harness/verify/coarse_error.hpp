#pragma once

#include <vector>

#include "harness/measures/observation.hpp"
#include "reports/record/sample.hpp"

namespace scree {

// The few large cells on which a case's grids are compared: 32 on a line, and about 8 by 8 squares
// on an area. Averaging on to them cancels the smearing of a shock, and keeps its displacement.
Grid coarse_grid(const Domain& domain);

// Takes differences from the reference at one time, in units in which their sum is a relative L1
// error. They are those of h, then hu, then hv, cell by cell, and 0 outside the region.
class CoarseComparison {
 public:
  CoarseComparison(const PosedCase& posed, const Flow& exact, std::optional<Domain> region);

  const Profile& expected() const { return expected_; }
  bool judges_anything() const { return depth_scale_ > 0; }
  std::vector<double> difference(const Profile& on_coarse_grid) const;

 private:
  Profile expected_;
  std::vector<bool> is_judged_;
  double depth_scale_ = 0;
  double momentum_scale_ = 0;
};

double norm_of(const std::vector<double>& difference);

// Whether the reference at that time is still the initial state.
bool is_unchanged(const PosedCase& posed, const Flow& exact);

CoarseError coarse_error(
    const Observation& seen);  // needs the reference; has no values if nothing is judged

}  // namespace scree
