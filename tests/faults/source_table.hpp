#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "cases/problem.hpp"

namespace scree::plain {

// A manufactured source at the cells' centres. It is dear, so it is interpolated in time, by
// cubics.
class SourceTable {
 public:
  SourceTable(const Problem& problem, const Grid& grid)
      : intervals_(problem.cells.y == 0 ? 32 : 8),
        step_(problem.times.back() / static_cast<double>(intervals_)),
        values_(problem.forcing ? grid.size() : 0) {
    for (std::size_t row = 0; row <= intervals_; ++row) {
      for (std::size_t cell = 0; cell < values_.size(); ++cell) {
        table_.push_back(problem.forcing(grid.centre(cell), step_ * static_cast<double>(row)));
      }
    }
  }

  // Empty if there is no source.
  const std::vector<Conserved>& at(double time) {
    const double first =
        std::clamp(std::floor(time / step_) - 1, 0.0, static_cast<double>(intervals_ - 3));
    const double s = time / step_ - first;
    const std::array weights{-(s - 1) * (s - 2) * (s - 3) / 6, s * (s - 2) * (s - 3) / 2,
                             -s * (s - 1) * (s - 3) / 2, s * (s - 1) * (s - 2) / 6};
    for (std::size_t cell = 0; cell < values_.size(); ++cell) {
      Conserved sum;
      for (std::size_t k = 0; k < weights.size(); ++k) {
        const Conserved& known =
            table_[(static_cast<std::size_t>(first) + k) * values_.size() + cell];
        sum = {sum.h + weights[k] * known.h, sum.hu + weights[k] * known.hu,
               sum.hv + weights[k] * known.hv};
      }
      values_[cell] = sum;
    }
    return values_;
  }

 private:
  std::size_t intervals_;
  double step_;
  std::vector<Conserved> table_;
  std::vector<Conserved> values_;
};

}  // namespace scree::plain
