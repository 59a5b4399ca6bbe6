#include "harness/suites/solver_catalogue.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "harness/suites/blaming.hpp"
#include "solvers/outside/declaration.hpp"
#include "solvers/registry.hpp"

namespace scree {
namespace {

using Settings = std::map<std::string, std::string>;

constexpr const char* default_solver_file = "scree-solvers.yaml";

Candidate built_in_candidate(const std::string& name, const SolverEntry& entry, Options options,
                             const Settings& settings) {
  for (const auto& [key, value] : settings) options.set(key, value);
  const std::string summary =
      name == entry.name ? entry.summary : entry.name + ": " + entry.summary;
  return {.record = {name, summary, options.values()}, .solver = entry.make(options)};
}

Candidate declared_candidate(const yaml::Node& node, const std::filesystem::path& file,
                             const Settings& settings) {
  const std::string& name = node.at("name").text();
  if (node.find("command") || node.find("plugin")) {
    OutsideSolver outside = read_outside_solver(node, file.parent_path(), settings);
    return {.record = {name, outside.summary, outside.options, true},
            .solver = outside.solver,
            .inputs = outside.inputs};
  }
  node.with_keys({"name", "use", "options", "command", "plugin"});
  const std::optional<yaml::Node> use = node.find("use");
  if (!use) node.fail("a solver needs one of 'use', 'command' and 'plugin'");
  const std::string& base = use->text();
  const SolverEntry entry = blaming(*use, [&] { return find_solver(base); });
  Options options(entry.options);
  const yaml::Node given = node.find("options").value_or(yaml::Node());
  for (const yaml::Node::Entry& option : given.entries()) {
    const std::string& key = option.first.text();
    const std::string& value = option.second.text();
    blaming(options.values().contains(key) ? option.second : option.first,
            [&] { options.set(key, value); });
  }
  return built_in_candidate(name, entry, options, settings);
}

}  // namespace

SolverCatalogue::SolverCatalogue(const Selection& selection)
    : own_(selection.own_solvers), settings_(selection.settings) {
  if (!selection.solver_file.empty()) read_solver_file(selection.solver_file);
}

std::vector<std::string> SolverCatalogue::declare(const yaml::Node& list,
                                                  const std::filesystem::path& file) {
  std::vector<std::string> names;
  for (const yaml::Node& node : list.items()) {
    // With no name, the wrong key that was meant for it is the better message.
    if (!node.find("name") && node.find("use")) node.with_keys({"name", "use", "options"});
    const yaml::Node name_node = node.at("name");
    const std::string& name = name_node.text();
    if (name.empty()) name_node.fail("a solver's name must not be empty");
    if (std::ranges::count(solver_table(), name, &SolverEntry::name) > 0) {
      name_node.fail(fmt::format("'{}' is a built-in solver; give this one another name", name));
    }
    const auto [entry, is_new] = declarations_.insert({name, {node, file}});
    std::error_code unreadable;
    const Declaration& first = entry->second;
    const bool is_same =
        first.node.json() == node.json() && std::ranges::count(names, name) == 0 &&
        (first.node.find("use") || std::filesystem::equivalent(first.file, file, unreadable));
    if (!is_new && !is_same) {
      name_node.fail(fmt::format("the solver '{}' is already declared at {}:{}", name,
                                 first.node.location().file, first.node.location().line));
    }
    summary_of(name);  // checks its keys
    names.push_back(name);
  }
  return names;
}

std::string SolverCatalogue::summary_of(const std::string& name) const {
  const Declaration& declaration = declarations_.at(name);
  try {
    return declared_candidate(declaration.node, declaration.file, {}).record.summary;
  } catch (const MissingFile& missing) {
    return fmt::format("not ready: {}", missing.what());
  }
}

void SolverCatalogue::read_default_solver_file() {
  std::error_code unreadable;
  if (!has_read_solver_file_ && std::filesystem::exists(default_solver_file, unreadable))
    read_solver_file(default_solver_file);
}

void SolverCatalogue::read_solver_file(const std::filesystem::path& file) {
  has_read_solver_file_ = true;
  const yaml::Node root = yaml::read_file(file);
  declare(root.is_list() ? root : root.at("solvers"), file);
}

std::vector<std::string> SolverCatalogue::declared_names() const {
  std::vector<std::string> names;
  names.reserve(declarations_.size());
  for (const auto& entry : declarations_) names.push_back(entry.first);
  return names;
}

std::vector<std::string> SolverCatalogue::known_names() const {
  std::vector<std::string> names = declared_names();
  for (const Candidate& candidate : own_) names.push_back(candidate.record.name);
  for (const SolverEntry& entry : solver_table()) names.push_back(entry.name);
  return names;
}

void SolverCatalogue::require(const std::string& name, const Location& where) {
  const auto is_known = [&] {
    return declarations_.contains(name) || std::ranges::count(known_names(), name) > 0;
  };
  if (!is_known()) read_default_solver_file();
  if (is_known()) return;
  const std::string cause = unknown_name("solver", name, known_names());
  if (!where.file.empty()) throw InputError(where, cause);
  throw InputError(fmt::format("{} (declare your own in {}, or in a file given by --solver-file)",
                               cause, default_solver_file));
}

Candidate SolverCatalogue::make_one(const std::string& name, const Settings& settings) const {
  for (const Candidate& candidate : own_) {
    if (candidate.record.name == name && settings.empty()) return candidate;
  }
  Candidate candidate;
  if (const auto found = declarations_.find(name); found != declarations_.end()) {
    candidate = declared_candidate(found->second.node, found->second.file, settings);
    candidate.declaration = found->second.node.json();
    candidate.arguments = {"--solver-file", found->second.file.string()};
  } else {
    const SolverEntry& entry = find_solver(name);
    candidate = built_in_candidate(name, entry, Options(entry.options), settings);
  }
  candidate.arguments.insert(candidate.arguments.end(), {"--solver", name});
  for (const auto& [key, value] : settings) {
    candidate.arguments.insert(candidate.arguments.end(),
                               {"--set", fmt::format("{}={}", key, value)});
  }
  return candidate;
}

std::vector<Candidate> SolverCatalogue::make(const std::vector<std::string>& names) {
  std::vector<Candidate> candidates;
  std::vector<std::string> offered;
  for (const std::string& name : names) {
    require(name);
    Candidate candidate = make_one(name, {});
    Settings taken;
    for (const auto& option : candidate.record.options) {
      const std::string& key = option.first;
      if (std::ranges::count(offered, key) == 0) offered.push_back(key);
      if (settings_.contains(key)) taken[key] = settings_.at(key);
    }
    candidates.push_back(taken.empty() ? std::move(candidate) : make_one(name, taken));
  }
  for (const auto& setting : settings_) {
    if (std::ranges::count(offered, setting.first) > 0) continue;
    throw InputError(unknown_name("option", setting.first, offered));
  }
  return candidates;
}

}  // namespace scree
