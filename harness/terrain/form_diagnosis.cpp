#include "harness/terrain/form_diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "cases/terrain.hpp"
#include "harness/terrain/check.hpp"
#include "harness/verify/posings.hpp"
#include "harness/verify/response.hpp"
#include "reports/content/findings.hpp"

namespace scree {
namespace {

// A wrong trial, and how much of its error other equations leave.
struct FormWitness {
  std::string case_name{};
  Equations posed{};
  double error = 0;
  double allowed = 0;
  std::function<std::optional<double>(const Equations&)> misfit{};
};

std::optional<FormWitness> point_mass_witness(const Trial& trial) {
  FormWitness witness{trial.case_name};
  const auto allowed = trial.properties.find(allowed_misfit);
  if (allowed == trial.properties.end()) return std::nullopt;
  witness.allowed = allowed->second;
  witness.misfit = [&trial](const Equations& equations) -> std::optional<double> {
    const auto found = trial.properties.find(misfit_prefix + to_string(equations));
    return found == trial.properties.end() ? std::nullopt : std::optional(found->second);
  };
  for (const Equations& equations : all_equations()) {
    if (trial.properties.contains(posed_prefix + to_string(equations))) witness.posed = equations;
  }
  witness.error = witness.misfit(witness.posed).value_or(0);
  return witness;
}

std::optional<FormWitness> reference_witness(const Results& results, const Trial& trial) {
  const auto study = std::ranges::find(results.studies, trial.study, &Study::name);
  if (study == results.studies.end()) return std::nullopt;
  const CaseRecord* record = find_case(results, study->case_name);
  const Limit limit = find_limit(*study, trial.solver);
  if (record == nullptr || limit.conclusion != Conclusion::wrong) return std::nullopt;
  std::shared_ptr<const Response> response;
  try {
    response = std::make_shared<Response>(pose_again(record->definition), study->times);
  } catch (const InputError&) {
    return std::nullopt;  // it names a file
  }
  const auto misfit = [response, limit, known = std::map<std::string, std::optional<double>>()](
                          const Equations& equations) mutable {
    const auto [entry, is_new] = known.try_emplace(to_string(equations));
    if (!is_new) return entry->second;
    const auto solve_these = [&](Case& setup, double /*factor*/) {
      setup.terrain->equations = equations;
      return true;
    };
    if (auto change = response->to({.name = "model.form", .change = solve_these}, 0)) {
      std::ranges::transform(*change, limit.difference, change->begin(), std::minus{});
      entry->second = norm_of(*change);
    }
    return entry->second;
  };
  const double error = norm_of(limit.difference);
  return FormWitness{trial.case_name, in_force(response->posed().setup().terrain->equations), error,
                     unexplained_by_form * error + limit.uncertainty, misfit};
}

// The point masses, and the best measured of the others, which each cost a run for each suspect.
std::vector<FormWitness> form_witnesses(const Results& results,
                                        const std::vector<const Trial*>& wrong) {
  constexpr std::size_t most_solved = 3;
  std::vector<FormWitness> solved;
  std::set<std::string> seen;
  for (const Trial* trial : wrong) {
    if (seen.contains(trial->case_name)) continue;
    if (auto witness = reference_witness(results, *trial)) {
      seen.insert(solved.emplace_back(std::move(*witness)).case_name);
    }
  }
  std::ranges::stable_sort(solved, {},
                           [](const FormWitness& one) { return one.allowed / one.error; });
  solved.resize(std::min(solved.size(), most_solved));
  for (const Trial* trial : wrong) {
    if (auto witness = point_mass_witness(*trial))
      solved.insert(solved.begin(), std::move(*witness));
  }
  return solved;
}

// The mean share of the errors that the equations leave, if they fit all that can be told. Of two
// that fit alike, the one with fewer changes from those posed has the better score.
std::optional<double> score_of(const Equations& equations, std::vector<FormWitness>& witnesses) {
  constexpr double per_change = 0.02;
  constexpr double untold = 2 * unexplained_by_form;
  double total = 0;
  bool is_told = false;
  for (FormWitness& witness : witnesses) {
    if (equations == witness.posed) return std::nullopt;
    const std::optional<double> misfit = witness.misfit(equations);
    if (misfit > witness.allowed) return std::nullopt;
    is_told = is_told || (misfit && *misfit < untold * witness.error);
    const CurvatureTerms a = equations.curvature;
    const CurvatureTerms b = witness.posed.curvature;
    const std::array changes{equations.form != witness.posed.form, a.friction != b.friction,
                             a.pressure != b.pressure, a.turning != b.turning};
    total += (misfit ? *misfit / witness.error : untold) +
             per_change * static_cast<double>(std::ranges::count(changes, true));
  }
  return is_told ? std::optional(total / static_cast<double>(witnesses.size())) : std::nullopt;
}

}  // namespace

std::vector<Equations> all_equations() {
  std::vector<Equations> all;
  for (std::size_t form = 0; form < form_names().size(); ++form) {
    for (unsigned terms = 0; terms < 8; ++terms) {
      const Equations equations = in_force(
          {static_cast<Form>(form), {(terms & 1U) != 0, (terms & 2U) != 0, (terms & 4U) != 0}});
      if (std::ranges::count(all, equations) == 0) all.push_back(equations);
    }
  }
  return all;
}

std::optional<Cause> diagnose_on_terrain(const Results& results, const std::string& solver) {
  if (!results.verification) return std::nullopt;
  std::vector<const Trial*> wrong;
  std::set<std::string> cases;
  std::set<std::string> turned;
  for (const Trial& trial : results.verification->trials) {
    if (trial.solver != solver || trial.conclusion != Conclusion::wrong) continue;
    if (std::ranges::count(trial.needs, to_string(Feature::terrain)) == 0) return std::nullopt;
    wrong.push_back(&trial);
    cases.insert(trial.case_name);
    if (trial.posing.starts_with(rotation_check) && trial.resolution)
      turned.insert(trial.case_name);
  }
  if (!turned.empty()) {
    return Cause{"direction",
                 std::nullopt,
                 {turned.begin(), turned.end()},
                 fmt::format("depends on the direction of the grid on terrain, as friction or "
                             "curvature that is taken along each axis does, on {}",
                             reports::counted(turned.size(), "case"))};
  }

  std::vector<FormWitness> witnesses = form_witnesses(results, wrong);
  std::optional<std::pair<double, Equations>> best;
  for (const Equations& equations : all_equations()) {
    const std::optional<double> score = score_of(equations, witnesses);
    if (score && (!best || *score < best->first)) best = {*score, equations};
  }
  if (!best) return std::nullopt;
  const Equations& posed = witnesses.front().posed;
  return Cause{best->second.form == posed.form ? "model.curvature" : "model.form",
               std::nullopt,
               {cases.begin(), cases.end()},
               fmt::format("behaves like {}, and not like {}, on {}", to_string(best->second),
                           to_string(posed), reports::counted(cases.size(), "case"))};
}

}  // namespace scree
