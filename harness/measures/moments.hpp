#pragma once

#include "harness/measures/observation.hpp"
#include "reports/record/results.hpp"

// Errors against a reference that knows only the moments of its flow.
namespace scree {

bool knows_only_moments(const PosedCase& posed);

// To a sample that was measured with no reference. `sketch` is the reference at its time.
void add_errors_of_moments(Sample& sample, const Observation& seen, const Flow& sketch);

}  // namespace scree
