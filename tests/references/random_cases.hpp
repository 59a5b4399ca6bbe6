#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace scree::testing {

bool needs_two_dimensions(const std::string& reference);

// The YAML of a case in which that reference should hold, with random parameters. The seed also
// chooses the layout in turn: a line, a line, extruded, and turned or truly two-dimensional. Files
// that the case needs go into `folder`. Throws std::out_of_range for a reference with no generator.
std::string random_case(const std::string& reference, std::uint32_t seed,
                        const std::filesystem::path& folder);

}  // namespace scree::testing
