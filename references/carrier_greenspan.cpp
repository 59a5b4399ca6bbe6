// A standing wave of finite height that runs up and down a plane beach.
// Source: Carrier and Greenspan (1958), their periodic solution.
// Notation: a is the acceleration towards the sea. Lengths go in units of a / omega^2, and times in
// units of 1 / omega. The sea is then at x < 0, c = sqrt(h), and A is the shore's excursion.
// Valid for all time if A < 1, at which the wave breaks. The seaward boundary must be exact.
#include <algorithm>
#include <boost/math/special_functions/bessel.hpp>
#include <cmath>
#include <numbers>

#include "references/families.hpp"
#include "references/flows/line_flow.hpp"
#include "references/support/numerics.hpp"
#include "references/support/parabolic_bed.hpp"

namespace scree::references {
namespace {

double bessel(int order, double x) {
  using boost::math::policies::promote_double;
  return boost::math::cyl_bessel_j(order, x,
                                   boost::math::policies::policy<promote_double<false>>());
}

// h + x = A J0(2c) cos(t + u) - u^2 / 2,   u = -A J1(2c) sin(t + u) / c
struct BeachWave {
  double amplitude = 0;
  double time = 0;

  double velocity(double h) const {
    const double c = std::sqrt(h);
    const double most = amplitude * (c > 0 ? bessel(1, 2 * c) / c : 1);
    return find_root([&](double u) { return u + most * std::sin(time + u); }, {-1, 1});
  }

  double position(double h) const {
    const double u = velocity(h);
    return amplitude * bessel(0, 2 * std::sqrt(h)) * std::cos(time + u) - u * u / 2 - h;
  }

  State at(double x) const {
    const auto gap = [&](double h) { return position(h) - x; };
    const double h = gap(0) <= 0 ? 0 : find_root(gap, {std::max(0.0, -x - 2), 1 - x});
    return {h, velocity(h)};
  }
};

class CarrierGreenspan final : public Reference {
 public:
  explicit CarrierGreenspan(const Case& setup) : conditions_(setup) {
    const yaml::Node& given = conditions_.parameters({"at", "excursion", "period"});
    shore_ = given.at("at").number();
    frequency_ = 2 * std::numbers::pi / given.at("period").positive();
    const double excursion = given.at("excursion").positive();
    conditions_.start<initial::FromReference>("reference");
    const Incline incline = conditions_.incline();
    const Field& bed = setup.track.bed;
    const Interval domain = setup.domain.x;
    const double relief = std::abs(bed({domain.upper}) - bed({domain.lower}));
    const BedParabola fit = fit_parabolic_bed(conditions_, relief).x;
    const double seaward = incline.pull - incline.weight * fit.gradient;
    conditions_.require(seaward != 0 && agree(fit.curvature * square(domain.length()), 0, relief),
                        "a plane beach: a slope, or a bed that rises evenly");
    length_ = -seaward / square(frequency_);
    depth_ = std::abs(seaward * length_) / (incline.weight * conditions_.constant_earth_pressure());
    amplitude_ = excursion / std::abs(length_);
    conditions_.require(amplitude_ < 1,
                        "a wave that does not break: a smaller excursion, or a longer period");
    for (const Side& side : sides_of(setup)) {
      if (side.boundary.kind == BoundaryKind::exact) continue;
      conditions_.require(
          side.outward * length_ > 0 && side.outward * (side.position - shore_) >= excursion,
          "the " + side.name + " boundary to be exact, unless it stays dry");
      conditions_.require_steady_side(side, {}, 1);
    }
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    const BeachWave wave{amplitude_, std::remainder(frequency_ * time, 2 * std::numbers::pi)};
    const auto curve = [wave, shore = shore_, length = length_, depth = depth_,
                        speed = length_ * frequency_](double x) {
      const State scaled = wave.at((x - shore) / length);
      return State{depth * scaled.h, speed * scaled.u};
    };
    const double margin = shore_ + length_ * wave.position(0);
    LineFlow flow(time);
    if (length_ < 0) flow.add_constant(margin, {});
    flow.add_curve(length_ < 0 ? infinity : margin, curve, depth_);
    return shared(std::move(flow));
  }

 private:
  Conditions conditions_;
  double shore_ = 0;
  double frequency_ = 1;
  double length_ = 1;  // the unit, pointing inland
  double depth_ = 1;
  double amplitude_ = 0;
};

}  // namespace

ReferenceEntry carrier_greenspan_entry() {
  return {"carrier-greenspan",
          "In units in which the beach has the slope 1 and the period is 2 pi, with c = sqrt(h): "
          "h + x = A J0(2c) cos(t + u) - u^2/2 and u = -A J1(2c) sin(t + u) / c.",
          "A plane beach without friction; one K; A < 1; an exact boundary on the seaward side.",
          on_a_line<construct<CarrierGreenspan>>,
          any_layer | Features{Feature::slope, Feature::bed}};
}

}  // namespace scree::references
