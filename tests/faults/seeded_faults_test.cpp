// Tests the tester: the shipped suites pass a sound solver, and fail it with any one fault in it.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>

#include "harness/judging/diagnosis.hpp"
#include "harness/study/runner.hpp"
#include "harness/suites/suite_reader.hpp"
#include "support/text_file.hpp"
#include "tests/faults/plain_solver.hpp"

namespace scree::plain {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

// To save time, a fault is tried only on the cases in which it can act.
using Reach = bool (*)(const Case&);

bool any_case(const Case& /*setup*/) { return true; }
bool has_coulomb(const Case& setup) { return setup.material.basal_friction > 0; }
bool has_friction(const Case& setup) { return has_coulomb(setup) || setup.material.has_drag(); }
bool has_voellmy(const Case& setup) { return setup.material.voellmy.has_value(); }
bool has_manning(const Case& setup) { return setup.material.manning > 0; }
bool has_epsilon(const Case& setup) { return setup.model.epsilon != 1; }
bool has_slope(const Case& setup) { return setup.track.slope.constant() != 0.0; }
bool has_bend(const Case& setup) { return !setup.track.slope.constant(); }
bool has_bed(const Case& setup) { return !setup.track.bed.constant(); }
bool has_k(const Case& setup) { return setup.material.internal_friction > 0; }
bool has_k_and_bed(const Case& setup) { return has_k(setup) && has_bed(setup); }
bool has_two_k(const Case& setup) {
  return setup.material.internal_friction > setup.material.basal_friction;
}
bool has_wall(const Case& setup) {
  return setup.boundaries.left.kind == BoundaryKind::wall ||
         setup.boundaries.right.kind == BoundaryKind::wall;
}
bool may_run_dry(const Case& setup) {
  const Profile start = PosedCase(setup).initial().averages(Grid::uniform(setup.domain, {20}));
  const auto [least, most] = std::ranges::minmax(start.hu);
  return std::ranges::min(start.h) == 0 || least * most < 0;
}
bool has_motion(const Case& setup) {
  return !setup.reference || setup.reference->type != "at-rest";
}
// The other cases get square cells.
bool is_manufactured(const Case& setup) {
  return setup.reference && setup.reference->type == "manufactured";
}

constexpr const char* line_suites = "include: [granular, shallow-water]";
constexpr const char* plane_suite = "include: two-dimensional";

struct Seed {
  const char* name;
  Fault fault;
  Reach reach = any_case;
  const char* suites = line_suites;
};

const std::vector<Seed>& seeds() {
  using enum Fault;
  static const std::vector<Seed> all{
      {"pressures_swapped", pressures_swapped, has_two_k},
      {"pressure_fixed_at_one", pressure_fixed_at_one, has_k},
      {"pressure_never_passive", pressure_never_passive, has_two_k},
      {"pressure_chatters", pressure_chatters, has_two_k},
      {"pressure_without_cosine", pressure_without_cosine, has_slope},
      {"epsilon_ignored", epsilon_ignored, has_epsilon},
      {"gravity_off", gravity_off},
      {"friction_without_cosine", friction_without_cosine, has_coulomb},
      {"friction_by_sine", friction_by_sine, has_coulomb},
      {"friction_one_way", friction_one_way, has_friction},
      {"friction_reverses", friction_reverses, has_friction},
      {"friction_smoothed", friction_smoothed, has_coulomb},
      {"curvature_dropped", curvature_dropped, has_bend},
      {"curvature_reversed", curvature_reversed, has_bend},
      {"voellmy_without_depth", voellmy_without_depth, has_voellmy},
      {"manning_exponent", manning_exponent, has_manning},
      {"not_conservative", not_conservative},
      {"first_order_source", first_order_source, has_friction},
      {"first_order_time", first_order_time},
      {"limiter_stuck", limiter_stuck},
      {"limiter_absent", limiter_absent},
      {"stops_short", stops_short},
      {"depths_negative", depths_negative, may_run_dry},
      {"depths_clipped", depths_clipped, may_run_dry},
      {"films_deleted", films_deleted, may_run_dry},
      {"bed_unbalanced", bed_unbalanced, has_bed},
      {"bed_with_earth_pressure", bed_with_earth_pressure, has_k_and_bed},
      {"wall_leaks", wall_leaks, has_wall},
      {"friction_by_component", friction_by_component, has_friction, plane_suite},
      {"cross_flux_missing", cross_flux_missing, has_motion, plane_suite},
      {"cells_taken_as_square", cells_taken_as_square, is_manufactured, plane_suite},
  };
  return all;
}

Results results_of(const Seed& seed, Flavour flavour = Flavour::sharp) {
  Suite suite =
      parse_suite(seed.suites, "faults.yaml",
                  {.own_solvers = {candidate_of("plain", make_plain_solver(flavour, seed.fault))}});
  std::erase_if(suite.studies,
                [&](const PlannedStudy& study) { return !seed.reach(study.posed->setup()); });
  return run_suite(suite);
}

void expect_all_gates_hold(const Results& results) {
  ASSERT_THAT(results.studies, ::testing::Not(IsEmpty()));
  for (const Study& study : results.studies) {
    for (const Verdict& verdict : study.verdicts) {
      EXPECT_EQ(verdict.outcome, Outcome::passed) << study.name << ": " << verdict.message;
    }
  }
}

TEST(SoundSolver, PassesInOneDimensionHeavy) {
  expect_all_gates_hold(results_of({"sound", Fault::none}, Flavour::sharp));
  expect_all_gates_hold(results_of({"sound", Fault::none}, Flavour::diffusive));
}

TEST(SoundSolver, PassesInTwoDimensionsHeavy) {
  expect_all_gates_hold(results_of({"sound", Fault::none, any_case, plane_suite}));
}

class SeededFault : public ::testing::TestWithParam<Seed> {};

INSTANTIATE_TEST_SUITE_P(Heavy, SeededFault, ::testing::ValuesIn(seeds()),
                         [](const auto& seed) { return std::string(seed.param.name); });

TEST_P(SeededFault, FailsTheCasesInTheTableAndIsNamedInAHint) {
  const auto known = std::ranges::find(fault_table(), GetParam().name, &KnownFault::name);
  ASSERT_NE(known, fault_table().end());
  std::set<std::string> failed;
  std::vector<std::string> hints;
  for (const Study& study : results_of(GetParam()).studies) {
    for (const Verdict& verdict : study.verdicts) {
      if (verdict.outcome != Outcome::failed) continue;
      failed.insert(study.case_name);
      hints.push_back(verdict.hint);
    }
  }
  EXPECT_EQ(failed, known->cases);
  EXPECT_THAT(hints, Contains(HasSubstr(known->description)));
}

TEST(FaultTable, HasOnlyFaultsThatAreSeededAndIsInTheManual) {
  EXPECT_EQ(fault_table().size(), seeds().size());
  const std::string page = read_text_file(SCREE_SUITES_PAGE);
  for (const KnownFault& fault : fault_table()) {
    const std::string row =
        fmt::format("| {} | `{}` |", fault.description, fmt::join(fault.cases, "`, `"));
    EXPECT_NE(page.find(row), std::string::npos) << row;
  }
}

}  // namespace
}  // namespace scree::plain
