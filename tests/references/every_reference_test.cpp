// What every reference must satisfy, on random cases and on the catalogue's.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "references/case_loader.hpp"
#include "references/moment_reference.hpp"
#include "support/data_directory.hpp"
#include "tests/references/dice.hpp"
#include "tests/references/equations.hpp"
#include "tests/references/random_cases.hpp"
#include "tests/support/problem.hpp"
#include "tests/support/scratch_folder.hpp"

namespace scree::testing {
namespace {

// A case, its reference, and a time at which to try it.
struct Trial {
  Trial(Case given, double share) : setup(std::move(given)), reference(make_reference(setup)) {
    const bool is_numerical = reference->quality().kind == ReferenceKind::numerical;
    time = setup.times.back() * (is_numerical ? 1 : share);
    flow = reference->at(time);
    region = setup.domain;
    if (const std::optional<Domain> part = reference->region(time)) {
      const double gap = 1e-9 * part->x.length();
      region = {{part->x.lower + gap, part->x.upper - gap}, part->y};
    }
    const Profile sample = flow->sample(Grid::uniform(setup.domain, {61}), Sampling::points);
    depth = std::ranges::max(sample.h);
    speed = std::sqrt(pressure_factor(setup, {}, 1) * depth);
    for (std::size_t cell = 0; cell < sample.h.size(); ++cell) {
      speed = std::max(speed, std::hypot(sample.state(cell).u, sample.state(cell).v));
    }
  }

  Case setup;
  std::shared_ptr<const Reference> reference;
  double time = 0;
  std::shared_ptr<const Flow> flow;
  Domain region;     // in which the solution holds
  double depth = 0;  // typical ones
  double speed = 0;
};

void expect_equations_hold(const Trial& trial, Dice& dice) {
  const Residuals residuals(trial.setup, *trial.reference, trial.time);
  const Domain& domain = trial.region;
  int judged = 0;
  for (int attempt = 0; attempt < 4000 && judged < 60; ++attempt) {
    const Point point{dice.between(domain.x.lower, domain.x.upper),
                      domain.y ? dice.between(domain.y->lower, domain.y->upper) : 0};
    if (trial.flow->at(point).h < 1e-2 * trial.depth) continue;
    ++judged;
    const Conserved left = residuals.at(point);
    ASSERT_LT(std::abs(left.h) + std::abs(left.hu) + std::abs(left.hv), 2e-6)
        << "at " << point.x << ", " << point.y << ": " << left.h << ", " << left.hu;
  }
  EXPECT_GE(judged, 30);
}

// S [h] = [hu],  S [hu] = [hu^2 + beta h^2 / 2],  and material crosses to the deeper side.
void expect_jump_conditions_hold(const Trial& trial) {
  const double dt = 1e-5 * trial.time;
  const std::vector<double> shocks = trial.flow->shocks();
  for (std::size_t i = 0; i < shocks.size(); ++i) {
    const double s = (trial.reference->at(trial.time + dt)->shocks().at(i) -
                      trial.reference->at(trial.time - dt)->shocks().at(i)) /
                     (2 * dt);
    const double gap = 1e-11 * trial.setup.domain.x.length();
    const State a = trial.flow->at({shocks[i] - gap});
    const State b = trial.flow->at({shocks[i] + gap});
    const double beta = pressure_factor(trial.setup, {shocks[i]}, -1);
    const auto momentum = [&](State q) { return q.h * q.u * (q.u - s) + beta * q.h * q.h / 2; };
    const double flux = trial.depth * trial.speed;
    EXPECT_NEAR(a.h * (a.u - s), b.h * (b.u - s), 1e-7 * flux);
    EXPECT_NEAR(momentum(a), momentum(b), 1e-7 * flux * trial.speed);
    EXPECT_GT((a.u - s) * (b.h - a.h), 0);
  }
}

// Halving towards the larger change in depth finds a jump, if there is one.
void expect_no_other_jumps(const Trial& trial) {
  const Grid grid = Grid::uniform(trial.region, {23});
  const auto h = [&](double x) { return trial.flow->at({x}).h; };
  for (std::size_t i = 0; i < grid.size(); ++i) {
    Interval span = grid.column(i);
    for (int halving = 0; halving < 30; ++halving) {
      const double middle = h(span.centre());
      const bool is_left = std::abs(middle - h(span.lower)) > std::abs(h(span.upper) - middle);
      (is_left ? span.upper : span.lower) = span.centre();
    }
    if (std::ranges::any_of(trial.flow->shocks(), [&](double x) { return span.contains(x); })) {
      continue;
    }
    const Field& bed = trial.setup.track.bed;
    if (std::abs(bed({span.lower}) - bed({span.upper})) > 1e-3 * trial.depth) continue;  // a step
    // Under drag the depth falls to 0 as a root of the distance to the front.
    const bool is_at_margin = h(span.lower - 1e-6) == 0 || h(span.upper + 1e-6) == 0;
    EXPECT_NEAR(h(span.lower), h(span.upper), (is_at_margin ? 3e-3 : 1e-6) * trial.depth)
        << "at " << span.lower;
  }
}

void expect_margins_move_with_the_material(const Trial& trial) {
  const double dt = 1e-5 * trial.time;
  const double gap = 1e-7 * trial.setup.domain.x.length();
  ASSERT_TRUE(trial.flow->margins());
  for (const auto& [end, outward] : {std::pair{&Interval::lower, -1}, {&Interval::upper, 1}}) {
    const auto margin = [&, which = end](double t) {
      return trial.reference->at(t)->margins().value().*which;
    };
    const double x = margin(trial.time);
    if (std::isinf(x) || (trial.reference->region(0) && !trial.region.x.contains(x))) continue;
    EXPECT_EQ(trial.flow->at({x + outward * gap}).h, 0);
    EXPECT_GT(trial.flow->at({x - outward * gap}).h, 0);
    EXPECT_NEAR((margin(trial.time + dt) - margin(trial.time - dt)) / (2 * dt),
                trial.flow->at({x}).u, 1e-6 * trial.speed);
  }
}

using Moments = std::array<double, 3>;  // of h, hu and hv

// Adaptive Simpson's rule, which is none of those that the references use.
class Simpson {
 public:
  Simpson(std::function<Moments(double)> f, double tolerance, int least_depth = 3)
      : f_(std::move(f)), tolerance_(tolerance), least_depth_(least_depth) {}

  Moments mean(Interval span) const {
    return halved(span, f_(span.lower), f_(span.centre()), f_(span.upper), 0);
  }

 private:
  Moments halved(Interval span, Moments a, Moments c, Moments e, int depth) const {
    const Interval left{span.lower, span.centre()};
    const Interval right{span.centre(), span.upper};
    const Moments b = f_(left.centre());
    const Moments d = f_(right.centre());
    Moments result{};
    double change = 0;
    for (std::size_t k = 0; k < 3; ++k) {
      result[k] = (7 * (a[k] + e[k]) + 32 * (b[k] + d[k]) + 12 * c[k]) / 90;
      change += std::abs(result[k] - (a[k] + 4 * c[k] + e[k]) / 6);
    }
    if (depth >= least_depth_ && std::ldexp(change, -depth) <= tolerance_) return result;
    const Moments first = halved(left, a, b, c, depth + 1);
    const Moments second = halved(right, c, d, e, depth + 1);
    for (std::size_t k = 0; k < 3; ++k) result[k] = (first[k] + second[k]) / 2;
    return result;
  }

  std::function<Moments(double)> f_;
  double tolerance_;
  int least_depth_;
};

std::vector<double> random_edges(Interval span, std::size_t cells, Dice& dice) {
  std::vector<double> edges{span.lower, span.upper};
  while (edges.size() <= cells) edges.push_back(dice.between(span.lower, span.upper));
  std::ranges::sort(edges);
  return edges;
}

// In two dimensions only a few cells are tried: those with the least depth, which a margin cuts.
void expect_averages_match_quadrature(const Trial& trial, Dice& dice) {
  const Domain& domain = trial.region;
  Grid grid{random_edges(domain.x, domain.y ? 14 : 17, dice)};
  if (domain.y) grid.y_edges = random_edges(*domain.y, 11, dice);
  const Profile profile = trial.flow->averages(grid);
  std::vector<std::size_t> cells;
  for (std::size_t cell = 0; cell < grid.size(); ++cell) {
    if (!domain.y || profile.h[cell] > 0) cells.push_back(cell);
  }
  std::ranges::stable_sort(cells, {}, [&](std::size_t cell) { return profile.h[cell]; });
  if (domain.y) cells = {cells.at(0), cells[cells.size() / 8], cells[cells.size() / 2]};
  const auto scaled = [&](Point point) {
    const State s = trial.flow->at(point);
    const double h = s.h / trial.depth;
    return Moments{h, h * s.u / trial.speed, h * s.v / trial.speed};
  };
  // A table's evenly spaced kinks can cancel in Simpson's estimate of the error.
  const int least_depth = trial.reference->quality().kind == ReferenceKind::numerical ? 11 : 3;
  for (const std::size_t cell : cells) {
    const auto across = [&](double x) {
      if (!domain.y) return scaled({x});
      const auto along_y = [&](double y) { return scaled({x, y}); };
      return Simpson(along_y, 1e-11, 5).mean(grid.row(cell / grid.cells().x));
    };
    const Moments mean = Simpson(across, domain.y ? 1e-10 : 1e-15, least_depth)
                             .mean(grid.column(cell % grid.cells().x));
    const double tolerance = domain.y ? 1e-8 : 1e-12;
    const double flux = trial.depth * trial.speed;
    EXPECT_NEAR(profile.h[cell] / trial.depth, mean[0], tolerance) << "in cell " << cell;
    EXPECT_NEAR(profile.hu[cell] / flux, mean[1], tolerance) << "in cell " << cell;
    EXPECT_NEAR(domain.y ? profile.hv[cell] / flux : 0, mean[2], tolerance) << "in cell " << cell;
  }
}

// dM/dt is what comes in through the sides, and from the sources.
void expect_mass_balances(const Trial& trial) {
  const Domain& domain = trial.region;
  const Grid whole = Grid::uniform(domain, {1, domain.y ? 1U : 0U});
  const double dt = 1e-4 * trial.setup.times.back();
  const auto mean_depth = [&](double t) { return trial.reference->at(t)->averages(whole).h[0]; };
  double gain = 0;
  const auto add_sides = [&](std::vector<double> Grid::*edges, std::vector<double> Profile::*flux) {
    const Interval span{(whole.*edges)[0], (whole.*edges)[1]};
    for (const double x : {span.lower, span.upper}) {
      Grid strip = whole;
      strip.*edges = {x, x + 1e-9 * (span.centre() - x)};
      std::ranges::sort(strip.*edges);
      gain += (x == span.lower ? 1 : -1) * (trial.flow->averages(strip).*flux)[0] / span.length();
    }
  };
  add_sides(&Grid::x_edges, &Profile::hu);
  if (domain.y) add_sides(&Grid::y_edges, &Profile::hv);
  const auto source = [&](double x) {
    const auto at = [&](double y) {
      return Moments{trial.reference->forcing({x, y}, trial.time).h +
                     added_depth(trial.setup, trial.flow->at({x, y}))};
    };
    return domain.y ? Simpson(at, 1e-6).mean(*domain.y) : at(0);
  };
  if (trial.reference->is_forced() || added_depth(trial.setup, {1, 1}) > 0)
    gain += Simpson(source, 1e-7).mean(domain.x)[0];
  EXPECT_NEAR((mean_depth(trial.time + dt) - mean_depth(trial.time - dt)) / (2 * dt), gain,
              1e-5 * trial.depth * trial.speed / domain.x.length());
}

void expect_starts_from_the_initial_state(const Trial& trial) {
  const bool is_numerical = trial.reference->quality().kind == ReferenceKind::numerical;
  const Grid grid = Grid::uniform(trial.setup.domain, {37});
  const Profile given =
      initial_flow(trial.setup, trial.reference.get())->sample(grid, Sampling::points);
  const Profile soon =
      trial.reference->at(is_numerical ? 0 : 1e-10 * trial.time)->sample(grid, Sampling::points);
  for (std::size_t cell = 0; cell < grid.size(); ++cell) {
    if (cell % 37 == 18) continue;  // the middle, where a dam often stands
    ASSERT_NEAR(soon.h[cell], given.h[cell], 1e-7 * trial.depth);
    ASSERT_NEAR(soon.hu[cell], given.hu[cell], 1e-7 * trial.depth * trial.speed);
  }
}

// The centre falls freely, and from rest the integral of h r^2 grows by beta t^2 times that of h^2.
void expect_moments_follow_the_equations(const Trial& trial) {
  const Case& setup = trial.setup;
  const double t = trial.time;
  const Grid grid = Grid::uniform(setup.domain, {200, 200});
  const Profile start = trial.reference->at(0)->averages(grid);
  const Profile now = trial.flow->averages(grid);
  const double fall = setup.model.gravity * std::sin(radians(setup.track.slope({}))) * t * t / 2;
  const Point shift{fall * setup.downslope().x, fall * setup.downslope().y};
  const double mass = mass_of(start);
  double gain = 0;
  Point drift;
  for (std::size_t cell = 0; cell < grid.size(); ++cell) {
    const auto [x, y] = grid.centre(cell);
    const double weight = grid.volume(cell) / mass;
    gain += weight * (now.h[cell] * (std::pow(x - shift.x, 2) + std::pow(y - shift.y, 2)) -
                      start.h[cell] * (x * x + y * y));
    drift.x += weight * (now.h[cell] - start.h[cell]) * x;
    drift.y += weight * (now.h[cell] - start.h[cell]) * y;
  }
  EXPECT_NEAR(mass_of(now), mass, 1e-11 * mass);
  const double cell_size = grid.column(0).length();
  EXPECT_NEAR(gain, pressure_factor(setup, {}, 1) * std::ranges::max(start.h) * t * t,
              0.1 * cell_size * cell_size);
  EXPECT_LT(std::hypot(drift.x - shift.x, drift.y - shift.y), 1e-2 * cell_size);
}

void expect_solves_its_case(const Case& setup, std::uint32_t seed) {
  Dice dice(seed + 1000);
  const Trial trial(setup, dice.between(0.1, 0.99));
  expect_starts_from_the_initial_state(trial);
  if (dynamic_cast<const MomentReference*>(trial.reference.get()) != nullptr) {
    expect_moments_follow_the_equations(trial);
    return;  // its shape is only a sketch
  }
  expect_averages_match_quadrature(trial, dice);
  if (trial.reference->quality().kind == ReferenceKind::numerical) {
    const Grid whole = Grid::uniform(setup.domain, {1});
    const double mass = mass_of(trial.reference->at(0)->averages(whole));
    EXPECT_NEAR(mass_of(trial.flow->averages(whole)), mass, 1e-6 * mass);
    return;  // a table has no derivative in time
  }
  expect_equations_hold(trial, dice);
  expect_mass_balances(trial);
  if (setup.domain.y) return;
  expect_jump_conditions_hold(trial);
  expect_no_other_jumps(trial);
  expect_margins_move_with_the_material(trial);
}

std::string as_test_name(const ::testing::TestParamInfo<std::string>& info) {
  std::string name = info.param;
  std::ranges::replace(name, '-', '_');
  return name;
}

class EveryReference : public ::testing::TestWithParam<std::string> {
 protected:
  void try_seed(std::uint32_t seed) const {
    const std::string text = random_case(GetParam(), seed, folder_.path());
    SCOPED_TRACE(text);
    expect_solves_its_case(parse_case(text, folder_.path() / "random.yaml"), seed);
  }

 private:
  ScratchFolder folder_;
};

TEST_P(EveryReference, SolvesARandomCase) { try_seed(0); }

TEST_P(EveryReference, SolvesManyRandomCasesHeavy) {
  for (std::uint32_t seed = 1; seed < 8; ++seed) try_seed(seed);
  if (needs_two_dimensions(GetParam())) return;
  for (std::uint32_t seed = 8; seed < 80; seed += 4) try_seed(seed);
}

std::vector<std::string> reference_names() {
  std::vector<std::string> names;
  for (const ReferenceEntry& entry : reference_table()) {
    if (!entry.handles.has(Feature::terrain)) names.push_back(entry.name);  // see tests/terrain
  }
  return names;
}

INSTANTIATE_TEST_SUITE_P(, EveryReference, ::testing::ValuesIn(reference_names()), as_test_name);

TEST(Residuals, ShowEachTermThatIsWrongByOnePercent) {
  const Case right = load_case("manufactured");
  const std::shared_ptr<const Reference> reference = make_reference(right);
  Case wrong = right;
  for (double* coefficient :
       {&wrong.model.gravity, &wrong.model.epsilon, &wrong.model.lambda,
        &wrong.material.basal_friction, &wrong.material.manning, &wrong.material.linear_friction,
        &wrong.material.voellmy.value(), &wrong.material.chezy.value()}) {
    const double kept = std::exchange(*coefficient, 1.01 * *coefficient);
    EXPECT_GT(std::abs(Residuals(wrong, *reference, 1).at({1}).hu), 1e-4) << kept;
    *coefficient = kept;
  }
}

class EveryCase : public ::testing::TestWithParam<std::string> {};

TEST_P(EveryCase, IsDescribedAndHoldsAtItsTimesHeavy) {
  const Case setup = load_case(GetParam());
  EXPECT_EQ(setup.name, GetParam());
  EXPECT_FALSE(setup.title == setup.name || setup.source.empty() || setup.exposes.empty());
  const std::shared_ptr<const Reference> reference = make_reference(setup);
  if (!reference || setup.terrain) return;
  for (const double time : setup.times) EXPECT_EQ(reference->at(time)->time(), time);
  expect_solves_its_case(setup, 1);
}

INSTANTIATE_TEST_SUITE_P(, EveryCase, ::testing::ValuesIn(catalogue_names()), as_test_name);

TEST(ExtraCases, AreLakesThatTheirDamsHoldHeavy) {
  for (const char* file : {"lake-curved-dam.yaml", "lake-ring-dam.yaml"}) {
    const Case setup = load_case((catalogue_directory().parent_path() / "extra" / file).string());
    const auto lake = make_reference(setup)->at(setup.times.back());
    EXPECT_GT(lake->at({0, 0}).h, 0.4) << file;
    EXPECT_EQ(lake->at({setup.domain.x.upper, 0}).h, 0) << file;
  }
}

}  // namespace
}  // namespace scree::testing
