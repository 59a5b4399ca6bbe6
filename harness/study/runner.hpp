#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "harness/suites/suite.hpp"
#include "reports/record/results.hpp"

namespace scree {

class Journal;

// Part `index` of `count`, counting from 1.
struct Shard {
  std::size_t index = 1;
  std::size_t count = 1;
};

struct TimingSettings {
  std::size_t repetitions = 3;
  double least_seconds = 0.002;             // a repetition goes on for about this long
  std::optional<double> longest_seconds{};  // a run that takes longer is not timed
  std::size_t threads = 1;

  // Past `repetitions`, a study's rounds go on until its intervals are narrow, or up to these caps.
  std::size_t most_repetitions = 0;
  double most_seconds = 0;
  std::vector<std::size_t> more_threads{};  // counts for which the speed-up is measured
  std::optional<TimingClock> clock{};       // by default CPU time, or wall time for parallel work
};

// Told of each piece of work as it ends, by one thread at a time.
using ProgressReport =
    std::function<void(std::size_t done, std::size_t total, const std::string& what)>;

struct RunSettings {
  std::size_t jobs = 0;  // runs at once; 0 for one on each core
  std::optional<Shard> shard{};
  std::optional<TimingSettings> timing{};
  std::vector<Results> earlier{};  // whose finished runs are kept, if their inputs are unchanged
  ProgressReport progress{};
  Journal* journal = nullptr;  // takes each run as it finishes, and has those of a stopped job
};

// Runs, times and judges. After an interrupt it returns what is finished; the rest is missing.
Results run_suite(const Suite& suite, const RunSettings& settings = {});

}  // namespace scree
