#include "tests/reports/sample_results.hpp"

#include <algorithm>
#include <cmath>

#include "support/own_files.hpp"
#include "support/process.hpp"

namespace scree::testing {
namespace {

Study graded_study(const std::string& name, const std::string& suffix, bool planar) {
  Study study{.name = name + suffix,
              .case_name = name + suffix,
              .solvers = {"first" + suffix, "second" + suffix},
              .times = {1, 2}};
  for (const std::size_t n : {10U, 20U, 40U}) study.cells.push_back({n, planar ? n : 0});
  for (const double order : {1, 2}) {
    const std::string& solver = study.solvers[order == 1 ? 0 : 1];
    for (const CellCount cells : study.cells) {
      Run run{.solver = solver, .cells = cells, .command = "scree solve " + study.name};
      const double error = 1 / std::pow(static_cast<double>(cells.x), order);
      for (const double time : study.times) run.samples.push_back({time, {{"E", error}}});
      study.runs.push_back(run);
    }
    const Order measured{OrderStatus::measured, order};
    study.convergence.push_back({solver, 2, {{}, measured, measured}, measured});
  }
  study.verdicts = {{study.solvers[0], "max_error", Outcome::failed, 0.025, 0.01,
                     "E is 0.025, above 0.01" + suffix, "a limiter stuck at zero" + suffix},
                    {study.solvers[1], "max_error", Outcome::passed, 0.000625, 0.01, "E is small"}};
  return study;
}

// A cap of radius 2 + blur, centred at x = 3 + 2 t.
Picture cap_picture(CellCount cells, double time, double blur) {
  Picture picture;
  const auto centres = [](std::size_t count, double lower, double length) {
    std::vector<double> values(count);
    for (std::size_t i = 0; i < count; ++i) {
      values[i] = lower + length * (static_cast<double>(i) + 0.5) / static_cast<double>(count);
    }
    return values;
  };
  const auto depth = [time](double x, double y, double radius) {
    return std::max(0.0, 1 - std::pow(std::hypot(x - 3 - 2 * time, y) / radius, 2));
  };
  picture.x = centres(cells.x, 0, 10);
  picture.y = centres(cells.y, -3, 6);
  for (const double y : cells.y > 0 ? picture.y : std::vector{0.0}) {
    for (const double x : picture.x) {
      picture.h.push_back(depth(x, y, 2 + blur));
      if (cells.y > 0) {
        picture.error.push_back(picture.h.back() - depth(x, y, 2));
      } else {
        picture.u.push_back(x - 3 - 2 * time);
        picture.bed.push_back(0.1 * std::sin(x));
      }
    }
  }
  return picture;
}

void illustrate(Study& study) {
  const auto fill = [](Sample& sample, CellCount cells, double blur) {
    sample.picture = cap_picture(cells, sample.time, blur);
    sample.measures["tail"] = 1 + 2 * sample.time - blur;
    sample.measures["front"] = 5 + 2 * sample.time + blur;
  };
  for (const double time : study.times) {
    fill(study.reference.emplace_back(Sample{time}), {60, study.cells[0].y * 6}, 0);
  }
  for (Run& run : study.runs) {
    for (Sample& sample : run.samples) fill(sample, run.cells, 8 * sample.measures["E"]);
    const double seconds = 1e-6 * std::pow(static_cast<double>(run.cells.x), 2);
    run.steps = run.cells.x;
    run.timing = {5, seconds, seconds / 5, seconds, 2'000'000, run.solver == study.solvers[0]};
  }
  study.ranking = {{study.solvers[1], 1, 0.1, 0.05},
                   {study.solvers[0], 1, 0.12, 0.05, /*extrapolated=*/true, /*startup=*/true}};
}

}  // namespace

Results plain_results() {
  return {.suite = "sample",
          .cases = {{.name = "cap", .domain = {{0, 10}}}},
          .studies = {graded_study("cap", "", false)}};
}

Results rich_results(const std::string& suffix) {
  Study line = graded_study("cap", suffix, false);
  Study plane = graded_study("dome", suffix, true);
  illustrate(line);
  illustrate(plane);
  for (Run& run : line.runs) {
    for (Sample& sample : run.samples) sample.measures["drift" + suffix] = 1e-15 * sample.time;
  }
  for (const FigureKind kind : {FigureKind::profiles, FigureKind::overlay, FigureKind::sequence,
                                FigureKind::margins, FigureKind::space_time, FigureKind::history}) {
    line.figures.push_back(
        {kind, "A figure" + suffix, "Its caption" + suffix, {}, {{40}}, {}, "drift" + suffix});
  }
  line.solvers.push_back("third" + suffix);
  line.runs.push_back({.solver = line.solvers[2],
                       .cells = {10},
                       .status = RunStatus::failed,
                       .message = "exited with status 3" + suffix,
                       .log = "```\nlast words" + suffix});
  const CaseRecord cap{line.name, "A cap" + suffix, "A book" + suffix, "Margins" + suffix,
                       "{}",      {{0, 10}},        "similarity"};
  const CaseRecord dome{.name = plane.name,
                        .domain = {{0, 10}, Interval{-3, 3}},
                        .quality = {ReferenceKind::numerical, 1e-4, "from a fine grid" + suffix}};
  const PublishedColumn column{"theirs" + suffix, line.name, {line.solvers[1]}, {10}, {0.02, 0.04}};
  return {.suite = "sample" + suffix,
          .title = "A sample" + suffix,
          .provenance = {"1.0", "g++", "a CPU", "avx2", "2020-01-01", {{"--out", "out" + suffix}}},
          .target_error = 1e-3,
          .cases = {cap, dome},
          .solvers = {{line.solvers[0], "A scheme" + suffix, {{"cfl", "0.4" + suffix}}, true}},
          .studies = {line, plane},
          .published = {{"Table 1" + suffix, "A paper" + suffix, "E", {1, 2}, {column}}},
          .benchmark_json = "{}\n"};
}

bool has_program(const std::string& program) {
  return run_process({.arguments = {program, "--version"}, .timeout_seconds = 120}).started;
}

std::string contents(const std::filesystem::path& file) {
  return file_bytes(file).value_or("<no file>");
}

}  // namespace scree::testing
