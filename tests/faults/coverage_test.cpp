// A term is tested only where a change of it moves the true flow well beyond what is tolerated.

#include <gmock/gmock.h>

#include <numeric>
#include <set>

#include "harness/verify/limit.hpp"
#include "harness/verify/response.hpp"
#include "tests/faults/catalogue_posings.hpp"

namespace scree::plain {
namespace {

bool flows_to_the_right(const PosedCase& posed, bool is_wanted) {
  const Profile flow =
      posed.reference_at(posed.setup().times.front())->averages(coarse_grid(posed.setup().domain));
  const double momentum = std::reduce(flow.hu.begin(), flow.hu.end());
  return is_wanted ? momentum > 0 : momentum < 0;
}

TEST(HeavyCoverage, OnePercentOfAnyInputShowsInEitherDirection) {
  std::vector<const Case*> cases;
  for (const Posing& posing : catalogue_posings()) cases.push_back(&posing.posed->setup());
  const std::vector<Suspect> suspects = suspects_in(cases);
  ASSERT_GT(suspects.size(), 30);
  for (const Suspect& suspect : suspects) {
    for (const bool to_the_right : {true, false}) {
      const auto shows = [&](const Posing& posing) {
        const PosedCase& posed = *posing.posed;
        if (posed.setup().domain.y || !suspect.applies_to(posed.setup()) ||
            !flows_to_the_right(posed, to_the_right))
          return false;
        const auto change = Response(posing.posed, posed.setup().times).to(suspect, 0.01);
        return change && norm_of(*change) > 4 * limit_tolerance;
      };
      EXPECT_TRUE(std::ranges::any_of(catalogue_posings(), shows))
          << suspect.name << " " << to_the_right;
    }
  }
}

// Few codes take a manufactured source, so those cases do not count here.
TEST(HeavyCoverage, EachTermActsOnASlopeAndTracksBendBothWays) {
  Features anywhere;
  Features on_a_slope;
  std::set<bool> steepens;
  for (const Posing& posing : catalogue_posings()) {
    const Case& setup = posing.posed->setup();
    const bool counts = !posing.posed->needs().has(Feature::manufactured);
    for (const Term& term : setup.terms()) {
      anywhere.add(feature_of(term));
      if (counts && setup.track.slope.constant() != 0.0) on_a_slope.add(feature_of(term));
    }
    const double bend = setup.track.slope.gradient({setup.domain.x.centre()}).x;
    if (counts && bend != 0) steepens.insert(bend > 0);
  }
  EXPECT_EQ(to_string(anywhere - on_a_slope), to_string(Features{}));
  EXPECT_THAT(steepens, testing::ElementsAre(false, true));
}

TEST(HeavyCoverage, EachKindOfBoundaryIsTouchedOnEachSide) {
  const std::map<Feature, BoundaryKind> kinds{
      {Feature::outflow, BoundaryKind::outflow},     {Feature::inflow, BoundaryKind::inflow},
      {Feature::wall, BoundaryKind::wall},           {Feature::periodic, BoundaryKind::periodic},
      {Feature::discharge, BoundaryKind::discharge}, {Feature::depth, BoundaryKind::depth},
      {Feature::exact, BoundaryKind::exact}};
  for (const auto& kind : kinds) {
    for (const auto side :
         {&Boundaries::left, &Boundaries::right, &Boundaries::bottom, &Boundaries::top}) {
      const bool is_along_y = side == &Boundaries::bottom || side == &Boundaries::top;
      EXPECT_TRUE(std::ranges::any_of(
          catalogue_posings(),
          [&](const Posing& posing) {
            const PosedCase& posed = *posing.posed;
            return posed.setup().domain.y.has_value() == is_along_y &&
                   posed.needs().has(kind.first) &&
                   (posed.setup().boundaries.*side).kind == kind.second &&
                   !is_unchanged(posed, *posed.reference_at(posed.setup().times.back()));
          }))
          << to_string(kind.first) << (is_along_y ? " along y" : " along x");
    }
  }
}

}  // namespace
}  // namespace scree::plain
