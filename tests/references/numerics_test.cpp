#include "references/support/numerics.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "references/flows/clipping.hpp"
#include "references/flows/plane_flows.hpp"
#include "references/flows/quadrature.hpp"
#include "references/support/interpolant.hpp"

namespace scree::references {
namespace {

TEST(ReferenceNumerics, ARootThatIsNotThereIsAnInternalError) {
  EXPECT_THROW(find_root([](double x) { return x - 3; }, {0, 2}), InternalError);
  EXPECT_THROW(find_root([](double x) { return std::log(x - 1); }, {0, 3}), InternalError);
  EXPECT_EQ(find_root([](double x) { return x - 2 - 1e-15; }, {0, 2}), 2);
}

TEST(ReferenceNumerics, AQuadratureOrSeriesThatDoesNotConvergeIsAnInternalError) {
  EXPECT_THROW(adaptive_mean([](double x) { return Conserved{std::sin(1e9 * x)}; }, {0, 1}, 1),
               InternalError);
  const auto step = [](double x) { return x < 0.3 ? 1.0 : 0.0; };
  EXPECT_THROW(Interpolant::accurate(step, {0, 1}), InternalError);
  EXPECT_NEAR(adaptive_mean([&](double x) { return Conserved{step(x)}; }, {0, 1}, 1).h, 0.3, 1e-13);
}

TEST(ReferenceNumerics, InvertsAMonotoneSeriesWhereItIsFlatToo) {
  const Interpolant rising([](double x) { return std::exp(x); }, {-1, 3});
  const Interpolant falling([](double x) { return -x * x; }, {0, 2});
  for (const double x : {1e-3, 0.125, 0.7, 1.999}) {
    EXPECT_NEAR(rising.inverse(std::exp(x)), x, 1e-13);
    EXPECT_NEAR(falling.inverse(-x * x), x, 1e-13);
  }
  EXPECT_EQ(rising.inverse(0), -1);
  EXPECT_EQ(falling.inverse(-5), 2);
}

// The two share no formula: one sums triangles and sectors, and the other integrates along chords.
TEST(ReferenceNumerics, AParaboloidHasTheSameMeanOnAPolygonAsOnARectangle) {
  const Case setup{.domain = {{-4, 4}, Interval{-3, 3}}};
  const auto cap =
      paraboloid_flow(0, {{0.3, 0.2}, {2.5, 1.1}, 2, {1, -2}, {0.5, 3}}, TrackFrame(setup));
  for (const CellCount cells : {CellCount{1, 1}, {2, 3}, {41, 37}}) {
    const Profile means = cap->averages(Grid::uniform(setup.domain, cells));
    for (std::size_t cell = 0; cell < means.h.size(); ++cell) {
      const auto outline =
          corners_of(means.grid.column(cell % cells.x), means.grid.row(cell / cells.x));
      const Conserved mean = cap->mean_within(outline).value();
      EXPECT_EQ(mean.h > 0, means.h[cell] > 0);
      EXPECT_LT(largest_part(mean - Conserved{means.h[cell], means.hu[cell], means.hv[cell]}),
                1e-12);
    }
  }
}

}  // namespace
}  // namespace scree::references
