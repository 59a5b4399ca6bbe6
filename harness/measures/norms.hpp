#pragma once

#include <optional>

#include "harness/measures/mass.hpp"
#include "reports/record/sample.hpp"

namespace scree {

// Of the error in one field. Exact material beyond a moving mesh counts in all but the first.
struct FieldErrors {
  double relative = 0;  // cell by cell on a grid, as in the paper; weighted by area on polygons
  double weighted = 0;  // relative, and weighted by the cells' widths or areas
  double l1 = 0;
  double l2 = 0;
  double largest = 0;
};

struct Errors {
  FieldErrors depth{};
  std::optional<FieldErrors> momentum{};
  double overshoot = 0;
  double overlap = 1;
};

// `expected` is `exact` on the profile's cells.
Errors errors_of(const Profile& profile, const Profile& expected, const Flow& exact,
                 const Case& setup);

// E and L1_relative of a profile against any flow.
Measures error_norms(const Profile& profile, const Flow& exact, const Case& setup);

}  // namespace scree
