#include "references/support/parabolic_bed.hpp"

#include <cmath>

#include "references/support/numerics.hpp"

namespace scree::references {
namespace {

BedParabola parabola_through(Interval span, const std::function<double(double)>& z) {
  const double half = span.length() / 2;
  return {span.centre(), (z(span.upper) - z(span.lower)) / (2 * half),
          (z(span.upper) - 2 * z(span.centre()) + z(span.lower)) / square(half)};
}

}  // namespace

ParabolicBed fit_parabolic_bed(const Conditions& conditions, double depth) {
  ParabolicBed fit;
  const Case& setup = conditions.setup();
  const Field& bed = setup.track.bed;
  const Interval along = setup.domain.x;
  const Interval across = setup.domain.y.value_or(Interval{});
  const double x0 = along.centre();
  const double y0 = across.centre();
  fit.x = parabola_through(along, [&](double x) { return bed({x, y0}); });
  if (setup.domain.y) fit.y = parabola_through(across, [&](double y) { return bed({x0, y}); });
  const std::size_t columns = setup.domain.y ? 127 : 4093;
  const std::size_t rows = setup.domain.y ? 127 : 0;
  for (std::size_t i = 0; i <= columns; ++i) {
    for (std::size_t j = 0; j <= rows; ++j) {
      const Point point{point_of(along, i, columns), point_of(across, j, rows)};
      const double fitted = bed({x0, y0}) + fit.x.rise(point.x) + fit.y.rise(point.y);
      if (std::abs(bed(point) - fitted) <= 1e-12 * std::abs(fitted) + 1e-9 * depth) continue;
      conditions.refuse("a bed that is a parabola in x, plus one in y in two dimensions");
    }
  }
  return fit;
}

}  // namespace scree::references
