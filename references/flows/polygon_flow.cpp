#define BOOST_ALLOW_DEPRECATED_HEADERS

#include <algorithm>
#include <array>
#include <boost/geometry/algorithms/disjoint.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <mutex>

#include "cases/cells.hpp"
#include "references/flows/cell_means.hpp"
#include "references/flows/clipping.hpp"
#include "references/flows/polygon_means.hpp"
#include "references/flows/quadrature.hpp"

namespace scree::references {
namespace {

// By the winding number, with the outline itself inside.
bool encloses(std::span<const Point> outline, Point point) {
  int winding = 0;
  for (std::size_t k = 0; k < outline.size(); ++k) {
    const Point a = outline[k];
    const Point b = outline[k + 1 == outline.size() ? 0 : k + 1];
    const double side = left_of(a, b, point);
    const double along = (a.x - point.x) * (b.x - point.x) + (a.y - point.y) * (b.y - point.y);
    if (side == 0 && along <= 0) return true;
    if (a.y <= point.y && b.y > point.y && side > 0) ++winding;
    if (a.y > point.y && b.y <= point.y && side < 0) --winding;
  }
  return winding != 0;
}

class PolygonFlow final : public Flow {
 public:
  explicit PolygonFlow(Profile profile) : profile_(std::move(profile)), cells_(profile_) {}

  double time() const override { return profile_.time; }

  State at(Point point) const override {
    std::vector<Point> outline;
    for (const auto& [box, cell] : cells_near({{point.x, point.y}, {point.x, point.y}})) {
      cells_.outline(cell, outline);
      if (encloses(outline, point)) return profile_.state(cell);
    }
    return {};
  }

  std::optional<Conserved> mean_within(std::span<const Point> outline) const override {
    const auto [left, right] = std::ranges::minmax(outline, {}, &Point::x);
    const auto [bottom, top] = std::ranges::minmax(outline, {}, &Point::y);
    Conserved sum;
    std::vector<Point> own;
    for (const auto& [box, cell] : cells_near({{left.x, bottom.y}, {right.x, top.y}})) {
      cells_.outline(cell, own);
      sum = sum + shared_area(own, outline) * cell_value(profile_, cell);
    }
    return 1 / area_of(outline) * sum;
  }

  // Each polygon is dealt out to the rectangles that it meets.
  Profile averages(const Grid& grid) const override {
    Profile result = blank_profile(*this, grid);
    const Cells rectangles(grid);
    std::vector<Point> own;
    std::vector<Point> kept;
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
      const Domain box = cells_.bounds(cell);
      for_each_cell_in(grid, box, [&](std::size_t target) {
        const Domain rectangle = rectangles.bounds(target);
        const Interval x = rectangle.x;
        const Interval y = rectangle.y.value();
        const std::array<Point, 4> corners = corners_of(x, y);
        const std::array crosses{box.y->lower < y.lower, x.upper < box.x.upper,
                                 y.upper < box.y->upper, box.x.lower < x.lower};
        cells_.outline(cell, own);
        for (std::size_t side = 0; side < 4; ++side) {
          if (!crosses.at(side)) continue;
          keep_left_of(corners.at(side), corners.at((side + 1) % 4), own, kept);
          own.swap(kept);
        }
        const double share = area_of(own) / (x.length() * y.length());
        store(result, target, cell_value(result, target) + share * cell_value(profile_, cell));
      });
    }
    return result;
  }

 private:
  using Box = boost::geometry::model::box<
      boost::geometry::model::point<double, 2, boost::geometry::cs::cartesian>>;
  using Entry = std::pair<Box, std::size_t>;
  using Tree = boost::geometry::index::rtree<Entry, boost::geometry::index::linear<16>>;

  std::vector<Entry> cells_near(const Box& box) const {
    std::call_once(planted_, [this] {
      std::vector<Entry> entries(cells_.size());
      for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
        const auto [x, y] = cells_.bounds(cell);
        entries[cell] = {{{x.lower, y->lower}, {x.upper, y->upper}}, cell};
      }
      tree_.emplace(entries);
    });
    std::vector<Entry> near;
    tree_->query(boost::geometry::index::intersects(box), std::back_inserter(near));
    return near;
  }

  Profile profile_;
  Cells cells_;
  mutable std::once_flag planted_;
  mutable std::optional<Tree> tree_;  // made when first needed: averages on a grid need none
};

}  // namespace

// The first is clipped to each triangle of the second's fan. Boost.Geometry's overlay rounds its
// coordinates to about seven digits, which would not conserve the mass.
double shared_area(std::span<const Point> first, std::span<const Point> second) {
  thread_local std::vector<Point> clipped;
  thread_local std::vector<Point> spare;
  double area = 0;
  for (std::size_t k = 1; k + 1 < second.size(); ++k) {
    std::array triangle{second[0], second[k], second[k + 1]};
    const double turn = area_of(triangle);
    if (turn == 0) continue;
    if (turn < 0) std::swap(triangle[1], triangle[2]);
    clipped.assign(first.begin(), first.end());
    for (std::size_t side = 0; side < 3; ++side) {
      keep_left_of(triangle.at(side), triangle.at((side + 1) % 3), clipped, spare);
      clipped.swap(spare);
    }
    area += turn < 0 ? -area_of(clipped) : area_of(clipped);
  }
  return area;
}

std::shared_ptr<const Flow> polygon_flow(Profile profile) {
  return std::make_shared<PolygonFlow>(std::move(profile));
}

}  // namespace scree::references
