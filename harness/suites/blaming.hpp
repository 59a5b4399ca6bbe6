#pragma once

#include "support/yaml.hpp"

namespace scree {

// Runs `action`, and gives its InputError the node's place.
template <class Action>
auto blaming(const yaml::Node& node, Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    node.fail(error.what());
  }
}

}  // namespace scree
