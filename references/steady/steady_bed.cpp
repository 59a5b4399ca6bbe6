#include "references/steady/steady_bed.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cases/case_parser.hpp"
#include "references/support/interpolant.hpp"
#include "references/support/numerics.hpp"
#include "references/support/physics.hpp"

namespace scree {
namespace {

class SteadyBed : public Field::Shape {
 public:
  // Reaches come from right to left. Each is raised to meet the one before.
  void prepend(Interval span, const Interpolant& height) {
    const double level = parts_.empty() ? 0 : value({span.upper});
    parts_.insert(parts_.begin(), {span, height, height.derivative(), level - height(span.upper)});
  }

  double value(Point point) const override {
    const Part& part = part_at(point.x);
    const double x = std::clamp(point.x, part.span.lower, part.span.upper);
    return part.lift + part.height(x) + (x == point.x ? 0 : part.gradient(x) * (point.x - x));
  }

  Point gradient(Point point) const override {
    const Part& part = part_at(point.x);
    return {part.gradient(std::clamp(point.x, part.span.lower, part.span.upper))};
  }

  std::vector<double> kinks() const override {
    std::vector<double> places;
    for (std::size_t i = 1; i < parts_.size(); ++i) places.push_back(parts_[i].span.lower);
    return places;
  }

 private:
  struct Part {
    Interval span;
    Interpolant height;
    Interpolant gradient;
    double lift;
  };

  const Part& part_at(double x) const {
    return *std::partition_point(parts_.begin(), parts_.end() - 1,
                                 [x](const Part& part) { return part.span.upper <= x; });
  }

  std::vector<Part> parts_;
};

// Bernoulli's law: gravity epsilon cos(zeta) (z_b + K h) + u^2/2 changes along the flow by the
// work of gravity and friction, less that of bringing the rain up to speed. `plane` has no bed.
Interpolant bed_under(const SteadyFlow& flow, const SteadyFlow::Reach& reach, const Case& plane) {
  const references::Terrain terrain(plane, {});
  const references::Friction friction(plane);
  const double k = references::EarthPressure(plane.material).active;
  const auto force = [&](double x) {
    const State state = flow.state(reach, x);
    return net_force(terrain, friction, state).x - flow.rain * state.u / state.h;
  };
  const Interpolant work = Interpolant(force, reach.span).integral();
  const auto height = [&](double x) {
    const State state = flow.state(reach, x);
    return (work(x) - 0.5 * references::square(state.u)) / terrain.incline.weight - k * state.h;
  };
  return Interpolant::accurate(height, reach.span);
}

SteadyFlow::Reach read_reach(const yaml::Node& node, Interval span, const Constants& constants) {
  const Formula depth = read_formula(node, constants);
  if (depth.uses("y") || depth.uses("t")) node.fail("a steady depth is a function of x alone");
  const auto checked = [&](double x) {
    const double h = depth({x});
    if (!(h > 0))
      node.fail(fmt::format("the depth must be positive, and is {:g} at x = {:g}", h, x));
    return h;
  };
  if (const auto x = Interpolant(checked, span).rough_spot()) {
    node.fail(
        fmt::format("the depth is not smooth near x = {:g}: give a formula for each side, "
                    "and list the place in 'jumps'",
                    *x));
  }
  return {span, depth};
}

}  // namespace

SteadyFlow read_steady_flow(const yaml::Node& node, const Case& setup) {
  node.with_keys({"hu", "h", "jumps"});
  SteadyFlow flow{node.at("hu").number()};
  if (flow.discharge == 0) node.at("hu").fail("a steady flow needs a discharge other than 0");
  flow.inlet = flow.discharge > 0 ? setup.domain.x.lower : setup.domain.x.upper;
  const references::MassSource source(setup);
  flow.rain = source.rain;
  if (source.rate(1) > source.rain) node.fail("a steady flow can have rain, but no entrainment");
  std::vector<double> ends{setup.domain.x.lower};
  if (const auto jumps = node.find("jumps")) {
    for (const yaml::Node& jump : jumps->one_or_more()) {
      const double x = read_formula(jump, setup.constants)({});
      if (!(ends.back() < x && x < setup.domain.x.upper)) {
        jump.fail("the jumps must rise, and lie inside the domain");
      }
      ends.push_back(x);
    }
  }
  ends.push_back(setup.domain.x.upper);
  const std::vector<yaml::Node> depths = node.at("h").one_or_more();
  if (depths.size() + 1 != ends.size()) node.at("h").fail("expected one more formula than jumps");
  for (std::size_t i = 0; i < depths.size(); ++i) {
    flow.reaches.push_back(read_reach(depths[i], {ends[i], ends[i + 1]}, setup.constants));
  }
  return flow;
}

Field read_steady_bed(const yaml::Node& node, const Case& setup, const Field& slope) {
  const SteadyFlow flow = read_steady_flow(node.with_keys({"holds"}).at("holds"), setup);
  if (!slope.constant()) node.fail("a bed that holds a steady flow needs a constant slope");
  if (references::EarthPressure(setup.material).switches()) {
    node.fail("a bed that holds a steady flow needs equal friction angles, or 'earth_pressure'");
  }
  Case plane = setup;
  plane.track = {slope};
  auto bed = std::make_shared<SteadyBed>();
  for (auto reach = flow.reaches.rbegin(); reach != flow.reaches.rend(); ++reach) {
    bed->prepend(reach->span, bed_under(flow, *reach, plane));
  }
  return Field(std::move(bed));
}

}  // namespace scree
