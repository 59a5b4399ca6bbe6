#include "cases/raster_field.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <optional>

namespace scree {
namespace {

constexpr double no_data = std::numeric_limits<double>::quiet_NaN();

// A place along one axis of a raster: its cell, and its distance from that cell's centre in cells.
struct AxisPlace {
  std::size_t cell = 0;
  double offset = 0;
  double width = 0;
};

std::optional<AxisPlace> place_on(const std::vector<double>& edges, double x) {
  constexpr double rounding = 1e-6;  // of a cell, so that the raster's own rim lies within it
  const auto cells = static_cast<double>(edges.size() - 1);
  const double width = (edges.back() - edges.front()) / cells;
  const double along = (x - edges.front()) / width;
  if (!(along > -rounding && along < cells + rounding)) return std::nullopt;
  const double cell = std::clamp(std::floor(along), 0.0, cells - 1);
  return AxisPlace{static_cast<std::size_t>(cell), along - cell - 0.5, width};
}

std::optional<std::size_t> cell_at(const Grid& grid, Point point) {
  const auto x = place_on(grid.x_edges, point.x);
  const auto y = place_on(grid.y_edges, point.y);
  return x && y ? std::optional(x->cell + y->cell * grid.cells().x) : std::nullopt;
}

// The four cells of a cubic: the one behind, the place's own, and two on the side where it lies.
// Those beyond the raster wrap round to numbers that no cell has.
std::array<std::size_t, 4> stencil_of(AxisPlace place) {
  const std::size_t cell = place.cell;
  if (place.offset < 0) return {cell + 1, cell, cell - 1, cell - 2};
  return {cell - 1, cell, cell + 1, cell + 2};
}

struct Interpolated {
  double value = 0;
  double slope = 0;
};

// Values that are missing continue the line through the others.
Interpolated catmull_rom(std::array<double, 4> f, AxisPlace place) {
  if (std::isnan(f[2])) f = {f[0], f[1], std::isnan(f[0]) ? f[1] : 2 * f[1] - f[0], no_data};
  if (std::isnan(f[0])) f[0] = 2 * f[1] - f[2];
  if (std::isnan(f[3])) f[3] = 2 * f[2] - f[1];
  const double start = (f[2] - f[0]) / 2;
  const double end = (f[3] - f[1]) / 2;
  const double second = 3 * (f[2] - f[1]) - 2 * start - end;
  const double third = start + end - 2 * (f[2] - f[1]);
  const double s = std::abs(place.offset);
  const double slope = (start + s * (2 * second + 3 * s * third)) / place.width;
  return {f[1] + s * (start + s * (second + s * third)), place.offset < 0 ? -slope : slope};
}

class SmoothRaster final : public Field::Shape {
 public:
  explicit SmoothRaster(std::shared_ptr<const Profile> raster) : raster_(std::move(raster)) {}

  double value(Point point) const override { return interpolate(point, false).value; }
  Point gradient(Point point) const override {
    return {interpolate(point, true).slope, interpolate(point, false).slope};
  }
  bool varies_with_y() const override { return true; }

 private:
  // Across the axis whose slope is wanted, and then along it.
  Interpolated interpolate(Point point, bool along_x) const {
    const auto x = place_on(raster_->grid.x_edges, point.x);
    const auto y = place_on(raster_->grid.y_edges, point.y);
    if (!x || !y) return {no_data, no_data};
    const CellCount cells = raster_->grid.cells();
    const auto node = [&](std::size_t i, std::size_t j) {
      return i < cells.x && j < cells.y ? raster_->h[i + j * cells.x] : no_data;
    };
    const auto [along, across] = along_x ? std::pair(*x, *y) : std::pair(*y, *x);
    std::array<double, 4> lines{};
    std::ranges::transform(stencil_of(along), lines.begin(), [&, side = across](std::size_t k) {
      std::array<double, 4> line{};
      std::ranges::transform(stencil_of(side), line.begin(),
                             [&](std::size_t m) { return along_x ? node(k, m) : node(m, k); });
      return catmull_rom(line, side).value;
    });
    return catmull_rom(lines, along);
  }

  std::shared_ptr<const Profile> raster_;
};

class SteppedRaster final : public Field::Shape {
 public:
  explicit SteppedRaster(std::shared_ptr<const Profile> raster) : raster_(std::move(raster)) {}

  double value(Point point) const override {
    const std::optional<std::size_t> cell = cell_at(raster_->grid, point);
    return cell ? raster_->h[*cell] : 0;
  }
  Point gradient(Point /*point*/) const override { return {}; }
  bool varies_with_y() const override { return true; }

 private:
  std::shared_ptr<const Profile> raster_;
};

}  // namespace

Field smooth_field(std::shared_ptr<const Profile> raster) {
  return Field(std::make_shared<SmoothRaster>(std::move(raster)));
}

Field stepped_field(std::shared_ptr<const Profile> raster) {
  return Field(std::make_shared<SteppedRaster>(std::move(raster)));
}

// Every cell without data is a hole, until a flood from the raster's rim reaches it.
Holes::Holes(std::shared_ptr<const Profile> raster)
    : raster_(std::move(raster)), is_hole_(raster_->h.size()) {
  const CellCount cells = raster_->grid.cells();
  for (std::size_t cell = 0; cell < is_hole_.size(); ++cell) {
    is_hole_[cell] = std::isnan(raster_->h[cell]);
  }
  std::vector<std::size_t> front;
  const auto flood = [&](std::size_t i, std::size_t j) {
    if (i >= cells.x || j >= cells.y || !is_hole_[i + j * cells.x]) return;
    is_hole_[i + j * cells.x] = false;
    front.push_back(i + j * cells.x);
  };
  for (std::size_t k = 0; k < std::max(cells.x, cells.y); ++k) {
    flood(k, 0);
    flood(k, cells.y - 1);
    flood(0, k);
    flood(cells.x - 1, k);
  }
  while (!front.empty()) {
    const std::size_t i = front.back() % cells.x;
    const std::size_t j = front.back() / cells.x;
    front.pop_back();
    for (const std::size_t column : {i - 1, i, i + 1}) {
      for (const std::size_t row : {j - 1, j, j + 1}) flood(column, row);
    }
  }
}

bool Holes::contain(Point point) const {
  const std::optional<std::size_t> cell = cell_at(raster_->grid, point);
  return cell && is_hole_[*cell];
}

}  // namespace scree
