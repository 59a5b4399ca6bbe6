#include "harness/measures/remap.hpp"

#include <algorithm>
#include <cmath>

#include "cases/cells.hpp"
#include "references/flows/polygon_means.hpp"
#include "references/reference.hpp"

namespace scree {
namespace {

std::vector<double> edges_within(const std::vector<double>& edges, std::optional<Interval> span) {
  if (!span) return edges;
  std::vector<double> kept;
  for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
    if (!span->contains(Interval{edges[i], edges[i + 1]}.centre())) continue;
    if (kept.empty()) kept.push_back(edges[i]);
    kept.push_back(edges[i + 1]);
  }
  return kept;
}

std::shared_ptr<const Polygons> some_of(const Polygons& all,
                                        const std::vector<std::size_t>& cells) {
  Polygons some{.vertices = all.vertices, .is_adaptive = all.is_adaptive};
  for (const std::size_t cell : cells) {
    for (const std::uint32_t corner : all.corners_of(cell)) some.corners.push_back(corner);
    some.starts.push_back(static_cast<std::uint32_t>(some.corners.size()));
  }
  return std::make_shared<const Polygons>(std::move(some));
}

}  // namespace

Profile averaged_on(const Profile& profile, const Grid& coarse) {
  const Cells cells(profile);
  Grid target = coarse;
  if (cells.dimensions() > coarse.dimensions()) {
    const Interval across = *cells.extent().y;
    target.y_edges = {across.lower, across.upper};
  }
  Profile result = profile_flow(profile)->averages(target);
  result.grid = coarse;
  if (profile.hu.empty()) result.hu.clear();
  if (profile.hu.empty() || coarse.dimensions() == 1) result.hv.clear();
  result.rounding = profile.rounding;
  return result;
}

Profile sample_like(const Flow& flow, const Profile& profile, Sampling sampling) {
  return profile.polygons ? references::polygon_profile(flow, profile.polygons, sampling)
                          : flow.sample(profile.grid, sampling);
}

Profile sample_like(const Flow& flow, const Profile& profile) {
  return sample_like(flow, profile, profile.sampling);
}

Profile cut_to(const Profile& profile, const Domain& window) {
  const Cells cells(profile);
  std::vector<std::size_t> kept;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    const auto [x, y] = cells.centre(cell);
    if (window.x.contains(x) && (!window.y || window.y->contains(y))) kept.push_back(cell);
  }
  Profile part = profile;
  for (std::vector<double>* field : {&part.h, &part.hu, &part.hv}) {
    if (field->empty()) continue;
    for (std::size_t k = 0; k < kept.size(); ++k) (*field)[k] = (*field)[kept[k]];
    field->resize(kept.size());
  }
  if (profile.polygons) part.polygons = some_of(*profile.polygons, kept);
  part.grid = {edges_within(profile.grid.x_edges, window.x),
               edges_within(profile.grid.y_edges, window.y)};
  part.window = profile.window ? common_part(window, *profile.window) : window;
  part.margins.reset();
  return part;
}

Domain common_part(Domain region, const Domain& window) {
  const auto common = [](Interval a, Interval b) {
    return Interval{std::max(a.lower, b.lower), std::min(a.upper, b.upper)};
  };
  region.x = common(region.x, window.x);
  if (region.y && window.y) region.y = common(*region.y, *window.y);
  return region;
}

double cell_size(const Profile& profile) { return Cells(profile).typical_width(); }

double relative_cell_size(const Profile& profile) {
  const Cells cells(profile);
  return cells.typical_width() / std::pow(cells.total_volume(), 1.0 / cells.dimensions());
}

}  // namespace scree
