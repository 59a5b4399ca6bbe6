#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cases/geometry.hpp"
#include "reports/record/sample.hpp"
#include "reports/record/timing.hpp"
#include "reports/record/verdict.hpp"
#include "support/error.hpp"

// Some solvers on one case, over several grids.
namespace scree {

enum class RunStatus { finished, failed, not_applicable };

constexpr auto enum_names(RunStatus /*any*/) {
  return std::array{"finished", "failed", "not-applicable"};
}

constexpr auto enum_names(FailureKind /*any*/) {
  return std::array{"other", "not-started", "timed-out", "idle", "lacks-velocity", "terrain-hole"};
}

// One solver on one grid.
struct Run {
  std::string solver{};
  CellCount cells{};
  RunStatus status = RunStatus::finished;
  std::string message{};      // why it failed or does not apply
  std::string log{};          // the end of an outside solver's output
  std::string command{};      // repeats this run
  std::string fingerprint{};  // of its inputs
  std::uint64_t steps = 0;
  std::vector<Sample> samples{};  // at the study's times
  std::vector<Sample> frames{};   // at further times that figures show; never judged
  std::optional<Timing> timing{};
  std::optional<FailureKind> failure{};
};

void visit_fields(Run& record, auto&& visit) {
  visit("solver", record.solver);
  visit("cells", record.cells);
  visit("status", record.status);
  visit("message", record.message);
  visit("log", record.log);
  visit("command", record.command);
  visit("fingerprint", record.fingerprint);
  visit("steps", record.steps);
  visit("samples", record.samples);
  visit("frames", record.frames);
  visit("timing", record.timing);
  visit("failure", record.failure);
}

enum class OrderStatus { measured, exact, at_floor, unknown };

constexpr auto enum_names(OrderStatus /*any*/) {
  return std::array{"measured", "exact", "floor", "unknown"};
}

struct Order {
  OrderStatus status = OrderStatus::unknown;
  double value = 0;  // if measured
};

void visit_fields(Order& record, auto&& visit) {
  visit("status", record.status);
  visit("value", record.value);
}

// How one solver's E falls at one time.
struct Convergence {
  std::string solver{};
  double time = 0;
  std::vector<Order> pairwise{};  // one for each of the study's grids, against the grid before
  Order fitted{};                 // least squares over the three finest grids
};

void visit_fields(Convergence& record, auto&& visit) {
  visit("solver", record.solver);
  visit("time", record.time);
  visit("pairwise", record.pairwise);
  visit("fitted", record.fitted);
}

enum class FigureKind {
  profiles,    // depth and velocity against the reference; a panel for each solver and grid
  overlay,     // depth of all the solvers in one panel, for each time
  sequence,    // depth at each time, stacked, with the margins marked
  margins,     // tail and front against time
  space_time,  // map of the depth over x and t
  history,     // `measure` against time
};

constexpr auto enum_names(FigureKind /*any*/) {
  return std::array{"profiles", "overlay", "sequence", "margins", "space-time", "history"};
}

// A figure that a suite asks for, beyond those that every study gets.
struct Figure {
  FigureKind kind = FigureKind::profiles;
  std::string title{};
  std::string caption{};
  std::vector<std::string> solvers{};
  std::vector<CellCount> cells{};
  std::vector<double> times{};
  std::string measure{};
};

void visit_fields(Figure& record, auto&& visit) {
  visit("kind", record.kind);
  visit("title", record.title);
  visit("caption", record.caption);
  visit("solvers", record.solvers);
  visit("cells", record.cells);
  visit("times", record.times);
  visit("measure", record.measure);
}

struct Study {
  std::string name{};  // unique; the case's name unless the suite gives one
  std::string case_name{};
  std::vector<std::string> solvers{};
  std::vector<CellCount> cells{};  // coarse to fine
  std::vector<double> times{};
  std::vector<Gate> gates{};
  std::map<std::string, std::string> expected_failures{};  // solver, reason
  std::vector<Figure> figures{};

  // The reference at the study's and the figures' times, where it holds: margins and pictures.
  std::vector<Sample> reference{};
  // Each solver has a picture at the last time on one grid, and wherever a figure needs one.
  std::vector<Run> runs{};

  // Worked out from the above.
  std::vector<Convergence> convergence{};
  std::vector<Verdict> verdicts{};
  std::vector<Rank> ranking{};

  // For a solver in `expected_failures`, the only gates that may fail. With no entry, any may.
  std::map<std::string, std::vector<std::string>> expected_gates{};
  std::string time_ratio_to{};  // the solver that the gate max_time_ratio sets the others against
};

void visit_fields(Study& record, auto&& visit) {
  visit("name", record.name);
  visit("case", record.case_name);
  visit("solvers", record.solvers);
  visit("cells", record.cells);
  visit("times", record.times);
  visit("gates", record.gates);
  visit("expected_failures", record.expected_failures);
  visit("figures", record.figures);
  visit("reference", record.reference);
  visit("runs", record.runs);
  visit("convergence", record.convergence);
  visit("verdicts", record.verdicts);
  visit("ranking", record.ranking);
}

void visit_added_fields(Study& record, auto&& visit) {
  visit("expected_gates", record.expected_gates);
  visit("time_ratio_to", record.time_ratio_to);
}

}  // namespace scree
