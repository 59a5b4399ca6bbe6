#include "harness/judging/grid_convergence.hpp"

#include <algorithm>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <span>

#include "cases/cells.hpp"
#include "harness/judging/orders.hpp"
#include "harness/measures/remap.hpp"

namespace scree {
namespace {

constexpr double safety_factor = 1.25;  // Roache's, for three grids

// Three grids from coarse to fine, and the widths that the order is taken against.
struct ThreeGrids {
  std::array<CellCount, 3> cells{};
  std::array<double, 3> sizes{};
};

// With errors C dx^p, (f_coarse - f_middle) / (f_middle - f_fine) = r^p (s^p - 1) / (r^p - 1),
// where r and s are the finer and the coarser refinement ratio. Empty if no p above 0.1 fits.
std::optional<double> observed_order(const std::array<double, 3>& sizes, double change_ratio) {
  const double s = sizes[0] / sizes[1];
  const double r = sizes[1] / sizes[2];
  const auto excess = [&](double p) {
    return (std::pow(s, p) - 1) / (1 - std::pow(r, -p)) - change_ratio;
  };
  constexpr double least = 0.1;
  constexpr double most = 20;
  if (!(excess(least) < 0)) return std::nullopt;
  if (excess(most) <= 0) return most;
  return boost::math::tools::bisect(excess, least, most,
                                    boost::math::tools::eps_tolerance<double>(44))
      .first;
}

// The changes are sizes; `scale` makes the error relative.
GridEstimate estimate_from_changes(const ThreeGrids& grids, double coarse_change,
                                   double fine_change, bool alternates, double scale,
                                   double noise) {
  GridEstimate estimate{.cells = grids.cells};
  if (fine_change <= noise) {
    estimate.trend = Trend::unchanged;
  } else if (alternates && coarse_change > noise) {
    estimate.trend = Trend::oscillatory;
  } else if (const auto order = observed_order(grids.sizes, coarse_change / fine_change)) {
    estimate.order = order;
    estimate.trend = Trend::monotone;
    const double r = grids.sizes[1] / grids.sizes[2];
    estimate.error = fine_change / (std::pow(r, *estimate.order) - 1) / scale;
    estimate.gci = safety_factor * *estimate.error;
  }
  return estimate;
}

GridEstimate estimate_value(const ThreeGrids& grids, const std::array<double, 3>& values,
                            double noise) {
  const double coarse = values[1] - values[0];
  const double fine = values[2] - values[1];
  const double scale = values[2] != 0 ? std::abs(values[2]) : 1;
  GridEstimate estimate = estimate_from_changes(grids, std::abs(coarse), std::abs(fine),
                                                coarse * fine < 0, scale, noise);
  estimate.value = values[2];
  if (estimate.error)
    estimate.extrapolated = values[2] + std::copysign(*estimate.error * scale, fine);
  return estimate;
}

// One line of cell values on other edges. Averages come from the cubic through their running
// integral and point values from the cubic through themselves, so that grids that do not nest
// add an error of the fourth order only.
std::vector<double> resample(const std::vector<double>& edges, const std::vector<double>& values,
                             const std::vector<double>& new_edges, Sampling sampling) {
  std::vector<double> nodes = edges;
  std::vector<double> heights{0};
  for (std::size_t i = 0; i < values.size(); ++i)
    heights.push_back(heights[i] + values[i] * (edges[i + 1] - edges[i]));
  if (sampling == Sampling::points) {
    nodes.pop_back();
    for (std::size_t i = 0; i < nodes.size(); ++i) nodes[i] = 0.5 * (edges[i] + edges[i + 1]);
    heights = values;
  }
  const auto cubic = [&](double x) {
    x = std::clamp(x, edges.front(), edges.back());
    const std::size_t count = std::min<std::size_t>(4, nodes.size());
    const auto above = static_cast<std::size_t>(std::ranges::upper_bound(nodes, x) - nodes.begin());
    const std::size_t first = std::min(std::max<std::size_t>(above, 2) - 2, nodes.size() - count);
    double sum = 0;
    for (std::size_t a = first; a < first + count; ++a) {
      double weight = 1;
      for (std::size_t b = first; b < first + count; ++b) {
        if (b != a) weight *= (x - nodes[b]) / (nodes[a] - nodes[b]);
      }
      sum += weight * heights[a];
    }
    return sum;
  };
  std::vector<double> result(new_edges.size() - 1);
  for (std::size_t i = 0; i < result.size(); ++i) {
    const Interval cell{new_edges[i], new_edges[i + 1]};
    result[i] = sampling == Sampling::points
                    ? cubic(cell.centre())
                    : (cubic(cell.upper) - cubic(cell.lower)) / cell.length();
  }
  return result;
}

// Along x, and then along y. Each pass transposes its result.
std::vector<double> depth_on(const Grid& grid, const Profile& profile) {
  if (profile.polygons) return averaged_on(profile, grid).h;
  if (profile.grid.x_edges == grid.x_edges && profile.grid.y_edges == grid.y_edges)
    return profile.h;
  std::vector<double> values = profile.h;
  for (const auto axis : {&Grid::x_edges, &Grid::y_edges}) {
    if ((grid.*axis).empty()) break;
    const std::size_t length = (profile.grid.*axis).size() - 1;
    const std::size_t lines = values.size() / length;
    std::vector<double> turned(lines * ((grid.*axis).size() - 1));
    for (std::size_t line = 0; line < lines; ++line) {
      const std::span<const double> old = std::span(values).subspan(line * length, length);
      const std::vector<double> fresh =
          resample(profile.grid.*axis, {old.begin(), old.end()}, grid.*axis, profile.sampling);
      for (std::size_t i = 0; i < fresh.size(); ++i) turned[line + i * lines] = fresh[i];
    }
    values = std::move(turned);
  }
  return values;
}

// Polygons do not nest, so in their place come rectangles that hold several of them each.
Grid common_grid(const Profile& coarsest) {
  if (!coarsest.polygons) return coarsest.grid;
  const Cells cells(coarsest);
  const double width = 2 * std::sqrt(cells.total_volume() / static_cast<double>(cells.size()));
  const auto count = [&](Interval axis) {
    const double most = static_cast<double>(cells.size());
    return static_cast<std::size_t>(std::clamp(std::round(axis.length() / width), 1.0, most));
  };
  const Domain extent = cells.extent();
  return Grid::uniform(extent, {count(extent.x), count(*extent.y)});
}

// All three are taken on the coarsest grid.
std::vector<GridEstimate> estimate_triple(std::span<const Profile> three) {
  const Grid grid = common_grid(three[0]);
  ThreeGrids grids;
  std::array<std::vector<double>, 3> depths;
  for (std::size_t k = 0; k < 3; ++k) {
    grids.cells.at(k) = Cells(three[k]).count();
    grids.sizes.at(k) = relative_cell_size(three[k]);
    depths.at(k) = depth_on(grid, three[k]);
  }
  std::array<double, 3> masses{};
  std::array<double, 3> squares{};
  std::array<double, 3> centres{};
  double coarse_change = 0;
  double fine_change = 0;
  double agreement = 0;  // the fine change, counted against where the coarse one has another sign
  double rounding = 0;
  for (std::size_t cell = 0; cell < grid.size(); ++cell) {
    const double volume = grid.volume(cell);
    const double coarse = depths[1][cell] - depths[0][cell];
    const double fine = depths[2][cell] - depths[1][cell];
    coarse_change += std::abs(coarse) * volume;
    fine_change += std::abs(fine) * volume;
    agreement += std::copysign(fine, coarse * fine) * volume;
    rounding += (three[1].rounding + three[2].rounding) * volume;
    for (std::size_t k = 0; k < 3; ++k) {
      masses[k] += depths[k][cell] * volume;
      centres[k] += depths[k][cell] * volume * grid.centre(cell).x;
    }
  }
  for (std::size_t k = 0; k < 3; ++k) {
    centres[k] /= masses[k];
    for (std::size_t cell = 0; cell < three[k].h.size(); ++cell) {
      squares[k] += three[k].h[cell] * three[k].h[cell] * Cells(three[k]).volume(cell);
    }
  }
  const double noise = 1e-12 + rounding / masses[2];
  std::vector<GridEstimate> estimates{
      estimate_from_changes(grids, coarse_change, fine_change, agreement < -0.9 * fine_change,
                            masses[2], noise * masses[2]),
      estimate_value(grids, squares, noise * squares[2]),
      estimate_value(grids, centres, noise * grid.extent().x.length())};
  estimates[0].quantity = "h";
  estimates[1].quantity = "integral_h2";
  estimates[2].quantity = "centre_of_mass";
  return estimates;
}

}  // namespace

std::string to_string(Trend trend) {
  constexpr std::array names{"monotone", "oscillatory", "absent", "unchanged"};
  return names.at(static_cast<std::size_t>(trend));
}

GridEstimate estimate_number(const std::array<CellCount, 3>& cells,
                             const std::array<double, 3>& values, double noise) {
  return estimate_value({cells, {mesh_size(cells[0]), mesh_size(cells[1]), mesh_size(cells[2])}},
                        values, noise);
}

std::vector<GridEstimate> estimate_convergence(const std::vector<Profile>& profiles) {
  std::vector<GridEstimate> estimates;
  for (std::size_t first = 0; first + 3 <= profiles.size(); ++first) {
    for (GridEstimate& estimate : estimate_triple(std::span(profiles).subspan(first, 3))) {
      estimates.push_back(std::move(estimate));
    }
  }
  return estimates;
}

}  // namespace scree
