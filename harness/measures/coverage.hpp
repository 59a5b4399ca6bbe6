#pragma once

#include <optional>
#include <string>

#include "harness/measures/observation.hpp"
#include "solvers/solver.hpp"

// Whether the output's cells are the ones that were wanted. `mesh` is empty if nothing says.
namespace scree {

std::optional<std::string> find_wrong_resolution(const Observation& seen, CellCount asked,
                                                 std::optional<Mesh> mesh);

// Why the cells do not cover the domain, or on a moving mesh the material.
std::optional<std::string> find_gap(const Observation& seen, std::optional<Mesh> mesh);

}  // namespace scree
