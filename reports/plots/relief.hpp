#pragma once

#include <optional>
#include <vector>

#include "reports/plots/plot.hpp"

// How the ground under a map is shown.
namespace scree::reports {

struct Contours {
  double first = 0;
  double step = 0;
  double last = 0;
};

// At round elevations. Empty if the ground is level or unknown.
std::optional<Contours> contours_of(const Map& map);

// For each value of the ground, a grey from 0 to 255, as a map has it with the sun in the
// north-west. White where the ground is unknown.
std::vector<std::vector<double>> hillshade_of(const Map& map);

}  // namespace scree::reports
