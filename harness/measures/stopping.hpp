#pragma once

#include <optional>
#include <vector>

#include "harness/posed_case.hpp"

namespace scree {

// The greatest speed in a wet cell, if the profile has velocities.
std::optional<double> greatest_speed(const Profile& profile);

// When a run stopped, and what moved afterwards. Its profiles are in the order of their times.
class Stopping {
 public:
  Stopping(std::vector<const Profile*> profiles, const PosedCase& posed);

  // Each is of the profile k. The first two belong to the whole run, and go with its last.
  std::optional<double> time(std::size_t k) const;
  std::optional<double> time_error(std::size_t k) const;
  std::optional<double> residual_speed(std::size_t k) const;
  std::optional<double> creep(std::size_t k) const;

 private:
  std::vector<const Profile*> profiles_;
  const Case* setup_;
  std::optional<double> stopped_;
  std::optional<double> due_;
  std::size_t first_at_rest_;  // by the reference's stopping time, or else the solver's
};

}  // namespace scree
