#pragma once

#include <string>
#include <vector>

#include "harness/judging/orders.hpp"
#include "reports/record/results.hpp"

namespace scree {

// Which of a solver's results a gate judges.
enum class GateScope {
  finest_grid,  // at every time
  every_run,    // on every grid at every time
  last_time,    // on the finest grid
  order,        // over the three finest grids at the last time
};

// A gate's name starts with "max_" or "min_", which says on what side of its limit a value passes.
struct GateEntry {
  std::string name;
  std::string measure;
  GateScope scope;
  std::string meaning;
};

// Every study with two grids or more gets this gate, unless it turns it off.
inline constexpr const char* errors_fall_gate = "errors_fall";
// Every study gets this check: no run fails or is missing.
inline constexpr const char* runs_gate = "runs";

const std::vector<GateEntry>& gate_table();
std::vector<std::string> gate_names();

// Every measure that a sample can have.
std::vector<std::string> measure_names();

// The meaning, and what it is judged on.
std::string describe(const GateEntry& gate);

// Throws InputError for an unknown gate.
Verdict judge_gate(const Study& study, const std::string& solver, const Gate& gate);

}  // namespace scree
