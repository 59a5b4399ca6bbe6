// Verifies the test schemes, and prints a line for each: the figures of docs/verify.md.
//   fault_campaign GLOB VARIANTS EFFORT [SEED...]
// GLOB picks faults by name; "sound" and "sound_2d" have none, and are run with each SEED. VARIANTS
// has any of u1, u2, c1 and c2, for the upwind and the central scheme at each order. With VERBOSE
// set, each posing that is not verified is shown.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <fnmatch.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>

#include "harness/verify/trial.hpp"
#include "tests/faults/catalogue_posings.hpp"

namespace scree::plain {
namespace {

std::string quality_of_diagnosis(const Seed& seed, const VerifiedSolver& solver) {
  if (solver.diagnosis.empty()) return "silent";
  const Cause& best = solver.diagnosis.front();
  return (std::ranges::count(seed.causes, best.name) > 0 ? "names: " : "MISLEADS: ") + best.message;
}

void show(const Seed& seed, const std::string& variant, const Results& results) {
  const Verification& verification = *results.verification;
  const std::vector<Trial> verdicts = case_verdicts(verification, seed.name);
  const auto count = [&](Conclusion conclusion) {
    return std::ranges::count(verdicts, conclusion, &Trial::conclusion);
  };
  fmt::print("{} {} seed {}: {}, {} verified, {} wrong, {} undecided, {} s so far, {}\n", seed.name,
             variant, verification.seed, count_failures(results) == 0 ? "PASSES" : "fails",
             count(Conclusion::verified), count(Conclusion::wrong), count(Conclusion::undecided),
             std::clock() / CLOCKS_PER_SEC,
             quality_of_diagnosis(seed, verification.solvers.front()));
  for (const Trial& trial : verification.trials) {
    if (std::getenv("VERBOSE") == nullptr || trial.conclusion == Conclusion::verified ||
        trial.study.empty())
      continue;
    fmt::print("  {}: {}: [{}] {}; {};", trial.study, to_string(trial.conclusion),
               fmt::join(trial.needs, " "), trial.reason, trial.place);
    for (const Refinement& step : trial.refinements) fmt::print(" {:.2e}", step.error);
    fmt::print("\n");
  }
  std::fflush(stdout);
}

// What `verify` gives, in a tenth of the time: where a fault cannot act, the sound scheme's runs
// serve.
class Campaign {
 public:
  Campaign(Scheme scheme, int order, Effort effort)
      : scheme_(scheme), order_(order), settings_{effort} {}

  Results results_with(const Seed& seed) {
    const Candidate faulty = with_fault(seed, scheme_, order_).own_solvers.front();
    Results results;
    Verification& verification = results.verification.emplace(
        Verification{.seed = settings_.seed, .solvers = {declaration_of(faulty)}});
    for (const Posing& posing : catalogue_posings()) {
      const Features needs = posing.posed->needs();
      if (!faulty.solver->solves()->covers(needs)) continue;
      TrialRecord record =
          needs.covers(seed.acts_on) ? record_of(faulty, posing) : sound_record(posing);
      record.trial.solver = record.study.solvers.front() = seed.name;
      for (Run& run : record.study.runs) run.solver = seed.name;
      if (std::ranges::count(verification.cases, record.trial.case_name) == 0)
        verification.cases.push_back(record.trial.case_name);
      verification.trials.push_back(std::move(record.trial));
      results.studies.push_back(std::move(record.study));
      results.cases.push_back(std::move(record.posed_case));
    }
    conclude(results);
    return results;
  }

 private:
  TrialRecord record_of(const Candidate& candidate, const Posing& posing) const {
    const std::string& name = posing.posed->setup().name;
    return run_trial({candidate.record.name, name, posing.name, name + ", " + posing.name}, posing,
                     candidate, "", settings_);
  }

  const TrialRecord& sound_record(const Posing& posing) {
    if (!sound_.contains(&posing)) {
      const Seed none{"sound", Fault::none, {}, posing.posed->needs()};
      sound_[&posing] = record_of(with_fault(none, scheme_, order_).own_solvers.front(), posing);
    }
    return sound_.at(&posing);
  }

  Scheme scheme_;
  int order_;
  VerifySettings settings_;
  std::map<const Posing*, TrialRecord> sound_;
};

void run_variant(const std::string& variant, const std::vector<std::string>& words) {
  const std::map<std::string, Effort> efforts{
      {"quick", Effort::quick}, {"normal", Effort::normal}, {"thorough", Effort::thorough}};
  const Effort effort = efforts.at(words.at(2));
  const Scheme scheme = variant.front() == 'u' ? Scheme::upwind : Scheme::central;
  const int order = variant.back() - '0';
  const auto is_picked = [&](const Seed& seed) {
    return order >= seed.least_order &&
           fnmatch(words[0].c_str(), seed.name.c_str(), FNM_EXTMATCH) == 0;
  };
  for (const Seed& sound :
       {Seed{"sound", Fault::none, {}, further_features},
        Seed{"sound_2d", Fault::none, {}, further_features | Features{Feature::two_dimensions}}}) {
    Results last;  // a seed changes only the drawn posings
    for (std::size_t k = 3; k < words.size() && is_picked(sound); ++k) {
      last =
          verify(with_fault(sound, scheme, order),
                 {.effort = effort, .seed = std::stoull(words[k]), .running = {.earlier = {last}}});
      show(sound, variant, last);
    }
  }
  Campaign campaign(scheme, order, effort);
  for (const auto* list : {&seeds(), &blind_seeds()}) {
    for (const Seed& seed : *list) {
      if (is_picked(seed)) show(seed, variant, campaign.results_with(seed));
    }
  }
}

}  // namespace
}  // namespace scree::plain

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv + 1, argv + argc);
  for (const char* variant : {"u1", "u2", "c1", "c2"}) {
    if (words.at(1).find(variant) != std::string::npos) scree::plain::run_variant(variant, words);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\nusage: fault_campaign GLOB VARIANTS EFFORT [SEED...]\n", error.what());
  return 2;
}
