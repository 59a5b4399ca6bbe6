#include "harness/measures/coverage.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "harness/measures/mass.hpp"

namespace scree {
namespace {

std::string region_text(const Domain& domain) {
  const auto span = [](Interval axis) {
    return fmt::format("[{:g}, {:g}]", axis.lower, axis.upper);
  };
  return domain.y ? span(domain.x) + " x " + span(*domain.y) : span(domain.x);
}

// Point values may stand at the cells' edges, one more along each axis. A moving mesh may join and
// split some cells, and gains or loses any number with the material that it says crossed a
// boundary.
bool has_cells(const Observation& seen, CellCount asked, std::optional<Mesh> mesh) {
  const CellCount nodes{asked.x + 1, asked.y == 0 ? 0 : asked.y + 1};
  const CellCount cells = seen.cells().count();
  if (cells == asked || (seen.profile().sampling == Sampling::points && cells == nodes))
    return true;
  const bool is_near = 3 * cells.x > 2 * asked.x && 2 * cells.x < 3 * asked.x;
  return mesh == Mesh::moving && cells.y == 0 &&
         (is_near || credible_inflow(seen).value_or(0) != 0);
}

// The width of a cell along each axis: the mean, and the greatest where the rim may be ragged.
Point cell_widths(const Observation& seen) {
  const Cells& cells = seen.cells();
  if (!seen.profile().polygons && !seen.profile().window) {
    const auto [x, y] = cells.extent();
    return {x.length() / static_cast<double>(cells.count().x),
            y ? y->length() / static_cast<double>(cells.count().y) : 0};
  }
  Point widest;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    const auto [x, y] = cells.bounds(cell);
    widest = {std::max(widest.x, x.length()), std::max(widest.y, y ? y->length() : 0)};
  }
  return widest;
}

// How far the cells fall short of the region, and how far they go beyond, in cell widths.
struct Fit {
  double short_by = 0;
  double beyond_by = 0;
};

Fit fit_of(const Domain& covered, const Domain& region, Point widths) {
  Fit fit;
  const auto add_axis = [&](Interval cells, Interval axis, double width) {
    for (const double gap : {cells.lower - axis.lower, axis.upper - cells.upper}) {
      fit = {std::max(fit.short_by, gap / width), std::max(fit.beyond_by, -gap / width)};
    }
  };
  add_axis(covered.x, region.x, widths.x);
  if (region.y) add_axis(*covered.y, *region.y, widths.y);
  return fit;
}

// Whether these are some of the equal cells that fill the domain.
bool is_part_of_fixed_grid(const std::vector<double>& edges, Interval domain) {
  const double width = (edges.back() - edges.front()) / static_cast<double>(edges.size() - 1);
  const double cells = std::round(domain.length() / width);
  double expected = std::round((edges.front() - domain.lower) / domain.length() * cells);
  return std::ranges::all_of(edges, [&](double edge) {
    return std::abs((edge - domain.lower) / domain.length() * cells - expected++) < 1e-3;
  });
}

// A mesh that ends in wet cells, at the margins of a body, is taken to follow the material.
bool follows_material(const Profile& profile, const Flow& exact, const Domain& domain) {
  if (domain.y || profile.h.front() <= 0 || profile.h.back() <= 0) return false;
  const std::optional<Interval> margins = exact.margins();
  if (!margins) return false;
  const bool looks_fixed = is_part_of_fixed_grid(profile.grid.x_edges, domain.x);
  const Interval covered = profile.grid.extent().x;
  const double wet = wet_share * std::ranges::max(profile.h);
  // A mesh may overrun the margin with material, but a film there is that of a fixed grid.
  const auto reaches = [&](double gap, double margin_gap, std::size_t end_cell) {
    const double width = profile.grid.column(end_cell).length();
    if (gap <= 1e-2 * width || std::abs(margin_gap) <= 1e-2 * width) return true;
    return !looks_fixed &&
           (std::abs(margin_gap) <= width || (margin_gap < 0 && profile.h[end_cell] > wet));
  };
  return reaches(covered.lower - domain.x.lower, covered.lower - margins->lower, 0) &&
         reaches(domain.x.upper - covered.upper, margins->upper - covered.upper,
                 profile.h.size() - 1);
}

// Point values on a periodic axis may leave out the end that repeats the other.
bool may_omit_an_end(const Profile& profile, const Case& setup) {
  const auto& [left, right, bottom, top] = setup.boundaries;
  return profile.sampling == Sampling::points && left.kind == BoundaryKind::periodic &&
         (!setup.domain.y || bottom.kind == BoundaryKind::periodic);
}

// Polygons must fill the box around them, but for a ragged rim where a window has cut them.
std::optional<std::string> find_hole(const Observation& seen, const Domain& box, Point widths) {
  constexpr double printed_digits = 1e-4;
  const double rim = seen.profile().window ? 4 : 0;  // in cells, on two sides together
  const double area = seen.cells().total_volume();
  const double whole = box.x.length() * box.y->length();
  const double inner = std::max(box.x.length() - rim * widths.x, 0.0) *
                       std::max(box.y->length() - rim * widths.y, 0.0);
  if (area >= inner * (1 - printed_digits) && area <= whole * (1 + printed_digits)) return {};
  return fmt::format("the cells have {:.5g}% of the area of {}, so they {}", 100 * area / whole,
                     region_text(box), area > whole ? "overlap" : "leave holes");
}

// Less than a quarter is an error to be measured, and a coarse mesh may be a cell or two late in
// taking up what flows in.
std::optional<std::string> find_lost_material(const Observation& seen) {
  const double share = missing_share(seen);
  if (share <= std::max(0.25, 2 / static_cast<double>(seen.cells().size()))) return std::nullopt;
  return fmt::format(
      "the moving mesh covers only {}: {:.3g}% of the exact material lies beyond it, and is "
      "missing "
      "from it",
      region_text(seen.cells().extent()), 100 * share);
}

}  // namespace

std::optional<std::string> find_wrong_resolution(const Observation& seen, CellCount asked,
                                                 std::optional<Mesh> mesh) {
  const Profile& profile = seen.profile();
  if (mesh != Mesh::own && !profile.polygons && !profile.window && !seen.is_extruded()) {
    if (has_cells(seen, asked, mesh)) return std::nullopt;
    return fmt::format("the output has {} cells, where {} were asked for",
                       to_string(seen.cells().count()), to_string(asked));
  }
  const Grid grid = Grid::uniform(seen.setup().domain, asked);
  const double wanted = Cells(grid).typical_width();
  const double size = seen.cell_size();
  // Refinement may start from the size asked for, and go any number of levels below it.
  constexpr double latitude = 4;
  const double coarsest = seen.cells().is_adaptive() ? cell_widths(seen).x : size;
  if (size <= latitude * wanted && latitude * coarsest >= wanted) return std::nullopt;
  return fmt::format("the output's cells are about {:.3g} wide, where {:.3g} was asked for", size,
                     wanted);
}

std::optional<std::string> find_gap(const Observation& seen, std::optional<Mesh> mesh) {
  const Profile& profile = seen.profile();
  const Domain& region = seen.region();
  if (mesh == Mesh::moving && !region.y) return find_lost_material(seen);
  const Domain covered = seen.cells().extent();
  const Point widths = cell_widths(seen);
  const Fit fit = fit_of(covered, region, widths);
  // In cells: for coordinates printed with few digits, and for cells that do not divide the region.
  const double ragged = profile.polygons ? 1 : 0.5;
  const double slack = 0.05 + (profile.window ? ragged : (mesh == Mesh::own ? 0.5 : 0));
  if (mesh && mesh != Mesh::moving &&
      fit.beyond_by > slack + (profile.sampling == Sampling::points ? 0.5 : 0)) {
    return fmt::format("the output covers {}, which is not the case's domain {}",
                       region_text(covered), region_text(region));
  }
  if (fit.short_by <= slack + (may_omit_an_end(profile, seen.setup()) ? 0.5 : 0)) {
    return profile.polygons ? find_hole(seen, covered, widths) : std::nullopt;
  }
  const Flow* exact = seen.exact();
  if (!mesh && exact != nullptr && follows_material(profile, *exact, region)) {
    return find_lost_material(seen);
  }
  std::string cause = fmt::format("the output covers only {} of the domain {}",
                                  region_text(covered), region_text(region));
  if (const double missed = exact != nullptr ? mass_beyond(profile, *exact, region) : 0;
      missed > 0) {
    cause += fmt::format(", and misses {:.3g}% of the exact material",
                         100 * missed / mass_within(*exact, region));
  }
  return region.y ? cause : cause + "; if its mesh follows the material, declare it moving";
}

}  // namespace scree
