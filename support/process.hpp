#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "support/error.hpp"

namespace scree {

struct ResourceUsage {
  double wall_seconds = 0;
  double cpu_seconds = 0;
  std::size_t peak_memory_bytes = 0;
};

struct ProcessRequest {
  std::vector<std::string> arguments{};  // the program first; no shell sees them
  std::filesystem::path directory{};
  std::optional<double> timeout_seconds{};
  std::filesystem::path standard_output{};  // a file for it, in place of the log
  // Asked many times a second. A reason ends the process, and becomes its failure.
  std::function<std::optional<std::string>()> watch{};

  // In place of a program, a function to run in a copy of this process. It is handed its copy of
  // `channel`, the one descriptor that it inherits, and returns the exit status.
  std::function<int(int channel)> body{};
  int channel = -1;
};

struct ProcessOutcome {
  bool started = false;
  std::optional<std::string> failure{};  // "exited with status 3"; empty after a clean exit
  std::string log{};                     // the end of its standard output and error
  ResourceUsage usage{};
  std::optional<int> exit_status{};  // if it ended of itself, and not by a signal
  FailureKind failure_kind = FailureKind::other;
};

// Runs a program in a process group of its own, and leaves none of its descendants behind, even if
// this process is killed. Safe to call from many threads. Throws Interrupted after Ctrl-C.
ProcessOutcome run_process(const ProcessRequest& request);

}  // namespace scree
