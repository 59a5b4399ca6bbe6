#include "references/flows/polygon_means.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "cases/cells.hpp"
#include "references/flows/cell_means.hpp"
#include "references/flows/quadrature.hpp"

// A polygon is a fan of triangles. Where the flow is smooth on a triangle, one cubature rule gives
// the mean. Where it is not, the triangle is quartered until it is small, and then integrated
// adaptively, along chords and across them, which finds a shore or a shock wherever it lies.
namespace scree::references {
namespace {

using Triangle = std::array<Point, 3>;

Point between(Point from, Point to, double share) {
  return {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

// Three points of a symmetric rule: the triangle's corners, scaled about its centroid.
struct Orbit {
  double scale = 0;
  double weight = 0;  // of the three together; the centroid has what is left
};

// Radon's seven-point rule, exact to degree 5.
constexpr double root_15 = 3.872983346207417;
constexpr std::array radon_rule{Orbit{(1 + root_15) / 7, (155 - root_15) / 400},
                                Orbit{(1 - root_15) / 7, (155 + root_15) / 400}};

// A rule of degree 3 to check it by: sum weight scale^2 = 1/4 and sum weight scale^3 = 1/10. Its
// points are the corners and three a little outside the sides, whose middles have the scale -1/2,
// so that a shore or a shock which only grazes a side is noticed.
constexpr double outside_scale = -0.65;
constexpr double outside_moment = (0.25 - 0.1) / (1 - outside_scale);
constexpr std::array probing_rule{Orbit{1, 0.25 - outside_moment},
                                  Orbit{outside_scale, outside_moment / square(outside_scale)}};

class Cubature {
 public:
  Cubature(const Flow& flow, const Cells& cells) : flow_(flow) {
    const Domain extent = cells.extent();
    length_ = std::max(extent.x.length(), extent.y->length());
    constexpr std::size_t probes = 4096;
    for (std::size_t cell = 0; cell < cells.size(); cell += cells.size() / probes + 1) {
      depth_ = std::max(depth_, flow.at(cells.centre(cell)).h);
    }
  }

  Conserved mean(std::span<const Point> outline) const {
    Conserved sum;
    for (std::size_t k = 1; k + 1 < outline.size(); ++k) {
      const Triangle part{outline[0], outline[k], outline[k + 1]};
      if (const double area = area_of(part); area != 0) sum = sum + area * triangle_mean(part);
    }
    return 1 / area_of(outline) * sum;
  }

 private:
  // As shares of the mesh's length. No feature falls between the points of a triangle of the first
  // size, and a sliver that falls between those of the second holds nothing to speak of.
  static constexpr double largest_smooth = 1.0 / 32;
  static constexpr double largest_rough = 1.0 / 256;
  static constexpr double tolerance = 5e-8;

  Conserved value(Point point) const { return conserved(flow_.at(point)); }

  Conserved triangle_mean(const Triangle& triangle) const {
    const auto& [a, b, c] = triangle;
    const double size = std::max(std::max({a.x, b.x, c.x}) - std::min({a.x, b.x, c.x}),
                                 std::max({a.y, b.y, c.y}) - std::min({a.y, b.y, c.y}));
    if (size <= largest_smooth * length_) {
      if (const std::optional<Conserved> smooth = smooth_mean(triangle)) return *smooth;
    }
    if (size <= largest_rough * length_) return rough_mean(triangle);
    const Point ab = between(a, b, 0.5);
    const Point bc = between(b, c, 0.5);
    const Point ca = between(c, a, 0.5);
    return 0.25 * ((triangle_mean({a, ab, ca}) + triangle_mean({ab, b, bc})) +
                   (triangle_mean({ca, bc, c}) + triangle_mean({ab, bc, ca})));
  }

  std::optional<Conserved> smooth_mean(const Triangle& triangle) const {
    const Point centroid = between(between(triangle[0], triangle[1], 0.5), triangle[2], 1.0 / 3);
    const Conserved middle = value(centroid);
    bool has_shore = false;
    const auto excess_by = [&](const std::array<Orbit, 2>& rule) {
      Conserved sum;
      for (const auto [scale, weight] : rule) {
        for (const Point corner : triangle) {
          const Conserved there = value(between(centroid, corner, scale));
          has_shore = has_shore || (there.h > 0) != (middle.h > 0);
          sum = sum + weight / 3 * (there - middle);
        }
      }
      return sum;
    };
    const Conserved fine = excess_by(radon_rule);
    const Conserved doubt = fine - excess_by(probing_rule);
    const bool agrees = std::abs(doubt.h) + std::abs(doubt.hu) + std::abs(doubt.hv) <=
                        tolerance * std::max(depth_, largest_part(middle));
    return agrees && !has_shore ? std::optional(middle + fine) : std::nullopt;
  }

  // The chord at the share s of the way from one corner to the opposite side has the weight 2 s.
  // A jump that cut off that corner alone would go unseen, so it is the one of the middle depth.
  Conserved rough_mean(Triangle triangle) const {
    std::ranges::nth_element(triangle, triangle.begin() + 1, {},
                             [&](Point corner) { return flow_.at(corner).h; });
    std::swap(triangle[0], triangle[1]);
    const auto along_chord = [&](double s) {
      const Point from = between(triangle[0], triangle[1], s);
      const Point to = between(triangle[0], triangle[2], s);
      const auto on_chord = [&](double share) { return value(between(from, to, share)); };
      return 2 * s * adaptive_mean(on_chord, {0, 1}, depth_, tolerance / 5);
    };
    return adaptive_mean(along_chord, {0, 1}, depth_, tolerance);
  }

  const Flow& flow_;
  double length_ = 0;
  double depth_ = 0;
};

// How tall the polygon is at each end of a slab of x in which it has no corner.
Interval heights_at_ends(std::span<const Point> outline, Interval slab) {
  Interval heights;
  for (std::size_t k = 0; k < outline.size(); ++k) {
    const Point from = outline[k];
    const Point to = outline[k + 1 == outline.size() ? 0 : k + 1];
    if (std::min(from.x, to.x) > slab.lower || std::max(from.x, to.x) < slab.upper) continue;
    const auto height = [&](double x) {
      const double y = from.y - outline[0].y + (x - from.x) / (to.x - from.x) * (to.y - from.y);
      return to.x < from.x ? y : -y;
    };
    heights = {heights.lower + height(slab.lower), heights.upper + height(slab.upper)};
  }
  return heights;
}

}  // namespace

// Between the x of two corners the polygon's height is linear in x.
Conserved mean_across(const LineFlow& line, std::span<const Point> outline) {
  Conserved sum;
  double area = 0;
  for (double x = std::ranges::min(outline, {}, &Point::x).x; x < infinity;) {
    Interval slab{x, infinity};
    for (const Point corner : outline) {
      if (corner.x > x) slab.upper = std::min(slab.upper, corner.x);
    }
    x = slab.upper;
    const Interval heights = heights_at_ends(outline, slab);
    if (!(heights.centre() > 0)) continue;
    const double part = heights.centre() * slab.length();
    sum = sum + part * line.mean(slab, 0.5 * heights.length() / heights.centre());
    area += part;
  }
  return 1 / area * sum;
}

Profile polygon_profile(const Flow& flow, std::shared_ptr<const Polygons> polygons,
                        Sampling sampling) {
  const Cells cells(*polygons);
  Profile profile{.time = flow.time(), .sampling = sampling, .polygons = std::move(polygons)};
  for (std::vector<double>* field : {&profile.h, &profile.hu, &profile.hv}) {
    field->resize(cells.size());
  }
  const auto* line = dynamic_cast<const LineFlow*>(&flow);
  const Cubature cubature(flow, cells);
  const auto value_in = [&](std::size_t cell, std::vector<Point>& outline) {
    if (sampling == Sampling::points) return conserved(flow.at(cells.centre(cell)));
    cells.outline(cell, outline);
    if (line != nullptr) return mean_across(*line, outline);
    const std::optional<Conserved> known = flow.mean_within(outline);
    return known ? *known : cubature.mean(outline);
  };
  constexpr std::size_t batch = 256;
  in_parallel((cells.size() + batch - 1) / batch, 1, [&](std::size_t k) {
    std::vector<Point> outline;
    for (std::size_t cell = k * batch; cell < std::min((k + 1) * batch, cells.size()); ++cell) {
      store(profile, cell, value_in(cell, outline));
    }
  });
  return profile;
}

}  // namespace scree::references
