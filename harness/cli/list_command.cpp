#include <fmt/format.h>

#include <algorithm>

#include "harness/cli/actions.hpp"
#include "harness/cli/console.hpp"
#include "harness/judging/gates.hpp"
#include "harness/suites/solver_book.hpp"
#include "references/case_loader.hpp"
#include "reports/escape.hpp"
#include "solvers/registry.hpp"
#include "support/data_directory.hpp"

namespace scree::cli {
namespace {

struct Listed {
  std::string name;
  std::string purpose;
  std::vector<std::string> facts{};
  std::vector<std::string> details{};  // shown only when it is asked for by name
};

std::vector<Listed> listed_cases(const Request& /*request*/) {
  std::vector<Listed> items;
  for (const std::string& name : catalogue_names()) {
    const Case setup = load_case(name);
    Listed& item = items.emplace_back(Listed{name, setup.title, {"tests: " + setup.exposes}});
    for (const ReferenceEntry& entry : reference_table()) {
      if (!setup.reference || entry.name != setup.reference->type) continue;
      item.facts.insert(item.facts.end(),
                        {"formula: " + entry.formula, "valid: " + entry.validity});
    }
    if (!setup.source.empty()) item.facts.push_back("source: " + setup.source);
    item.details = {fmt::format("times: {}", fmt::join(setup.times, ", ")),
                    "file: " + setup.file.string()};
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
  }
  SolverBook book(request.selection);
  book.read_default_solver_file();
  for (const std::string& name : book.declared_names())
    items.push_back({name, book.summary_of(name)});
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

void print_whole(const std::vector<Listed>& items, const std::string& name) {
  const auto item = std::ranges::find(items, name, &Listed::name);
  if (item == items.end()) {
    std::vector<std::string> names(items.size());
    std::ranges::transform(items, names.begin(), &Listed::name);
    throw InputError(unknown_name("name", name, names));
  }
  print(reports::one_line(item->name + ": " + item->purpose) + "\n");
  for (const auto* lines : {&item->facts, &item->details}) {
    for (const std::string& line : *lines) print("  " + reports::one_line(line) + "\n");
  }
}

}  // namespace

Status list(const Request& request) {
  const std::vector<std::string> kinds{"cases", "solvers", "suites", "gates"};
  const std::array listers{listed_cases, listed_solvers, listed_suites, listed_gates};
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
  for (std::size_t k = 1; k < request.operands.size(); ++k) print_whole(items, request.operands[k]);
  if (request.operands.size() > 1) return Status::passed;
  print_lines(items);
  if (terminal_width(stdout)) tell(fmt::format("'scree list {} NAME' shows one in full.", kind));
  return Status::passed;
}

}  // namespace scree::cli
