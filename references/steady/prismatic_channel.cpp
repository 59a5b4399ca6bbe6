// Uniform flow down a channel whose cross-section does not change.
// Source: the equations without their gradients along x, as in ANUGA's trapezoidal channel.
// Notation: the bed is -S x + B(y). Across the channel K h + B is level, and v = 0. The model has
// no shear between neighbouring streams, so each has the terminal speed of its own depth. On a
// level track the channel may also run along y. Valid for all time, if that speed is finite.
#include <algorithm>
#include <cmath>

#include "references/families.hpp"
#include "references/flows/cell_means.hpp"
#include "references/flows/line_flow.hpp"
#include "references/support/conditions.hpp"

namespace scree::references {
namespace {

// The grid's own x and y, or the two exchanged.
struct ChannelAxes {
  bool is_along_x = true;

  Point on_grid(double along, double across) const {
    return is_along_x ? Point{along, across} : Point{across, along};
  }
  Interval along(const Domain& domain) const { return is_along_x ? domain.x : *domain.y; }
  Interval across(const Domain& domain) const { return is_along_x ? *domain.y : domain.x; }
};

// A flow that varies only across the channel. Its cross-section is a line flow.
class CrossSectionFlow final : public Flow {
 public:
  CrossSectionFlow(double time, std::shared_ptr<const LineFlow> section, ChannelAxes axes)
      : time_(time), section_(std::move(section)), axes_(axes) {}

  double time() const override { return time_; }

  State at(Point point) const override {
    const State state = section_->at({axes_.is_along_x ? point.y : point.x});
    const Point velocity = axes_.on_grid(state.u, 0);
    return {state.h, velocity.x, velocity.y};
  }

  Profile averages(const Grid& grid) const override {
    const Profile strips = section_->averages(Grid{axes_.is_along_x ? grid.y_edges : grid.x_edges});
    return plane_profile(*this, grid, [&](std::size_t i, std::size_t j) {
      const std::size_t strip = axes_.is_along_x ? j : i;
      const Point momentum = axes_.on_grid(strips.hu[strip], 0);
      return Conserved{strips.h[strip], momentum.x, momentum.y};
    });
  }

 private:
  double time_;
  std::shared_ptr<const LineFlow> section_;
  ChannelAxes axes_;
};

// The S of a bed -S along + B(across), if it has that form.
std::optional<double> channel_slope(const Case& setup, ChannelAxes axes) {
  const auto bed = [&](double along, double across) {
    return setup.track.bed(axes.on_grid(along, across));
  };
  const Interval along = axes.along(setup.domain);
  const Interval across = axes.across(setup.domain);
  const double drop = bed(along.lower, across.centre()) - bed(along.upper, across.centre());
  const double fall = drop / along.length();
  const Grid probes = Grid::uniform({along, across}, {61, 61});
  for (std::size_t cell = 0; cell < probes.size(); ++cell) {
    const auto [s, n] = probes.centre(cell);
    const double fitted = bed(along.centre(), n) - fall * (s - along.centre());
    if (!agree(bed(s, n), fitted, std::abs(drop))) return std::nullopt;
  }
  return fall;
}

class PrismaticChannel final : public Reference {
 public:
  explicit PrismaticChannel(const Case& setup) : conditions_(setup) {
    const double level = conditions_.parameters({"level"}).at("level").number();
    conditions_.start<initial::FromReference>("reference, since it is steady");
    conditions_.require(setup.rotation == 0, "a case that is not turned");
    const Incline incline = conditions_.incline();
    axes_.is_along_x = incline.pull != 0 || channel_slope(setup, {true}).value_or(0) != 0;
    const std::optional<double> fall = channel_slope(setup, axes_);
    conditions_.require(fall.has_value(), "a bed of the form -S x + B(y)");
    const auto state = [incline, level, friction = Friction(setup), bed = setup.track.bed,
                        force = incline.pull + incline.weight * *fall, axes = axes_,
                        middle = axes_.along(setup.domain).centre(),
                        k = conditions_.constant_earth_pressure()](double across) {
      const double h = (level - bed(axes.on_grid(middle, across))) / k;
      if (!(h > 0)) return State{};
      return State{h, std::copysign(friction.terminal_speed(incline, h, std::abs(force)), force)};
    };
    const auto checked = [&](double across) {
      const State found = state(across);
      conditions_.require(std::isfinite(found.u), "friction that gives a terminal speed");
      return found;
    };
    const Interval across = axes_.across(setup.domain);
    conditions_.require(searched_flow(0, checked, across, {}).margins().has_value(),
                        "a level that is above the bed somewhere");
    section_ = shared(searched_flow(0, state, across, {}));
    for (const Side& side : sides_of(setup)) require_fitting(side, *fall);
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    return std::make_shared<CrossSectionFlow>(time, section_, axes_);
  }

 private:
  void require_fitting(const Side& side, double fall) const {
    const BoundaryKind kind = side.boundary.kind;
    if (kind == BoundaryKind::exact || kind == BoundaryKind::inflow) return;
    if (side.is_along_x == axes_.is_along_x) {
      conditions_.require(
          fall == 0 && (kind == BoundaryKind::periodic || kind == BoundaryKind::outflow),
          "the " + side.name +
              " boundary to be exact or inflow, or else periodic "
              "or outflow on a bed that does not fall along the channel");
    } else if (section_->at({side.position}).h > 0) {
      conditions_.require(kind == BoundaryKind::wall, "a wall or a dry bank at the " + side.name);
    } else {
      conditions_.require_steady_side(side, {}, 1);
    }
  }

  Conditions conditions_;
  ChannelAxes axes_;
  std::shared_ptr<const LineFlow> section_;
};

}  // namespace

ReferenceEntry prismatic_channel_entry() {
  return {
      "prismatic-channel",
      "The surface is level across the channel, v = 0, and at each y the flow has the terminal "
      "speed of its depth: under Manning's law, u = h^(2/3) sqrt(S) / n.",
      "A constant slope and a bed -S x + B(y); any friction that gives a terminal speed; one K.",
      construct<PrismaticChannel>,
      (coulomb_plane - Features{Feature::one_dimension}) | drag_laws | rheologies |
          Features{Feature::bed}};
}

}  // namespace scree::references
