#include "harness/terrain/checks.hpp"

#include <fmt/format.h>

#include <cmath>

#include "harness/study/job.hpp"
#include "harness/terrain/check.hpp"
#include "harness/terrain/form_posings.hpp"
#include "references/case_loader.hpp"

namespace scree {
namespace {

// Errors are shares of the distance travelled, or of the energy set free. A code's threshold for
// dry cells can leave this much.
constexpr double check_tolerance = 2e-3;
// A check that is passed to no better than this is refined as if it were in doubt.
constexpr double coarsest_check = 0.1;
constexpr std::size_t most_checked_cells = 1U << 20U;

// The checks keep the flow from the boundaries, so the solver need not declare any.
Problem problem_of(const PosedCase& posed, CellCount cells) {
  Problem problem = posed.problem(cells, posed.setup().times);
  problem.needs = problem.needs - boundary_features;
  return problem;
}

Limit limit_of(const std::vector<CheckReading>& readings) {
  Study study;
  double size = 1;
  for (const CheckReading& reading : readings) {
    study.cells.push_back(reading.cells);
    study.runs.push_back({.cells = reading.cells,
                          .samples = {{.floor = check_tolerance,
                                       .coarse = {{size /= 2, reading.slack, reading.errors}}}}});
  }
  return find_limit(study, "");
}

// As in other trials, it takes a second look to be wrong, and a doubt is allowed finer grids.
Limit refine_check(Check& check, Effort effort) {
  const std::size_t enough = 3 + static_cast<std::size_t>(effort);
  Limit limit;
  for (std::size_t grids = 3;; ++grids) {
    const Conclusion before = limit.conclusion;
    const std::vector<CheckReading> readings = check.read(grids);
    limit = limit_of(readings);
    const bool looks_closer = limit.is_suspect || limit.resolution > coarsest_check;
    if ((limit.conclusion == Conclusion::verified &&
         (limit.is_final || (grids >= enough && !looks_closer))) ||
        (limit.conclusion == Conclusion::wrong && before == Conclusion::wrong) ||
        grids >= enough + 2 || doubled(readings.back().cells).total() > most_checked_cells) {
      return with_no_finer_grid(limit, before);
    }
  }
}

Trial run_check(Trial trial, Check& check, Effort effort) {
  trial.posing = check.name();
  try {
    const Limit limit = refine_check(check, effort);
    trial.conclusion = limit.conclusion;
    trial.reason = limit.reason + "; a higher --effort allows finer grids";
    trial.resolution = limit.resolution;
    trial.refinements = limit.refinements;
    trial.error = limit.refinements.back().error;
    if (limit.conclusion != Conclusion::undecided) check.explain(limit, trial);
  } catch (const Inapplicable& cause) {
    trial.conclusion = Conclusion::not_applicable;
    trial.reason = cause.what();
  } catch (const InputError& error) {
    trial.conclusion = Conclusion::not_applicable;
    trial.reason = fmt::format("the case cannot be posed for it: {}", error.what());
  } catch (const SolverFailure& failure) {
    trial.reason = failure.what();
    trial.conclusion =
        failure.kind() == FailureKind::timed_out ? Conclusion::undecided : Conclusion::wrong;
  }
  return trial;
}

}  // namespace

std::vector<Body> TerrainEvent::follow(const CaseJson& json, double width, bool with_energy) const {
  const PosedCase posed(parse_case(json.dump(), setup.file));
  const Problem problem = problem_of(posed, cells_of(posed.setup().domain, width));
  if (const auto refusal = refusal_of(solver, problem)) throw Inapplicable(*refusal);
  Solution solution;
  try {
    solution = solve_soundly(solver, problem, posed, {problem.times.size(), nullptr});
  } catch (const Declined& declined) {
    if (!solver.solves()) throw Inapplicable(declined.what());
    throw;
  } catch (const SolverFailure& failure) {
    const std::string cause =
        fmt::format("on {} cells: {}", to_string(problem.cells), failure.what());
    if (failure.kind() == FailureKind::terrain_hole) throw Inapplicable(cause);
    throw SolverFailure(cause, failure.log(), failure.kind());
  }
  BodyScale scale(posed.setup());
  std::vector<Body> bodies{scale.weigh(posed.initial().averages(problem.grid()), with_energy)};
  for (const Profile& profile : solution.profiles)
    bodies.push_back(scale.weigh(profile, with_energy));
  for (std::size_t k = 1; solver.gives_peaks() && k < solution.profiles.size(); ++k) {
    bodies[k + 1].core =
        crest_between(solution.profiles[k - 1], solution.profiles[k], bodies[0].core);
  }
  return bodies;
}

Domain in_whole_cells(const Domain& domain, double width, double (*rounded)(double)) {
  const auto fitted = [&](Interval span) {
    const double half = std::max(1.0, rounded(span.length() / width)) * width / 2;
    return Interval{span.centre() - half, span.centre() + half};
  };
  return {fitted(domain.x), fitted(*domain.y)};
}

CellCount cells_of(const Domain& domain, double width) {
  return {static_cast<std::size_t>(std::lround(domain.x.length() / width)),
          static_cast<std::size_t>(std::lround(domain.y->length() / width))};
}

CaseJson in_domain(CaseJson setup, const Domain& domain) {
  setup["domain"] = {{"x", {domain.x.lower, domain.x.upper}},
                     {"y", {domain.y->lower, domain.y->upper}}};
  setup.erase("boundaries");
  return setup;
}

std::vector<TrialRecord> run_terrain_checks(const Trial& trial, const Case& stated,
                                            const Solver& solver, Effort effort) {
  const std::optional<Equations> declared = solver.equations();
  const PosedCase posed(
      declared ? parse_case(with_equations(json_of(stated), *declared).dump(), stated.file)
               : stated);
  const Case& setup = posed.setup();
  const Problem survey = problem_of(posed, {64});
  Trial named = trial;
  for (const Feature feature : survey.needs.list()) named.needs.push_back(to_string(feature));
  const auto inapplicable = [&named](const std::string& reason) {
    named.conclusion = Conclusion::not_applicable;
    named.reason = reason;
    return std::vector<TrialRecord>{{named}};
  };
  if (const auto refusal = refusal_of(solver, survey)) return inapplicable(*refusal);
  const TerrainEvent event{setup, solver,
                           BodyScale(setup).weigh(posed.initial().averages(survey.grid()), false)};
  if (!(event.start.volume > 0) || setup.times.back() == 0 || setup.rotation != 0) {
    return inapplicable("without a reference it takes a release, a time after 0, and no rotation");
  }

  std::vector<std::unique_ptr<Check>> checks = make_invariant_checks(
      event, effort == Effort::thorough ? std::vector{30.0, 45.0} : std::vector{30.0});
  if (auto check = make_point_mass_check(event)) checks.insert(checks.begin(), std::move(check));
  std::vector<TrialRecord> records;
  records.reserve(checks.size());
  for (const auto& check : checks) {
    Trial& done = records.emplace_back(TrialRecord{run_check(named, *check, effort)}).trial;
    for (const std::string& note : setup.terrain->notes) done.reason += "; " + note;
  }
  return records;
}

}  // namespace scree
