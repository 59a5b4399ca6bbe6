#include "harness/study/job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <set>

#include "harness/measures/pictures.hpp"
#include "harness/measures/scoring.hpp"
#include "support/interrupt.hpp"

namespace scree {
namespace {

using Flows = std::vector<std::shared_ptr<const Flow>>;

// The times at which figures want a run, and those among them at which they draw its profile.
struct FigureNeeds {
  std::set<double> times;
  std::set<double> pictured;

  void add(const Figure& figure) {
    times.insert(figure.times.begin(), figure.times.end());
    if (figure.kind == FigureKind::margins || figure.kind == FigureKind::history) return;
    pictured.insert(figure.times.begin(), figure.times.end());
  }
};

// In one dimension, the finest grid whose cells can still be told apart in a plot.
CellCount pictured_grid(const Study& study) {
  CellCount chosen = study.cells.front();
  for (const CellCount cells : study.cells) {
    if (cells.y > 0 || cells.x <= 400) chosen = cells;
  }
  return chosen;
}

FigureNeeds needs_of(const Job& job) {
  const Study& study = job.study->plan;
  FigureNeeds needs;
  if (job.cells == pictured_grid(study)) needs.pictured.insert(study.times.back());
  for (const Figure& figure : study.figures) {
    if (std::ranges::count(figure.solvers, job.candidate->record.name) > 0 &&
        std::ranges::count(figure.cells, job.cells) > 0) {
      needs.add(figure);
    }
  }
  return needs;
}

// A figure may show times at which the reference does not hold.
std::shared_ptr<const Flow> reference_if_valid(const PosedCase& posed, double time) {
  try {
    return posed.reference_at(time);
  } catch (const InputError&) {
    return nullptr;
  }
}

Flows references_for(const Problem& problem, const PosedCase& posed) {
  Flows flows;
  for (const double time : problem.times) {
    flows.push_back(posed.reference() != nullptr ? posed.reference_at(time) : nullptr);
  }
  return flows;
}

// What stands in for a missing reference: the same solver on a grid twice as fine.
Flows refined_flows(const Solver& solver, Problem problem, const PosedCase& posed) {
  problem.cells = doubled(problem.cells);
  try {
    Flows flows;
    for (Profile& profile :
         solve_soundly(solver, problem, posed, Flows(problem.times.size())).profiles) {
      flows.push_back(profile_flow(std::move(profile)));
    }
    return flows;
  } catch (const SolverFailure& failure) {
    throw SolverFailure(
        fmt::format("on {} cells, its yardstick: {}", to_string(problem.cells), failure.what()),
        failure.log(), failure.kind());
  }
}

// Whatever the solver throws is its own failure.
Solution solve_for_each_time(const Solver& solver, const Problem& problem) {
  Solution solution;
  try {
    solution = solver.solve(problem);
  } catch (const SolverFailure&) {
    throw;
  } catch (const std::exception&) {
    Run failed;
    record_failure(failed);
    throw SolverFailure(failed.message);
  }
  if (solution.profiles.size() != problem.times.size()) {
    throw SolverFailure(fmt::format("the solver gave {} profile(s) for {} time(s)",
                                    solution.profiles.size(), problem.times.size()),
                        solution.log);
  }
  return solution;
}

Expectation expectation_of(const Solver& solver, const Problem& problem, double time) {
  return {time, problem.cells, solver.mesh(), solver.gives_peaks() ? Holds::peaks : Holds::state};
}

void fail_on(const std::optional<Defect>& defect, double time, const Solution& solution) {
  if (!defect) return;
  throw SolverFailure(fmt::format("at t = {}, {}", time, defect->cause), solution.log,
                      defect->kind);
}

std::vector<Sample> assess_all(Solution& solution, const Job& job, const Problem& problem,
                               const Flows& exact, const FigureNeeds& needs) {
  const PosedCase& posed = *job.study->posed;
  std::vector<Sample> samples;
  for (std::size_t k = 0; k < problem.times.size(); ++k) {
    const double time = problem.times[k];
    Assessment assessment =
        assess(solution.profiles[k], expectation_of(*job.candidate->solver, problem, time),
               exact[k].get(), posed, needs.pictured.contains(time));
    fail_on(assessment.defect, time, solution);
    samples.push_back(std::move(assessment.sample));
  }
  if (!job.candidate->solver->gives_peaks())
    add_stopping_measures(samples, solution.profiles, posed);
  return samples;
}

// Output times change a scheme's steps, so frames come from a solve of their own.
void add_frames(Run& run, const Job& job, const FigureNeeds& needs) {
  const PosedCase& posed = *job.study->posed;
  if (std::ranges::includes(job.study->plan.times, needs.times)) return;
  const Problem problem = posed.problem(job.cells, {needs.times.begin(), needs.times.end()});
  Flows exact;
  for (const double time : problem.times) exact.push_back(reference_if_valid(posed, time));
  try {
    Solution solution = solve_for_each_time(*job.candidate->solver, problem);
    run.frames = assess_all(solution, job, problem, exact, needs);
  } catch (const SolverFailure& failure) {
    run.samples.back().notes.push_back(
        fmt::format("the run for the figures failed: {}", failure.what()));
  }
}

void solve_and_assess(Run& run, Job& job, const Problem& problem) {
  const PosedCase& posed = *job.study->posed;
  const Solver& solver = *job.candidate->solver;
  Flows exact = references_for(problem, posed);
  const auto start = std::chrono::steady_clock::now();
  Solution solution = posed.reference() != nullptr ? solve_for_each_time(solver, problem)
                                                   : solve_soundly(solver, problem, posed, exact);
  job.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  if (posed.reference() == nullptr) exact = refined_flows(solver, problem, posed);
  const FigureNeeds needs = needs_of(job);
  run.steps = solution.steps;
  run.samples = assess_all(solution, job, problem, exact, needs);
  add_frames(run, job, needs);
}

}  // namespace

Solution solve_soundly(const Solver& solver, const Problem& problem, const PosedCase& posed,
                       const Flows& exact) {
  Solution solution = solve_for_each_time(solver, problem);
  for (std::size_t k = 0; k < problem.times.size(); ++k) {
    const Expectation expectation = expectation_of(solver, problem, problem.times[k]);
    fail_on(find_defect(solution.profiles[k], expectation, exact[k].get(), posed), expectation.time,
            solution);
    solution.profiles[k].time = expectation.time;
  }
  return solution;
}

void record_failure(Run& run) {
  run.failure = FailureKind::other;
  try {
    throw;
  } catch (const Interrupted&) {
    throw;
  } catch (const InternalError&) {
    throw;
  } catch (const SolverFailure& failure) {
    run.message = failure.what();
    run.log = failure.log();
    run.failure = failure.kind();
  } catch (const std::bad_alloc&) {
    run.message = "out of memory";
  } catch (const std::exception& error) {
    run.message = error.what();
  }
  throw_if_interrupted();  // a child that the same signal ended has not failed
  run.status = RunStatus::failed;
  run.samples.clear();
  run.frames.clear();
}

void perform(Job& job) {
  const PosedCase& posed = *job.study->posed;
  const Solver& solver = *job.candidate->solver;
  const Problem problem = posed.problem(job.cells, job.study->plan.times);
  Run run{.solver = job.candidate->record.name, .cells = job.cells};
  try {
    if (const std::optional<std::string> refusal = refusal_of(solver, problem)) {
      run.status = RunStatus::not_applicable;
      run.message = *refusal;
    } else {
      solve_and_assess(run, job, problem);
    }
  } catch (const Declined& declined) {
    record_failure(run);
    if (solver.solves()) {
      run.message = fmt::format("{}, though 'solves' covers it", declined.what());
    } else {
      run.status = RunStatus::not_applicable;
      run.failure.reset();
    }
  } catch (const SolverFailure&) {
    record_failure(run);
  } catch (const std::bad_alloc&) {
    record_failure(run);
  } catch (const InputError&) {
    throw;
  } catch (const Interrupted&) {
    throw;
  } catch (const std::exception& error) {
    throw InternalError(fmt::format("in {}: {}", job.label(), error.what()));
  }
  job.run = std::move(run);
}

std::vector<Sample> reference_samples(const PlannedStudy& study) {
  FigureNeeds needs{{study.plan.times.begin(), study.plan.times.end()}, {study.plan.times.back()}};
  for (Figure figure : study.plan.figures) {
    if (figure.kind == FigureKind::space_time)
      figure.kind = FigureKind::margins;  // it draws no more
    needs.add(figure);
  }
  std::vector<Sample> samples;
  for (const double time : needs.times) {
    if (const auto exact = reference_if_valid(*study.posed, time)) {
      samples.push_back(
          reference_sample(*exact, study.posed->setup(), needs.pictured.contains(time)));
    }
  }
  return samples;
}

}  // namespace scree
