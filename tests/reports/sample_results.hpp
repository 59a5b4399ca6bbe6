#pragma once

#include <filesystem>
#include <string>

#include "reports/record/results.hpp"

namespace scree::testing {

// Text that would run, or break out, in one format or another.
inline const std::string awkward_text = "=../`touch ran` \"'<script>50%_$x^{&#xq]]>|\\input é漢";

// Study "cap": solver "first" has E = 1/N and fails its gate, "second" has E = 1/N^2 and passes,
// on 10, 20 and 40 cells at t = 1 and 2. There is no picture or timing.
Results plain_results();

// Also pictures, timings, every kind of figure, a crash, a published table, and a study in two
// dimensions. Every name and text that a user could choose ends with `suffix`.
Results rich_results(const std::string& suffix = "");

bool has_program(const std::string& program);

std::string contents(const std::filesystem::path& file);

}  // namespace scree::testing
