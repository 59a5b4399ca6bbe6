#pragma once

#include <string>
#include <string_view>

#include "formats/profile_reader.hpp"

namespace scree {

inline constexpr std::string_view peak_speed_field = "speed";

// A file of peak depths. The peak speeds may be in it, or in the raster of that field.
ProfileFile read_peaks(const std::string& file, ReadOptions reading, const Case* setup);

}  // namespace scree
