#include <algorithm>

#include "cases/cells.hpp"
#include "references/flows/cell_means.hpp"
#include "references/flows/clipping.hpp"
#include "references/flows/plane_flows.hpp"
#include "references/flows/quadrature.hpp"

namespace scree::references {
namespace {

class OutlinedFlow final : public Flow {
 public:
  OutlinedFlow(std::shared_ptr<const Flow> whole, std::vector<Point> outline)
      : whole_(std::move(whole)), outline_(std::move(outline)) {}

  double time() const override { return whole_->time(); }

  State at(Point point) const override {
    return placing(std::span(&point, 1)) == Placing::inside ? whole_->at(point) : State{};
  }

  Profile averages(const Grid& grid) const override {
    const Profile uncut = whole_->averages(grid);
    return plane_profile(*this, grid, [&](std::size_t i, std::size_t j) {
      const auto corners = corners_of(grid.column(i), grid.row(j));
      if (placing(corners) != Placing::inside) return *mean_within(corners);
      const std::size_t cell = i + j * grid.cells().x;
      return Conserved{uncut.h[cell], uncut.hu[cell], uncut.hv[cell]};
    });
  }

  std::optional<Conserved> mean_within(std::span<const Point> cell) const override {
    if (placing(cell) == Placing::outside) return Conserved{};
    std::vector<Point> part(cell.begin(), cell.end());
    std::vector<Point> kept;
    for (std::size_t side = 0; side < outline_.size(); ++side) {
      keep_left_of(outline_[side], end_of(side), part, kept);
      part.swap(kept);
    }
    // An edge that lies along a face leaves a sliver of round-off beyond it.
    constexpr double least_share = 1e-12;
    const double share = part.size() < 3 ? 0 : area_of(part) / area_of(cell);
    return share > least_share ? share * whole_->mean_within(part).value() : Conserved{};
  }

 private:
  enum class Placing { inside, outside, unsure };

  Point end_of(std::size_t side) const { return outline_[(side + 1) % outline_.size()]; }

  Placing placing(std::span<const Point> points) const {
    Placing found = Placing::inside;
    for (std::size_t side = 0; side < outline_.size(); ++side) {
      const auto beyond = std::ranges::count_if(
          points, [&](Point point) { return left_of(outline_[side], end_of(side), point) < 0; });
      if (beyond == std::ssize(points)) return Placing::outside;
      if (beyond > 0) found = Placing::unsure;
    }
    return found;
  }

  std::shared_ptr<const Flow> whole_;
  std::vector<Point> outline_;
};

}  // namespace

std::shared_ptr<const Flow> outlined_flow(std::shared_ptr<const Flow> whole,
                                          std::vector<Point> outline) {
  return std::make_shared<OutlinedFlow>(std::move(whole), std::move(outline));
}

}  // namespace scree::references
