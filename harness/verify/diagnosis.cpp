#include "harness/verify/diagnosis.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "harness/terrain/form_diagnosis.hpp"
#include "harness/verify/limit.hpp"
#include "harness/verify/posings.hpp"
#include "harness/verify/response.hpp"
#include "reports/content/findings.hpp"

namespace scree {
namespace {

// A cause may leave this share of a difference unexplained.
constexpr double unexplained_share = 0.2;
constexpr std::size_t cases_fitted = 5;

// One posing on which the solver is wrong or verified.
struct Evidence {
  std::string case_name;
  std::string posing;
  Features needs;
  bool is_wrong = false;
  Limit limit;  // has no difference if the solver failed to run
  const Study* study = nullptr;
  const CaseRecord* record = nullptr;
  mutable std::optional<Response> response{};

  // Throws InputError if the case cannot be read again: it may have named a file.
  const Response& responding() const {
    if (!response) response.emplace(pose_again(record->definition), study->times);
    return *response;
  }
  double size() const { return norm_of(limit.difference); }
};

using Witnesses = std::vector<const Evidence*>;

std::vector<Evidence> evidence_on(const Results& results, const std::string& solver) {
  std::vector<Evidence> all;
  for (const Study& study : results.studies) {
    const CaseRecord* record = find_case(results, study.case_name);
    if (record == nullptr || record->quality.kind != ReferenceKind::exact) continue;
    Evidence evidence{study.case_name,           stated_posing, {},    false,
                      find_limit(study, solver), &study,        record};
    Conclusion conclusion = evidence.limit.conclusion;
    if (results.verification) {
      const std::vector<Trial>& trials = results.verification->trials;
      const auto trial = std::ranges::find(trials, study.name, &Trial::study);
      if (trial == trials.end() || trial->solver != solver) continue;
      if (trial->conclusion != conclusion) evidence.limit = {};
      std::tie(evidence.case_name, evidence.posing, conclusion) =
          std::tie(trial->case_name, trial->posing, trial->conclusion);
      for (const FeatureEntry& entry : feature_table()) {
        if (std::ranges::count(trial->needs, entry.name) > 0) evidence.needs.add(entry.feature);
      }
    }
    if (conclusion != Conclusion::wrong && conclusion != Conclusion::verified) continue;
    evidence.is_wrong = conclusion == Conclusion::wrong;
    try {
      if (!results.verification) evidence.needs = evidence.responding().posed().needs();
      // A K that switches is also one other than 1.
      if (evidence.needs.has(Feature::active_passive)) evidence.needs.add(Feature::earth_pressure);
      all.push_back(std::move(evidence));
    } catch (const InputError&) {
      continue;
    }
  }
  return all;
}

std::vector<std::string> case_names(const Witnesses& witnesses) {
  std::set<std::string> names;
  for (const Evidence* witness : witnesses) names.insert(witness->case_name);
  return {names.begin(), names.end()};
}

// The first of each case.
Witnesses one_for_each_case(Witnesses witnesses) {
  std::set<std::string> seen;
  std::erase_if(witnesses,
                [&](const Evidence* one) { return !seen.insert(one->case_name).second; });
  return witnesses;
}

// Gauss-Newton on one unknown, with each case weighted by its own difference. The slope of each
// response is that of its chord, so that a change which is large is followed too.
std::optional<double> fit_amount(const Suspect& suspect, const Witnesses& wrong) {
  constexpr int most_steps = 8;
  double amount = 1e-3;
  for (int step = 0; step < most_steps; ++step) {
    double along = 0;
    double squared = 0;
    for (const Evidence* witness : wrong) {
      const auto change = witness->responding().to(suspect, amount);
      if (!change) continue;
      const std::vector<double>& seen = witness->limit.difference;
      const double scale = std::inner_product(seen.begin(), seen.end(), seen.begin(), 0.0);
      if (norm_of(*change) < 1e-9) return std::nullopt;  // this wrong case does not have that input
      along += std::inner_product(seen.begin(), seen.end(), change->begin(), 0.0) / scale;
      squared += std::inner_product(change->begin(), change->end(), change->begin(), 0.0) / scale;
    }
    // A response that does not even point the way of the differences will not come to fit them.
    if (!(along * along > 0.25 * squared)) return std::nullopt;
    const double ratio = along / squared;
    amount = std::clamp(amount * ratio, suspect.change ? -0.95 : -1e9, 1e9);
    if (std::abs(ratio - 1) < 0.01) break;
  }
  return amount;
}

// The part of the difference that the change leaves. Empty if that cannot be told.
std::optional<double> residual(const Suspect& suspect, double amount, const Evidence& witness) {
  std::optional<std::vector<double>> change = witness.responding().to(suspect, amount);
  if (!change || change->size() != witness.limit.difference.size()) return std::nullopt;
  std::ranges::transform(*change, witness.limit.difference, change->begin(), std::minus{});
  return norm_of(*change);
}

std::string behaviour(const Suspect& suspect, double amount) {
  if (suspect.name == "shift")
    return fmt::format("its output were shifted by {:.3g} along x", amount);
  const int decimals =
      std::clamp(1 - static_cast<int>(std::floor(std::log10(std::abs(amount)))), 2, 7);
  const double rounded = std::round((1 + amount) * std::pow(10, decimals)) / std::pow(10, decimals);
  const std::string input = suspect.name == "time" ? "the time"
                            : suspect.is_angle     ? "the tangent of " + suspect.name
                                                   : suspect.name;
  return fmt::format("{} were {} times its value", input, rounded);
}

struct Fit {
  Cause cause;
  double unexplained = 0;    // the shares of the differences, summed over the cases
  bool explains_all = true;  // as far as they were measured
};

std::optional<Fit> try_suspect(const Suspect& suspect, const Witnesses& wrong,
                               const Witnesses& verified) {
  const Witnesses fitted(wrong.begin(),
                         wrong.begin() + std::min<std::ptrdiff_t>(cases_fitted, std::ssize(wrong)));
  const std::optional<double> amount = fit_amount(suspect, fitted);
  if (!amount) return std::nullopt;
  Witnesses explained;
  double unexplained = 0;
  bool explains_all = true;
  for (const Evidence* witness : wrong) {
    const std::optional<double> left = residual(suspect, *amount, *witness);
    if (!left) continue;
    if (*left > unexplained_share * witness->size() + witness->limit.uncertainty)
      return std::nullopt;
    explained.push_back(witness);
    unexplained += *left / witness->size();
    explains_all = explains_all && *left <= witness->limit.uncertainty + limit_tolerance;
  }
  if (2 * explained.size() < wrong.size()) return std::nullopt;
  for (const Evidence* witness : verified) {
    if (residual(suspect, *amount, *witness) > 2 * witness->limit.resolution) return std::nullopt;
  }
  return Fit{{suspect.name, suspect.name == "shift" ? std::nullopt : std::optional(1 + *amount),
              case_names(explained),
              fmt::format("behaves as if {}, on {}", behaviour(suspect, *amount),
                          reports::counted(explained.size(), "case"))},
             unexplained,
             explains_all};
}

// Several parameters of one law can act alike, and one can mimic a wrong form of the law. Then it
// is only the law that is known to be wrong.
std::vector<Cause> best_of(std::vector<Fit> fits) {
  if (fits.empty()) return {};
  std::ranges::stable_sort(fits, {}, &Fit::unexplained);
  std::vector<Cause> causes;
  for (const Fit& fit : fits) {
    if (fit.unexplained <= 3 * fits.front().unexplained + limit_tolerance)
      causes.push_back(fit.cause);
  }
  if (causes.size() == 1 && fits.front().explains_all) return causes;
  const auto law_of = [](const Cause& cause) {
    std::string law = cause.name.substr(cause.name.find('.') + 1);  // material.mu_i.i0 gives mu-i
    std::ranges::replace(law, '_', '-');
    return law.substr(0, law.find('.'));
  };
  const std::string law = law_of(causes.front());
  if (!std::ranges::all_of(causes, [&](const Cause& cause) { return law_of(cause) == law; }))
    return {};
  const Cause shared{
      law, std::nullopt, causes.front().cases,
      fmt::format("has the term {} wrong, much as any of the changes below would make it", law)};
  causes.insert(causes.begin(), shared);
  return causes;
}

std::vector<Cause> wrong_input(Witnesses wrong, const Witnesses& verified) {
  std::erase_if(wrong, [](const Evidence* one) { return one->limit.difference.empty(); });
  // Those in one dimension first, which are cheap, and of those the best measured.
  std::ranges::stable_sort(wrong, {}, [](const Evidence* one) {
    return std::pair(one->needs.has(Feature::two_dimensions), one->limit.uncertainty / one->size());
  });
  wrong = one_for_each_case(wrong);
  if (wrong.empty()) return {};
  std::vector<const Case*> cases;
  for (const Evidence* witness : wrong) cases.push_back(&witness->responding().posed().setup());
  std::vector<Fit> of_laws;
  for (const Suspect& suspect : suspects_in(cases)) {
    std::optional<Fit> fit = try_suspect(suspect, wrong, one_for_each_case(verified));
    if (fit && !suspect.is_of_further_term) return {std::move(fit->cause)};
    if (fit) of_laws.push_back(std::move(*fit));
  }
  return best_of(std::move(of_laws));
}

// Most of the wrong cases are verified when they are mirrored, and finely enough to have shown it.
std::vector<Cause> wrong_direction(const Witnesses& wrong, const Witnesses& verified) {
  const auto is_twin = [](const Evidence* one) {
    return one->posing == stated_posing || one->posing == mirrored_posing;
  };
  Witnesses one_sided;
  for (const Evidence* witness : wrong) {
    if (is_twin(witness) && std::ranges::any_of(verified, [&](const Evidence* other) {
          return is_twin(other) && other->case_name == witness->case_name &&
                 (witness->study->runs.back().status == RunStatus::failed ||
                  2 * other->limit.resolution < witness->size());
        })) {
      one_sided.push_back(witness);
    }
  }
  const std::vector<std::string> names = case_names(one_sided);
  if (names.size() < 2 || 3 * names.size() < 2 * case_names(wrong).size()) return {};
  return {{"direction", std::nullopt, names,
           fmt::format("is right in one direction and wrong in the other, on {}",
                       reports::counted(names.size(), "case"))}};
}

// Those that are fine enough to have shown an error like that of the wrong ones.
Witnesses telling(Witnesses verified, Witnesses wrong) {
  std::erase_if(wrong, [](const Evidence* one) { return one->limit.difference.empty(); });
  if (wrong.empty()) return verified;
  std::ranges::sort(wrong, {}, &Evidence::size);
  const double typical = wrong[wrong.size() / 2]->size();
  std::erase_if(verified, [&](const Evidence* one) { return one->limit.resolution > typical; });
  return verified;
}

// Features that all the wrong posings need, where that would hardly happen by chance. The rarest is
// first.
std::vector<Cause> shared_features(const Witnesses& wrong, const Witnesses& verified) {
  constexpr double by_chance = 0.05;
  Features shared = wrong.front()->needs;
  for (const Evidence* witness : wrong) shared = shared & witness->needs;
  const std::vector<std::string> wrong_cases = case_names(wrong);
  if (wrong_cases.size() == 1 && shared.has(Feature::manufactured)) return {};  // it has every term
  const auto needing = [&](Features features) {
    Witnesses found = wrong;
    std::ranges::copy_if(verified, std::back_inserter(found),
                         [&](const Evidence* one) { return one->needs.covers(features); });
    return found;
  };
  std::vector<Feature> features = shared.list();
  std::ranges::stable_sort(features, {},
                           [&](Feature feature) { return needing({feature}).size(); });
  // From the commonest on, each must stand out among the posings that have the others.
  Features named = shared;
  for (const Feature feature : std::vector(features.rbegin(), features.rend())) {
    const Features others = named - Features{feature};
    const double share =
        static_cast<double>(needing(named).size()) / static_cast<double>(needing(others).size());
    if (std::pow(share, wrong_cases.size()) > by_chance) named = others;
  }
  std::erase_if(features, [&](Feature feature) { return !named.has(feature); });
  const std::string message =
      fmt::format("is wrong only where a case needs {}: on {} of the {} that do", to_string(named),
                  wrong_cases.size(), case_names(needing(named)).size());
  std::vector<Cause> causes;
  causes.reserve(features.size());
  for (const Feature feature : features)
    causes.push_back({to_string(feature), std::nullopt, wrong_cases, message});
  return causes;
}

// On most of the wrong cases, the depth is off mostly to one side. Through an open side, a wrong
// momentum does that too.
std::vector<Cause> wrong_mass(const Witnesses& wrong) {
  Witnesses off;
  for (const Evidence* witness : wrong) {
    const std::vector<double>& values = witness->limit.difference;
    const Features open = (boundary_features - Features{Feature::wall, Feature::periodic}) |
                          Features{Feature::manufactured};
    if (values.empty() || !(witness->needs & open).empty()) continue;
    const auto cells = static_cast<std::ptrdiff_t>(coarse_grid(witness->record->domain).size());
    const std::vector<double> depths(values.begin(), values.begin() + cells);
    const double gain = std::reduce(depths.begin(), depths.end());
    if (std::abs(gain) > 0.5 * norm_of(depths) && std::abs(gain) > limit_tolerance)
      off.push_back(witness);
  }
  const std::vector<std::string> names = case_names(off);
  if (names.size() < 2 || 3 * names.size() < 2 * case_names(wrong).size()) return {};
  return {{"mass", std::nullopt, names,
           fmt::format("loses or gains mass, on {}", reports::counted(names.size(), "case"))}};
}

}  // namespace

std::vector<Cause> diagnose(const Results& results, const std::string& solver) {
  if (auto cause = diagnose_on_terrain(results, solver)) return {std::move(*cause)};
  const std::vector<Evidence> evidence = evidence_on(results, solver);
  Witnesses wrong;
  Witnesses verified;
  for (const Evidence& one : evidence) (one.is_wrong ? wrong : verified).push_back(&one);
  if (wrong.empty()) return {};

  std::vector<Cause> causes = wrong_direction(wrong, verified);
  if (causes.empty()) causes = wrong_input(wrong, verified);
  if (!causes.empty() && causes.front().name != "direction") return causes;
  for (Cause& cause : shared_features(wrong, telling(verified, wrong)))
    causes.push_back(std::move(cause));
  return causes.empty() ? wrong_mass(wrong) : causes;
}

void add_hints(Results& results) {
  std::map<std::string, std::vector<Cause>> diagnoses;
  for (Study& study : results.studies) {
    std::set<std::string> hinted;
    for (Verdict& verdict : study.verdicts) {
      if (verdict.outcome != Outcome::failed || !hinted.insert(verdict.solver).second) continue;
      if (!diagnoses.contains(verdict.solver))
        diagnoses[verdict.solver] = diagnose(results, verdict.solver);
      const std::vector<Cause>& causes = diagnoses.at(verdict.solver);
      if (!causes.empty() && std::ranges::count(causes.front().cases, study.case_name) > 0) {
        verdict.hint = "the solver " + causes.front().message;
      }
    }
  }
}

}  // namespace scree
