#include "formats/window.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cases/cells.hpp"
#include "support/limits.hpp"

namespace scree::formats {
namespace {

// A centre on the window's edge is in it, whatever rounding has done.
bool is_within(double centre, double width, const std::optional<Interval>& window) {
  const double slack = 1e-3 * width;
  return !window || (centre >= window->lower - slack && centre <= window->upper + slack);
}

// The cells from `first` up to `last` along an axis, counted from the grid's first.
struct CellRange {
  std::ptrdiff_t first = 0;
  std::ptrdiff_t last = 1;
};

CellRange range_within(const std::vector<double>& edges, const std::optional<Interval>& window) {
  if (edges.empty()) return {};
  CellRange range{0, 0};
  for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
    const Interval cell{edges[i], edges[i + 1]};
    if (!is_within(cell.centre(), cell.length(), window)) continue;
    if (range.last == 0) range.first = static_cast<std::ptrdiff_t>(i);
    range.last = static_cast<std::ptrdiff_t>(i) + 1;
  }
  return range;
}

// Beyond the grid, the cells have its mean width.
std::vector<double> edges_of(const std::vector<double>& edges, CellRange range) {
  if (edges.empty()) return {};
  const std::ptrdiff_t cells = std::ssize(edges) - 1;
  const double step = (edges.back() - edges.front()) / static_cast<double>(cells);
  std::vector<double> result;
  for (std::ptrdiff_t i = range.first; i <= range.last; ++i) {
    const std::ptrdiff_t known = std::clamp<std::ptrdiff_t>(i, 0, cells);
    result.push_back(edges[static_cast<std::size_t>(known)] +
                     static_cast<double>(i - known) * step);
  }
  return result;
}

Layout part_of_grid(const Grid& grid, CellRange x, CellRange y) {
  Layout part{{edges_of(grid.x_edges, x), edges_of(grid.y_edges, y)}};
  const std::ptrdiff_t columns = std::ssize(grid.x_edges) - 1;
  const std::ptrdiff_t rows = std::max<std::ptrdiff_t>(std::ssize(grid.y_edges) - 1, 1);
  for (std::ptrdiff_t j = y.first; j < y.last; ++j) {
    for (std::ptrdiff_t i = x.first; i < x.last; ++i) {
      const bool exists = i >= 0 && i < columns && j >= 0 && j < rows;
      part.order.push_back(exists ? static_cast<std::uint32_t>(i + j * columns) : dry_cell);
    }
  }
  return part;
}

std::optional<Layout> grid_within(const Grid& grid, const Domain& window) {
  const CellRange x = range_within(grid.x_edges, window.x);
  const CellRange y = range_within(grid.y_edges, window.y);
  if (static_cast<std::size_t>((x.last - x.first) * (y.last - y.first)) == grid.size()) return {};
  return part_of_grid(grid, x, y);
}

std::optional<Layout> polygons_within(const Polygons& all, const Domain& window) {
  const Cells cells(all);
  Layout part;
  for (std::uint32_t cell = 0; cell < all.size(); ++cell) {
    const Point centre = cells.centre(cell);
    if (is_within(centre.x, 0, window.x) && is_within(centre.y, 0, window.y)) {
      part.order.push_back(cell);
    }
  }
  if (part.order.size() == all.size()) return std::nullopt;
  Polygons kept{.is_adaptive = all.is_adaptive};
  std::vector<std::uint32_t> renumbered(all.vertices.size(), dry_cell);
  for (const std::uint32_t cell : part.order) {
    for (const std::uint32_t vertex : all.corners_of(cell)) {
      if (renumbered[vertex] == dry_cell) {
        renumbered[vertex] = static_cast<std::uint32_t>(kept.vertices.size());
        kept.vertices.push_back(all.vertices[vertex]);
      }
      kept.corners.push_back(renumbered[vertex]);
    }
    kept.starts.push_back(static_cast<std::uint32_t>(kept.corners.size()));
  }
  part.polygons = std::make_shared<const Polygons>(std::move(kept));
  return part;
}

void replace_cells(Snapshot& snapshot, Layout part) {
  snapshot.values = gathered(snapshot.values, part.order);
  snapshot.layout = {std::move(part.grid), part.polygons, {}, snapshot.layout.is_at_nodes};
}

Cells cells_of(const Layout& layout) {
  return layout.polygons ? Cells(*layout.polygons) : Cells(layout.grid);
}

std::string region_words(const Domain& region) {
  const auto span = [](Interval axis) {
    return fmt::format("[{:.12g}, {:.12g}]", axis.lower, axis.upper);
  };
  return region.y ? span(region.x) + " x " + span(*region.y) : span(region.x);
}

std::string origin_hint(const Domain& covered, const Source& source) {
  // Cells that do not divide the domain overhang it at both ends.
  const auto shift = [](Interval from, Interval to) {
    const bool is_alike = std::abs(to.length() / from.length() - 1) < 0.1;
    return is_alike ? to.centre() - from.centre() : to.lower - from.lower;
  };
  const auto [x, y] = source.options.origin;
  const std::optional<Interval> across = source.frame.y_domain();
  return fmt::format("if it is meant to cover the domain, give --origin {:.13g},{:.13g}",
                     x + shift(*source.frame.x_domain(), covered.x),
                     y + (across && covered.y ? shift(*across, *covered.y) : 0));
}

bool has_size_of(const Domain& covered, const Domain& domain) {
  const auto agree = [](Interval a, Interval b) {
    return std::abs(a.length() / b.length() - 1) < 1e-3;
  };
  return agree(covered.x, domain.x) && (!covered.y || !domain.y || agree(*covered.y, *domain.y));
}

double volume_of(const Snapshot& snapshot) {
  const Cells cells = cells_of(snapshot.layout);
  double volume = 0;
  for (std::size_t i = 0; i < cells.size(); ++i)
    volume += snapshot.values.h.values[i] * cells.volume(i);
  return volume;
}

}  // namespace

bool cut_to_window(Snapshot& snapshot, const Source& source) {
  const std::optional<Domain> window = source.frame.window();
  if (!window) return false;
  const Layout& layout = snapshot.layout;
  std::optional<Layout> part = layout.polygons ? polygons_within(*layout.polygons, *window)
                                               : grid_within(layout.grid, *window);
  if (!part) return false;
  const Domain covered = cells_of(layout).extent();
  const bool is_domain = !source.options.window;
  const char* const region = is_domain ? "the case's domain" : "the window";
  if (part->order.empty()) {
    source.fail(0, fmt::format("it covers {}, and none of its cells is in {}, {}{}",
                               region_words(covered), region, region_words(*window),
                               is_domain ? "; " + origin_hint(covered, source) : ""));
  }
  const std::size_t left_out = cells_of(layout).size() - part->order.size();
  const double before = volume_of(snapshot);
  replace_cells(snapshot, std::move(*part));
  const double lost = 1 - volume_of(snapshot) / before;
  source.note(fmt::format(
      "{} cells beyond {} were left out{}{}", left_out, region,
      lost > 1e-9 ? fmt::format(", with {:.3g}% of the file's volume", 100 * lost) : "",
      is_domain && has_size_of(covered, *window) ? "; " + origin_hint(covered, source) : ""));
  return true;
}

bool pad_to_window(Snapshot& snapshot, const Source& source) {
  const std::optional<Domain> window = source.frame.window();
  const Grid& grid = snapshot.layout.grid;
  if (!window || grid.dimensions() != 2) return false;
  const auto [columns, rows] = grid.cells();
  const std::vector<double>& h = snapshot.values.h.values;
  bool falls_short = false;
  const auto widened = [&](const std::vector<double>& edges, const std::optional<Interval>& span,
                           std::size_t stride, std::size_t rim_cells, std::size_t rim_stride) {
    const double step = edges[1] - edges[0];
    const auto cells_to_add = [&](double gap, std::size_t rim) -> std::ptrdiff_t {
      if (!(gap > 1e-3 * step)) return 0;
      for (std::size_t k = 0; k < rim_cells; ++k) {
        if (h[rim * stride + k * rim_stride] != 0) return 0;
      }
      falls_short = true;
      return std::lround(std::min<double>(gap / step, limits::cells));
    };
    if (!span) return CellRange{0, std::ssize(edges) - 1};
    return CellRange{
        -cells_to_add(edges.front() - span->lower, 0),
        std::ssize(edges) - 1 + cells_to_add(span->upper - edges.back(), edges.size() - 2)};
  };
  const CellRange x = widened(grid.x_edges, window->x, 1, rows, columns);
  const CellRange y = widened(grid.y_edges, window->y, columns, columns, 1);
  const std::size_t total = source.checked_cells(
      {static_cast<std::size_t>(x.last - x.first), static_cast<std::size_t>(y.last - y.first)});
  if (total > grid.size()) {
    source.note(
        fmt::format("the raster covers only {} and is dry at its rim, so the {} cells "
                    "beyond were taken as dry",
                    region_words(grid.extent()), total - grid.size()));
    replace_cells(snapshot, part_of_grid(grid, x, y));
  }
  return falls_short;
}

}  // namespace scree::formats
