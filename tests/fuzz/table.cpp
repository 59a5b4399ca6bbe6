#include "references/case_loader.hpp"
#include "references/reference.hpp"
#include "tests/fuzz/fuzz.hpp"

void scree::fuzz::examine(const std::string& bytes) {
  static const Case setup = parse_case(
      "name: a\ndomain: [0, 3]\ninitial: {type: uniform, h: 1}\ntimes: [1]\n"
      "reference: {type: table, file: table.csv}",
      as_file("case.yaml", ""));
  as_file("table.csv", bytes);
  const Grid grid = Grid::uniform(setup.domain, {5});
  require(make_reference(setup)->at(1)->averages(grid).h.size() == grid.size());
}
