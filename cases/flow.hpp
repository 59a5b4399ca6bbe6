#pragma once

#include <optional>
#include <span>
#include <vector>

#include "cases/profile.hpp"

namespace scree {

// A flow known everywhere at one time: an initial state, or a reference at some time.
// It goes on beyond the domain, for moving meshes and ghost cells. Safe to share among threads.
class Flow {
 public:
  virtual ~Flow() = default;

  virtual double time() const = 0;
  virtual State at(Point point) const = 0;
  virtual Profile averages(const Grid& grid) const = 0;

  // In one dimension, the tail and the front. An end that is wet for ever is at infinity.
  virtual std::optional<Interval> margins() const { return std::nullopt; }

  // In one dimension, where the depth jumps, from left to right.
  virtual std::vector<double> shocks() const { return {}; }

  // The mean over a polygon, from a flow that has a better way to it than quadrature.
  virtual std::optional<Conserved> mean_within(std::span<const Point> /*outline*/) const {
    return std::nullopt;
  }

  // Cell averages, or values at the centres.
  Profile sample(const Grid& grid, Sampling sampling) const;
};

}  // namespace scree
