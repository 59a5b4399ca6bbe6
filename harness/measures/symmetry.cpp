#include "harness/measures/symmetry.hpp"

#include <algorithm>
#include <cmath>

namespace scree {
namespace {

enum class Mirror { x, y, diagonal };

Point reflect_vector(Mirror mirror, Point vector) {
  if (mirror == Mirror::diagonal) return {vector.y, vector.x};
  return mirror == Mirror::x ? Point{-vector.x, vector.y} : Point{vector.x, -vector.y};
}

Point reflect_point(Mirror mirror, Point point, const Domain& domain) {
  const Point centre{domain.x.centre(), domain.y->centre()};
  const Point offset = reflect_vector(mirror, {point.x - centre.x, point.y - centre.y});
  return {centre.x + offset.x, centre.y + offset.y};
}

std::size_t reflect_cell(Mirror mirror, std::size_t i, std::size_t j, CellCount cells) {
  if (mirror == Mirror::diagonal) return j + i * cells.x;
  return mirror == Mirror::x ? cells.x - 1 - i + j * cells.x : i + (cells.y - 1 - j) * cells.x;
}

bool agree(double a, double b) { return std::abs(a - b) <= 1e-9 * (1 + std::abs(a)); }
bool agree(Point a, Point b) { return agree(a.x, b.x) && agree(a.y, b.y); }

bool grid_has(Mirror mirror, const Grid& grid, const Domain& domain) {
  const CellCount cells = grid.cells();
  if (mirror == Mirror::diagonal && cells.x != cells.y) return false;
  for (std::size_t k = 0; k < std::max(cells.x, cells.y); ++k) {
    const std::size_t i = k % cells.x;
    const std::size_t j = k % cells.y;
    if (!agree(reflect_point(mirror, grid.centre(i + j * cells.x), domain),
               grid.centre(reflect_cell(mirror, i, j, cells)))) {
      return false;
    }
  }
  return true;
}

bool boundaries_have(Mirror mirror, const Boundaries& sides) {
  const auto alike = [](const Boundary& a, const Boundary& b) {
    return a.kind == b.kind && a.depth == b.depth && !a.discharge;
  };
  if (mirror == Mirror::diagonal)
    return alike(sides.left, sides.bottom) && alike(sides.right, sides.top);
  return mirror == Mirror::x ? alike(sides.left, sides.right) : alike(sides.bottom, sides.top);
}

bool case_has(Mirror mirror, const Flow* exact, const PosedCase& posed) {
  const Case& setup = posed.setup();
  const auto pull = [&](Point at) {
    const double slope = setup.track.slope(at);
    return Point{slope * setup.downslope().x, slope * setup.downslope().y};
  };
  const Grid probes = Grid::uniform(setup.domain, {37, 41});
  for (std::size_t cell = 0; cell < probes.size(); ++cell) {
    const Point here = probes.centre(cell);
    const Point there = reflect_point(mirror, here, setup.domain);
    if (!agree(setup.track.bed(here), setup.track.bed(there))) return false;
    if (!agree(reflect_vector(mirror, pull(here)), pull(there))) return false;
    for (const Flow* flow : {&posed.initial(), exact}) {
      if (flow == nullptr) continue;
      const State a = flow->at(here);
      const State b = flow->at(there);
      if (!agree(a.h, b.h)) return false;
      if (!agree(reflect_vector(mirror, {a.h * a.u, a.h * a.v}), {b.h * b.u, b.h * b.v}))
        return false;
    }
  }
  return boundaries_have(mirror, setup.boundaries);
}

}  // namespace

std::optional<double> asymmetry(const Observation& seen) {
  const Profile& profile = seen.profile();
  const PosedCase& posed = seen.posed();
  if (profile.polygons) return std::nullopt;
  const CellCount cells = profile.grid.cells();
  // The finer run that stands in for a missing reference must not decide what is symmetric.
  const Flow* exact = posed.reference() != nullptr ? seen.exact() : nullptr;
  std::optional<double> worst;
  for (const Mirror mirror : {Mirror::x, Mirror::y, Mirror::diagonal}) {
    if (!grid_has(mirror, profile.grid, posed.setup().domain) || !case_has(mirror, exact, posed)) {
      continue;
    }
    double difference = 0;
    double total = 0;
    for (std::size_t j = 0; j < cells.y; ++j) {
      for (std::size_t i = 0; i < cells.x; ++i) {
        const double h = profile.h[i + j * cells.x];
        difference += std::abs(h - profile.h[reflect_cell(mirror, i, j, cells)]);
        total += std::abs(h);
      }
    }
    worst = std::max(worst.value_or(0), total > 0 ? difference / total : 0);
  }
  return worst;
}

}  // namespace scree
