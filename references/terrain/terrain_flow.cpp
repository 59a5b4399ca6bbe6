#include "references/terrain/terrain_flow.hpp"

#include "cases/terrain.hpp"
#include "references/flows/cell_means.hpp"
#include "references/flows/quadrature.hpp"
#include "references/reference.hpp"

namespace scree::references {
namespace {

// How many pieces across the domain Gauss's rule is applied to, at least. Those that the margin of
// the flow cuts are halved further. With no `pieces`, a cell has the value at its centre.
struct Fineness {
  double pieces = 0;
  double at_margin = 0;
};

class MapFlow final : public Flow {
 public:
  MapFlow(double time, std::function<State(Point)> state, const Domain& domain, Fineness fineness)
      : time_(time), state_(std::move(state)), domain_(domain), fineness_(fineness) {}

  double time() const override { return time_; }

  State at(Point point) const override {
    const State state = state_(point);
    return state.h > 0 ? state : State{};
  }

  Profile averages(const Grid& grid) const override {
    return plane_profile(*this, grid, [&](std::size_t i, std::size_t j) {
      const Interval x = grid.column(i);
      const Interval y = grid.row(j);
      if (fineness_.pieces == 0) return conserved(at({x.centre(), y.centre()}));
      const double finest = std::min(1 / fineness_.at_margin, std::max(wide(x), tall(y)) / 4);
      return mean_over(x, y, finest);
    });
  }

 private:
  double wide(Interval x) const { return x.length() / domain_.x.length(); }
  double tall(Interval y) const { return y.length() / domain_.y->length(); }

  Conserved mean_over(Interval x, Interval y, double finest) const {
    constexpr double rounding = 1.001;
    const double size = std::max(wide(x), tall(y)) / rounding;
    if (size * fineness_.pieces <= 1) {
      const std::array probes{Point{x.lower, y.lower}, Point{x.upper, y.lower},
                              Point{x.lower, y.upper}, Point{x.upper, y.upper},
                              Point{x.centre(), y.centre()}};
      const auto wet = std::ranges::count_if(probes, [&](Point p) { return state_(p).h > 0; });
      if (wet == 0) return {};
      if (wet == std::ssize(probes) || size <= finest) {
        const auto across = [&](double along) {
          return gauss_mean([&](double up) { return conserved(at({along, up})); }, y);
        };
        return gauss_mean(across, x);
      }
    }
    if (wide(x) >= tall(y)) {
      return 0.5 * (mean_over({x.lower, x.centre()}, y, finest) +
                    mean_over({x.centre(), x.upper}, y, finest));
    }
    return 0.5 * (mean_over(x, {y.lower, y.centre()}, finest) +
                  mean_over(x, {y.centre(), y.upper}, finest));
  }

  double time_;
  std::function<State(Point)> state_;
  Domain domain_;
  Fineness fineness_;
};

}  // namespace

std::shared_ptr<const Flow> terrain_flow(double time, std::function<State(Point)> state,
                                         const Domain& domain) {
  return std::make_shared<MapFlow>(time, std::move(state), domain,
                                   Fineness{.pieces = 32, .at_margin = 256});
}

// Under a level, b + h / gamma = level for a normal depth.
std::function<State(Point)> state_on_terrain(const Case& setup, const initial::Fields& fields) {
  return [setup, fields, turn = Turn(setup)](Point point) {
    const Point stated = setup.rotation == 0 ? point : turn.before(point);
    double h = fields.height(stated);
    if (fields.height_is_level) {
      h -= setup.terrain->elevation(point);
      if (h > 0) h *= area_factor(setup, point);
    }
    if (!(h > 0)) return State{};
    const Point w = turn.of_vector({fields.along_x(stated), fields.along_y(stated)});
    return fields.motion_is_momentum ? State{h, w.x / h, w.y / h} : State{h, w.x, w.y};
  };
}

std::shared_ptr<const Flow> start_on_terrain(const Case& setup, const initial::Fields& fields) {
  const std::shared_ptr<const Profile>& release = setup.terrain.value().release;
  const bool is_at_rest = fields.along_x.constant() == 0.0 && fields.along_y.constant() == 0.0;
  if (release && is_at_rest && setup.rotation == 0) return profile_flow(*release);
  // A release is small, and often ends in a wall.
  const Fineness fineness =
      fields.height_is_level ? Fineness{} : Fineness{.pieces = 64, .at_margin = 2048};
  return std::make_shared<MapFlow>(0, state_on_terrain(setup, fields), setup.domain, fineness);
}

}  // namespace scree::references
