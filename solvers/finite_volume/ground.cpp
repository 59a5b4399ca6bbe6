#include "solvers/finite_volume/ground.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace scree::finite_volume {
namespace {

// Gauss's two-point rule along each axis.
double mean_bed(const Field& bed, const Layout& layout, Point centre) {
  const double dx = layout.x.width() / std::sqrt(12.0);
  const double dy = layout.y.width() / std::sqrt(12.0);
  if (!bed.varies_with_y()) {
    return 0.5 * (bed({centre.x - dx, centre.y}) + bed({centre.x + dx, centre.y}));
  }
  return 0.25 * ((bed({centre.x - dx, centre.y - dy}) + bed({centre.x + dx, centre.y + dy})) +
                 (bed({centre.x - dx, centre.y + dy}) + bed({centre.x + dx, centre.y - dy})));
}

// The initial depth and surface at the centres of the cells. Where it is dry that is the bed.
struct CentreValues {
  PaddedArray depth;
  PaddedArray level;
};

CentreValues sample_centres(const Problem& problem, const Layout& layout) {
  CentreValues centres{layout.make_array(), layout.make_array()};
  layout.for_each_cell([&](Index i, Index j) {
    const Point centre = layout.centre(i, j);
    const double h = problem.initial->at(centre).h;
    centres.depth[layout.at(i, j)] = h;
    centres.level[layout.at(i, j)] = h + problem.setup.track.bed(centre);
  });
  return centres;
}

// A tilted surface goes on beyond the centres at which it is seen: by this many times its range.
constexpr double surface_allowance = 4;

// The range of the surface around a cell, if anything there is wet. It takes two rings of
// neighbours to see the tilt of a shore. Dry land counts in the first alone, and only if it is low.
std::optional<Interval> surface_around(const CentreValues& centres, const Layout& layout, Index i,
                                       Index j) {
  // A dry cell may be the crest of a dam, and the low ground behind it has no say.
  const double crest =
      centres.depth[layout.at(i, j)] > 0 ? -HUGE_VAL : centres.level[layout.at(i, j)];
  Interval range{HUGE_VAL, -HUGE_VAL};
  for (Index row = std::max<Index>(j - 2, 0); row < std::min(j + 3, layout.y.cells); ++row) {
    for (Index k = std::max<Index>(i - 2, 0); k < std::min(i + 3, layout.x.cells); ++k) {
      const bool is_wet = centres.depth[layout.at(k, row)] > 0;
      const double level = centres.level[layout.at(k, row)];
      if (!is_wet && std::max(std::abs(row - j), std::abs(k - i)) == 2) continue;
      range.lower = std::min(range.lower, is_wet ? level : std::max(level, crest));
      if (is_wet) range.upper = std::max(range.upper, level);
    }
  }
  if (range.lower > range.upper) return std::nullopt;
  const double allowance = surface_allowance * range.length();
  return Interval{range.lower - allowance, range.upper + allowance};
}

}  // namespace

TrackLines tabulate_track(const Case& setup, const Layout& layout, Index first_column,
                          Index columns) {
  const double mean_k = earth_pressure(setup.material).mean();
  const double along_x = setup.downslope().x;
  const double dx = layout.x.width();
  TrackLines track;
  for (Index i = -ghost_layers; i < columns + ghost_layers; ++i) {
    const auto [cell, sign] = layout.x.image(first_column + i);
    const double x = layout.x.centre(cell);
    const TrackForces forces = track_forces(setup, x, dx);
    const double change =
        track_forces(setup, x + dx / 2, dx).pressure - track_forces(setup, x - dx / 2, dx).pressure;
    *track.downslope.at(i) = sign * along_x * forces.downslope;
    *track.beta.at(i) = mean_k * forces.pressure;
    const Index face = first_column + i;
    const bool is_end =
        (face == 0 || face == layout.x.cells) && layout.x.lower.kind != BoundaryKind::periodic;
    *track.beta_at_face.at(i) =
        is_end ? mean_k * track_forces(
                              setup, face == 0 ? layout.x.extent.lower : layout.x.extent.upper, dx)
                              .pressure
               : 0.5 * (*track.beta.at(i - 1) + *track.beta.at(i));
    *track.beta_quarter.at(i) = 0.25 * sign * mean_k * change;
    *track.weight.at(i) = forces.weight;
    *track.curvature.at(i) = forces.curvature;
  }
  return track;
}

// The mean bed and the mean depth of a cell need not add up to its surface: the one comes from a
// rule of quadrature, and the other counts only the wet part of a cell that a shore crosses. The
// bed is moved as little as keeps their sum within the range of the surface nearby, so that the
// grid brings in no step of its own.
PaddedArray tabulate_bed(const Problem& problem, const Layout& layout, const PaddedArray& depth) {
  const Field& shape = problem.setup.track.bed;
  if (shape.constant()) return {};
  const double mean_k = earth_pressure(problem.setup.material).mean();
  const CentreValues centres = sample_centres(problem, layout);
  PaddedArray bed = layout.make_array();
  layout.for_each_cell([&](Index i, Index j) {
    const double h = depth[layout.at(i, j)];
    const double mean = mean_bed(shape, layout, layout.centre(i, j));
    const std::optional<Interval> surface = surface_around(centres, layout, i, j);
    const double height =
        surface ? std::clamp(mean, surface->lower - h, h > 0 ? surface->upper - h : HUGE_VAL)
                : mean;
    bed[layout.at(i, j)] = height / mean_k;
  });
  return bed;
}

double greatest_acceleration(const Layout& layout, const Tile& tile, const PaddedArray& bed,
                             const Step& step) {
  const TrackLines& track = *tile.track;
  const Index up = layout.dimensions() == 2 ? layout.row_stride : 0;
  double greatest = 0;
  for (Index j = 0; j < (bed.empty() ? 1 : tile.rows); ++j) {
    for (Index i = 0; i < tile.columns; ++i) {
      double drive = std::abs(*track.downslope.at(i)) + std::abs(step.downslope_y);
      if (!bed.empty()) {
        const Index at = layout.at(tile.first_column + i, tile.first_row + j);
        drive += *track.beta.at(i) * (std::abs(bed[at + 1] - bed[at]) / layout.x.width() +
                                      std::abs(bed[at + up] - bed[at]) / layout.y.width());
      }
      greatest = std::max(greatest, drive - step.tan_delta * *track.weight.at(i));
    }
  }
  return greatest;
}

}  // namespace scree::finite_volume
