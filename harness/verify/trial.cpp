#include "harness/verify/trial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/judging/orders.hpp"
#include "harness/study/fingerprint.hpp"
#include "harness/study/job.hpp"
#include "harness/study/kept_runs.hpp"
#include "harness/study/memory_need.hpp"
#include "harness/study/planning.hpp"
#include "harness/verify/coarse_error.hpp"
#include "harness/verify/data_sheet.hpp"
#include "harness/verify/limit.hpp"

namespace scree {
namespace {

// The work of a run is its cells times the cells that the fastest wave crosses. A case that looks
// right is refined up to this much at normal effort: 2048 cells, if the wave crosses them once.
constexpr double normal_work = 5e6;
// Two more refinements on a line: the step from one effort to the next, and what a doubt is
// allowed.
constexpr double further_work = 16;
// A case that is verified to no better than this is refined as if it were in doubt.
constexpr double coarsest_resolution = 0.1;
constexpr std::size_t most_cells = 1U << 22U;

double work_on(CellCount cells, const Posing& posing) {
  const auto longest = static_cast<double>(std::max(cells.x, cells.y));
  return static_cast<double>(cells.total()) * longest * std::max(posing.crossings, 0.5);
}

class Refiner {
 public:
  Refiner(Trial trial, const Posing& posing, const Candidate& candidate,
          std::string solver_fingerprint, const VerifySettings& settings)
      : trial_(std::move(trial)),
        posing_(posing),
        candidate_(candidate),
        solver_fingerprint_(std::move(solver_fingerprint)),
        settings_(settings),
        study_{.name = trial_.study,
               .case_name = trial_.study,
               .solvers = {trial_.solver},
               .times = setup().times} {}

  TrialRecord run() && {
    const Limit limit = refine();
    trial_.refinements = limit.refinements;
    if (study_.runs.back().status != RunStatus::finished) {
      conclude_from(study_.runs.back(), "");
    } else {
      conclude_from(limit);
    }
    if (trial_.conclusion == Conclusion::verified) require_response_to_disturbance();
    if (trial_.conclusion == Conclusion::verified && posing_.thin) compare_with_thin_layer();
    return {std::move(trial_), std::move(study_), case_record({study_plan(), posing_.posed})};
  }

 private:
  const Case& setup() const { return posing_.posed->setup(); }

  Study study_plan() const { return {.name = name_, .case_name = name_}; }

  Run solve(const std::shared_ptr<const PosedCase>& posed, CellCount cells,
            const char* remark = "") {
    PlannedStudy planned{study_plan(), posed};
    planned.plan.name += remark;
    planned.plan.times = posed->setup().times;
    planned.plan.cells = {cells};
    Job job{&planned, &candidate_, cells};
    Journal* const journal = settings_.running.journal;
    std::string& of_case = fingerprints_[planned.plan.name];
    if (of_case.empty()) of_case = fingerprint_of(planned);
    const std::string fingerprint = solver_fingerprint_ + "-" + of_case;
    if (const Run* finished = find_finished(settings_.running.earlier, job, fingerprint))
      return *finished;
    if (journal != nullptr && restore(job, *journal, fingerprint)) return *job.run;
    check_fits_in_memory(job);
    perform(job);
    job.run->fingerprint = fingerprint;
    for (Sample& sample : job.run->samples) sample.picture.reset();
    if (journal != nullptr) keep(job, *journal);
    return *job.run;
  }

  Limit refine() {
    const auto steps = static_cast<int>(settings_.effort) - static_cast<int>(Effort::normal);
    const double effort = normal_work * std::pow(further_work, steps);
    // A fault that the other posings are there to show is a gross one.
    const double enough = trial_.posing == stated_posing ? effort : effort / 4;
    Limit limit;
    for (CellCount cells = posing_.coarsest;; cells = doubled(cells)) {
      Run run = solve(posing_.posed, cells);
      const double next = work_on(doubled(cells), posing_);
      // On a coarse grid friction can hold a steep front, and a small release can fall between
      // centres.
      if (run.failure == FailureKind::idle && study_.runs.empty() && next <= effort) continue;
      study_.cells.push_back(cells);
      if (study_.runs.emplace_back(std::move(run)).status != RunStatus::finished) return limit;
      const Conclusion before = limit.conclusion;
      limit = find_limit(study_, trial_.solver);
      if (study_.runs.size() < 3) continue;
      if (limit.refinements.empty() ||
          (limit.is_final && limit.conclusion == Conclusion::undecided))
        return limit;
      const bool looks_closer = limit.resolution > coarsest_resolution ||
                                (limit.is_suspect && trial_.posing == stated_posing);
      const bool is_fine_enough = limit.is_final || (next > enough && !looks_closer);
      if (limit.conclusion == Conclusion::verified && is_fine_enough &&
          !is_claimed_order_in_doubt())
        return limit;
      // Coarse grids can hold an error level for a while, so it takes a second look to be wrong.
      if (limit.conclusion == Conclusion::wrong && before == Conclusion::wrong) return limit;
      const bool is_spent = next > further_work * effort || doubled(cells).total() > most_cells;
      if (is_spent && study_.runs.size() > 3) return with_no_finer_grid(limit, before);
    }
  }

  // On finer grids the order of a sound scheme rises to 2, and that of a faulty one falls to 1.
  bool is_claimed_order_in_doubt() const {
    if (!candidate_.solver->claims().contains(Claim::second_order)) return false;
    const std::optional<double> order = order_on_smooth_flow(*posing_.posed, study_);
    return order && *order < (least_second_order + 2) / 2;
  }

  void conclude_from(const Run& run, const std::string& occasion) {
    trial_.reason = fmt::format("{}on {} cells: {}", occasion, to_string(run.cells), run.message);

    if (run.status == RunStatus::not_applicable && study_.runs.size() == 1) {
      trial_.conclusion = Conclusion::not_applicable;
      trial_.reason = run.message;
    } else if (run.failure == FailureKind::timed_out) {
      trial_.conclusion = Conclusion::undecided;  // the clock never decides
      trial_.reason += "; a longer 'timeout' or a lower --effort would decide it";
    } else if (run.failure == FailureKind::lacks_velocity ||
               run.status == RunStatus::not_applicable) {
      trial_.conclusion = Conclusion::undecided;
    } else {
      trial_.conclusion = Conclusion::wrong;
    }
  }

  void conclude_from(const Limit& limit) {
    trial_.conclusion = limit.conclusion;
    trial_.reason = limit.reason;
    trial_.resolution = limit.resolution;
    trial_.error = find_measure(study_.runs.back().samples.back(), "E");
    const std::vector<GridError> grids = grid_errors(study_, trial_.solver, study_.times.back());
    for (const char* measure : {"E", "E_hu"}) {
      const Order order = fitted_order(grids, measure);
      if (order.status == OrderStatus::measured && !trial_.order) {
        trial_.order = std::round(1e3 * order.value) / 1e3 + 0.0;  // never -0
      }
    }
    trial_.properties = measure_properties(*posing_.posed, study_);
    if (limit.conclusion == Conclusion::verified) return;
    trial_.properties.erase(order_property);  // of an error that does not tend to 0

    const std::vector<Refinement>& steps = limit.refinements;
    if (limit.conclusion == Conclusion::undecided && steps.size() > 3 &&
        steps.back().error >= std::max(steps.front().error, limit_tolerance)) {
      trial_.conclusion = Conclusion::wrong;
      trial_.reason =
          fmt::format("it does not converge: its error is {:.2g} on {} cells, and {:.2g} on {}",
                      steps.front().error, to_string(steps.front().cells), steps.back().error,
                      to_string(steps.back().cells));
    } else if (limit.conclusion == Conclusion::undecided && !steps.empty() && !limit.is_final) {
      trial_.reason += fmt::format(
          "; grids finer than {} cells would decide it{}", to_string(study_.cells.back()),
          settings_.effort == Effort::thorough ? "" : ", as a higher --effort allows");
    }
    locate(limit.difference);
  }

  // Along the longer side of the domain, at the time at which the difference is greatest.
  void locate(const std::vector<double>& difference) {
    if (difference.empty()) return;
    const Grid grid = coarse_grid(setup().domain);
    const auto greatest = static_cast<std::size_t>(
        std::ranges::max_element(difference, {}, [](double value) { return std::abs(value); }) -
        difference.begin());
    const std::size_t at_each_time = difference.size() / study_.times.size();
    const std::size_t first = greatest - greatest % grid.size();
    const std::size_t columns = grid.cells().x;
    const std::size_t worst = greatest - first;
    const bool along_y = grid.cells().y > columns;
    for (std::size_t cell = 0; cell < grid.size(); ++cell) {
      if (along_y ? cell % columns != worst % columns : cell / columns != worst / columns) continue;
      const auto weight = static_cast<double>(grid.size() * study_.times.size());
      trial_.difference.push_back(
          {along_y ? grid.centre(cell).y : grid.centre(cell).x, weight * difference[first + cell]});
    }
    const Point centre = grid.centre(worst);
    trial_.place = fmt::format("{} is too {} near x = {:.4g}{}, at t = {:.4g}",
                               std::array{"h", "hu", "hv"}.at(first % at_each_time / grid.size()),
                               difference[greatest] > 0 ? "high" : "low", centre.x,
                               setup().domain.y ? fmt::format(", y = {:.4g}", centre.y) : "",
                               study_.times[greatest / at_each_time]);
  }

  // A case whose answer is its start would pass a solver that does nothing.
  void require_response_to_disturbance() {
    const PosedCase& posed = *posing_.posed;
    if (trial_.posing != stated_posing ||
        !is_unchanged(posed, *posed.reference_at(study_.times.back())))
      return;
    const Run run = solve(std::make_shared<const PosedCase>(disturbed(posing_)), posing_.coarsest,
                          ", disturbed");
    if (run.status != RunStatus::finished)
      conclude_from(run, "with a heap on it that must collapse, ");
  }

  void compare_with_thin_layer() {
    const Run& deep = study_.runs[2];
    const Run thin = solve(posing_.thin, deep.cells, ", thin");
    if (thin.status != RunStatus::finished) return;
    const Sample& sample = deep.samples.back();
    if (sample.measures.at("E") <= limit_tolerance) return;
    trial_.properties[thin_layer_property] =
        thin.samples.back().measures.at("E") / sample.measures.at("E");
  }

  Trial trial_;
  std::string name_ = trial_.study;
  const Posing& posing_;
  const Candidate& candidate_;
  std::string solver_fingerprint_;
  const VerifySettings& settings_;
  Study study_;
  std::map<std::string, std::string> fingerprints_;
};

}  // namespace

std::vector<std::string> names_of(Features features) {
  std::vector<std::string> names;
  for (const Feature feature : features.list()) names.push_back(to_string(feature));
  return names;
}

VerifiedSolver declaration_of(const Candidate& candidate) {
  VerifiedSolver solver{candidate.record.name,
                        names_of(candidate.solver->solves().value_or(basic_features))};
  for (const Claim claim : candidate.solver->claims()) {
    solver.claims.push_back(claim_names().at(static_cast<std::size_t>(claim)));
  }
  return solver;
}

TrialRecord run_trial(Trial trial, const Posing& posing, const Candidate& candidate,
                      const std::string& solver_fingerprint, const VerifySettings& settings) {
  trial.needs = names_of(posing.posed->needs());
  return Refiner(std::move(trial), posing, candidate, solver_fingerprint, settings).run();
}

}  // namespace scree
