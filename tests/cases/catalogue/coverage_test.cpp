// What the catalogue as a whole offers to a code.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "harness/posed_case.hpp"
#include "harness/verify/case_json.hpp"
#include "harness/verify/coarse_error.hpp"
#include "references/case_loader.hpp"

namespace scree::testing {
namespace {

// In the norm of verify: the mean over the case's times of the relative L1 change on a coarse grid.
double response_to(const CaseJson& json, const std::string& key, double factor) {
  CaseJson changed = json;
  CaseJson& value = changed.at(CaseJson::json_pointer(key));
  value = key.ends_with("basal_friction")
              ? std::atan(factor * std::tan(radians(value.get<double>()))) / radians(1)
              : factor * value.get<double>();
  const PosedCase posed(parse_case(json.dump()));
  const PosedCase other(parse_case(changed.dump()));
  const std::vector<double>& times = posed.setup().times;
  double sum = 0;
  for (const double time : times) {
    const CoarseComparison comparison(posed, *posed.reference_at(time),
                                      posed.reference()->region(time));
    sum += norm_of(
        comparison.difference(other.reference_at(time)->averages(comparison.expected().grid)));
  }
  return sum / static_cast<double>(times.size());
}

// verify overlooks 5e-5.
void expect_felt(const std::string& name, const std::string& part,
                 std::initializer_list<const char*> keys) {
  const CaseJson json = json_of(load_case(name));
  for (const CaseJson& posing : {json, transformed(json, {.length = -1})}) {
    for (const char* key : keys) {
      for (const double factor : {0.995, 1.005}) {
        EXPECT_GT(response_to(posing, part + key, factor), 1.5e-4) << name << ": " << key;
      }
    }
  }
}

TEST(CatalogueCoverage, HalfAPercentInAnyParameterOfALawMovesAFlowHeavy) {
  expect_felt("slab-turns-back", "/material/", {"basal_friction"});
  expect_felt("voellmy-slab", "/material/", {"voellmy"});
  expect_felt("chezy-slab", "/material/", {"chezy"});
  expect_felt("manning-stream", "/material/", {"manning"});
  expect_felt("linear-slab", "/material/", {"linear_friction"});
  expect_felt("cohesive-slab", "/material/", {"cohesion", "density"});
  expect_felt("samosat-slab", "/material/samosat/", {"kappa", "roughness", "b"});
  expect_felt("samosat-slow-slab", "/material/samosat/", {"r0"});
  expect_felt("mu-i-slab", "/material/mu_i/", {"mu1", "mu2", "i0", "grain_size", "solid_fraction"});
  expect_felt("pouliquen-slab", "/material/pouliquen/", {"mu1", "mu2", "beta", "length"});
  expect_felt("herschel-bulkley-slab", "/material/herschel_bulkley/",
              {"yield_stress", "consistency", "index"});
  expect_felt("herschel-bulkley-slab", "/material/", {"density"});
  expect_felt("rain-on-stream", "/sources/", {"rain"});
  expect_felt("eroding-slab", "/sources/entrainment/", {"rate"});
  expect_felt("entraining-slab", "/sources/entrainment/", {"per_distance"});
}

TEST(CatalogueCoverage, SoItDoesForACodeThatStartsFromAReleaseHeavy) {
  expect_felt("release-yielding", "/material/", {"basal_friction"});
  expect_felt("release-voellmy", "/material/", {"basal_friction", "voellmy"});
  expect_felt("release-samosat", "/material/samosat/", {"kappa", "roughness", "b", "r0"});
  expect_felt("cap-lateral-pressure", "/material/", {"earth_pressure", "earth_pressure_across"});
}

TEST(CatalogueCoverage, EightExactCasesNeedOnlyADryCoulombSlopeHeavy) {
  constexpr Features declared{Feature::two_dimensions, Feature::slope, Feature::coulomb,
                              Feature::dry};
  const auto is_offered = [&](const std::string& name) {
    const Case setup = load_case(name);
    if (!declared.covers(features_of(setup))) return false;
    const PosedCase posed(setup);
    return declared.covers(posed.needs()) && posed.quality().kind == ReferenceKind::exact;
  };
  EXPECT_GE(std::ranges::count_if(catalogue_names(), is_offered), 8);
}

}  // namespace
}  // namespace scree::testing
