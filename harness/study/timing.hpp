#pragma once

#include <set>
#include <string>
#include <vector>

#include "harness/study/job.hpp"
#include "harness/study/runner.hpp"

namespace scree {

// Times one study after another, and notes what stood in the way.
class Timer {
 public:
  Timer(TimingSettings settings, std::string cpu)
      : settings_(std::move(settings)), cpu_(std::move(cpu)) {}

  // Times these finished jobs of one study in rounds, and fills in their runs' timings. A solver
  // that fails now has failed its run. Throws Interrupted, and then changes no run.
  void time_study(const std::vector<Job*>& jobs);

  std::vector<std::string> warnings() const;

 private:
  TimingSettings settings_;
  std::string cpu_;
  ResourceUsage serial_work_;  // on one thread of this process, which never waits of itself
  std::set<std::string> waiting_solvers_;
};

}  // namespace scree
