#pragma once

#include <fmt/core.h>

#include <cmath>
#include <functional>
#include <string>

#include "cases/terrain.hpp"
#include "harness/posed_case.hpp"
#include "references/case_loader.hpp"
#include "solvers/registry.hpp"

namespace scree::testing {

inline Case terrain_case(const std::string& keys, const std::filesystem::path& file = "case.yaml") {
  return parse_case("name: test\n" + keys, file);
}

// An ESRI grid of the values at the centres, with NaN for no data.
inline std::string esri_grid(CellCount cells, Point corner, double width,
                             const std::function<double(double x, double y)>& value) {
  std::string text = fmt::format(
      "ncols {}\nnrows {}\nxllcorner {}\nyllcorner {}\ncellsize {}\nNODATA_value -9999\n", cells.x,
      cells.y, corner.x, corner.y, width);
  for (std::size_t j = cells.y; j-- > 0;) {
    for (std::size_t i = 0; i < cells.x; ++i) {
      const double z = value(corner.x + (static_cast<double>(i) + 0.5) * width,
                             corner.y + (static_cast<double>(j) + 0.5) * width);
      text += fmt::format("{} ", std::isnan(z) ? -9999 : z);
    }
    text += "\n";
  }
  return text;
}

inline Solution solve_on_terrain(const Case& setup, CellCount cells) {
  return make_solver("finite-volume")->solve(PosedCase(setup).problem(cells, setup.times));
}

inline double volume_on_terrain(const Profile& profile, const Case& setup) {
  double volume = 0;
  for (std::size_t cell = 0; cell < profile.h.size(); ++cell) {
    volume +=
        profile.h[cell] * profile.grid.volume(cell) * area_factor(setup, profile.grid.centre(cell));
  }
  return volume;
}

}  // namespace scree::testing
