#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "cases/case.hpp"
#include "cases/flow.hpp"

namespace scree {

// All that a solver is given.
struct Problem {
  Case setup{};  // without its reference
  CellCount cells{};
  std::vector<double> times{};  // rising; the first may be 0
  std::shared_ptr<const Flow> initial{};

  // A manufactured source, to add to the right-hand sides. Empty in most cases.
  std::function<Conserved(Point, double time)> forcing{};
  // The flow beyond `exact` boundaries. Empty if the case has none.
  std::function<std::shared_ptr<const Flow>(double time)> surroundings{};
  Features needs{};  // all that the case needs, with what only its flow can tell

  Grid grid() const { return Grid::uniform(setup.domain, cells); }
};

}  // namespace scree
