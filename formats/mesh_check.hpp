#pragma once

#include "formats/source.hpp"

namespace scree::formats {

// Cells count as touching if they miss each other by less than this share of the shortest side.
inline constexpr double seam = 0.02;

// Fails if any place is in two of these anticlockwise cells, or if one that is to be scored is in
// none, though it is within their bounding box. Cells need not share vertices, nor whole sides.
void check_tiling(const Polygons& polygons, const Source& source);

}  // namespace scree::formats
