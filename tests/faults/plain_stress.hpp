#pragma once

#include <vector>

#include "tests/faults/plain_physics.hpp"

namespace scree::plain {

// The impulse at each face that stops the cells beside it parting or closing, or else is at its
// limit. Face j lies before cell j. `stresses` holds a first guess.
void find_stresses(const std::vector<Cell>& cells, const std::vector<double>& limits,
                   std::vector<double>& stresses);

}  // namespace scree::plain
