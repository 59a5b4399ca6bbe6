#pragma once

#include <set>
#include <string>
#include <vector>

#include "reports/record/results.hpp"

namespace scree {

// A mistake in a solver, and the cases of the shipped suites that it fails.
struct KnownFault {
  std::string name;
  std::string description;
  std::set<std::string> cases;
};

// tests/faults seeds each of these into a sound solver, and checks its cases.
const std::vector<KnownFault>& fault_table();

// Which cases judged one solver, and which of those it failed.
struct Symptoms {
  std::set<std::string> judged{};
  std::set<std::string> failed{};
};

// The faults that fail `case_name` and fit the other symptoms too, the likeliest first. At most 3.
std::vector<const KnownFault*> suspects(const std::string& case_name, const Symptoms& symptoms,
                                        const std::vector<KnownFault>& faults = fault_table());

// Names the suspects beside each solver's first failed gate in each study.
void add_hints(Results& results);

}  // namespace scree
