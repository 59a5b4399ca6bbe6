#pragma once

#include <optional>

#include "harness/measures/observation.hpp"

namespace scree {

// Where the material of one profile is, along the slope and in two dimensions also across it.
struct Positions {
  std::optional<Interval> margins{};  // the tail and the front
  std::optional<double> runout{};     // how far the margin that has advanced most has come
  std::optional<double> centre_of_mass{};
  std::optional<Interval> sides{};  // the margins across the slope
  std::optional<double> centre_across{};
  std::optional<double> area{};  // of the wet cells
};

struct PositionComparison {
  Positions found{};
  Positions due{};  // empty with no reference
  std::optional<double> shock_error{};
  double shock_noise = 0;  // the E of the reference's shocks being half a cell out of place
};

PositionComparison compare_positions(const Observation& seen);

}  // namespace scree
