#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cases/case.hpp"
#include "reports/record/results.hpp"

namespace scree {

// Other equations may leave this share of a difference unexplained.
inline constexpr double unexplained_by_form = 0.2;

// Each form, with each choice of the curvature terms that it has.
std::vector<Equations> all_equations();

// For a solver that is wrong on terrain alone: the form and the curvature terms that it behaves
// like, or that it depends on the direction of the grid. Empty if it is neither.
std::optional<Cause> diagnose_on_terrain(const Results& results, const std::string& solver);

}  // namespace scree
