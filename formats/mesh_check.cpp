// The number of cells that hold a point is the winding number of all their sides about it. A side
// that two cells share adds nothing, so only the others are kept: the outline, the seams with
// hanging nodes, and the rim of every hole and overlap. Lines are drawn across the mesh until each
// of those has been crossed near its middle, and the winding number is followed along each line.

#include "formats/mesh_check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace scree::formats {
namespace {

struct Side {
  Point from{};
  Point to{};

  double bottom() const { return std::min(from.y, to.y); }
  double top() const { return std::max(from.y, to.y); }
  bool crosses(double y) const { return bottom() <= y && y < top(); }
  double x_at(double y) const { return from.x + (y - from.y) / (to.y - from.y) * (to.x - from.x); }
  int winding() const { return to.y < from.y ? 1 : -1; }  // gained from its left to its right
};

std::vector<Side> unshared_sides(const Polygons& polygons) {
  const auto for_each_side = [&](const auto& take) {
    for (std::size_t cell = 0; cell < polygons.size(); ++cell) {
      std::uint32_t from = polygons.corners_of(cell).back();
      for (const std::uint32_t to : polygons.corners_of(cell)) take(std::exchange(from, to), to);
    }
  };
  // Sides are filed under their lower vertex, as twice the higher plus 1 if they run towards it.
  std::vector<std::uint32_t> starts(polygons.vertices.size() + 1);
  for_each_side([&](std::uint32_t from, std::uint32_t to) { ++starts[std::min(from, to)]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::uint32_t> filed(polygons.corners.size());
  for_each_side([&](std::uint32_t from, std::uint32_t to) {
    filed[--starts[std::min(from, to)]] = 2 * std::max(from, to) + (to > from ? 1U : 0U);
  });
  std::vector<Side> sides;
  for (std::size_t vertex = 0; vertex < polygons.vertices.size(); ++vertex) {
    const auto end = filed.begin() + starts[vertex + 1];
    std::sort(filed.begin() + starts[vertex], end);
    for (auto side = filed.begin() + starts[vertex]; side != end;) {
      const std::uint32_t far = *side / 2;
      int net = 0;
      for (; side != end && *side / 2 == far; ++side) net += *side % 2 == 1 ? 1 : -1;
      const Point a = polygons.vertices[vertex];
      const Point b = polygons.vertices[far];
      if (net == 0 || (a.x == b.x && a.y == b.y)) continue;
      sides.insert(sides.end(), static_cast<std::size_t>(std::abs(net)),
                   net > 0 ? Side{a, b} : Side{b, a});
    }
  }
  return sides;
}

// Few heights that cross every steep side near its middle. The shares are no fractions of a power
// of 2, so that the lines keep clear of the vertices of a tree.
std::vector<double> crossing_heights(const std::vector<Side>& sides) {
  std::vector<Interval> middles;
  for (const Side& side : sides) {
    const double rise = side.top() - side.bottom();
    if (rise < std::abs(side.to.x - side.from.x)) continue;
    middles.push_back({side.bottom() + 0.3183 * rise, side.bottom() + 0.6931 * rise});
  }
  std::ranges::sort(middles, {}, &Interval::upper);
  std::vector<double> heights;
  for (const Interval middle : middles) {
    if (heights.empty() || heights.back() < middle.lower) heights.push_back(middle.upper);
  }
  return heights;
}

struct Flaw {
  Point at{};
  bool is_hole = false;
};

class Sweep {
 public:
  // Holes count within `needed`, and unless `fills` only between two cells.
  Sweep(Domain needed, bool fills, double slack) : needed_(needed), fills_(fills), slack_(slack) {}

  std::optional<Flaw> find_flaw(std::vector<Side>& sides) {
    const auto level =
        std::ranges::partition(sides, [](Side side) { return side.from.y != side.to.y; });
    std::ranges::sort(sides.begin(), level.begin(), {}, &Side::bottom);
    auto next = sides.begin();
    for (const double y : crossing_heights(sides)) {
      for (; next != level.begin() && next->bottom() <= y + slack_; ++next) near_.push_back(*next);
      std::erase_if(near_, [&](const Side& side) { return side.top() < y - slack_; });
      if (const auto flaw = follow_line(y)) return flaw;
    }
    return std::nullopt;
  }

 private:
  std::optional<Flaw> follow_line(double y) const {
    std::vector<std::pair<double, int>> crossings;
    for (const Side& side : near_) {
      if (side.crosses(y)) crossings.emplace_back(side.x_at(y), side.winding());
    }
    if (fills_) crossings.insert(crossings.end(), {{needed_.x.lower, 0}, {needed_.x.upper, 0}});
    std::ranges::sort(crossings);
    int winding = 0;
    for (std::size_t i = 0; i + 1 < crossings.size(); ++i) {
      winding += crossings[i].second;
      const Interval span{crossings[i].first, crossings[i + 1].first};
      if (winding == 1 || span.length() <= 2 * slack_) continue;
      const Flaw flaw{{span.centre(), y}, winding == 0};
      if (flaw.is_hole && !(needed_.x.contains(flaw.at.x) && needed_.y->contains(y))) continue;
      if (is_wider_than_a_seam(flaw.at)) return flaw;
    }
    return std::nullopt;
  }

  // The line may have run along a seam.
  bool is_wider_than_a_seam(Point at) const {
    return std::ranges::none_of(std::array{at.y - slack_, at.y + slack_}, [&](double y) {
      int winding = 0;
      for (const Side& side : near_) {
        if (side.crosses(y) && side.x_at(y) < at.x) winding += side.winding();
      }
      return winding == 1;
    });
  }

  Domain needed_;
  bool fills_;
  double slack_;
  std::vector<Side> near_;
};

}  // namespace

void check_tiling(const Polygons& polygons, const Source& source) {
  std::vector<Side> sides = unshared_sides(polygons);
  if (sides.empty()) source.fail(0, "its cells have no outline");
  Interval x{sides[0].from.x, sides[0].from.x};
  Interval y{sides[0].from.y, sides[0].from.y};
  double shortest = std::numeric_limits<double>::infinity();
  for (const auto& [from, to] : sides) {
    x = {std::min(x.lower, from.x), std::max(x.upper, from.x)};
    y = {std::min(y.lower, from.y), std::max(y.upper, from.y)};
    shortest = std::min(shortest, std::abs(to.x - from.x) + std::abs(to.y - from.y));
  }
  const auto narrow = [](Interval& span, Interval to) {
    span = {std::max(span.lower, to.lower), std::min(span.upper, to.upper)};
  };
  const std::optional<Domain> window = source.frame.window();
  if (window) narrow(x, window->x);
  if (window && window->y) narrow(y, *window->y);

  for (const bool is_turned : {false, true}) {
    Sweep sweep({is_turned ? y : x, is_turned ? x : y}, window.has_value(), seam * shortest);
    if (std::optional<Flaw> flaw = sweep.find_flaw(sides)) {
      if (is_turned) std::swap(flaw->at.x, flaw->at.y);
      source.fail(0, fmt::format("{} at x = {:.9g}, y = {:.9g}",
                                 flaw->is_hole ? "its mesh has a hole" : "its cells overlap",
                                 flaw->at.x, flaw->at.y));
    }
    for (Side& side : sides) side = {{side.to.y, side.to.x}, {side.from.y, side.from.x}};
  }
}

}  // namespace scree::formats
