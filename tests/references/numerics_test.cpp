#include "references/support/numerics.hpp"

#include <gtest/gtest.h>

#include <cmath>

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

}  // namespace
}  // namespace scree::references
