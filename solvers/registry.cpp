#include "solvers/registry.hpp"

#include <algorithm>
#include <iterator>

#include "support/error.hpp"

namespace scree {

const std::vector<SolverEntry>& solver_table() {
  static const std::vector<SolverEntry> table = [] {
    std::vector<SolverEntry> entries;
    for (const auto family : {lagrangian_solvers, central_solvers, finite_volume_solvers}) {
      std::ranges::move(family(), std::back_inserter(entries));
    }
    return entries;
  }();
  return table;
}

const SolverEntry& find_solver(const std::string& name) {
  const std::vector<SolverEntry>& table = solver_table();
  const auto entry = std::ranges::find(table, name, &SolverEntry::name);
  if (entry != table.end()) return *entry;
  std::vector<std::string> names(table.size());
  std::ranges::transform(table, names.begin(), &SolverEntry::name);
  throw InputError(unknown_name("solver", name, names));
}

std::unique_ptr<Solver> make_solver(const std::string& name,
                                    const std::map<std::string, std::string>& settings) {
  const SolverEntry& entry = find_solver(name);
  Options options(entry.options);
  for (const auto& [key, value] : settings) options.set(key, value);
  return entry.make(options);
}

}  // namespace scree
