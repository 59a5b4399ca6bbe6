#pragma once

#include "formats/peak_reader.hpp"
#include "harness/study/file_scoring.hpp"

namespace scree {

// How one of `count` files is read: with its own time, and its own raster of each field that is
// given once for each file. Throws InputError if the settings do not fit that many files.
ReadOptions reading_of(const ScoreSettings& settings, std::size_t index, std::size_t count);

}  // namespace scree
