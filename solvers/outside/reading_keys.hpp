#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/profile_reader.hpp"
#include "solvers/outside/hosting.hpp"
#include "support/yaml.hpp"

// The keys of a command's declaration that say how its output is read.
namespace scree::outside {

const std::vector<std::string>& reading_keys();
ReadOptions read_reading(const yaml::Node& node, const Hosting& hosting);

// The text, which must be a path inside the scratch folder.
std::string scratch_name(const yaml::Node& node);

// A key that is left out is false, or has no entries.
bool is_set(const yaml::Node& node, std::string_view key);
std::vector<yaml::Node::Entry> entries_of(const yaml::Node& node, std::string_view key);

}  // namespace scree::outside
