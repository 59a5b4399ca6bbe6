#pragma once

#include <array>
#include <optional>
#include <string>

// Gates, and how they were judged.
namespace scree {

struct Gate {
  std::string name{};
  double limit = 0;
};

void visit_fields(Gate& record, auto&& visit) {
  visit("name", record.name);
  visit("limit", record.limit);
}

enum class Outcome { passed, failed, expected_failure, not_applicable };

constexpr auto enum_names(Outcome /*any*/) {
  return std::array{"passed", "failed", "expected-failure", "not-applicable"};
}

// One gate, or one of the checks that every study gets, for one solver.
struct Verdict {
  std::string solver{};
  std::string gate{};
  Outcome outcome = Outcome::failed;
  std::optional<double> value{};
  std::optional<double> limit{};
  std::string message{};  // whole by itself: says the value, the limit and where
  std::string hint{};     // faults that fail this way
  std::string subject{};  // against a baseline: the study, and the grid if it is about one
};

void visit_fields(Verdict& record, auto&& visit) {
  visit("solver", record.solver);
  visit("gate", record.gate);
  visit("outcome", record.outcome);
  visit("value", record.value);
  visit("limit", record.limit);
  visit("message", record.message);
  visit("hint", record.hint);
}

void visit_added_fields(Verdict& record, auto&& visit) { visit("subject", record.subject); }

}  // namespace scree
