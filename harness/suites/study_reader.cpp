#include "harness/suites/study_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "harness/judging/gates.hpp"
#include "harness/judging/ranking.hpp"
#include "harness/measures/norms.hpp"
#include "harness/suites/blaming.hpp"
#include "references/case_loader.hpp"
#include "support/limits.hpp"

namespace scree {
namespace {

template <class Item>
bool is_among(const Item& item, const std::vector<Item>& items) {
  return std::ranges::find(items, item) != items.end();
}

std::vector<CellCount> read_grids(const yaml::Node& node, const PosedCase& posed) {
  std::set<CellCount> cells;
  for (const yaml::Node& item : node.one_or_more()) {
    const std::string& text = item.text();
    const CellCount count =
        blaming(item, [&] { return fit_grids({parse_cell_count(text)}, posed).front(); });
    if (!cells.insert(count).second) item.fail(fmt::format("the grid {} is listed twice", text));
  }
  return fit_grids({cells.begin(), cells.end()}, posed);
}

std::vector<std::string> read_names(const yaml::Node& node) {
  std::vector<std::string> names;
  for (const yaml::Node& item : node.one_or_more()) {
    if (is_among(item.text(), names)) item.fail(fmt::format("'{}' is listed twice", item.text()));
    names.push_back(item.text());
  }
  return names;
}

// {to: SOLVER, limit: RATIO}
Gate read_time_ratio(const yaml::Node& node, Study& study) {
  if (!node.is_mapping()) node.fail("name the solver to compare with: {to: SOLVER, limit: 1.2}");
  node.with_keys({"to", "limit"});
  study.time_ratio_to = study.solvers[node.at("to").choice("solver of this study", study.solvers)];
  return {time_ratio_gate, node.at("limit").positive()};
}

std::vector<Gate> read_gates(const yaml::Node& node, const PosedCase& posed, Study& study) {
  std::vector<Gate> gates;
  std::vector<std::string> names = gate_names();
  names.emplace_back(time_ratio_gate);
  for (const auto& [key, value] : node.with_keys(names).entries()) {
    if (key.text().starts_with("x-")) continue;
    if (key.text() == time_ratio_gate) {
      gates.push_back(read_time_ratio(value, study));
      continue;
    }
    if (key.text() == errors_fall_gate) {
      if (value.flag()) gates.push_back({errors_fall_gate});
      continue;
    }
    gates.push_back(
        {key.text(), key.text().starts_with("max_") && !key.text().ends_with("centre_of_mass")
                         ? value.non_negative()
                         : value.number()});
    check_gate(gates.back(), posed, value.location());
  }
  return gates;
}

// A reason, or {reason: ..., gates: [...]}.
void read_expectation(const yaml::Node& node, const std::string& solver, Study& study) {
  const yaml::Node reason =
      node.is_mapping() ? node.with_keys({"reason", "gates"}).at("reason") : node;
  if (reason.text().empty() || reason.text() == "true" || reason.text() == "false")
    reason.fail("give the reason why the failure is expected, in words");
  study.expected_failures[solver] = reason.text();
  if (!node.is_mapping()) return;
  std::vector<std::string> known{runs_gate, errors_fall_gate};
  for (const Gate& gate : study.gates) {
    if (!is_among(gate.name, known)) known.push_back(gate.name);
  }
  for (const yaml::Node& gate : node.at("gates").one_or_more())
    gate.choice("gate of this study", known);
  study.expected_gates[solver] = read_names(node.at("gates"));
}

// One expectation for all these solvers, or a mapping from some of them to their own.
void read_expected_failures(const yaml::Node& node, const std::vector<std::string>& solvers,
                            Study& study) {
  const auto is_key = [&](const char* key) {
    return node.find(key) && !is_among(std::string(key), solvers);
  };
  if (!node.is_mapping() || is_key("reason") || is_key("gates")) {
    for (const std::string& solver : solvers) read_expectation(node, solver, study);
    return;
  }
  for (const auto& [key, value] : node.entries())
    read_expectation(value, solvers[key.choice("solver of this study", solvers)], study);
}

std::string read_measure(const std::optional<yaml::Node>& node) {
  const std::vector<std::string> names = measure_names();
  return node ? names[node->choice("measure", names)] : "E";
}

// A list, or {step: 0.25}: from 0 to `last`.
std::vector<double> read_figure_times(const yaml::Node& node, double last) {
  if (!node.is_mapping()) return read_times(node);
  const double step = node.with_keys({"step"}).at("step").positive();
  const double count = std::floor(last / step * (1 + 1e-12));
  if (count >= limits::times) node.fail(fmt::format("that is more than {} times", limits::times));
  std::vector<double> times(static_cast<std::size_t>(count) + 1);
  for (std::size_t k = 0; k < times.size(); ++k)
    times[k] = std::min(static_cast<double>(k) * step, last);
  return times;
}

Figure read_figure(const yaml::Node& node, const Study& study, const PosedCase& posed) {
  node.with_keys({"kind", "title", "caption", "solvers", "cells", "times", "measure"});
  Figure figure{.kind = static_cast<FigureKind>(node.at("kind").choice(
                    "kind of figure",
                    {"profiles", "overlay", "sequence", "margins", "space-time", "history"})),
                .title = node.at("title").text(),
                .caption = node.text_or("caption", ""),
                .solvers = study.solvers,
                .cells = {study.cells.back()},
                .times = study.times,
                .measure = read_measure(node.find("measure"))};
  if (posed.setup().domain.y && figure.kind != FigureKind::history) {
    node.at("kind").fail("this kind of figure needs a case in one dimension");
  }
  if (const auto solvers = node.find("solvers")) {
    figure.solvers = read_names(*solvers);
    for (const yaml::Node& item : solvers->one_or_more())
      item.choice("solver of this study", study.solvers);
  }
  if (const auto cells = node.find("cells")) {
    figure.cells = read_grids(*cells, posed);
    for (const CellCount count : figure.cells) {
      if (!is_among(count, study.cells))
        cells->fail("the study has no grid of " + to_string(count) + " cells");
    }
  }
  if (const auto times = node.find("times"))
    figure.times = read_figure_times(*times, study.times.back());
  return figure;
}

}  // namespace

std::vector<CellCount> fit_grids(std::vector<CellCount> cells, const PosedCase& posed) {
  for (CellCount& count : cells) {
    count = fit_to(posed.setup().domain, count);
    if (posed.reference() == nullptr && doubled(count).total() > limits::cells) {
      throw InputError(
          fmt::format("a case with no reference is also run on {} cells, past the limit of {}",
                      to_string(doubled(count)), limits::cells));
    }
  }
  std::ranges::sort(cells, {}, [](CellCount count) { return std::pair(count.total(), count); });
  cells.erase(std::ranges::unique(cells).begin(), cells.end());
  return cells;
}

void check_gate(const Gate& gate, const PosedCase& posed, const Location& where) {
  double uncertainty = posed.quality().uncertainty;
  if (gate.name == "max_l1_h") {
    uncertainty *= mass_within(posed.initial(), posed.setup().domain);
  } else if (gate.name != "max_error" && gate.name != "max_l1_relative") {
    return;
  }
  if (gate.limit >= uncertainty) return;
  const std::string cause = fmt::format(
      "{} = {} is tighter than the uncertainty of the case's numerical reference, {:.2g}",
      gate.name, gate.limit, uncertainty);
  throw where.file.empty() ? InputError(cause) : InputError(where, cause);
}

Study read_study(const yaml::Node& node, const PosedCase& posed, SolverCatalogue& catalogue,
                 const std::vector<std::string>& declared) {
  Study study{.name = node.text_or("name", ""), .solvers = declared, .times = posed.setup().times};
  if (node.find("solvers") || declared.empty()) {
    study.solvers = read_names(node.at("solvers"));
    for (const yaml::Node& item : node.at("solvers").one_or_more())
      catalogue.require(item.text(), item.location());
  }
  study.cells = read_grids(node.at("cells"), posed);
  if (const auto times = node.find("times")) {
    study.times = read_times(*times);
    blaming(*times, [&] { posed.check_times(study.times); });
  }
  if (const auto gates = node.find("gates")) study.gates = read_gates(*gates, posed, study);
  if (const auto expected = node.find("expected_failure")) {
    read_expected_failures(*expected, study.solvers, study);
  }
  if (const auto figures = node.find("figures")) {
    for (const yaml::Node& figure : figures->items())
      study.figures.push_back(read_figure(figure, study, posed));
  }
  return study;
}

void add_solvers(const yaml::Node& node, std::vector<PlannedStudy>& studies,
                 SolverCatalogue& catalogue) {
  node.with_keys({"solvers", "studies", "expected_failure"});
  const std::vector<std::string> solvers = read_names(node.at("solvers"));
  std::vector<std::string> names(studies.size());
  std::ranges::transform(studies, names.begin(),
                         [](const PlannedStudy& study) { return study.plan.name; });
  for (const yaml::Node& name : node.at("studies").one_or_more()) {
    Study& study = studies[name.choice("study of this suite", names)].plan;
    for (const yaml::Node& solver : node.at("solvers").one_or_more()) {
      catalogue.require(solver.text(), solver.location());
      if (is_among(solver.text(), study.solvers)) {
        name.fail(fmt::format("this study already has the solver '{}'", solver.text()));
      }
      study.solvers.push_back(solver.text());
    }
    if (const auto expected = node.find("expected_failure")) {
      read_expected_failures(*expected, solvers, study);
    }
  }
}

bool has_runs_for(const PublishedColumn& column, const std::vector<double>& times,
                  const std::vector<PlannedStudy>& studies) {
  return std::ranges::all_of(column.solvers, [&](const std::string& solver) {
    return std::ranges::any_of(studies, [&](const PlannedStudy& study) {
      const Study& plan = study.plan;
      return plan.case_name == column.case_name && is_among(solver, plan.solvers) &&
             is_among(column.cells, plan.cells) && std::ranges::includes(plan.times, times);
    });
  });
}

PublishedTable read_published_table(const yaml::Node& node,
                                    const std::vector<PlannedStudy>& studies) {
  node.with_keys({"title", "source", "measure", "scale", "times", "columns"});
  PublishedTable table{.title = node.at("title").text(),
                       .source = node.text_or("source", ""),
                       .measure = read_measure(node.find("measure")),
                       .times = read_times(node.at("times"))};
  const double scale = node.find("scale") ? node.at("scale").positive() : 1;
  std::vector<std::string> cases(studies.size());
  std::ranges::transform(studies, cases.begin(),
                         [](const PlannedStudy& study) { return study.plan.case_name; });
  for (const yaml::Node& entry : node.at("columns").one_or_more()) {
    entry.with_keys({"label", "case", "solvers", "cells", "values"});
    const PlannedStudy& study = studies[entry.at("case").choice("case of this suite", cases)];
    PublishedColumn column{.label = entry.at("label").text(),
                           .case_name = study.plan.case_name,
                           .solvers = read_names(entry.at("solvers"))};
    if (!entry.at("cells").is_scalar()) entry.at("cells").fail("a column has one grid");
    column.cells = read_grids(entry.at("cells"), *study.posed).front();
    for (const yaml::Node& value : entry.at("values").one_or_more())
      column.values.push_back(scale * value.number());
    if (column.values.size() != table.times.size()) {
      entry.at("values").fail(fmt::format("there are {} values for {} times", column.values.size(),
                                          table.times.size()));
    }
    if (!has_runs_for(column, table.times, studies)) {
      entry.fail("no study runs this column's solvers on its case and grid at the table's times");
    }
    table.columns.push_back(std::move(column));
  }
  return table;
}

}  // namespace scree
