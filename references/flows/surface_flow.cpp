#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <mutex>
#include <optional>

#include "references/flows/cell_means.hpp"
#include "references/flows/chebyshev.hpp"
#include "references/flows/plane_flows.hpp"
#include "references/flows/quadrature.hpp"

// Averages of a function that is dear to evaluate. Over a block of cells in which it is smooth, one
// Chebyshev interpolant stands in for it; other blocks are split, down to single cells, which are
// integrated adaptively.
namespace scree::references {
namespace {

// This degree reaches round-off over a third of a wavelength.
constexpr std::size_t side_degree = 16;
constexpr std::size_t side_nodes = side_degree + 1;
using SideValues = std::array<Conserved, side_nodes>;
using SideWeights = std::array<double, side_nodes>;
using Patch = std::array<SideValues, side_nodes>;

// From values at the Chebyshev points to coefficients, along the inner index; and transposes.
Patch transform_rows(const Patch& values) {
  Patch result;
  for (std::size_t m = 0; m < side_nodes; ++m) {
    const SideValues coefficients = chebyshev_coefficients(values[m]);
    for (std::size_t k = 0; k < side_nodes; ++k) result[k][m] = coefficients[k];
  }
  return result;
}

struct CellBlock {
  std::size_t i = 0;
  std::size_t j = 0;
  std::size_t width = 0;
  std::size_t height = 0;
};

constexpr std::size_t widest_block = 32;
constexpr std::size_t grids_remembered = 6;
constexpr std::size_t most_cells_remembered = 1U << 16U;

// Blocks are a small part of the domain, or just a few cells, so that no feature falls between
// their points. The grid may be only a band of the domain.
std::size_t block_side(std::size_t cells, Interval extent, Interval domain) {
  const double in_domain = static_cast<double>(cells) * domain.length() / extent.length();
  const double few = std::clamp(in_domain / 8, 1.0, 4.0);
  return static_cast<std::size_t>(std::clamp(in_domain / 64, few, double{widest_block}));
}

// A Chebyshev series for the excess over one value, so that a constant stays exact.
struct SmoothPatch {
  Interval x{};
  Interval y{};
  Conserved base{};
  Patch excess{};

  SideValues along_row(Interval row) const {
    const SideWeights means = chebyshev_means<side_nodes>(row, y);
    SideValues line;
    for (std::size_t m = 0; m < side_nodes; ++m) line[m] = weighted_sum(means, excess[m]);
    return line;
  }

  Conserved mean(const SideWeights& column, const SideValues& row) const {
    const Conserved sum = base + weighted_sum(column, row);
    return sum.h <= 0 ? Conserved{} : sum;
  }

  Conserved mean(Interval column, Interval row) const {
    return mean(chebyshev_means<side_nodes>(column, x), along_row(row));
  }

  void fill(Profile& profile, CellBlock block) const {
    const Grid& grid = profile.grid;
    std::array<SideWeights, widest_block> columns;
    for (std::size_t i = 0; i < block.width; ++i) {
      columns[i] = chebyshev_means<side_nodes>(grid.column(block.i + i), x);
    }
    for (std::size_t j = block.j; j < block.j + block.height; ++j) {
      const SideValues row = along_row(grid.row(j));
      for (std::size_t i = 0; i < block.width; ++i) {
        store(profile, block.i + i + j * grid.cells().x, mean(columns[i], row));
      }
    }
  }
};

class SurfaceFlow final : public Flow {
 public:
  SurfaceFlow(double time, std::function<State(Point)> surface, const TrackFrame& frame)
      : time_(time), surface_(std::move(surface)), frame_(frame) {}

  double time() const override { return time_; }

  State at(Point point) const override {
    const State state = surface_(frame_.from_grid(point));
    if (state.h <= 0) return {};
    const Point velocity = frame_.to_grid({state.u, state.v});
    return {state.h, velocity.x, velocity.y};
  }

  // A study asks for those on one grid several times over.
  Profile averages(const Grid& grid) const override {
    if (grid.size() > most_cells_remembered) return integrate(grid);
    std::unique_lock lock(remembering_);
    for (const Profile& known : remembered_) {
      if (known.grid.x_edges == grid.x_edges && known.grid.y_edges == grid.y_edges) return known;
    }
    lock.unlock();
    Profile profile = integrate(grid);
    lock.lock();
    if (remembered_.size() == grids_remembered) remembered_.pop_front();
    return remembered_.emplace_back(std::move(profile));
  }

 private:
  Profile integrate(const Grid& grid) const {
    Profile profile = blank_profile(*this, grid);
    const CellCount cells = grid.cells();
    if (cells.total() == 0) return profile;
    const double size = typical_size(grid);
    const Domain extent = grid.extent();
    const std::size_t width = block_side(cells.x, extent.x, frame_.domain().x);
    const std::size_t height = block_side(cells.y, *extent.y, *frame_.domain().y);
    const std::size_t across = (cells.x + width - 1) / width;
    in_parallel(across * ((cells.y + height - 1) / height), 16, [&](std::size_t block) {
      throw_if_interrupted();
      const std::size_t i = block % across * width;
      const std::size_t j = block / across * height;
      fill(profile, {i, j, std::min(width, cells.x - i), std::min(height, cells.y - j)}, size);
    });
    return profile;
  }

  Conserved value(double x, double y) const { return conserved(at({x, y})); }

  double typical_size(const Grid& grid) const {
    const Domain extent = grid.extent();
    double size = 0;
    for (std::size_t i = 0; i <= 16; ++i) {
      for (std::size_t j = 0; j <= 16; ++j) {
        size = std::max(size, value(point_of(extent.x, i, 16), point_of(*extent.y, j, 16)).h);
      }
    }
    return size;
  }

  void fill(Profile& profile, CellBlock block, double size) const {
    const Grid& grid = profile.grid;
    const Interval x{grid.x_edges[block.i], grid.x_edges[block.i + block.width]};
    const Interval y{grid.y_edges[block.j], grid.y_edges[block.j + block.height]};
    if (block.width == 1 && block.height == 1) {
      store(profile, block.i + block.j * grid.cells().x, mean_over(x, y, size));
      return;
    }
    if (const std::optional<SmoothPatch> patch = fit(x, y, size)) {
      patch->fill(profile, block);
      return;
    }
    CellBlock rest = block;
    if (block.width >= block.height) {
      block.width /= 2;
      rest.i += block.width;
      rest.width -= block.width;
    } else {
      block.height /= 2;
      rest.j += block.height;
      rest.height -= block.height;
    }
    fill(profile, block, size);
    fill(profile, rest, size);
  }

  Conserved mean_over(Interval x, Interval y, double size) const {
    if (const std::optional<SmoothPatch> patch = fit(x, y, size)) return patch->mean(x, y);
    // A sliver that the adaptive rule steps over has a volume that goes as the fifth power of the
    // rectangle's side, so the rectangle is made small first.
    const double wide = x.length() / frame_.domain().x.length();
    const double tall = y.length() / frame_.domain().y->length();
    if (std::max(wide, tall) < 1.0 / 100) {
      return adaptive_mean([&](double along) { return mean_across(along, y, size); }, x, size,
                           2e-10);
    }
    if (wide >= tall) {
      return 0.5 * (mean_over({x.lower, x.centre()}, y, size) +
                    mean_over({x.centre(), x.upper}, y, size));
    }
    return 0.5 *
           (mean_over(x, {y.lower, y.centre()}, size) + mean_over(x, {y.centre(), y.upper}, size));
  }

  // Bisection finds a shore with a fifth of the values that the adaptive rule would spend on it.
  Conserved mean_across(double x, Interval y, double size) const {
    constexpr double tolerance = 1e-11;
    const auto line = [&](double up) { return value(x, up); };
    const bool starts_wet = line(y.lower).h > 0;
    if (starts_wet == (line(y.upper).h > 0)) return adaptive_mean(line, y, size, tolerance);
    Interval shore = y;
    for (double share = 1; share > tolerance; share /= 2) {
      const double middle = shore.centre();
      ((line(middle).h > 0) == starts_wet ? shore.lower : shore.upper) = middle;
    }
    const double first = (shore.centre() - y.lower) / y.length();
    return first * adaptive_mean(line, {y.lower, shore.lower}, size, tolerance) +
           (1 - first) * adaptive_mean(line, {shore.upper, y.upper}, size, tolerance);
  }

  // An interpolant, if it has converged to round-off. It reaches a little beyond the rectangle, so
  // that a shore which only grazes that cannot pass between its points.
  std::optional<SmoothPatch> fit(Interval x, Interval y, double size) const {
    const auto widened = [](Interval span) {
      return Interval{span.lower - span.length() / 32, span.upper + span.length() / 32};
    };
    const SideWeights& nodes = chebyshev_nodes<side_nodes>();
    SmoothPatch patch{widened(x), widened(y), value(x.centre(), y.centre())};
    for (std::size_t m = 0; m < side_nodes; ++m) {
      for (std::size_t n = 0; n < side_nodes; ++n) {
        patch.excess[m][n] = value(x.centre() + nodes[m] * patch.x.length(),
                                   y.centre() + nodes[n] * patch.y.length()) -
                             patch.base;
      }
    }
    patch.excess = transform_rows(transform_rows(patch.excess));
    const double tolerance = 1e-13 * std::max(size, largest_part(patch.base));
    const auto is_small = [tolerance](Conserved c) {
      return std::abs(c.h) + std::abs(c.hu) + std::abs(c.hv) <= tolerance;
    };
    for (std::size_t k = 0; k < side_nodes; ++k) {
      for (const std::size_t last : {side_degree - 1, side_degree}) {
        if (!is_small(patch.excess[k][last]) || !is_small(patch.excess[last][k])) return {};
      }
    }
    return patch;
  }

  double time_;
  std::function<State(Point)> surface_;
  TrackFrame frame_;
  mutable std::mutex remembering_;
  mutable std::deque<Profile> remembered_;
};

}  // namespace

std::shared_ptr<const Flow> surface_flow(double time, std::function<State(Point)> surface,
                                         const TrackFrame& frame) {
  return std::make_shared<SurfaceFlow>(time, std::move(surface), frame);
}

}  // namespace scree::references
