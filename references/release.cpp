// A rectangular block of uniform depth that is released from rest on a plane.
// Source: the slab, and the dam breaks of Mangeney, Heinrich and Roche (2000) and Kerswell (2005).
// Notation: c = sqrt(beta h) is the speed at which the news of an edge travels into the block.
// Valid where that news has not arrived. Under Coulomb friction alone the downhill edge is a dam
// break with a known solution, so the region runs on through it to the front, unless `core_only`.
#include <algorithm>
#include <cmath>

#include "references/families.hpp"
#include "references/flows/clipping.hpp"
#include "references/flows/plane_flows.hpp"
#include "references/support/numerics.hpp"
#include "references/support/slab_motion.hpp"

namespace scree::references {
namespace {

struct Block {
  Domain outline{};  // on the track
  double depth = 0;
  bool is_core_only = false;
};

// With numbers in place of pairs, it has no end across the slope.
Block read_block(const Conditions& conditions) {
  const yaml::Node& given = conditions.parameters({"centre", "size", "depth", "core_only"});
  conditions.start<initial::FromReference>("reference");
  const auto around = [](const yaml::Node& centre, const yaml::Node& size) {
    return Interval{centre.number() - size.positive() / 2, centre.number() + size.positive() / 2};
  };
  const yaml::Node centre = given.at("centre");
  const yaml::Node size = given.at("size");
  const std::optional<yaml::Node> core_only = given.find("core_only");
  Block block{.depth = given.at("depth").positive(),
              .is_core_only = core_only && core_only->flag()};
  if (!conditions.setup().domain.y) {
    block.outline = {around(centre, size)};
    return block;
  }
  for (const yaml::Node& pair : {centre, size}) read_point(pair);
  block.outline = {around(centre.items()[0], size.items()[0]),
                   around(centre.items()[1], size.items()[1])};
  return block;
}

// On level ground no edge is downhill. The one that is taken for it must change with a mirror.
double downhill_of(const Block& block, const Incline& incline, const Domain& domain) {
  const double lean =
      incline.pull != 0 ? incline.pull : block.outline.x.centre() - domain.x.centre();
  return lean < 0 ? -1 : 1;
}

// How far a front gets that starts at this speed and slows at this rate.
double front_travel(double speed, double slowing, double time) {
  const double t = slowing > 0 ? std::min(time, speed / slowing) : time;
  return (speed - 0.5 * slowing * t) * t;
}

Interval widened(Interval span, double lower_by, double upper_by) {
  return {span.lower - lower_by, span.upper + upper_by};
}

class Release final : public Reference {
 public:
  explicit Release(const Case& setup)
      : conditions_(setup),
        frame_(setup),
        block_(read_block(conditions_)),
        incline_(conditions_.incline()),
        beta_(incline_.weight * conditions_.constant_earth_pressure()),
        across_(std::sqrt(setup.earth_pressure_across
                              ? incline_.weight * *setup.earth_pressure_across / beta_
                              : 1)),
        downhill_(downhill_of(block_, incline_, setup.domain)),
        slowing_(-downhill_ * incline_.acceleration(downhill_)),
        motion_(slab_motion(conditions_, {block_.depth}, conditions_.last_time())) {
    require_room(progress(0), 0);
    const auto is_coulomb = [](const Term& each) { return feature_of(each) == Feature::coulomb; };
    if (!block_.is_core_only && std::ranges::all_of(setup.terms(), is_coulomb))
      dam_break_ = make_dam_break();
  }

  ReferenceQuality quality() const override {
    return {.note = dam_break_ ? "It holds in the strip that the waves from the block's sides and "
                                 "rear have not reached."
                               : "It holds in the block's core, which the waves from its edges "
                                 "have not reached."};
  }

  std::optional<Domain> region(double time) const override {
    const Progress now = progress(time);
    Domain part = outline(now.shift, -now.inroad, -now.inroad, -now.inroad);
    if (dam_break_) {
      // A turned region is a square about the middle of this strip, which is then the dam.
      const double beyond = frame_.is_turned() ? part.x.length() + now.inroad : infinity;
      const double ahead = std::max(beyond, 2 * now.inroad);
      part = outline(now.shift, -now.inroad, ahead, -now.inroad);
    }
    return frame_.rectangle_within(part);
  }

  std::shared_ptr<const Flow> at(double time) const override {
    const Progress now = progress(time);
    require_room(now, time);
    // Outside the region it is drawn as if the other edges kept their shape.
    const Domain sketch = outline(now.shift, 0, dam_break_ ? infinity : 0, 0);
    const auto line =
        shared(dam_break_ ? dynamic_cast<const LineFlow&>(*dam_break_->at(time)).cut_to(sketch.x)
                          : uniform_flow(time, now.state).cut_to(sketch.x));
    if (!sketch.y) return line;
    std::vector<Point> corners;
    for (const Point corner : corners_of(line->margins().value(), *sketch.y)) {
      corners.push_back(frame_.place_on_grid(corner));
    }
    return outlined_flow(extruded_flow(line, frame_), corners);
  }

 private:
  struct Progress {
    State state{};      // of the core
    double shift = 0;   // its displacement
    double inroad = 0;  // c t, with the greatest c so far
  };

  Progress progress(double time) const {
    conditions_.require_time(time);
    const auto motion =
        time > conditions_.last_time() ? slab_motion(conditions_, {block_.depth}, time) : motion_;
    const State state = motion->state(time);
    return {state, motion->displacement(time), std::sqrt(beta_ * state.h) * time};
  }

  // The block's, moved and with each edge pushed outwards.
  Domain outline(double shift, double rear, double front, double sides) const {
    const auto& [x, y] = block_.outline;
    const Interval moved = widened(x, -shift, shift);
    return {downhill_ > 0 ? widened(moved, rear, front) : widened(moved, front, rear),
            y ? std::optional(widened(*y, across_ * sides, across_ * sides)) : std::nullopt};
  }

  std::unique_ptr<Reference> make_dam_break() const {
    Case line = conditions_.setup();
    line.domain = {frame_.reach()};
    line.rotation = 0;
    line.earth_pressure_across.reset();
    line.reference->parameters = {};
    line.boundaries = {{BoundaryKind::exact}, {BoundaryKind::exact}};
    const State layer{block_.depth};
    line.initial = downhill_ > 0 ? initial::Riemann{block_.outline.x.upper, layer, {}}
                                 : initial::Riemann{block_.outline.x.lower, {}, layer};
    return (slowing_ > 0 ? stopping_dam_break_entry() : riemann_entry()).make(line);
  }

  void require_room(const Progress& now, double time) const {
    const Domain core = outline(0, -now.inroad, -now.inroad, -now.inroad);
    if (!(core.x.length() > 0 && (!core.y || core.y->length() > 0))) {
      conditions_.refuse_at(time, "a block so large that the waves from its edges have not met");
    }
    // A front leaves an edge at 2c.
    const double speed = 2 * std::sqrt(beta_ * now.state.h);
    const double spread = front_travel(speed, std::max(0.0, slowing_), time);
    const double uphill = front_travel(speed, incline_.grip + std::abs(incline_.pull), time);
    const Domain reach =
        frame_.rectangle_around(outline(0, uphill, std::abs(now.shift) + spread, spread));
    for (const Side& side : sides_of(conditions_.setup())) {
      const Interval span = side.is_along_x ? reach.x : *reach.y;
      if (side.outward * (side.position - (side.outward < 0 ? span.lower : span.upper)) > 0) {
        conditions_.require_steady_side(side, {}, beta_);
      } else {
        conditions_.refuse_at(time, "more room: material may reach the " + side.name + " boundary");
      }
    }
  }

  Conditions conditions_;
  TrackFrame frame_;
  Block block_;
  Incline incline_;
  double beta_;
  double across_;  // the speed of waves across the slope, over that along it
  double downhill_;
  double slowing_;  // by Coulomb friction, of material that slides downhill
  std::shared_ptr<const SlabMotion> motion_;
  std::unique_ptr<Reference> dam_break_;
};

std::unique_ptr<Reference> make_release(const Case& setup) {
  const std::optional<yaml::Node> size = setup.reference->parameters.find("size");
  return size && size->is_list() ? construct<Release>(setup) : on_a_line<construct<Release>>(setup);
}

}  // namespace

ReferenceEntry release_entry() {
  return {"release",
          "A block's core moves as a slab, and shrinks at sqrt(beta h) from each edge. Under "
          "Coulomb friction alone its downhill edge is a dam break, which slides on or stops. Only "
          "these parts are judged.",
          "A plane; any friction and entrainment; a fixed K; a rectangle of uniform depth at rest; "
          "until the waves from its edges meet, or material may reach a boundary.",
          make_release,
          coulomb_plane | drag_laws | rheologies |
              Features{Feature::entrainment, Feature::lateral_pressure}};
}

}  // namespace scree::references
