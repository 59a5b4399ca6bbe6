#pragma once

#include "support/yaml.hpp"

namespace scree::yaml {

// What the parser builds and a Node reads.
struct Node::Data {
  enum class Kind { nothing, scalar, list, mapping };

  Kind kind = Kind::mapping;
  Location location{};
  std::string text{};
  std::vector<Node> items{};
  std::vector<Entry> entries{};
};

}  // namespace scree::yaml
