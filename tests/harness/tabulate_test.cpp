#include "harness/tabulate.hpp"

#include <gmock/gmock.h>

#include "solvers/registry.hpp"
#include "support/text_file.hpp"
#include "tests/support/problem.hpp"
#include "tests/support/scratch_folder.hpp"

namespace scree::testing {
namespace {

// A layer at rest, of depth 1 + error(N).
class OffsetLayer final : public Solver {
 public:
  explicit OffsetLayer(double (*error)(double)) : error_(error) {}

  Solution solve(const Problem& problem) const override {
    const std::size_t n = problem.cells.x;
    return {{Profile{.time = problem.times.at(0),
                     .grid = problem.grid(),
                     .h = std::vector(n, 1 + error_(static_cast<double>(n))),
                     .hu = std::vector(n, 0.0)}}};
  }

 private:
  double (*error_)(double);
};

double uncertainty_with(double (*error)(double), std::size_t cells = 64) {
  const Case layer =
      parse_case("name: a\ndomain: [0, 1]\ninitial: {type: uniform, h: 2}\ntimes: [1]");
  return tabulate(layer, OffsetLayer(error), {.cells = {cells}}).uncertainty.value_or(0);
}

TEST(Tabulate, StatesRoachesIndexAndTrustsNoOrderAboveTwo) {
  EXPECT_NEAR(uncertainty_with([](double n) { return 0.064 / n; }), 1.25e-3, 1e-4);
  // The last change is 7e-6, and at second order a third of that would be left.
  EXPECT_NEAR(uncertainty_with([](double n) { return 1e-6 * std::pow(64 / n, 3); }), 2.92e-6, 1e-7);
}

TEST(Tabulate, RefusesGridsThatDoNotConvergeOrAreTooFew) {
  EXPECT_THROW(uncertainty_with([](double n) { return 1e-3 * std::log(n); }), SolverFailure);
  EXPECT_THROW(uncertainty_with([](double n) { return 1 / n; }, 8), InputError);
}

TEST(Tabulate, ThinnedTableIsWithinItsUncertaintyOfTheExactSolution) {
  Case setup = load_case("runout-wall");
  const Grid grid = Grid::uniform(setup.domain, {170});
  const Profile exact = make_reference(setup)->at(12)->averages(grid);
  const ProfileTable table = tabulate(setup, *make_solver("lagrangian-shock"),
                                      {.cells = {256}, .times = {12}, .rows = 60});
  ASSERT_EQ(table.profiles.size(), 1);
  EXPECT_LE(table.profiles[0].h.size(), 60);
  EXPECT_NEAR(table.stopping_time.value_or(0), 9.974483066, 0.05);

  const ScratchFolder folder;
  write_text_file(folder.path() / "made.csv", table_text(table, setup));
  setup.file = folder.path() / "case.yaml";
  setup.reference = ReferenceChoice{"table", yaml::parse("file: made.csv", "case.yaml")};
  const double error = depth_error(setup, exact);
  EXPECT_LT(error, table.uncertainty);
  EXPECT_GT(5 * error, table.uncertainty);
}

}  // namespace
}  // namespace scree::testing
