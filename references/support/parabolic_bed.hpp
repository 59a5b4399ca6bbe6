#pragma once

#include "references/support/conditions.hpp"

namespace scree::references {

// The bed along one axis, less its height at `origin`.
struct BedParabola {
  double origin = 0;
  double gradient = 0;
  double curvature = 0;

  double rise(double x) const { return (gradient + 0.5 * curvature * (x - origin)) * (x - origin); }
  double gradient_at(double x) const { return gradient + curvature * (x - origin); }
};

struct ParabolicBed {
  BedParabola x{};
  BedParabola y{};
};

// Refuses a bed that differs from a sum of two parabolas by more than a billionth of this depth.
ParabolicBed fit_parabolic_bed(const Conditions& conditions, double depth);

}  // namespace scree::references
