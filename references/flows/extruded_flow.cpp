#include <algorithm>
#include <cmath>

#include "references/flows/cell_means.hpp"
#include "references/flows/plane_flows.hpp"
#include "references/flows/polygon_means.hpp"
#include "references/flows/quadrature.hpp"

namespace scree::references {
namespace {

class ExtrudedFlow final : public Flow {
 public:
  ExtrudedFlow(std::shared_ptr<const LineFlow> line, const TrackFrame& frame)
      : line_(std::move(line)), frame_(frame) {}

  double time() const override { return line_->time(); }

  State at(Point point) const override {
    const State state = line_->at(frame_.from_grid(point));
    const Point velocity = frame_.to_grid({state.u, state.v});
    return {state.h, velocity.x, velocity.y};
  }

  Profile averages(const Grid& grid) const override {
    if (!frame_.is_turned()) {
      Profile profile = line_->averages(grid);
      profile.margins.reset();
      return profile;
    }
    return plane_profile(*this, grid, [&](std::size_t i, std::size_t j) {
      const Conserved mean = mean_over(grid.column(i), grid.row(j));
      const Point momentum = frame_.to_grid({mean.hu, mean.hv});
      return Conserved{mean.h, momentum.x, momentum.y};
    });
  }

  std::optional<Conserved> mean_within(std::span<const Point> outline) const override {
    std::vector<Point> on_track(outline.size());
    std::ranges::transform(outline, on_track.begin(),
                           [&](Point corner) { return frame_.from_grid(corner); });
    const Conserved mean = mean_across(*line_, on_track);
    const Point momentum = frame_.to_grid({mean.hu, mean.hv});
    return Conserved{mean.h, momentum.x, momentum.y};
  }

 private:
  // Seen along the track, a rectangle's area is spread as a trapezium: two ramps and a flat top.
  Conserved mean_over(Interval x, Interval y) const {
    const double centre = frame_.from_grid({x.centre(), y.centre()}).x;
    const double of_x = std::abs(frame_.direction().x) * x.length();
    const double of_y = std::abs(frame_.direction().y) * y.length();
    const double ramp = std::min(of_x, of_y);
    const double base = std::max(of_x, of_y);
    const Interval top{centre - 0.5 * (base - ramp), centre + 0.5 * (base - ramp)};
    const Conserved middle = line_->mean(top);
    if (ramp == 0) return middle;
    return middle + 0.5 * ramp / base *
                        ((line_->mean({top.lower - ramp, top.lower}, 1) - middle) +
                         (line_->mean({top.upper, top.upper + ramp}, -1) - middle));
  }

  std::shared_ptr<const LineFlow> line_;
  TrackFrame frame_;
};

}  // namespace

TrackFrame::TrackFrame(const Case& setup) : domain_(setup.domain) {
  if (!domain_.y) return;
  direction_ = setup.downslope();
  if (std::remainder(setup.rotation, 90) == 0) {
    direction_ = {std::round(direction_.x), std::round(direction_.y)};
  }
}

Point TrackFrame::from_grid(Point point) const {
  if (!is_turned()) return point;
  const Point pivot{domain_.x.centre(), domain_.y->centre()};
  const Point arm{point.x - pivot.x, point.y - pivot.y};
  return {pivot.x + direction_.x * arm.x + direction_.y * arm.y,
          pivot.y - direction_.y * arm.x + direction_.x * arm.y};
}

Point TrackFrame::place_on_grid(Point point) const {
  if (!is_turned()) return point;
  const Point pivot{domain_.x.centre(), domain_.y->centre()};
  const Point arm = to_grid({point.x - pivot.x, point.y - pivot.y});
  return {pivot.x + arm.x, pivot.y + arm.y};
}

Point TrackFrame::to_grid(Point vector) const {
  if (!is_turned()) return vector;
  return {direction_.x * vector.x - direction_.y * vector.y,
          direction_.y * vector.x + direction_.x * vector.y};
}

Interval TrackFrame::reach() const {
  if (!is_turned()) return domain_.x;
  const double half = 0.5 * (std::abs(direction_.x) * domain_.x.length() +
                             std::abs(direction_.y) * domain_.y->length());
  return {domain_.x.centre() - half, domain_.x.centre() + half};
}

std::shared_ptr<const Flow> extruded_flow(std::shared_ptr<const LineFlow> line,
                                          const TrackFrame& frame) {
  return std::make_shared<ExtrudedFlow>(std::move(line), frame);
}

}  // namespace scree::references
