#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "formats/profile_reader.hpp"
#include "references/case_loader.hpp"
#include "tests/support/input_error.hpp"
#include "tests/support/scratch_folder.hpp"

namespace scree::testing {

using Values = std::vector<double>;

// `keys` give at least the domain.
inline Case still_case(const std::string& keys) {
  return parse_case("name: still\ninitial: {type: uniform, h: 1}\ntimes: [1]\n" + keys);
}

inline ProfileFile read_bytes(std::string_view bytes, const ReadOptions& options = {},
                              const Case* setup = nullptr) {
  return read_profile(ScratchFolder().write("résultat 1.txt", bytes), options, setup);
}

inline ::testing::AssertionResult is_refused(std::string_view bytes, const std::string& cause,
                                             const ReadOptions& options = {},
                                             const Case* setup = nullptr) {
  const std::string message = input_error_of([&] { read_bytes(bytes, options, setup); });
  if (message.find(cause) != std::string::npos) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << message;
}

inline ::testing::AssertionResult are_near(const Values& found, const Values& expected,
                                           double tolerance = 1e-14) {
  const auto near = [&](double a, double b) { return std::abs(a - b) <= tolerance; };
  if (std::ranges::equal(found, expected, near)) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << ::testing::PrintToString(found);
}

}  // namespace scree::testing
