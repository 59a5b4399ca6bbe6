#include "solvers/outside/polygon_means.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "solvers/outside/start.hpp"

// Adaptive quadrature on triangles. The rule has three inner points, so that a jump along an edge
// does not disturb it. It is checked against the mean of the edges' midpoints, which is of the same
// degree, and against a rule with the corners, which sees a jump that cuts off one of them.
namespace scree::outside {
namespace {

using Triangle = std::array<Point, 3>;
enum Integrand : std::size_t { of_h, of_hu, of_hv, of_bed, of_level, integrand_count };
using Integrands = std::array<double, integrand_count>;

constexpr double mean_tolerance = 1e-5;  // of the greatest value in the cell
constexpr int deepest_split = 6;

Point blend(const Triangle& triangle, std::size_t corner, double its_share) {
  const auto& [a, b, c] = triangle;
  const double others = (1 - its_share) / 2;
  return {others * (a.x + b.x + c.x) + (its_share - others) * triangle[corner].x,
          others * (a.y + b.y + c.y) + (its_share - others) * triangle[corner].y};
}

void add_to(Integrands& sum, double weight, const Integrands& values) {
  for (std::size_t k = 0; k < integrand_count; ++k) sum[k] += weight * values[k];
}

class TriangleMeans {
 public:
  explicit TriangleMeans(const Problem& problem)
      : problem_(problem), level_(initial_level(problem.setup)) {}

  Integrands over(const Triangle& triangle, int splits = 0) {
    const Integrands inner = mean_at(triangle, 2.0 / 3);
    if (splits == deepest_split) return inner;
    // Exact for quadratics: 3/4 of the centroid's value and 1/4 of the corners' mean.
    Integrands with_corners{};
    add_to(with_corners, 0.75, at(blend(triangle, 0, 1.0 / 3)));
    add_to(with_corners, 0.25, mean_at(triangle, 1));
    const double allowed = mean_tolerance * std::pow(4, splits);  // a share of the whole cell's
    if (agree(inner, with_corners, allowed) && agree(inner, mean_at(triangle, 0), allowed)) {
      return inner;
    }
    const Triangle middle{blend(triangle, 0, 0), blend(triangle, 1, 0), blend(triangle, 2, 0)};
    Integrands mean{};
    add_to(mean, 0.25, over(middle, splits + 1));
    for (std::size_t k = 0; k < 3; ++k) {
      add_to(mean, 0.25, over({triangle[k], middle[(k + 1) % 3], middle[(k + 2) % 3]}, splits + 1));
    }
    return mean;
  }

 private:
  Integrands at(Point point) {
    const auto [h, hu, hv] = initial_at(problem_, point);
    const Integrands values{h, hu, hv, ground_at(problem_.setup, point).bed,
                            level_ != nullptr ? (*level_)(point) : 0};
    height_ = std::max({height_, h, std::abs(values[of_bed])});
    discharge_ = std::max({discharge_, std::abs(hu), std::abs(hv)});
    return values;
  }

  // Over the three points that give this share to one corner.
  Integrands mean_at(const Triangle& triangle, double share) {
    Integrands mean{};
    for (std::size_t k = 0; k < 3; ++k) add_to(mean, 1.0 / 3, at(blend(triangle, k, share)));
    return mean;
  }

  bool agree(const Integrands& a, const Integrands& b, double allowed) const {
    return std::ranges::all_of(std::array{of_h, of_hu, of_hv, of_bed}, [&](Integrand k) {
      return std::abs(a[k] - b[k]) <= allowed * (k == of_hu || k == of_hv ? discharge_ : height_);
    });
  }

  const Problem& problem_;
  const Field* level_;
  double height_ = 0;  // the greatest so far
  double discharge_ = 0;
};

}  // namespace

PolygonStart start_on_polygon(const Problem& problem, std::span<const Point> corners) {
  TriangleMeans means(problem);
  Integrands sum{};
  Point moment;
  double area = 0;
  for (std::size_t k = 2; k < corners.size(); ++k) {
    const Triangle part{corners[0], corners[k - 1], corners[k]};
    const auto& [a, b, c] = part;
    const double part_area = ((b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y)) / 2;
    const Point centroid = blend(part, 0, 1.0 / 3);
    area += part_area;
    moment = {moment.x + part_area * centroid.x, moment.y + part_area * centroid.y};
    add_to(sum, part_area, means.over(part));
  }
  if (!std::isnormal(area)) throw InputError("the cell has no area");
  for (double& value : sum) value /= area;
  const bool is_lake = initial_level(problem.setup) != nullptr && sum[of_h] > 0;
  return {
      {moment.x / area, moment.y / area},
      {sum[of_h], sum[of_hu], sum[of_hv]},
      bed_of(problem.setup).constant().value_or(is_lake ? sum[of_level] - sum[of_h] : sum[of_bed])};
}

}  // namespace scree::outside
