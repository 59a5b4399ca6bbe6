#include "reports/content/timing_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "reports/content/findings.hpp"
#include "reports/content/study_tables.hpp"

namespace scree::reports {
namespace {

constexpr const char* startup_mark = "†";
constexpr const char* startup_note = "† The time includes an outside solver's start-up and I/O.";

TableCell memory_cell(std::uint64_t bytes) {
  if (bytes == 0) return number_cell({});
  const auto size = static_cast<double>(bytes);
  return word_cell(
      size < 1e6 ? fmt::format("{:.0f} kB", size / 1e3) : fmt::format("{:.1f} MB", size / 1e6),
      Tone::plain);
}

TableCell ratio_cell(const std::optional<TimeRatio>& ratio) {
  return ratio ? word_cell(ratio_text(*ratio), Tone::plain) : number_cell({});
}

TableCell marked_seconds(std::optional<double> seconds, bool includes_startup, Table& table) {
  TableCell cell = seconds_cell(seconds);
  if (!seconds || !includes_startup) return cell;
  cell.text += startup_mark;
  if (std::ranges::count(table.notes, startup_note) == 0) table.notes.emplace_back(startup_note);
  return cell;
}

struct TimedRow {
  const Run& run;
  const Timing& timing;
};

void add_startup_columns(Table& table, const std::vector<TimedRow>& rows) {
  const auto has_startup = [](const TimedRow& row) { return !row.timing.startup_rounds.empty(); };
  if (std::ranges::none_of(rows, has_startup)) return;
  table.headings.insert(table.headings.end(), {"start-up", "work"});
  for (std::size_t i = 0; i < rows.size(); ++i) {
    std::vector<double> startups = rows[i].timing.startup_rounds;
    std::ranges::sort(startups);
    std::optional<double> startup;
    if (!startups.empty()) startup = startups[startups.size() / 2];
    const std::optional<double> work = rows[i].timing.work_seconds;
    table.rows[i].push_back(seconds_cell(startup));
    table.rows[i].push_back(startup && !work ? word_cell("in the noise") : seconds_cell(work));
  }
  table.notes.emplace_back(
      "Start-up is the same run to a time of almost 0, with its I/O. Work is the rest.");
}

void add_speed_up_columns(Table& table, const std::vector<TimedRow>& rows) {
  std::set<std::size_t> counts;
  for (const TimedRow& row : rows) {
    for (const ThreadTiming& more : row.timing.more_threads) counts.insert(more.threads);
  }
  for (const std::size_t count : counts) {
    table.headings.emplace_back(fmt::format("speed-up on {} threads", count));
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const std::vector<ThreadTiming>& all = rows[i].timing.more_threads;
      const auto more = std::ranges::find(all, count, &ThreadTiming::threads);
      table.rows[i].push_back(more == all.end() ? number_cell({}) : ratio_cell(more->speed_up));
    }
  }
  if (counts.empty()) return;
  table.notes.push_back(fmt::format("A speed-up is in wall time against {}, with its 99% interval.",
                                    counted(rows.front().timing.threads, "thread")));
}

}  // namespace

Table timing_table(const Study& study) {
  Table table{.title = "Timings, in " + clock_name(study),
              .headings = {"solver", "cells", "E", "time", "spread", "repeats", "steps",
                           "cell updates/s", "CPU time", "peak memory"},
              .keyed = true};
  std::set<std::string> processors;
  std::vector<TimedRow> rows;
  for (const Run* run : ordered_runs(study)) {
    if (!run->timing || study.times.empty()) continue;
    const Timing& timing = *run->timing;
    rows.push_back({*run, timing});
    if (!timing.cpu.empty()) processors.insert(timing.cpu);
    table.rows.push_back(
        {solver_cell(run->solver), count_cell(run->cells),
         error_or_status(study, run->solver, run->cells, study.times.back()),
         marked_seconds(timing.seconds, timing.includes_startup, table),
         seconds_cell(timing.repetitions > 1 ? std::optional(timing.spread) : std::nullopt),
         count_cell(timing.repetitions), run->steps > 0 ? count_cell(run->steps) : number_cell({}),
         error_cell(updates_per_second(*run)), seconds_cell(timing.cpu_seconds),
         memory_cell(timing.peak_memory_bytes)});
  }
  add_startup_columns(table, rows);
  add_speed_up_columns(table, rows);
  if (processors.size() > 1) {
    table.notes.emplace_back("These timings come from different CPUs, and cannot be compared.");
  }
  return table;
}

Table ranking_table(const Study& study, std::optional<double> target_error) {
  Table table{.title = fmt::format(
                  "Ranking by the {} to reach {}", clock_name(study),
                  target_error ? fmt::format("E = {:g}", *target_error) : "the target error"),
              .headings = {"place", "solver", "time", "ratio", "cost grows as", "remark"}};
  for (const Rank& rank : study.ranking) {
    const bool reached = rank.place > 0 && rank.seconds;
    std::vector<std::string> remarks = cautions_on(rank);
    std::erase(remarks, "start-up is included");  // the mark says so
    std::optional<TimeRatio> ratio = rank.ratio;
    const Rank& leader = *std::ranges::find(study.ranking, rank.place, &Rank::place);
    if (!reached) {
      remarks = {"does not come to it on these grids"};
    } else if (&leader != &rank) {
      std::string remark = "could not be told apart from " + leader.solver;
      if (ratio && rank.place > 1) remark += ": " + ratio_text(*std::exchange(ratio, {}));
      remarks.insert(remarks.begin(), remark);
    }
    table.rows.push_back(
        {reached ? count_cell(rank.place) : number_cell({}), solver_cell(rank.solver),
         marked_seconds(rank.seconds, rank.includes_startup, table), ratio_cell(ratio),
         rank.growth ? word_cell(fmt::format("N^{:.1f}", *rank.growth), Tone::plain)
                     : number_cell({}),
         fmt::to_string(fmt::join(remarks, "; "))});
  }
  if (study.ranking.size() > 1)
    table.notes.emplace_back("The ratio is to the first solver's time, with its 99% interval.");
  return table;
}

std::string clock_name(TimingClock clock) {
  return clock == TimingClock::cpu ? "CPU time" : "wall time";
}

std::string clock_name(const Study& study) {
  std::set<TimingClock> clocks;
  for (const Run& run : study.runs) {
    if (run.timing) clocks.insert(run.timing->clock);
  }
  return clocks.size() == 1 ? clock_name(*clocks.begin()) : "time";
}

std::string ratio_text(const TimeRatio& ratio) {
  const auto number = [](double value) {
    return value >= 0.1 && value < 10 ? fmt::format("{:.2f}", value) : fmt::format("{:.3g}", value);
  };
  if (!std::isfinite(ratio.upper)) return number(ratio.value) + " (no interval)";
  return fmt::format("{} ({} to {})", number(ratio.value), number(ratio.lower),
                     number(ratio.upper));
}

std::vector<std::string> cautions_on(const Rank& rank) {
  constexpr double far = 10;  // in time: more than one doubling of the grid, in two dimensions too
  std::vector<std::string> cautions;
  if (rank.is_upper_bound)
    cautions.emplace_back("at most: the coarsest timed grid already beats the target");
  if (rank.reach > far) {
    cautions.push_back(fmt::format(
        "a guess: extrapolated far beyond the finest grid, to {:.3g} times its time", *rank.reach));
  } else if (rank.extrapolated) {
    cautions.emplace_back("extrapolated");
  }
  if (rank.includes_startup) cautions.emplace_back("start-up is included");
  return cautions;
}

}  // namespace scree::reports
