#pragma once

#include <string>

#include "support/error.hpp"

namespace scree::testing {

// The message of the InputError that `action` throws, or "no error".
template <class Action>
std::string input_error_of(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace scree::testing
