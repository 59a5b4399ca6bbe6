#include "harness/verify/verification.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <mutex>

#include "harness/measures/moments.hpp"
#include "harness/study/fingerprint.hpp"
#include "harness/study/provenance.hpp"
#include "harness/suites/case_choice.hpp"
#include "harness/suites/solver_catalogue.hpp"
#include "harness/suites/unused_name.hpp"
#include "harness/terrain/checks.hpp"
#include "harness/verify/data_sheet.hpp"
#include "harness/verify/diagnosis.hpp"
#include "harness/verify/trial.hpp"
#include "references/case_loader.hpp"
#include "support/interrupt.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace scree {
namespace {

constexpr std::array effort_names{"quick", "normal", "thorough"};

// One solver on one case, in all its posings.
struct Task {
  const Candidate* candidate = nullptr;
  std::string solver_fingerprint{};
  std::string case_name{};
  std::string case_argument{};  // that chooses it on a command line
  bool is_named = false;        // by the caller, and not by a glob
  Case setup{};
  std::optional<Posing> first{};
  std::optional<std::string> refusal{};
  std::vector<TrialRecord> records{};

  ReferenceKind kind() const { return first ? first->posed->quality().kind : ReferenceKind::none; }
};

std::vector<Candidate> chosen_candidates(const Selection& selection) {
  std::vector<std::string> names = selection.solvers;
  for (const Candidate& own : selection.own_solvers) names.push_back(own.record.name);
  SolverCatalogue catalogue(selection);
  if (names.empty()) {
    catalogue.read_default_solver_file();
    names = catalogue.declared_names();
  }
  if (names.empty()) names = {default_solver};
  std::set<std::string> seen;
  std::erase_if(names, [&](const std::string& name) { return !seen.insert(name).second; });
  return catalogue.make(names);
}

void prepare(Task& task) {
  if (is_judged_by_checks(task.setup)) return;
  if (!task.setup.reference) {
    task.refusal =
        "the case has no reference to converge to; 'scree run' can show its self-convergence";
    return;
  }
  const Posing& first = task.first.emplace(first_posing(task.setup, *task.candidate->solver));
  task.refusal =
      task.kind() == ReferenceKind::approximate
          ? "its reference is approximate, so that a sound solver does not converge to it"
          : refusal_of(*task.candidate->solver,
                       first.posed->problem(first.coarsest, first.posed->setup().times));
  if (!task.refusal && task.candidate->solver->gives_peaks() && knows_only_moments(*first.posed)) {
    task.refusal = "its reference knows only the moments of the flow, which peaks do not show";
  }
}

// A case without an exact reference stays only if it is asked for by name, or if it is a table that
// shows a feature which no exact one does.
void drop_inexact_cases(std::vector<Task>& tasks, std::vector<std::string>& names) {
  std::map<const Candidate*, Features> shown;
  for (const Task& task : tasks) {
    if (task.refusal || task.kind() != ReferenceKind::exact) continue;
    shown[task.candidate] = shown[task.candidate] | task.first->posed->needs();
  }
  std::set<std::string> kept;
  for (const Task& task : tasks) {
    const bool shows_more =
        !task.refusal && (is_judged_by_checks(task.setup) ||
                          !shown[task.candidate].covers(task.first->posed->needs()));
    if (task.is_named || task.kind() == ReferenceKind::exact || shows_more)
      kept.insert(task.case_name);
  }
  std::erase_if(tasks, [&](const Task& task) { return !kept.contains(task.case_name); });
  std::erase_if(names, [&](const std::string& name) { return !kept.contains(name); });
}

std::string repeat_command(const Task& task, const VerifySettings& settings) {
  if (task.candidate->arguments.empty()) return "";
  std::string command = "scree verify";
  for (const std::string& word : task.candidate->arguments) command += " " + shell_quoted(word);
  return fmt::format("{} --case {} --effort {} --seed {} --out scree-repeat", command,
                     shell_quoted(task.case_argument),
                     effort_names.at(static_cast<std::size_t>(settings.effort)), settings.seed);
}

std::vector<TrialRecord> trials_of(const Task& task, bool names_solver,
                                   const VerifySettings& settings) {
  Trial trial{
      .solver = task.candidate->record.name, .case_name = task.case_name, .posing = stated_posing};
  if (task.first) trial.needs = names_of(task.first->posed->needs());
  if (task.refusal) {
    trial.conclusion = Conclusion::not_applicable;
    trial.reason = *task.refusal;
    return {{trial}};
  }
  trial.command = repeat_command(task, settings);
  if (is_judged_by_checks(task.setup)) {
    return run_terrain_checks(trial, task.setup, *task.candidate->solver, settings.effort);
  }
  std::vector<TrialRecord> records;
  for (const Posing& posing : all_posings(*task.first, *task.candidate->solver, settings.seed)) {
    trial.posing = posing.name;
    trial.study = task.case_name + (posing.name == stated_posing ? "" : ", " + posing.name) +
                  (names_solver ? ", " + trial.solver : "");
    records.push_back(run_trial(trial, posing, *task.candidate, task.solver_fingerprint, settings));
    if (records.front().trial.conclusion == Conclusion::not_applicable) break;
  }
  return records;
}

Trial deciding_trial(const Task& task) {
  Verification own{.cases = {task.case_name}};
  for (const TrialRecord& record : task.records) own.trials.push_back(record.trial);
  return case_verdicts(own, task.candidate->record.name).front();
}

void run_tasks(std::vector<Task>& tasks, bool names_solver, const VerifySettings& settings) {
  const Shard shard = settings.running.shard.value_or(Shard{});
  std::vector<Task*> all(tasks.size());
  std::ranges::transform(tasks, all.begin(), [](Task& task) { return &task; });
  // The dear ones first, to balance the threads; but the cheap ones if the first fault ends it all.
  std::ranges::stable_partition(all, [&](const Task* task) {
    return task->setup.domain.y.has_value() != settings.fail_fast;
  });
  std::vector<Task*> share;
  for (std::size_t k = shard.index - 1; k < all.size(); k += shard.count) share.push_back(all[k]);

  std::mutex telling;
  std::size_t done = 0;
  std::atomic<bool> has_failed = false;
  for_each_until_interrupted(share.size(), settings.running.jobs, [&](std::size_t k) {
    Task& task = *share[k];
    if (settings.fail_fast && has_failed && !task.refusal) return;
    task.records = trials_of(task, names_solver, settings);
    const Conclusion conclusion = deciding_trial(task).conclusion;
    if (conclusion == Conclusion::wrong) has_failed = true;
    const std::scoped_lock lock(telling);
    if (!settings.running.progress) return;
    settings.running.progress(++done, share.size(),
                              fmt::format("{}/{}: {}", task.case_name, task.candidate->record.name,
                                          to_string(conclusion)));
  });
}

}  // namespace

Results verify(const Selection& selection, const VerifySettings& settings) {
  const std::vector<Candidate> candidates = chosen_candidates(selection);
  Results results{.suite = "verify", .title = "Verification", .provenance = current_provenance()};
  if (const auto shard = settings.running.shard)
    results.shard = fmt::format("{}/{}", shard->index, shard->count);
  Verification& verification = results.verification.emplace(
      Verification{effort_names.at(static_cast<std::size_t>(settings.effort)), settings.seed});

  std::vector<Task> cases;
  std::set<std::string> names;
  for (const std::string& argument : chosen_cases(selection, catalogue_names())) {
    Case setup = load_case(argument);
    cases.push_back({.case_name = verification.cases.emplace_back(unused_name(setup.name, names)),
                     .case_argument = argument,
                     .is_named = std::ranges::count(selection.cases, argument) > 0,
                     .setup = std::move(setup)});
  }
  std::vector<Task> tasks;
  for (const Candidate& candidate : candidates) {
    results.solvers.push_back(candidate.record);
    verification.solvers.push_back(declaration_of(candidate));
    const std::string fingerprint = fingerprint_of(candidate);
    for (Task task : cases) {
      task.candidate = &candidate;
      task.solver_fingerprint = fingerprint;
      tasks.push_back(std::move(task));
    }
  }
  for_each_until_interrupted(tasks.size(), settings.running.jobs,
                             [&](std::size_t k) { prepare(tasks[k]); });
  if (interrupt_signal() != 0) return results;
  drop_inexact_cases(tasks, verification.cases);
  run_tasks(tasks, candidates.size() > 1, settings);

  for (Task& task : tasks) {
    for (TrialRecord& record : task.records) {
      verification.trials.push_back(std::move(record.trial));
      if (record.study.runs.empty()) continue;
      results.studies.push_back(std::move(record.study));
      results.cases.push_back(std::move(record.posed_case));
    }
  }
  if (interrupt_signal() == 0) conclude(results);
  return results;
}

void conclude(Results& results) {
  for (VerifiedSolver& solver : results.verification->solvers) {
    solver.data_sheet = data_sheet(solver, results.verification->trials);
    solver.diagnosis = results.shard ? std::vector<Cause>{} : diagnose(results, solver.name);
    const bool is_wrong =
        std::ranges::any_of(results.verification->trials, [&](const Trial& trial) {
          return trial.solver == solver.name && trial.conclusion == Conclusion::wrong;
        });
    for (const Property& row : solver.data_sheet) {
      // A low order follows from an error in the limit, and does not cause one.
      if (!row.is_claimed || row.holds || (is_wrong && row.name == order_property)) continue;
      solver.diagnosis.push_back({row.name,
                                  std::nullopt,
                                  {row.case_name},
                                  fmt::format("is not {}, as it claims: {} is {:.2g}, on {}",
                                              row.name, row.meaning, *row.value, row.case_name)});
    }
  }
}

}  // namespace scree
