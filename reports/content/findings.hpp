#pragma once

#include <string>
#include <vector>

#include "reports/record/results.hpp"
#include "reports/table.hpp"

// What the results come to, in the words that every format uses.
namespace scree::reports {

struct Finding {
  std::string word{};  // "Passed"
  Tone tone = Tone::muted;
  std::string detail{};  // "all 12 gates hold"
};

Finding overall_finding(const Results& results);
Finding study_finding(const Study& study);
Finding solver_finding(const Study& study, const std::string& solver);
Finding outcome_finding(Outcome outcome);

// All that went wrong for one solver in one study.
struct Failure {
  const Study* study = nullptr;
  std::string solver{};
  std::vector<Verdict> verdicts{};
  std::vector<std::string> hints{};
  std::string cause{};  // of its first failed run, unless a verdict gives it
  std::string log{};
  std::string command{};
};

std::vector<Failure> find_failures(const Results& results);
// The failed runs that an `expected_failure` with no list of gates has let through.
std::vector<Failure> hidden_crashes(const Results& results);
// "study, solver".
std::string failure_title(const Failure& failure);
std::vector<Verdict> failed_regressions(const Results& results);

// The verdict's message, with the value and the limit if it has none.
std::string describe(const Verdict& verdict);
// The same, after the gate's name unless it starts with that.
std::string describe_with_gate(const Verdict& verdict);

std::string report_title(const Results& results);

// Of the study's case; one with the name alone if the results have no record of it.
CaseRecord case_of(const Results& results, const Study& study);
// For a legend: "exact", "numerical reference" and so on.
std::string reference_label(ReferenceKind kind);
// A sentence or two on what errors are measured against.
std::string describe_reference(const CaseRecord& record);

// "1 gate", "2 gates".
std::string counted(std::size_t count, const std::string& noun);
// "t = 6".
std::string time_label(double time);

}  // namespace scree::reports
