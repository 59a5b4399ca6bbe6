#pragma once

#include <string>

#include "harness/study/file_scoring.hpp"

namespace scree {

// How one of `count` files is read: with its own time, and its own raster of each field that is
// given once for each file. Throws InputError if the settings do not fit that many files.
ReadOptions reading_of(const ScoreSettings& settings, std::size_t index, std::size_t count);

// A file of peak depths. The peak speeds may be in it, or in the raster of the field "speed".
ProfileFile read_peaks(const std::string& file, ReadOptions reading, const Case* setup);

}  // namespace scree
