#pragma once

#include <string>
#include <vector>

#include "reports/plots/plot.hpp"

// The parts of plots on a terrain.
namespace scree::reports {

inline const Axis path_axis{"distance along the path", "s"};
inline const Axis elevation_axis{"elevation", "z"};

// A field on the even grid of these centres, over the ground if that is not empty. Both are in rows
// of x.size() values. Empty if there is too little to draw.
std::optional<Map> map_over(const std::vector<double>& x, const std::vector<double>& y,
                            const std::vector<double>& field, const std::vector<double>& ground);

// " Contours every 50.", or nothing for a map that has none.
std::string contour_caption(const std::optional<Map>& map);

Series ground_series(const std::vector<Point>& line);

}  // namespace scree::reports
