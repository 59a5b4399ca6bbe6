#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// What a run cost.
namespace scree {

struct Timing {
  std::size_t repetitions = 0;
  double seconds = 0;  // median wall time to the last output time
  double spread = 0;   // standard deviation of that
  double cpu_seconds = 0;
  std::uint64_t peak_memory_bytes = 0;
  bool includes_startup = false;  // and I/O: an outside solver
  std::string cpu{};
};

void visit_fields(Timing& record, auto&& visit) {
  visit("repetitions", record.repetitions);
  visit("seconds", record.seconds);
  visit("spread", record.spread);
  visit("cpu_seconds", record.cpu_seconds);
  visit("peak_memory_bytes", record.peak_memory_bytes);
  visit("includes_startup", record.includes_startup);
  visit("cpu", record.cpu);
}

// One place in the ranking by the time that it takes to reach the target error.
struct Rank {
  std::string solver{};
  std::size_t place = 0;            // equal places are ties; 0 if the error is never reached
  std::optional<double> seconds{};  // empty if the error is never reached
  double spread = 0;
  bool extrapolated = false;
  bool includes_startup = false;
};

void visit_fields(Rank& record, auto&& visit) {
  visit("solver", record.solver);
  visit("place", record.place);
  visit("seconds", record.seconds);
  visit("spread", record.spread);
  visit("extrapolated", record.extrapolated);
  visit("includes_startup", record.includes_startup);
}

}  // namespace scree
