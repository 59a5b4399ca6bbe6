#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "harness/judging/comparison.hpp"
#include "harness/study/file_scoring.hpp"
#include "harness/study/runner.hpp"
#include "harness/suites/selection.hpp"

// The commands, apart from the parsing of their arguments. Each throws InputError for wrong input.
namespace scree::cli {

enum class Status {
  passed = 0,
  failed = 1,
  wrong_input = 2,
  internal_error = 3,
  interrupted = 130
};
enum class Format { table, csv, json, esri, netcdf, geotiff, vtu };

// What `compare` is told beside two rasters of the thickness.
struct EventRequest {
  struct Threshold {
    bool is_on_speed = false;
    double value = 0;
  };

  std::vector<std::string> speeds{};
  std::optional<std::string> path{};
  std::optional<std::string> terrain{};
  std::optional<Threshold> threshold{};
};

// Whatever the arguments said; each command reads its own part.
struct Request {
  std::string suite{};
  std::string case_name{};
  std::vector<std::string> operands{};  // files, folders or names
  Selection selection{};
  CellCount cells{};
  std::optional<std::size_t> rows{};  // of a table, at each time
  ScoreSettings scoring{};            // with the time and sampling of `solve` and `exact`
  Format format = Format::table;

  std::optional<std::filesystem::path> out{};
  std::optional<std::filesystem::path> baseline{};
  Tolerances tolerances{};
  std::size_t jobs = 0;
  std::optional<Shard> shard{};
  bool resume = false;
  bool no_timing = false;
  std::optional<std::size_t> repetitions{};
  std::size_t threads = 1;
  std::vector<std::size_t> more_threads{};
  std::optional<TimingClock> clock{};
  std::optional<double> target_error{};

  std::size_t effort = 1;  // of `verify`: quick, normal or thorough
  std::optional<std::uint64_t> seed{};
  bool fail_fast = false;

  EventRequest event{};

  std::map<std::string, std::string> settings{};  // every option as text, for the record
};

Status verify(const Request& request);
Status run(const Request& request);
Status bench(const Request& request);
Status report(const Request& request);
Status compare(const Request& request);
Status solve(const Request& request);
Status exact(const Request& request);
Status tabulate(const Request& request);
Status score(const Request& request);
Status converge(const Request& request);
Status list(const Request& request);
Status init(const Request& request);

}  // namespace scree::cli
