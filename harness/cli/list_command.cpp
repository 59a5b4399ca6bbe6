#include <fmt/format.h>

#include <algorithm>

#include "harness/cli/actions.hpp"
#include "harness/cli/console.hpp"
#include "harness/judging/gates.hpp"
#include "harness/judging/ranking.hpp"
#include "harness/suites/case_choice.hpp"
#include "harness/suites/solver_catalogue.hpp"
#include "references/case_loader.hpp"
#include "reports/escape.hpp"
#include "solvers/registry.hpp"
#include "support/data_directory.hpp"
#include "support/parallel.hpp"

namespace scree::cli {
namespace {

struct Listed {
  std::string name;
  std::string purpose;
  std::vector<std::string> facts{};
  std::vector<std::string> details{};  // shown only when it is asked for by name
};

std::vector<Listed> listed_cases(const Request& request) {
  const bool in_full = request.operands.size() > 1;
  const std::vector<std::string> names = chosen_cases(
      {.cases = {request.operands.begin() + (in_full ? 1 : std::ssize(request.operands)),
                 request.operands.end()}},
      catalogue_names());
  std::vector<Listed> items(names.size());
  in_parallel(names.size(), 1, [&](std::size_t k) {
    const PosedCase posed(load_case(names[k]));
    const Case& setup = posed.setup();
    const std::string needs = to_string(posed.needs());
    Listed& item = items[k] = {names[k],
                               in_full ? setup.title : needs,
                               {},
                               {"needs: " + needs, "tests: " + setup.exposes}};
    for (const ReferenceEntry& entry : reference_table()) {
      if (!setup.reference || entry.name != setup.reference->type) continue;
      item.details.insert(item.details.end(),
                          {"formula: " + entry.formula, "valid: " + entry.validity});
    }
    if (!setup.source.empty()) item.details.push_back("source: " + setup.source);
    item.details.insert(item.details.end(), {fmt::format("times: {}", fmt::join(setup.times, ", ")),
                                             "file: " + setup.file.string()});
  });
  return items;
}

std::vector<Listed> listed_features(const Request& /*request*/) {
  std::vector<Listed> items;
  for (const FeatureEntry& entry : feature_table()) {
    items.push_back({entry.name, fmt::format("{:12}{}", entry.kind, entry.meaning)});
  }
  return items;
}

std::vector<Listed> listed_solvers(const Request& request) {
  std::vector<Listed> items;
  for (const SolverEntry& entry : solver_table()) {
    Listed& item = items.emplace_back(Listed{entry.name, entry.summary});
    std::vector<std::string> defaults;
    for (const Option& option : entry.options) {
      defaults.push_back(option.name + "=" + option.default_value);
      item.details.push_back(
          fmt::format("{} ({}): {}", option.name, option.allowed_text(), option.help));
    }
    item.facts = {fmt::format("options: {}", fmt::join(defaults, " "))};
    item.details.push_back("solves: " +
                           to_string(make_solver(entry.name)->solves().value_or(basic_features)));
  }
  SolverCatalogue catalogue(request.selection);
  catalogue.read_default_solver_file();
  for (const std::string& name : catalogue.declared_names())
    items.push_back({name, catalogue.summary_of(name)});
  return items;
}

std::vector<Listed> listed_suites(const Request& /*request*/) {
  std::vector<Listed> items;
  for (const std::string& name : yaml_names(suite_directory())) {
    const std::filesystem::path file = suite_directory() / (name + ".yaml");
    items.push_back(
        {name, yaml::read_file(file).text_or("title", ""), {}, {"file: " + file.string()}});
  }
  return items;
}

std::vector<Listed> listed_gates(const Request& /*request*/) {
  std::vector<Listed> items;
  for (const GateEntry& gate : gate_table()) items.push_back({gate.name, describe(gate)});
  items.push_back(
      {time_ratio_gate,
       "the time to the target error, over another solver's: {to: SOLVER, limit: 1.2}"});
  items.push_back(
      {errors_fall_gate,
       "the errors fall over the three finest grids, and to the finest; on unless set to false"});
  return items;
}

void print_lines(const std::vector<Listed>& items) {
  const std::optional<std::size_t> width = terminal_width(stdout);
  std::size_t longest = 0;
  for (const Listed& item : items) longest = std::max(longest, item.name.size());
  for (const Listed& item : items) {
    std::string line = fmt::format("{:{}}  {}", item.name, longest, item.purpose);
    for (const std::string& fact : item.facts) line += " | " + fact;
    line = reports::one_line(line);
    print((width && !item.facts.empty() ? fitted(line, *width) : line) + "\n");
  }
}

void print_whole(const std::vector<Listed>& items, const std::string& word) {
  std::vector<std::string> others;
  for (const Listed& item : items) {
    if (!names_case(word, item.name)) {
      others.push_back(item.name);
      continue;
    }
    print(reports::one_line(item.name + ": " + item.purpose) + "\n");
    for (const auto* lines : {&item.facts, &item.details}) {
      for (const std::string& line : *lines) print("  " + reports::one_line(line) + "\n");
    }
  }
  if (others.size() == items.size()) throw InputError(unknown_name("name", word, others));
}

}  // namespace

Status list(const Request& request) {
  const std::vector<std::string> kinds{"cases", "features", "solvers", "suites", "gates"};
  const std::array listers{listed_cases, listed_features, listed_solvers, listed_suites,
                           listed_gates};
  if (request.operands.empty()) {
    for (std::size_t k = 0; k < kinds.size(); ++k) {
      print(fmt::format("{}{}:\n", k == 0 ? "" : "\n", kinds[k]));
      print_lines(listers.at(k)(request));
    }
    return Status::passed;
  }
  const std::string& kind = request.operands.front();
  const auto index = static_cast<std::size_t>(std::ranges::find(kinds, kind) - kinds.begin());
  if (index == kinds.size()) throw InputError(unknown_name("list", kind, kinds));
  const std::vector<Listed> items = listers.at(index)(request);
  for (const std::string& word : std::span(request.operands).subspan(1)) print_whole(items, word);
  if (request.operands.size() > 1) return Status::passed;
  print_lines(items);
  if (terminal_width(stdout)) tell(fmt::format("'scree list {} NAME' shows one in full.", kind));
  return Status::passed;
}

}  // namespace scree::cli
