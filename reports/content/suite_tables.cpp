#include "reports/content/suite_tables.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "reports/content/findings.hpp"
#include "reports/content/study_tables.hpp"

namespace scree::reports {
namespace {

using Values = std::vector<std::optional<double>>;

TableCell overview_cell(const Study& study, const std::string& solver) {
  if (std::ranges::count(study.solvers, solver) == 0) return {};
  const Finding finding = solver_finding(study, solver);
  TableCell cell(finding.word, finding.tone);
  if (study.times.empty()) return cell;
  const double time = study.times.back();
  // Without a reference the finest grid has nothing to be measured against.
  for (auto cells = study.cells.rbegin(); cells != study.cells.rend(); ++cells) {
    const TableCell error = error_or_status(study, solver, *cells, time);
    if (error.text == error_cell({}).text) continue;
    if (error.tone != Tone::plain) break;
    cell.text += "\n" + (error.value ? error_cell(error.value, 2).text : error.text);
    const TableCell order = order_cell(fitted_order(study, solver, time));
    if (order.value) cell.text += " (" + fixed_cell(order.value, 1).text + ")";
    break;
  }
  return cell;
}

std::string options_text(const Results& results, const std::string& solver) {
  const auto record = std::ranges::find(results.solvers, solver, &SolverRecord::name);
  if (record == results.solvers.end()) return "";
  std::string text;
  for (const auto& [key, value] : record->options) {
    text += fmt::format("{}{}={}", text.empty() ? "" : ", ", key, value);
  }
  return text;
}

std::optional<double> our_value(const Results& results, const PublishedColumn& column,
                                const std::string& solver, const std::string& measure,
                                double time) {
  for (const Study& study : results.studies) {
    if (study.case_name != column.case_name) continue;
    const Run* run = find_run(study, solver, column.cells);
    if (run == nullptr || run->status != RunStatus::finished) continue;
    if (const Sample* sample = find_sample(*run, time)) return find_measure(*sample, measure);
  }
  return std::nullopt;
}

// The mean of a column with a gap would flatter or wrong it, so there is none.
Values with_mean(Values values) {
  std::optional<double> mean = 0.0;
  for (const std::optional<double>& value : values) {
    if (!value) mean.reset();
    if (mean) *mean += *value / static_cast<double>(values.size());
  }
  values.push_back(mean);
  return values;
}

void add_published_rows(Table& table, const Results& results, const PublishedTable& published,
                        const PublishedColumn& column) {
  const auto add_values = [&](const TableCell& source, const Values& values) {
    TableRow& row = table.rows.emplace_back(TableRow{column.label, source});
    for (const std::optional<double>& value : values) row.push_back(error_cell(value));
  };
  Values theirs(column.values.begin(), column.values.end());
  theirs.resize(published.times.size());
  theirs = with_mean(theirs);
  add_values("published", theirs);

  for (const std::string& solver : column.solvers) {
    Values ours;
    for (const double time : published.times) {
      ours.push_back(our_value(results, column, solver, published.measure, time));
    }
    ours = with_mean(ours);
    add_values(solver_cell(solver), ours);
    TableRow& row = table.rows.emplace_back(TableRow{column.label, {"ratio", Tone::strong}});
    for (std::size_t i = 0; i < ours.size(); ++i) {
      const bool known = ours[i] && theirs[i].value_or(0) != 0;
      const double ratio = known ? *ours[i] / *theirs[i] : 0;
      row.push_back(known ? fixed_cell(ratio, ratio < 0.1 ? 3 : 2) : fixed_cell({}));
      row.back().tone = Tone::strong;
    }
  }
}

std::string status_word(const Run* run) {
  if (run == nullptr) return "missing";
  if (run->status == RunStatus::failed) return "failed";
  return run->status == RunStatus::finished ? "finished" : "not_applicable";
}

// `sample` is null for the row that tells of a run with no result.
TableRow flat_row(const Study& study, const std::string& solver, CellCount cells, const Run* run,
                  const Sample* sample, const std::vector<std::string>& measures) {
  const Sample nothing;
  const Sample& scored = sample != nullptr ? *sample : nothing;
  TableRow row{study.case_name, solver, count_cell(cells),
               number_cell(sample != nullptr ? std::optional(scored.time) : std::nullopt)};
  for (const std::string& name : measures) row.push_back(number_cell(find_measure(scored, name)));
  std::string notes = run != nullptr ? run->message : "";
  for (const std::string& note : scored.notes) notes += (notes.empty() ? "" : "; ") + note;
  row.insert(row.end(), {study.name, status_word(run), notes});
  return row;
}

}  // namespace

std::vector<std::string> solver_names(const Results& results) {
  std::vector<std::string> names;
  const auto add = [&names](const std::string& name) {
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  };
  for (const SolverRecord& record : results.solvers) add(record.name);
  for (const Study& study : results.studies) std::ranges::for_each(study.solvers, add);
  return names;
}

Table overview_table(const Results& results) {
  Table table{.title = "Cases by solvers",
              .headings = {"study"},
              .notes = {"Each entry gives the outcome of the gates, E on the finest grid at the "
                        "last time, and the fitted order in brackets."}};
  const std::vector<std::string> solvers = solver_names(results);
  constexpr std::size_t most_columns = 7;  // that fit across a page
  if (solvers.size() > most_columns) {
    table.keyed = true;
    table.headings.insert(table.headings.end(), {"solver", "outcome"});
    for (const Study& study : results.studies) {
      for (const std::string& solver : study.solvers)
        table.rows.push_back({study.name, solver_cell(solver), overview_cell(study, solver)});
    }
    return table;
  }
  for (const std::string& solver : solvers) table.headings.push_back(solver_cell(solver));
  for (const Study& study : results.studies) {
    TableRow& row = table.rows.emplace_back(1, study.name);
    for (const std::string& solver : solvers) row.push_back(overview_cell(study, solver));
  }
  return table;
}

Table regression_table(const Results& results) {
  Table table{.title = "Against the baseline",
              .headings = {"solver", "check", "outcome", "detail"}};
  for (const Verdict& verdict : results.regressions) {
    const Finding outcome = outcome_finding(verdict.outcome);
    table.rows.push_back({solver_cell(verdict.solver), verdict.gate,
                          TableCell(outcome.word, outcome.tone), describe(verdict)});
  }
  return table;
}

Table published_table(const Results& results, const PublishedTable& published) {
  Table table{.title = published.title, .headings = {"column", published.measure}, .keyed = true};
  for (const double time : published.times) table.headings.emplace_back(time_label(time));
  table.headings.emplace_back("mean");
  for (const PublishedColumn& column : published.columns) {
    add_published_rows(table, results, published, column);
  }
  table.notes.emplace_back(
      "Each ratio is this run's value over the published one; the last is that of the two means.");
  if (!published.source.empty()) table.notes.push_back("Source: " + published.source);
  return table;
}

Table published_settings_table(const Results& results, const PublishedTable& published) {
  Table table{.title = "Settings used",
              .headings = {"column", "case", "cells", "solver", "options"},
              .keyed = true};
  for (const PublishedColumn& column : published.columns) {
    for (const std::string& solver : column.solvers) {
      table.rows.push_back({column.label, column.case_name, count_cell(column.cells),
                            solver_cell(solver), options_text(results, solver)});
    }
  }
  return table;
}

Table solver_table(const Results& results) {
  Table table{.title = "Solvers", .headings = {"solver", "what it is", "options"}};
  for (const SolverRecord& record : results.solvers) {
    table.rows.push_back({solver_cell(record.name),
                          record.summary + (record.outside ? " (outside solver)" : ""),
                          options_text(results, record.name)});
  }
  return table;
}

Table provenance_table(const Results& results) {
  const Provenance& provenance = results.provenance;
  Table table{.title = "This run",
              .headings = {"setting", "value"},
              .rows = {{"suite", results.suite},
                       {"shard", results.shard.value_or("")},
                       {"date", provenance.date},
                       {"scree", provenance.version},
                       {"compiler", provenance.compiler},
                       {"CPU", provenance.cpu},
                       {"vector code", provenance.simd}}};
  for (const auto& [key, value] : provenance.settings) table.rows.push_back({key, value});
  std::erase_if(table.rows, [](const TableRow& row) { return row[1].text.empty(); });
  return table;
}

Table flat_error_table(const Results& results) {
  const Sample always{.measures = {{"E", 0}}};
  std::vector<const Sample*> samples{&always};
  for (const Study& study : results.studies) {
    for (const Run& run : study.runs) {
      for (const Sample& sample : run.samples) samples.push_back(&sample);
    }
  }
  const std::vector<std::string> measures = measure_names(samples);
  Table table{.headings = {"case", "solver", "cells", "time"}};
  table.headings.insert(table.headings.end(), measures.begin(), measures.end());
  table.headings.insert(table.headings.end(), {"study", "status", "notes"});

  const auto add_run = [&](const Study& study, const std::string& solver, CellCount cells) {
    const Run* run = find_run(study, solver, cells);
    if (run == nullptr && results.shard) return;  // it belongs to another shard
    if (run == nullptr || run->samples.empty()) {
      table.rows.push_back(flat_row(study, solver, cells, run, nullptr, measures));
      return;
    }
    for (const Sample& sample : run->samples) {
      table.rows.push_back(flat_row(study, solver, cells, run, &sample, measures));
    }
  };
  for (const Study& study : results.studies) {
    for (const std::string& solver : study.solvers) {
      for (const CellCount cells : study.cells) add_run(study, solver, cells);
    }
  }
  return table;
}

}  // namespace scree::reports
