// Gradually varied flow on any track.
// Source: the steady form of the equations of Tai, Noelle, Gray and Hutter (2002), section 2.
// Notation: q is the discharge, and s the acceleration by gravity, friction and the bed.
// Valid for a flow that is subcritical throughout, or supercritical throughout.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "references/families.hpp"
#include "references/steady/steady_reference.hpp"
#include "references/support/interpolant.hpp"
#include "references/support/numerics.hpp"
#include "references/support/trajectory.hpp"

namespace scree::references {
namespace {

// A gradually varied flow: (beta h - u^2) h' = h s - beta' h^2 / 2. A supercritical one is
// integrated down from its inlet, and a subcritical one up from its outlet.
class VariedFlow {
 public:
  VariedFlow(const Conditions& conditions, const Channel& channel)
      : conditions_(conditions),
        setup_(conditions.setup()),
        friction_(setup_),
        k_(conditions.constant_earth_pressure()),
        discharge_(channel.discharge),
        is_supercritical_(channel.inlet.boundary.depth &&
                          criticality(channel.inlet.position, *channel.inlet.boundary.depth) > 0),
        control_(is_supercritical_ ? channel.inlet : channel.outlet) {
    const std::optional<double> depth = control_.boundary.depth;
    conditions.require(depth && (is_supercritical_ || criticality(control_.position, *depth) < 0),
                       "a supercritical depth at the inlet, or a subcritical one at the outlet");
  }

  LineFlow flow() const {
    std::vector<Interval> spans = smooth_spans();
    if (control_.outward > 0) std::ranges::reverse(spans);
    std::vector<std::pair<double, LineFlow::Curve>> curves;
    double h = *control_.boundary.depth;
    for (const Interval span : spans) {
      const Interpolant depth = depth_on(span, h);
      h = depth(control_.outward < 0 ? span.upper : span.lower);
      curves.emplace_back(span.upper < setup_.domain.x.upper ? span.upper : infinity,
                          carrying(discharge_, span, depth));
    }
    if (control_.outward > 0) std::ranges::reverse(curves);
    LineFlow flow(0);
    for (const auto& [end, curve] : curves) flow.add_curve(end, curve, h);
    return flow;
  }

 private:
  // Fr^2 - 1
  double criticality(double x, double h) const {
    const double beta = k_ * Incline(setup_, setup_.track.slope({x})).weight;
    return square(discharge_ / h) / (beta * h) - 1;
  }

  std::vector<Interval> smooth_spans() const {
    const Interval domain = setup_.domain.x;
    std::vector<double> ends = setup_.track.slope.kinks();
    for (const double x : setup_.track.bed.kinks()) ends.push_back(x);
    ends.push_back(domain.upper);
    std::ranges::sort(ends);
    std::vector<Interval> spans;
    for (const double x : ends) {
      const double start = spans.empty() ? domain.lower : spans.back().upper;
      if (start < x && x <= domain.upper) spans.push_back({start, x});
    }
    return spans;
  }

  // NaN where the flow has become critical, or friction has turned into a pull.
  double depth_gradient(double x, double h) const {
    const Terrain terrain(setup_, {x});
    const State state{h, discharge_ / h};
    const double beta = k_ * terrain.incline.weight;
    const double excess = square(state.u) / (beta * h) - 1;
    if (!(h > 0) || (is_supercritical_ ? excess : -excess) < 1e-4 ||
        (terrain.normal(state.u) < 0 && (terrain.incline.mu > 0 || friction_.has_rheology()))) {
      return std::numeric_limits<double>::quiet_NaN();
    }
    return (0.5 * k_ * terrain.weight_gradient * h - net_force(terrain, friction_, state).x) /
           (beta * excess);
  }

  Interpolant depth_on(Interval span, double first_depth) const {
    const double heading = -control_.outward;
    const double origin = heading > 0 ? span.lower : span.upper;
    // The track's gradients jump at the ends of the span: stay just inside.
    const Interval inside{std::nextafter(span.lower, infinity),
                          std::nextafter(span.upper, -infinity)};
    const auto rate = [&](double s, const Trajectory::Vector& y) {
      const double x = std::max(inside.lower, std::min(origin + heading * s, inside.upper));
      return Trajectory::Vector{heading * depth_gradient(x, y[0])};
    };
    const Trajectory path(rate, {first_depth}, span.length(), first_depth);
    conditions_.require(path.end() == span.length(),
                        fmt::format("a flow that neither becomes critical nor lifts off the track, "
                                    "and one of these happens at x = {:.6g}",
                                    origin + heading * path.end()));
    // A step in the bed would be smeared by its numerical gradient.
    for (const Field* field : {&setup_.track.slope, &setup_.track.bed}) {
      const auto x = Interpolant([field](double at) { return (*field)({at}); }, span).rough_spot();
      conditions_.require(!x, fmt::format("a track whose formulas are smooth, and one is not near "
                                          "x = {:.6g}; [x, value] points may have corners",
                                          x.value_or(0)));
    }
    return Interpolant::accurate([&](double x) { return path.at(heading * (x - origin))[0]; },
                                 span);
  }

  const Conditions& conditions_;
  const Case& setup_;
  Friction friction_;
  double k_;
  double discharge_;
  bool is_supercritical_;
  Side control_;
};

std::unique_ptr<Reference> make_steady_flow(const Case& setup) {
  const Conditions conditions(setup);
  conditions.parameters();
  const Channel channel = channel_from_boundaries(conditions);
  return steady_reference(conditions, channel, VariedFlow(conditions, channel).flow());
}

}  // namespace

ReferenceEntry steady_flow_entry() {
  return {
      "steady-flow",
      "hu = q and (beta h - u^2) dh/dx = h s - (h^2/2) dbeta/dx, integrated from the end at which "
      "the depth is given.",
      "Any track and friction; one K; a flow that nowhere becomes critical or leaves the track.",
      on_a_line<make_steady_flow>,
      coulomb_plane | drag_laws | rheologies | Features{Feature::curvature, Feature::bed}};
}

}  // namespace scree::references
