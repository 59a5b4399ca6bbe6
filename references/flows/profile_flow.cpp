#include <algorithm>
#include <cmath>

#include "cases/cells.hpp"
#include "references/flows/cell_means.hpp"
#include "references/flows/line_flow.hpp"
#include "references/flows/polygon_means.hpp"
#include "references/flows/quadrature.hpp"
#include "references/reference.hpp"

namespace scree::references {
namespace {

struct Overlap {
  std::size_t source = 0;
  double share = 0;  // of the target cell
};

// For each target cell along one axis, the source cells that it meets.
std::vector<std::vector<Overlap>> overlaps(const std::vector<double>& source,
                                           const std::vector<double>& target) {
  std::vector<std::vector<Overlap>> all(target.empty() ? 0 : target.size() - 1);
  for (std::size_t i = 0; i < all.size(); ++i) {
    const auto first = std::upper_bound(source.begin() + 1, source.end(), target[i]);
    for (auto k = static_cast<std::size_t>(first - source.begin()) - 1;
         k + 1 < source.size() && source[k] < target[i + 1]; ++k) {
      const double length = std::min(source[k + 1], target[i + 1]) - std::max(source[k], target[i]);
      all[i].push_back({k, length / (target[i + 1] - target[i])});
    }
  }
  return all;
}

class RasterFlow final : public Flow {
 public:
  explicit RasterFlow(Profile profile) : profile_(std::move(profile)) {}

  double time() const override { return profile_.time; }

  State at(Point point) const override {
    const Grid& grid = profile_.grid;
    if (!grid.extent().x.contains(point.x) || !grid.extent().y->contains(point.y)) return {};
    const auto index = [](const std::vector<double>& edges, double x) {
      const auto inner = edges.begin() + 1;
      return static_cast<std::size_t>(std::upper_bound(inner, edges.end() - 1, x) - inner);
    };
    return profile_.state(index(grid.x_edges, point.x) +
                          index(grid.y_edges, point.y) * grid.cells().x);
  }

  Profile averages(const Grid& grid) const override {
    const auto columns = overlaps(profile_.grid.x_edges, grid.x_edges);
    const auto rows = overlaps(profile_.grid.y_edges, grid.y_edges);
    const std::size_t stride = profile_.grid.cells().x;
    return plane_profile(*this, grid, [&](std::size_t i, std::size_t j) {
      Conserved sum;
      for (const Overlap& row : rows[j]) {
        for (const Overlap& column : columns[i]) {
          sum = sum + row.share * column.share *
                          cell_value(profile_, column.source + row.source * stride);
        }
      }
      return sum;
    });
  }

  std::optional<Conserved> mean_within(std::span<const Point> outline) const override {
    const auto [left, right] = std::ranges::minmax(outline, {}, &Point::x);
    const auto [bottom, top] = std::ranges::minmax(outline, {}, &Point::y);
    const Domain box{{left.x, right.x}, Interval{bottom.y, top.y}};
    Conserved sum;
    std::vector<Point> rectangle;
    for_each_cell_in(profile_.grid, box, [&](std::size_t cell) {
      Cells(profile_).outline(cell, rectangle);
      sum = sum + shared_area(rectangle, outline) * cell_value(profile_, cell);
    });
    return 1 / area_of(outline) * sum;
  }

 private:
  Profile profile_;
};

// The gradient between a cell's neighbours, cut back so that the values at its edges do not pass
// theirs. `before` and `after` are the neighbours' positions and values.
double bounded_gradient(Field::Knot before, Interval cell, double value, Field::Knot after) {
  const double rise_before = value - before.value;
  const double rise_after = after.value - value;
  if (!(rise_before * rise_after > 0)) return 0;
  const double most = 2 * std::min(std::abs(rise_before), std::abs(rise_after)) / cell.length();
  return std::clamp((after.value - before.value) / (after.x - before.x), -most, most);
}

// The velocity is linear about the cell's centre of mass, so that the mean of hu is kept.
LineFlow::Curve sloped_cell(const Profile& profile, std::size_t i, Interval wet_span) {
  const Interval cell = profile.grid.column(i);
  const State mean = profile.state(i);
  const auto beside = [&](std::size_t k, double edge, bool is_margin) {
    if (is_margin) return std::pair{edge, State{0, mean.u}};
    if (k >= profile.h.size()) return std::pair{edge, mean};
    const State other = profile.state(k);
    return std::pair{profile.grid.column(k).centre(), other.h > 0 ? other : State{0, mean.u}};
  };
  const auto [x_left, left] = beside(i - 1, cell.lower, cell.lower == wet_span.lower);
  const auto [x_right, right] = beside(i + 1, cell.upper, cell.upper == wet_span.upper);
  const double h_x = bounded_gradient({x_left, left.h}, cell, mean.h, {x_right, right.h});
  const double u_x = bounded_gradient({x_left, left.u}, cell, mean.u, {x_right, right.u});
  const double offset = h_x * square(cell.length()) / (12 * mean.h);
  return [mean, h_x, u_x, offset, centre = cell.centre()](double x) {
    return State{std::max(0.0, mean.h + h_x * (x - centre)), mean.u + u_x * (x - centre - offset)};
  };
}

}  // namespace

LineFlow sloped_flow(const Profile& profile, Interval domain) {
  const std::vector<double>& edges = profile.grid.x_edges;
  const double slack = 1e-6 * domain.length();
  const bool fills_left = edges.front() <= domain.lower + slack;
  const bool fills_right = edges.back() >= domain.upper - slack;
  const Interval wet_span{fills_left ? -infinity : edges.front(),
                          fills_right ? infinity : edges.back()};
  LineFlow flow(profile.time);
  flow.add_constant(edges.front(), fills_left ? cell_value(profile, 0) : Conserved{});
  for (std::size_t i = 0; i < profile.h.size(); ++i) {
    if (profile.h[i] > 0) {
      flow.add_cubic(edges[i + 1], sloped_cell(profile, i, wet_span));
    } else {
      flow.add_constant(edges[i + 1], {});
    }
  }
  if (fills_right) flow.add_constant(infinity, cell_value(profile, profile.h.size() - 1));
  return flow;
}

LineFlow stepped_flow(const Profile& profile) {
  LineFlow flow(profile.time);
  const std::vector<double>& edges = profile.grid.x_edges;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    flow.add_constant(edges[i], i == 0 ? Conserved{} : cell_value(profile, i - 1));
  }
  flow.set_margins(profile.margins);
  return flow;
}

}  // namespace scree::references

std::shared_ptr<const scree::Flow> scree::profile_flow(Profile profile) {
  if (profile.polygons) return references::polygon_flow(std::move(profile));
  if (profile.grid.dimensions() == 1) return references::shared(references::stepped_flow(profile));
  return std::make_shared<references::RasterFlow>(std::move(profile));
}
