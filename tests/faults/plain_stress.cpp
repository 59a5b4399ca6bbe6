#include "tests/faults/plain_stress.hpp"

#include <cmath>

namespace scree::plain {

// By active sets: guess which faces are at their limits, and solve for the rest by Thomas's
// algorithm.
void find_stresses(const std::vector<Cell>& cells, const std::vector<double>& limits,
                   std::vector<double>& stresses) {
  const std::size_t count = cells.size();
  std::vector<double> upper(count + 1);
  std::vector<double> right_side(count + 1);
  std::vector<int> states(count + 1, 2);
  for (std::size_t round = 0; round < count; ++round) {
    bool has_changed = false;
    for (std::size_t j = 1; j < count; ++j) {
      upper[j] = right_side[j] = 0;
      if (limits[j] == 0) continue;
      const double left = 1 / cells[j - 1].h;
      const double right = 1 / cells[j].h;
      const double closing = cells[j - 1].m[0] * left - cells[j].m[0] * right;
      const double wanted =
          (closing + left * stresses[j - 1] + right * stresses[j + 1]) / (left + right);
      const int state = std::abs(wanted) < limits[j] ? 0 : (wanted > 0 ? 1 : -1);
      has_changed = has_changed || state != states[j];
      states[j] = state;
      const double pivot = left + right - left * upper[j - 1];
      upper[j] = state == 0 ? right / pivot : 0;
      right_side[j] = state == 0 ? (closing + left * right_side[j - 1]) / pivot : state * limits[j];
    }
    if (!has_changed) return;
    for (std::size_t j = count - 1; j > 0; --j)
      stresses[j] = right_side[j] + upper[j] * stresses[j + 1];
  }
}

}  // namespace scree::plain
