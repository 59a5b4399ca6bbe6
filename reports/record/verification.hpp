#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cases/geometry.hpp"

// What `scree verify` found.
namespace scree {

enum class Conclusion { verified, wrong, undecided, not_applicable };

constexpr auto enum_names(Conclusion /*any*/) {
  return std::array{"verified", "wrong", "undecided", "not-applicable"};
}

// The error of the coarse averages on one grid.
struct Refinement {
  CellCount cells{};
  double error = 0;                   // against the reference
  std::optional<double> predicted{};  // by the solver's own convergence
};

void visit_fields(Refinement& record, auto&& visit) {
  visit("cells", record.cells);
  visit("error", record.error);
  visit("predicted", record.predicted);
}

// One solver on one posing of a case. Its runs are in the study of that name.
struct Trial {
  std::string solver{};
  std::string case_name{};
  std::string posing{};  // "as stated", "mirrored" and so on
  std::string study{};   // empty if nothing was run
  std::vector<std::string> needs{};

  Conclusion conclusion = Conclusion::undecided;
  std::string reason{};
  std::optional<double> order{};
  std::optional<double> error{};       // E on the finest grid
  std::optional<double> resolution{};  // the least error in the limit that would have been seen
  std::vector<Refinement> refinements{};
  std::vector<Point> difference{};  // of a wrong one, in the limit: its size along the domain
  std::string place{};              // where that is greatest
  std::string command{};            // repeats the case

  std::map<std::string, double> properties{};  // for the data sheet, by its rows' names
};

void visit_fields(Point& record, auto&& visit) {
  visit("x", record.x);
  visit("y", record.y);
}

void visit_fields(Trial& record, auto&& visit) {
  visit("solver", record.solver);
  visit("case", record.case_name);
  visit("posing", record.posing);
  visit("study", record.study);
  visit("needs", record.needs);
  visit("verdict", record.conclusion);
  visit("reason", record.reason);
  visit("order", record.order);
  visit("E", record.error);
  visit("resolution", record.resolution);
  visit("refinements", record.refinements);
  visit("difference", record.difference);
  visit("place", record.place);
  visit("command", record.command);
  visit("properties", record.properties);
}

// One row of a solver's data sheet.
struct Property {
  std::string name{};  // of the claim, if it can be claimed
  std::string meaning{};
  std::optional<double> value{};  // the worst; empty if no case could show it
  std::string case_name{};
  std::optional<double> limit{};  // that a claim is held to
  bool holds = true;
  bool is_claimed = false;
};

void visit_fields(Property& record, auto&& visit) {
  visit("name", record.name);
  visit("meaning", record.meaning);
  visit("value", record.value);
  visit("case", record.case_name);
  visit("limit", record.limit);
  visit("holds", record.holds);
  visit("claimed", record.is_claimed);
}

struct Cause {
  std::string name{};  // a key of the case, a feature, a claim, or time, shift, mass or direction
  std::optional<double> factor{};
  std::vector<std::string> cases{};
  std::string message{};
};

void visit_fields(Cause& record, auto&& visit) {
  visit("cause", record.name);
  visit("factor", record.factor);
  visit("cases", record.cases);
  visit("message", record.message);
}

struct VerifiedSolver {
  std::string name{};
  std::vector<std::string> solves{};
  std::vector<std::string> claims{};

  // Worked out from the trials.
  std::vector<Property> data_sheet{};
  std::vector<Cause> diagnosis{};  // best first; empty if the cause is not known
};

void visit_fields(VerifiedSolver& record, auto&& visit) {
  visit("name", record.name);
  visit("solves", record.solves);
  visit("claims", record.claims);
  visit("data_sheet", record.data_sheet);
  visit("diagnosis", record.diagnosis);
}

struct Verification {
  std::string effort{};
  std::uint64_t seed = 0;
  std::vector<std::string> cases{};  // all that were asked for
  std::vector<VerifiedSolver> solvers{};
  std::vector<Trial> trials{};
};

void visit_fields(Verification& record, auto&& visit) {
  visit("effort", record.effort);
  visit("seed", record.seed);
  visit("cases", record.cases);
  visit("solvers", record.solvers);
  visit("trials", record.trials);
}

std::string to_string(Conclusion conclusion);

// For each case, the trial that decides its verdict: the first of its worst posings.
// A case that was not run is undecided.
std::vector<Trial> case_verdicts(const Verification& verification, const std::string& solver);

// Cases that are wrong or undecided, claims that do not hold, and solvers verified on nothing.
std::size_t count_failures(const Verification& verification);

}  // namespace scree
