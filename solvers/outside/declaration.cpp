#include "solvers/outside/declaration.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "cases/terrain.hpp"
#include "formats/fields.hpp"
#include "solvers/outside/command.hpp"
#include "solvers/outside/plugin.hpp"
#include "solvers/outside/reading_keys.hpp"
#include "support/text.hpp"
#include "support/text_file.hpp"

namespace scree::outside {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> with_shared_keys(std::vector<std::string> keys) {
  keys.insert(keys.end(),
              {"name", "summary", "options", "mesh", "points", "timeout", "inputs", "keep_scratch",
               "solves", "claims", "square_cells", "min_cells", "peak", "form", "curvature"});
  return keys;
}

// The indices among `known` of the names under `key`.
std::vector<std::size_t> choices_of(const yaml::Node& node, std::string_view key,
                                    std::string_view kind, const std::vector<std::string>& known) {
  std::vector<std::size_t> chosen;
  if (const auto given = node.find(key)) {
    for (const yaml::Node& name : given->is_list() ? given->items() : std::vector{*given}) {
      chosen.push_back(name.choice(kind, known));
    }
  }
  return chosen;
}

bool names_file(const fs::path& path) {
  std::error_code absent;
  return fs::is_regular_file(path, absent);
}

fs::path existing_file(const yaml::Node& node, const fs::path& folder) {
  fs::path path = folder / node.text();
  if (!names_file(path)) {
    throw MissingFile(node.location(),
                      fmt::format("there is no file '{}'", path.lexically_normal().string()));
  }
  return path;
}

// The same terrain gives another flow in each form, so none is assumed.
std::optional<Equations> declared_equations(const yaml::Node& node,
                                            const std::optional<Features>& solves) {
  if (node.find("form")) return read_equations(node);
  const std::string remedy = fmt::format("needs a 'form': {}", fmt::join(form_names(), ", "));
  if (const auto curvature = node.find("curvature")) curvature->fail("'curvature' " + remedy);
  if (solves && solves->has(Feature::terrain)) node.at("solves").fail("'terrain' " + remedy);
  return std::nullopt;
}

Hosting read_hosting(const yaml::Node& node, const fs::path& folder, const Settings& settings) {
  Hosting hosting{.folder = fs::absolute(folder.empty() ? "." : folder)};
  for (const auto& [name, value] : entries_of(node, "options")) {
    hosting.options[name.text()] = value.text();
  }
  std::vector<std::string> names;
  for (const auto& [name, value] : hosting.options) names.push_back(name);
  for (const auto& [name, value] : settings) {
    if (!hosting.options.contains(name)) node.fail(unknown_name("option", name, names));
    hosting.options[name] = value;
  }
  if (const auto mesh = node.find("mesh")) {
    hosting.mesh = static_cast<Mesh>(mesh->choice("mesh", {"fixed", "moving", "own"}));
    if (hosting.mesh == Mesh::own && node.find("plugin")) {
      mesh->fail("a plugin advances the cells that it is given; only a command can make its own");
    }
  }
  if (is_set(node, "points")) hosting.sampling = Sampling::points;
  if (const auto timeout = node.find("timeout")) hosting.timeout_seconds = timeout->positive();
  hosting.keep_scratch = is_set(node, "keep_scratch");
  hosting.needs_square_cells = is_set(node, "square_cells");
  if (const auto least = node.find("min_cells")) hosting.least_cells = least->count();
  hosting.gives_peaks = is_set(node, "peak");
  if (hosting.gives_peaks && hosting.mesh == Mesh::moving) {
    node.at("peak").fail("peak fields belong to cells that stay in place, and this mesh moves");
  }
  if (node.find("solves")) hosting.solves.emplace();
  for (const std::size_t feature : choices_of(node, "solves", "feature", feature_names())) {
    hosting.solves->add(feature_table()[feature].feature);
  }
  for (const std::size_t claim : choices_of(node, "claims", "claim", claim_names())) {
    hosting.claims.insert(static_cast<Claim>(claim));
  }
  hosting.equations = declared_equations(node, hosting.solves);
  return hosting;
}

bool is_program(const fs::path& path) {
  return names_file(path) && access(path.c_str(), X_OK) == 0;
}

std::optional<fs::path> find_on_path(const std::string& name) {
  const char* const folders = std::getenv("PATH");
  for (const auto folder : formats::split_fields(folders != nullptr ? folders : "/usr/bin", ':')) {
    const fs::path path = fs::path(folder) / name;
    if (is_program(path)) return fs::absolute(path);
  }
  return std::nullopt;
}

// As text that a template gives back unchanged.
std::string path_word(const fs::path& path, const fs::path& folder) {
  const std::string text = path.string();
  const std::string prefix = (folder / "").string();
  return text.starts_with(prefix) ? "{suite}/" + text.substr(prefix.size()) : text;
}

class CommandReader {
 public:
  CommandReader(const yaml::Node& node, const Hosting& hosting, std::vector<fs::path>& inputs)
      : node_(node), command_{.hosting = hosting}, inputs_(inputs) {}

  Command read() && {
    command_.reading = read_reading(node_, command_.hosting);
    if (const auto steps = node_.find("table_steps")) command_.table_steps = steps->count();
    for (const auto& [name, file] : entries_of(node_, "templates")) read_template(name, file);
    const auto output = node_.find("output");
    if (output) {
      own_names_.push_back(scratch_name(*output));
      command_.output = checked(output->text(), output->location());
      for (const auto& placeholder : command_.output.placeholders()) {
        if (placeholder.name == "output") output->fail("the output's name cannot hold {output}");
      }
    }
    for (const auto& [field, file] : command_.reading.rasters) own_names_.push_back(file);
    if (const auto launcher = node_.find("launcher")) read_words(*launcher);
    read_words(node_.at("command"));
    command_.prints_output = !output && !command_.uses("output");
    if (output && is_glob(output->text()) && command_.uses("output")) {
      output->fail("a glob names no one file for {output} to stand for");
    }
    // Square cells are seldom as many as were asked for.
    if (!node_.find("mesh") && command_.uses("rasters")) command_.hosting.mesh = Mesh::own;
    return std::move(command_);
  }

 private:
  const fs::path& folder() const { return command_.hosting.folder; }

  TextTemplate checked(std::string_view text, Location where) const {
    std::vector<std::string> known = Parameters::fixed_names(command_.hosting.options);
    known.insert(known.begin(), run_placeholders().begin(), run_placeholders().end());
    TextTemplate result(text);
    for (const auto& [name, line, fallback] : result.placeholders()) {
      if (Parameters::is_case_path(name) || std::ranges::count(known, name) > 0) continue;
      if (where.column == 0) where.line = line;
      throw InputError(where,
                       fmt::format("{} (for braces as text, write {{{{{}}}}})",
                                   unknown_name("placeholder", name, known), abridged(name)));
    }
    return result;
  }

  void read_template(const yaml::Node& name, const yaml::Node& file) {
    const fs::path path = inputs_.emplace_back(existing_file(file, folder()));
    command_.templates.emplace(own_names_.emplace_back(scratch_name(name)),
                               checked(read_text_file(path, limits::yaml_bytes), {path.string()}));
  }

  void read_words(const yaml::Node& list) {
    if (list.is_scalar() && list.text().find(' ') != std::string::npos &&
        !names_file(folder() / list.text())) {
      list.fail(
          "no shell splits this into words; write a list, as in "
          "[./solver, --cells, \"{cells}\"]");
    }
    bool is_first = true;
    for (const yaml::Node& word : list.one_or_more()) {
      if (word.is_mapping()) word.fail("put a placeholder in quotes, as in \"{cells}\"");
      const TextTemplate as_written = checked(word.text(), word.location());
      if (!as_written.placeholders().empty()) {
        note_input(as_written);
        command_.words.push_back(as_written);
      } else {
        command_.words.emplace_back(is_first ? program(word) : argument(word.text()));
      }
      is_first = false;
    }
  }

  // Such as "{suite}/mesh.dat", or "--mesh={suite}/mesh.dat".
  void note_input(const TextTemplate& word) {
    if (word.placeholders().size() > 1 || word.placeholders()[0].name != "suite") return;
    const std::string text = word.fill([&](const auto&) { return folder().string(); });
    const fs::path path = text.substr(text.find(folder().string()));
    if (names_file(path)) inputs_.push_back(path);
  }

  // Behind a launcher, the program may be where only the launcher can see it.
  std::string program(const yaml::Node& word) {
    const std::string& name = word.text();
    const bool is_bare = name.find('/') == std::string::npos;
    const fs::path path = (is_bare ? find_on_path(name) : std::nullopt).value_or(folder() / name);
    if (is_program(path)) return path_word(inputs_.emplace_back(path), folder());
    if (!command_.words.empty()) return argument(name);
    throw MissingFile(word.location(),
                      names_file(path)
                          ? fmt::format("'{}' is not executable; run chmod +x on it, or name its "
                                        "interpreter first",
                                        path.string())
                          : fmt::format("there is no program '{}'{}",
                                        is_bare ? name : path.lexically_normal().string(),
                                        is_bare ? " on the PATH or beside the suite" : ""));
  }

  // A word that names a file beside the suite is a path to it. A folder needs "./" as well.
  std::string argument(const std::string& word) {
    if (std::ranges::count(own_names_, fs::path(word).lexically_normal().string()) > 0) return word;
    const fs::path path = folder() / word;
    if (names_file(path)) return path_word(inputs_.emplace_back(path), folder());
    std::error_code absent;
    const bool is_folder = (word.starts_with("./") || word.starts_with("../")) && word != "./" &&
                           fs::is_directory(path, absent) && !holds_own_file(word);
    return is_folder ? path_word(path, folder()) : word;
  }

  bool holds_own_file(const std::string& word) const {
    const std::string prefix = (fs::path(word) / "").lexically_normal();
    return std::ranges::any_of(own_names_,
                               [&](const auto& name) { return name.starts_with(prefix); });
  }

  const yaml::Node& node_;
  Command command_;
  std::vector<fs::path>& inputs_;
  std::vector<std::string> own_names_;  // of the files in the scratch folder
};

}  // namespace
}  // namespace scree::outside

namespace scree {

OutsideSolver read_outside_solver(const yaml::Node& declaration,
                                  const std::filesystem::path& folder,
                                  const std::map<std::string, std::string>& settings) {
  using namespace outside;
  const std::optional<yaml::Node> plugin = declaration.find("plugin");
  if (plugin && declaration.find("command")) plugin->fail("give 'command' or 'plugin', not both");
  std::vector<std::string> command_keys{"command",   "plugin", "launcher",
                                        "templates", "output", "table_steps"};
  command_keys.insert(command_keys.end(), reading_keys().begin(), reading_keys().end());
  declaration.with_keys(
      with_shared_keys(plugin ? std::vector<std::string>{"plugin"} : command_keys));
  declaration.at("name").text();
  const Hosting hosting = read_hosting(declaration, folder, settings);
  OutsideSolver result{.options = hosting.options};
  if (plugin) {
    const auto library = result.inputs.emplace_back(existing_file(*plugin, hosting.folder));
    result.solver = make_plugin_solver(library, hosting);
    result.summary = "plugin " + plugin->text();
  } else {
    result.solver = make_command_solver(CommandReader(declaration, hosting, result.inputs).read());
    result.summary = "command";
    for (const yaml::Node& word : declaration.at("command").one_or_more()) {
      result.summary += " " + word.text();
    }
  }
  if (const auto inputs = declaration.find("inputs")) {
    for (const yaml::Node& file : inputs->one_or_more()) {
      result.inputs.push_back(existing_file(file, hosting.folder));
    }
  }
  result.summary = declaration.text_or("summary", result.summary);
  return result;
}

}  // namespace scree
