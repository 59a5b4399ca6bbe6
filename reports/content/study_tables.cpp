#include "reports/content/study_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "reports/content/findings.hpp"

namespace scree::reports {
namespace {

const Convergence* find_convergence(const Study& study, const std::string& solver, double time) {
  const auto found = std::ranges::find_if(study.convergence, [&](const Convergence& convergence) {
    return convergence.time == time && convergence.solver == solver;
  });
  return found == study.convergence.end() ? nullptr : &*found;
}

bool shows(const Table& table, const std::string& word) {
  return std::ranges::any_of(table.rows, [&](const TableRow& row) {
    return std::ranges::any_of(
        row, [&](const TableCell& cell) { return cell.numeric && cell.text == word; });
  });
}

void explain_words(Table& table) {
  if (shows(table, "exact")) table.notes.emplace_back("exact: the error is at round-off.");
  if (shows(table, "floor")) {
    table.notes.emplace_back(
        "floor: the error is lost in printed digits or in the reference's uncertainty, and gives "
        "no order.");
  }
}

// Each note once, with the first time that has it.
std::vector<std::string> notes_on(const Run& run) {
  constexpr std::size_t most = 4;
  std::vector<std::string> notes;
  std::set<std::string> seen;
  for (const Sample& sample : run.samples) {
    for (const std::string& note : sample.notes) {
      if (seen.insert(note).second) notes.push_back(time_label(sample.time) + ": " + note);
    }
  }
  if (notes.size() > most + 1) {
    notes.resize(most);
    notes.push_back(fmt::format("and {} more, in errors.csv", seen.size() - most));
  }
  return notes;
}

}  // namespace

std::vector<const Run*> ordered_runs(const Study& study) {
  std::vector<const Run*> runs;
  for (const std::string& solver : study.solvers) {
    for (const CellCount cells : study.cells) {
      if (const Run* run = find_run(study, solver, cells)) runs.push_back(run);
    }
  }
  return runs;
}

const Sample* last_sample(const Study& study, const Run* run) {
  if (run == nullptr || study.times.empty()) return nullptr;
  return find_sample(run->samples, study.times.back());
}

TableCell error_or_status(const Study& study, const std::string& solver, CellCount cells,
                          double time) {
  const Run* run = find_run(study, solver, cells);
  if (run == nullptr) return word_cell("not run");
  if (run->status == RunStatus::not_applicable) return word_cell("n/a");
  if (run->status == RunStatus::failed) return word_cell("failed", Tone::bad);
  const Sample* sample = find_sample(run->samples, time);
  if (sample == nullptr) return error_cell({});
  return is_exact(*sample) ? word_cell("exact", Tone::plain)
                           : error_cell(find_measure(*sample, "E"));
}

Order fitted_order(const Study& study, const std::string& solver, double time) {
  const Convergence* convergence = find_convergence(study, solver, time);
  return convergence != nullptr ? convergence->fitted : Order{};
}

std::vector<std::string> measure_names(const std::vector<const Sample*>& samples) {
  std::set<std::string> rest;
  for (const Sample* sample : samples) {
    for (const auto& measure : sample->measures) rest.insert(measure.first);
  }
  std::vector<std::string> names;
  for (const char* name : {"E", "L1_h", "L2_h", "Linf_h", "L1_hu", "L2_hu", "Linf_hu"}) {
    if (rest.erase(name) > 0) names.emplace_back(name);
  }
  names.insert(names.end(), rest.begin(), rest.end());
  return names;
}

std::optional<double> updates_per_second(const Run& run) {
  if (!run.timing || run.steps == 0 || !(run.timing->seconds > 0)) return std::nullopt;
  return static_cast<double>(run.cells.total()) * static_cast<double>(run.steps) /
         run.timing->work_seconds.value_or(run.timing->seconds);
}

Table error_table(const Study& study) {
  if (study.times.empty() || study.cells.empty()) return {};
  const double time = study.times.back();
  const bool has_orders = study.cells.size() > 1;
  Table table{.title = fmt::format("Error E{} at {}", has_orders ? " and its order" : "",
                                   time_label(time))};
  const auto add_column = [&table](const std::string& group, const char* heading) {
    table.groups.emplace_back(group);
    table.headings.emplace_back(heading);
  };
  add_column("", "solver");
  for (std::size_t grid = 0; grid < study.cells.size(); ++grid) {
    const std::string group = "N = " + to_string(study.cells[grid]);
    add_column(group, "E");
    if (grid > 0) add_column(group, "order");
  }
  if (has_orders) add_column("fitted", "order");

  for (const std::string& solver : study.solvers) {
    const Convergence* convergence = find_convergence(study, solver, time);
    TableRow& row = table.rows.emplace_back(1, solver_cell(solver));
    for (std::size_t grid = 0; grid < study.cells.size(); ++grid) {
      row.push_back(error_or_status(study, solver, study.cells[grid], time));
      const bool known = convergence != nullptr && grid < convergence->pairwise.size();
      if (grid > 0) row.push_back(order_cell(known ? convergence->pairwise[grid] : Order{}));
    }
    if (has_orders) row.push_back(order_cell(fitted_order(study, solver, time)));
  }
  explain_words(table);
  return table;
}

Table history_table(const Study& study) {
  if (study.times.size() < 2 || study.cells.empty()) return {};
  const bool has_orders = study.cells.size() > 1;
  Table table{
      .title = fmt::format("Error E on {} cells{} at each time", to_string(study.cells.back()),
                           has_orders ? ", and the fitted order," : ""),
      .headings = {"t"},
      .groups = {""}};
  for (const std::string& solver : study.solvers) {
    table.headings.emplace_back("E");
    if (has_orders) table.headings.emplace_back("order");
    table.groups.resize(table.headings.size(), solver_cell(solver));
  }
  for (const double time : study.times) {
    TableRow& row = table.rows.emplace_back(1, number_cell(time));
    for (const std::string& solver : study.solvers) {
      row.push_back(error_or_status(study, solver, study.cells.back(), time));
      if (has_orders) row.push_back(order_cell(fitted_order(study, solver, time)));
    }
  }
  explain_words(table);
  return table;
}

Table measure_table(const Study& study) {
  std::vector<const Run*> runs = ordered_runs(study);
  std::erase_if(runs, [&](const Run* run) { return last_sample(study, run) == nullptr; });
  std::vector<const Sample*> samples(runs.size());
  std::ranges::transform(runs, samples.begin(),
                         [&](const Run* run) { return last_sample(study, run); });
  std::vector<std::string> names = measure_names(samples);
  std::erase(names, "E");
  if (names.empty()) return {};

  Table table{.title = "Other measures at " + time_label(study.times.back()),
              .headings = {"solver", "cells"},
              .keyed = true};
  table.headings.insert(table.headings.end(), names.begin(), names.end());
  for (const Run* run : runs) {
    table.rows.push_back({solver_cell(run->solver), count_cell(run->cells)});
  }
  for (const std::string& name : names) {
    // One notation down a column: errors are small somewhere, and positions and counts are not.
    const bool small = std::ranges::any_of(samples, [&](const Sample* sample) {
      const double value = find_measure(*sample, name).value_or(0);
      return value != 0 && -0.1 < value && value < 0.1;
    });
    for (std::size_t i = 0; i < runs.size(); ++i) {
      const std::optional<double> value = find_measure(*samples[i], name);
      table.rows[i].push_back(small ? error_cell(value) : number_cell(value));
    }
  }
  return table;
}

Table note_table(const Study& study) {
  Table table{.title = "Notes", .headings = {"solver", "cells", "note"}, .keyed = true};
  const auto add = [&table](const std::string& solver, const std::string& cells, TableCell note) {
    if (!table.rows.empty() && table.rows.back()[0].text == solver &&
        table.rows.back()[2].text == note.text) {
      table.rows.back()[1].text += ", " + cells;
    } else {
      table.rows.push_back({solver_cell(solver), cells, std::move(note)});
    }
  };
  for (const std::string& solver : study.solvers) {
    if (const auto reason = study.expected_failures.find(solver);
        reason != study.expected_failures.end()) {
      const auto gates = study.expected_gates.find(solver);
      const std::string which = gates == study.expected_gates.end()
                                    ? ""
                                    : fmt::format(" {}", fmt::join(gates->second, ", "));
      add(solver, "all", fmt::format("expected to fail{}: {}", which, reason->second));
    }
    for (const CellCount grid : study.cells) {
      const Run* run = find_run(study, solver, grid);
      if (run == nullptr) continue;
      const std::string cells = to_string(grid);
      if (run->status == RunStatus::failed) {
        add(solver, cells, {"failed: " + run->message, Tone::bad});
      } else if (run->status == RunStatus::not_applicable) {
        add(solver, cells, "not applicable: " + run->message);
      }
      for (const std::string& note : notes_on(*run)) add(solver, cells, note);
    }
  }
  return table;
}

Table gate_table(const Study& study) {
  Table table{.title = "Gates",
              .headings = {"solver", "gate", "outcome", "value", "limit", "detail"},
              .keyed = true};
  for (const Verdict& verdict : study.verdicts) {
    const Finding outcome = outcome_finding(verdict.outcome);
    table.rows.push_back({solver_cell(verdict.solver), verdict.gate,
                          TableCell(outcome.word, outcome.tone), number_cell(verdict.value, 4),
                          number_cell(verdict.limit, 4), verdict.message});
  }
  return table;
}

Table command_table(const Study& study) {
  Table table{.title = "Commands that repeat each run",
              .headings = {"solver", "cells", "command"},
              .keyed = true};
  for (const Run* run : ordered_runs(study)) {
    if (run->command.empty()) continue;
    table.rows.push_back(
        {solver_cell(run->solver), count_cell(run->cells), TableCell(run->command, Tone::code)});
  }
  return table;
}

}  // namespace scree::reports
