#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "formats/profile_reader.hpp"
#include "solvers/outside/hosting.hpp"
#include "solvers/outside/text_template.hpp"

namespace scree::outside {

struct Command {
  Hosting hosting{};
  std::vector<TextTemplate> words{};                // the launcher's, then the command's
  std::map<std::string, TextTemplate> templates{};  // by their paths in the scratch folder
  TextTemplate output{"output.txt"};                // a path in the scratch folder
  bool prints_output = false;
  ReadOptions reading{};  // the rasters' paths are in the scratch folder too
  std::optional<std::size_t> table_steps{};

  bool uses(const std::string& placeholder) const;
};

// The placeholders that a command has beyond the Parameters.
const std::vector<std::string>& run_placeholders();

// Whether this path names something inside the folder that it is relative to.
bool stays_inside(const std::filesystem::path& path);

bool is_glob(const std::string& name);

std::shared_ptr<const Solver> make_command_solver(Command command);

}  // namespace scree::outside
