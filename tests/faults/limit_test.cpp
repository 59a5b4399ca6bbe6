#include "harness/verify/limit.hpp"

#include <gmock/gmock.h>

#include <cmath>

namespace scree {
namespace {

// A study whose coarse error on grid k, of 2^k times 64 cells, is errors[k] in one cell.
Limit limit_of(const std::vector<double>& errors, const std::vector<double>& in_cells = {},
               const char* measure = "E", double floor = 0) {
  Study study{.solvers = {"made-up"}, .times = {1}};
  for (std::size_t k = 0; k < errors.size(); ++k) {
    const CellCount cells = study.cells.emplace_back(CellCount{std::size_t{64} << k});
    Sample sample{.time = 1};
    if (!in_cells.empty()) sample.measures[measure] = in_cells[k];
    sample.floor = floor;
    sample.coarse = {.cell_size = 1 / static_cast<double>(cells.x), .values = {errors[k]}};
    study.runs.push_back({.solver = "made-up", .cells = cells, .samples = {sample}});
  }
  return find_limit(study, "made-up");
}

std::vector<double> power_law(double offset, double first, double order, int grids) {
  std::vector<double> errors(static_cast<std::size_t>(grids));
  for (double size = 1; double& error : errors) {
    error = offset + first * std::pow(size, order);
    size /= 2;
  }
  return errors;
}

TEST(Limit, AnErrorThatFallsToNothingIsVerifiedAtAnyOrder) {
  for (const double order : {0.55, 0.8, 1.0, 2.0, 3.0, 5.0}) {
    for (const int grids : {3, 4, 6}) {
      EXPECT_EQ(limit_of(power_law(0, 0.05, order, grids)).conclusion, Conclusion::verified)
          << order << " " << grids;
    }
  }
}

TEST(Limit, AnOffsetIsFoundBelowTheErrorOfAFirstOrderScheme) {
  for (const double offset : {2e-4, -2e-4}) {
    const Limit limit = limit_of(power_law(offset, 0.05, 1, 6));
    EXPECT_EQ(limit.conclusion, Conclusion::wrong);
    EXPECT_THAT(limit.difference, testing::ElementsAre(testing::DoubleNear(offset, 1e-8)));
  }
}

TEST(Limit, AnOffsetThatPassesIsWithinTheResolution) {
  for (const double order : {0.6, 1.0, 2.0}) {
    for (int halvings = 0; halvings < 16; ++halvings) {
      const double offset = std::ldexp(0.1, -halvings);
      const Limit limit = limit_of(power_law(offset, 0.05, order, 3));
      EXPECT_TRUE(limit.conclusion != Conclusion::verified || offset <= limit.resolution)
          << order << " " << offset;
    }
  }
}

TEST(Limit, NoiseInTheCellsSetsTheResolutionAndMayNotGrow) {
  const std::vector<double> averages = power_law(0, 0.01, 1, 3);
  const Limit steady = limit_of(averages, {0.05, 0.05, 0.05});
  EXPECT_EQ(steady.conclusion, Conclusion::verified);
  EXPECT_GE(steady.resolution, 0.05);
  EXPECT_EQ(limit_of(averages, {0.04, 0.05, 0.06}).conclusion, Conclusion::undecided);
}

TEST(Limit, TooFewDigitsOrPeakSpeedsThatAreTwiceTooHighDecideNothing) {
  const std::vector<double> averages = power_law(0, 0.01, 1, 3);
  EXPECT_EQ(limit_of(averages, {}, "E", 0.03).conclusion, Conclusion::undecided);
  EXPECT_EQ(limit_of({0, 0, 0}, {}, "E", 0.03).conclusion, Conclusion::verified) << "round numbers";
  EXPECT_EQ(limit_of(averages, {1, 1, 1}, "peak_speed_error").conclusion, Conclusion::undecided);
  EXPECT_EQ(limit_of(averages, {0.1, 0.1, 0.1}, "peak_speed_error").conclusion,
            Conclusion::verified);
}

TEST(Limit, TheLastGridDecidesNothingAgainstTheOneBefore) {
  const Limit risen = limit_of({0.11, 0.06, 0.02, 0.033});
  EXPECT_EQ(with_no_finer_grid(risen, Conclusion::verified).conclusion, Conclusion::undecided);
  const Limit offset = limit_of(power_law(0.01, 0.05, 1, 6));
  EXPECT_EQ(with_no_finer_grid(offset, Conclusion::verified).conclusion, Conclusion::undecided);
  EXPECT_EQ(with_no_finer_grid(offset, Conclusion::undecided).conclusion, Conclusion::wrong);
}

TEST(Limit, ErrorsThatDoNotFallAreNotVerified) {
  for (const std::vector<double>& errors : std::vector<std::vector<double>>{{0.1, 0.1, 0.1},
                                                                            {0.1, -0.1, 0.1, -0.1},
                                                                            {0.01, 0.02, 0.04},
                                                                            {0.1, 0.01, 0.028},
                                                                            {0.1, 0.01}}) {
    EXPECT_NE(limit_of(errors).conclusion, Conclusion::verified) << testing::PrintToString(errors);
  }
}

}  // namespace
}  // namespace scree
