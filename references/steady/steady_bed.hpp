#pragma once

#include <vector>

#include "cases/case.hpp"

// MacDonald's method: choose a steady flow, and work out the bed that carries it.
namespace scree {

// A discharge, and a depth that is smooth and positive on each of the reaches that fill the domain.
struct SteadyFlow {
  struct Reach {
    Interval span;
    Formula depth;
  };

  double discharge = 0;  // at the inlet
  std::vector<Reach> reaches{};
  double inlet = 0;
  double rain = 0;

  State state(const Reach& reach, double x) const {
    const double h = reach.depth({x});
    return {h, (discharge + rain * (x - inlet)) / h};
  }
};

// {hu: number, h: formula}, or {hu: number, h: [formula, ...], jumps: [x, ...]}.
SteadyFlow read_steady_flow(const yaml::Node& node, const Case& setup);

// {holds: a steady flow}, for the case's model and material. The bed is continuous, is 0 at the
// right end of the domain, and goes on straight beyond both ends.
Field read_steady_bed(const yaml::Node& node, const Case& setup, const Field& slope);

}  // namespace scree
