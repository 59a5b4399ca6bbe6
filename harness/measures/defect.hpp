#pragma once

#include <string>

#include "support/error.hpp"

namespace scree {

// Why an output cannot be an answer at all.
struct Defect {
  std::string cause{};  // in plain words
  FailureKind kind = FailureKind::other;

  bool operator==(const Defect&) const = default;
};

}  // namespace scree
