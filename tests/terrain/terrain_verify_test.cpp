#include <gmock/gmock.h>

#include "harness/verify/verification.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/terrain/plain_terrain.hpp"
#include "tests/terrain/terrain_cases.hpp"

namespace scree::testing {
namespace {

using ::testing::HasSubstr;

Verification verify_plain(const PlainTerrain& variant, const std::vector<std::string>& cases) {
  return verify(
             {.cases = cases, .own_solvers = {candidate_of("plain", make_plain_terrain(variant))}},
             {.effort = Effort::quick})
      .verification.value();
}

void expect_all_verified(const Verification& found) {
  for (const Trial& trial : found.trials) {
    EXPECT_EQ(trial.conclusion, Conclusion::verified)
        << trial.case_name << ", " << trial.posing << ": " << trial.reason;
  }
}

TEST(HeavyTerrainVerify, VerifiesFiniteVolumeAndShowsItsProperties) {
  const Verification found =
      verify({.cases = {"terrain-*"}}, {.effort = Effort::quick}).verification.value();
  expect_all_verified(found);
  for (const std::string& claim : claim_names()) {
    const std::vector<Property>& sheet = found.solvers.front().data_sheet;
    const auto row = std::ranges::find(sheet, claim, &Property::name);
    EXPECT_TRUE(row->value && row->holds) << claim;
  }
}

TEST(HeavyTerrainVerify, VerifiesTheSoundSchemeInEachFormAndOnAPlaneCase) {
  for (const Form form : {Form::vertical, Form::corrected, Form::surface, Form::surface_pressure}) {
    expect_all_verified(verify_plain({{form}}, {"terrain-manufactured"}));
  }
  expect_all_verified(verify_plain({{Form::surface}}, {"release-sliding"}));
  expect_all_verified(verify_plain({{Form::surface_pressure}}, {"terrain-valley"}));
}

TEST(HeavyTerrainVerify, ChecksTheUsersOwnRasters) {
  const ScratchFolder folder;
  folder.write("dem.asc", esri_grid({50, 40}, {5e5, 52e5}, 10, [](double x, double y) {
                 return 150 * std::exp((5e5 - x) / 150) + std::pow(y - 52e5 - 200, 2) / 900;
               }));
  folder.write("release.asc",
               esri_grid({8, 8}, {5e5 + 70, 52e5 + 190}, 10, [](double, double) { return 3; }));
  const auto file =
      folder.write("mine.yaml",
                   "name: mine\nterrain: {file: dem.asc}\ntimes: 12\n"
                   "material: {basal_friction: 15, earth_pressure: 1, voellmy: 2000}\n"
                   "initial: {type: formula, h: {file: release.asc}}");
  const Verification found =
      verify({.cases = {file.string()}}, {.effort = Effort::quick}).verification.value();
  EXPECT_THAT(found.trials,
              ::testing::ElementsAre(::testing::Field(&Trial::posing, "turned by 30 degrees"),
                                     ::testing::Field(&Trial::posing, "energy line")));
  expect_all_verified(found);
}

struct SeededFault {
  const char* name;
  PlainTerrain variant;
  const char* case_name;
  const char* posing;        // on which it must be wrong
  const char* behaves_like;  // if it solves other equations of the model
};

constexpr CurvatureTerms in_friction{true, false, false};
constexpr CurvatureTerms in_pressure{false, true, false};
constexpr CurvatureTerms in_turning{false, false, true};
constexpr Equations fullest{Form::surface_pressure};

SeededFault forced(const char* name, PlainTerrain variant, const char* behaves_like = nullptr) {
  return {name, variant, "terrain-manufactured", "as stated", behaves_like};
}

SeededFault from_rest(const char* name, PlainTerrain variant, const char* posing,
                      const char* behaves_like = nullptr) {
  variant.starts_from_rest_only = true;
  return {name, variant, "terrain-valley", posing, behaves_like};
}

class HeavyTerrainFault : public ::testing::TestWithParam<SeededFault> {};

TEST_P(HeavyTerrainFault, IsWrong) {
  const SeededFault& fault = GetParam();
  const Verification found = verify_plain(fault.variant, {fault.case_name});
  const auto trial = std::ranges::find(found.trials, fault.posing, &Trial::posing);
  ASSERT_NE(trial, found.trials.end());
  EXPECT_EQ(trial->conclusion, Conclusion::wrong) << trial->reason;
  if (fault.behaves_like == nullptr) return;
  ASSERT_FALSE(found.solvers.front().diagnosis.empty());
  EXPECT_THAT(found.solvers.front().diagnosis.front().message, HasSubstr(fault.behaves_like));
}

INSTANTIATE_TEST_SUITE_P(
    Seeded, HeavyTerrainFault,
    ::testing::Values(
        forced("PressureDropped", {fullest, Seed::dropped, in_pressure},
               "behaves like the surface"),
        forced("PressureReversed", {fullest, Seed::reversed, in_pressure}),
        forced("PressureAlongEachAxis", {fullest, Seed::along_each_axis, in_pressure}),
        forced("TurningDropped", {{}, Seed::dropped, in_turning},
               "behaves like the surface form with curvature in friction,"),
        forced("TurningReversed", {{}, Seed::reversed, in_turning}),
        forced("TurningAlongEachAxis", {{}, Seed::along_each_axis, in_turning}),
        from_rest("FrictionReversed", {{}, Seed::reversed, in_friction}, "energy line"),
        forced("VerticalDepth", {{}, Seed::vertical_depth}),
        from_rest("FrictionDropped", {{}, Seed::dropped, in_friction}, "point mass",
                  "behaves like the surface form with curvature in turning,"),
        from_rest("FrictionAlongEachAxis", {{}, Seed::along_each_axis, in_friction}, "point mass"),
        from_rest("NoAreaFactor", {{}, Seed::no_area_factor}, "point mass"),
        from_rest("HorizontalSpeed", {{}, Seed::horizontal_speed}, "point mass"),
        from_rest("FrictionPerAxis", {{}, Seed::friction_per_axis}, "turned by 30 degrees"),
        from_rest("VerticalForm", {.true_form = Form::vertical}, "point mass",
                  "behaves like the vertical form")),
    [](const auto& given) { return given.param.name; });

}  // namespace
}  // namespace scree::testing
