// Runs `verify` on the test schemes, and prints a line for each: the figures of docs/verify.md.
//   fault_campaign GLOB VARIANTS EFFORT [SEED...]
// GLOB picks faults by name; "sound" and "sound_2d" have none. VARIANTS has any of u1, u2, c1 and
// c2, for the upwind and the central scheme at each order. With CASES set, only that glob is run,
// and with VERBOSE set, each posing that is not verified is shown.

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>

#include "reports/terminal.hpp"
#include "tests/faults/seeds.hpp"

namespace scree::plain {
namespace {

std::string quality_of_diagnosis(const Seed& seed, const VerifiedSolver& solver) {
  if (solver.diagnosis.empty()) return "silent";
  const Cause& best = solver.diagnosis.front();
  return (std::ranges::count(seed.causes, best.name) > 0 ? "names: " : "MISLEADS: ") + best.message;
}

void show_details(const Verification& verification) {
  for (const Trial& trial : verification.trials) {
    if (trial.conclusion == Conclusion::verified || trial.study.empty()) continue;
    fmt::print("  {}: {}: {}; {}\n   ", trial.study, to_string(trial.conclusion), trial.reason,
               trial.place);
    for (const Refinement& step : trial.refinements) fmt::print(" {:.2e}", step.error);
    fmt::print("\n");
  }
  for (const Property& row : verification.solvers.front().data_sheet) {
    if (row.value) fmt::print("  {} {:.3g} on {}\n", row.name, *row.value, row.case_name);
  }
}

Results try_seed(const Seed& seed, const std::string& variant, const VerifySettings& settings) {
  const int order = variant.back() - '0';
  if (order < seed.least_order) return {};
  Selection selection =
      with_fault(seed, variant.front() == 'u' ? Scheme::upwind : Scheme::central, order);
  if (const char* cases = std::getenv("CASES")) selection.cases = {cases};
  const std::clock_t start = std::clock();
  Results results = verify(selection, settings);
  const std::vector<Trial> verdicts = case_verdicts(*results.verification, seed.name);
  const auto count = [&](Conclusion conclusion) {
    return std::ranges::count(verdicts, conclusion, &Trial::conclusion);
  };
  fmt::print("{} {} seed {}: {}, {} verified, {} wrong, {} undecided, {:.1f} s, {}\n", seed.name,
             variant, settings.seed, count_failures(results) == 0 ? "PASSES" : "fails",
             count(Conclusion::verified), count(Conclusion::wrong), count(Conclusion::undecided),
             static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC,
             quality_of_diagnosis(seed, results.verification->solvers.front()));
  if (std::getenv("VERBOSE") != nullptr) show_details(*results.verification);
  std::fflush(stdout);
  return results;
}

void run_campaign(std::vector<std::string> words) {
  if (words.size() == 3) words.emplace_back("1");
  std::vector<Seed> all{
      {"sound", Fault::none, {}, further_features},
      {"sound_2d", Fault::none, {}, further_features | Features{Feature::two_dimensions}}};
  for (const auto* list : {&seeds(), &blind_seeds()})
    all.insert(all.end(), list->begin(), list->end());
  const std::map<std::string, Effort> efforts{
      {"quick", Effort::quick}, {"normal", Effort::normal}, {"thorough", Effort::thorough}};
  for (const Seed& seed : all) {
    if (fnmatch(words.at(0).c_str(), seed.name.c_str(), FNM_EXTMATCH) != 0) continue;
    for (const char* variant : {"u1", "u2", "c1", "c2"}) {
      if (words.at(1).find(variant) == std::string::npos) continue;
      Results earlier;  // a seed changes only the drawn posings
      for (const std::string& number : std::span(words).subspan(3)) {
        earlier = try_seed(seed, variant,
                           {.effort = efforts.at(words.at(2)),
                            .seed = std::stoull(number),
                            .running = {.jobs = 1, .earlier = {earlier}}});
      }
    }
  }
}

}  // namespace
}  // namespace scree::plain

int main(int argc, char** argv) try {
  scree::plain::run_campaign({argv + 1, argv + argc});
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\nusage: fault_campaign GLOB VARIANTS EFFORT [SEED...]\n", error.what());
  return 2;
}
