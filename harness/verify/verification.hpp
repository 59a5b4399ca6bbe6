#pragma once

#include <cstdint>

#include "harness/study/runner.hpp"
#include "harness/suites/selection.hpp"

namespace scree {

// How far a case is refined. Each step allows grids four times as fine.
enum class Effort { quick, normal, thorough };

struct VerifySettings {
  Effort effort = Effort::normal;
  std::uint64_t seed = 1;  // of the drawn parameters
  bool fail_fast = false;  // begins no more cases once one is wrong
  RunSettings running{};   // nothing is timed
};

// Says for each case whether each solver of the selection converges to the true solution. The
// answer is in Results::verification. With no cases named, it takes those of the catalogue whose
// reference is exact. After an interrupt it returns what is finished. Throws InputError.
Results verify(const Selection& selection, const VerifySettings& settings = {});

// Works out each solver's data sheet and diagnosis from its trials.
void conclude(Results& results);

}  // namespace scree
