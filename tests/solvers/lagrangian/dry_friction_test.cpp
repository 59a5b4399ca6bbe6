#include "solvers/numerics/dry_friction.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <random>

namespace scree {
namespace {

struct Row {
  std::vector<double> mass, bed, links, trial;

  std::vector<double> solved(std::span<const double> guess = {}) const {
    std::vector<double> u = trial;
    DryFriction().apply({mass, bed, links, guess}, u);
    return u;
  }

  double cost(const std::vector<double>& u) const {
    double sum = links.back() * std::abs(u.back());
    for (std::size_t j = 0; j < u.size(); ++j) {
      sum += 0.5 * mass[j] * std::pow(u[j] - trial[j], 2) + bed[j] * std::abs(u[j]) +
             links[j] * std::abs(u[j] - (j > 0 ? u[j - 1] : 0));
    }
    return sum;
  }
};

// A quarter of the impulses are 0.
Row random_row(std::size_t n, unsigned seed) {
  std::mt19937 engine(seed);
  const auto draw = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(engine);
  };
  Row row{{}, {}, {std::max(0.0, draw(-1, 1))}, {}};
  for (std::size_t j = 0; j < n; ++j) {
    row.mass.push_back(std::exp(draw(-3, 1)));
    row.bed.push_back(std::max(0.0, draw(-0.2, 0.6)));
    row.links.push_back(std::max(0.0, draw(-0.2, 0.6)));
    row.trial.push_back(draw(-3, 3));
  }
  return row;
}

// The minimiser is made of locked blocks, each at rest or in balance with forces at their limits.
// Here `pattern` holds base-3 digits, the sign of each link's and each mass's sliding.
std::vector<double> candidate(const Row& row, int pattern) {
  const auto next_sign = [&] {
    const int digit = pattern % 3;
    pattern /= 3;
    return digit - 1;
  };
  const std::size_t n = row.mass.size();
  std::vector<double> u;
  double mass = 0;
  double momentum = 0;
  double coulomb_impulse = row.links.front();
  for (std::size_t j = 0; j < n; ++j) {
    mass += row.mass[j];
    momentum += row.mass[j] * row.trial[j];
    coulomb_impulse += row.bed[j] + (j + 1 == n ? row.links.back() : 0);
    const int stretch = j + 1 < n ? next_sign() : 0;
    if (stretch != 0 || j + 1 == n) {
      const double pull = stretch * row.links[j + 1];
      const int sliding = next_sign();
      u.resize(j + 1, sliding == 0 ? 0 : (momentum + pull - sliding * coulomb_impulse) / mass);
      mass = coulomb_impulse = 0;
      momentum = -pull;
    }
  }
  return u;
}

std::vector<double> brute_force(const Row& row) {
  std::vector<double> best;
  double least = std::numeric_limits<double>::infinity();
  const double patterns = std::pow(3, 2 * row.mass.size() - 1);
  for (int pattern = 0; pattern < patterns; ++pattern) {
    const std::vector<double> u = candidate(row, pattern);
    if (row.cost(u) < least) {
      least = row.cost(u);
      best = u;
    }
  }
  return best;
}

TEST(DryFriction, AgreesWithABruteForceSearch) {
  int stopped = 0;
  for (unsigned seed = 0; seed < 250; ++seed) {
    const Row row = random_row(1 + seed % 5, seed);
    const std::vector<double> expected = brute_force(row);
    const std::vector<double> u = row.solved();
    for (std::size_t j = 0; j < u.size(); ++j) {
      stopped += expected[j] == 0 ? 1 : 0;
      ASSERT_NEAR(u[j], expected[j], expected[j] == 0 ? 0 : 1e-12) << "seed " << seed;
    }
  }
  EXPECT_GT(stopped, 100);
}

TEST(DryFriction, NoBlockOfALongRowCanDoBetter) {
  const Row row = random_row(80, 1);
  const std::vector<double> u = row.solved();
  for (std::size_t first = 0; first < u.size(); ++first) {
    for (const double nudge : {-1e-6, 1e-6}) {
      std::vector<double> other = u;
      for (std::size_t j = first; j < u.size(); ++j) {
        other[j] += nudge;
        ASSERT_GT(row.cost(other), row.cost(u) - 1e-12);
      }
    }
  }
}

TEST(DryFriction, GivesTheSameAnswerWhateverTheGuess) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    Row row = random_row(1 + 7 * seed, seed);
    std::vector<double> wave;
    std::vector<double> ramp;
    for (std::size_t j = 0; j < row.trial.size(); ++j) {
      ramp.push_back(static_cast<double>(j));
      wave.push_back(20 * std::sin(ramp.back() / 15));
      if (seed % 2 == 0) row.trial[j] = wave.back() + row.trial[j] / 10;  // most links slide
      if (j % 53 == seed) row.mass[j] = 0;
    }
    const std::vector<double> expected = row.solved();
    for (const std::vector<double>& guess : {expected, wave, ramp, row.trial}) {
      const std::vector<double> u = row.solved(guess);
      for (std::size_t j = 0; j < u.size(); ++j) {
        ASSERT_NEAR(u[j], expected[j], expected[j] == 0 ? 0 : 1e-11) << "seed " << seed;
      }
    }
  }
}

TEST(DryFriction, LinksAloneKeepMomentum) {
  Row row = random_row(1000, 2);
  row.bed.assign(1000, 0);
  row.links.front() = row.links.back() = 0;
  const std::vector<double> u = row.solved();
  double gained = 0;
  for (std::size_t j = 0; j < u.size(); ++j) {
    gained += row.mass[j] * (u[j] - row.trial[j]);
  }
  EXPECT_NEAR(gained, 0, 1e-11);
  EXPECT_NE(u, row.trial);
}

// Links that grow along the row keep every knot alive, so that the work space has to grow.
TEST(DryFriction, StrongLinksLockALongRowAtItsMeanVelocity) {
  Row row{std::vector(1000, 1.0), std::vector(1000, 0.0), {0}, {}};
  for (int j = 1; j <= 1000; ++j) {
    row.trial.push_back(j % 2 == 0 ? 1 : 2);
    row.links.push_back(j < 1000 ? j * j : 0);
  }
  for (const double u : row.solved()) {
    ASSERT_NEAR(u, 1.5, 1e-9);
  }
}

TEST(DryFriction, IsASoftThresholdWithoutLinks) {
  const Row row{{2, 2, 2}, {1, 1, 1}, {0, 0, 0, 0}, {2, -0.25, -1}};
  EXPECT_EQ(row.solved(), (std::vector{1.5, 0.0, -0.5}));
}

TEST(DryFriction, ADryCellRestsAndCutsTheRow) {
  const Row row{{1, 0, 1, 1}, {0, 0, 0, 0}, {0, 9, 9, 9, 0}, {2, 5, -1, -2}};
  EXPECT_EQ(row.solved(), (std::vector{2.0, 0.0, -1.5, -1.5}));
}

TEST(DryFriction, AThinningMarginKeepsItsSpeed) {
  Row row{{}, {}, {0}, {}};
  for (int j = 0; j < 40; ++j) {
    const double h = std::pow(0.1, std::abs(j - 20));
    row.mass.push_back(h);
    row.bed.push_back(0.25 * h);
    row.links.push_back(j < 39 ? 1e-3 * h * h : 0);
    row.trial.push_back(1 + 0.1 * j);
  }
  const std::vector<double> u = row.solved();
  for (std::size_t j = 0; j < u.size(); ++j) {
    EXPECT_NEAR(u[j], row.trial[j] - 0.25, 0.011) << j;
  }
}

}  // namespace
}  // namespace scree
