// A wedge at rest whose surface is a little too steep for friction. It slides as a rigid body.
// Source: with a depth that is linear in x, every force per unit mass is uniform.
// Notation: a = gravity sin(zeta) - beta dh/dx, less the Coulomb friction, and u = a t.
// Valid beyond the wave that the boundary at its thick end sends in, until its toe meets the other.

#include <cmath>

#include "references/families.hpp"
#include "references/flows/line_flow.hpp"
#include "references/support/conditions.hpp"
#include "references/support/numerics.hpp"

namespace scree::references {
namespace {

class Wedge final : public Reference {
 public:
  explicit Wedge(const Case& setup) : conditions_(setup) {
    conditions_.parameters();
    const auto& start = conditions_.start<initial::Fields>("formula");
    const std::vector<double> ends = start.height.kinks();
    const Interval domain = setup.domain.x;
    const char* const shape =
        "a depth of two [x, h] points: one at an end of the domain, and one with h = 0 inside it";
    conditions_.require(ends.size() == 2 && !start.height_is_level, shape);
    conditions_.require(start.along_x.constant() == 0.0 && start.along_y.constant() == 0.0,
                        "a start from rest");
    direction_ = start.height({ends[0]}) > 0 ? 1 : -1;
    heel_ = direction_ > 0 ? domain.lower : domain.upper;
    toe_ = ends[direction_ > 0 ? 1 : 0];
    conditions_.require(start.height({toe_}) == 0 && domain.contains(toe_) &&
                            agree(ends[direction_ > 0 ? 0 : 1] - heel_, 0, domain.length()),
                        shape);
    conditions_.require(setup.boundaries.left.kind != BoundaryKind::periodic,
                        "boundaries that are not periodic");

    const Incline incline = conditions_.incline();
    const double beta = incline.weight * conditions_.constant_earth_pressure();
    gradient_ = start.height({heel_}) / (heel_ - toe_);
    acceleration_ = incline.acceleration(direction_) - beta * gradient_;
    celerity_ = std::sqrt(beta * start.height({heel_}));
    conditions_.require(direction_ * acceleration_ > 0,
                        "a wedge that friction cannot hold; 'at-rest' has the others");
  }

  std::optional<Domain> region(double time) const override {
    const double wave = heel_ + direction_ * celerity_ * time + travel(time);
    const Interval domain = conditions_.setup().domain.x;
    return Domain{direction_ > 0 ? Interval{wave, domain.upper} : Interval{domain.lower, wave}};
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    const double toe = toe_ + travel(time);
    if (!conditions_.setup().domain.x.contains(toe) || celerity_ * time >= std::abs(toe_ - heel_)) {
      conditions_.refuse_at(time, "a toe that neither a boundary nor a wave from one has met");
    }
    LineFlow flow(time);
    if (direction_ < 0) flow.add_constant(toe, {});
    flow.add_cubic(direction_ > 0 ? toe : infinity,
                   [toe, gradient = gradient_, u = acceleration_ * time](double x) {
                     return State{gradient * (x - toe), u};
                   });
    return shared(std::move(flow));
  }

 private:
  double travel(double time) const { return 0.5 * acceleration_ * square(time); }

  Conditions conditions_;
  double direction_ = 1;  // from the heel to the toe
  double heel_ = 0;
  double toe_ = 0;
  double gradient_ = 0;
  double acceleration_ = 0;
  double celerity_ = 0;
};

}  // namespace

ReferenceEntry wedge_entry() {
  return {"wedge",
          "h is linear in x - a t^2/2 and u = a t, where a = gravity sin(zeta) - beta dh/dx, less "
          "the Coulomb friction.",
          "A plane without drag; one K; a start from rest that friction cannot hold; beyond the "
          "wave from its thick end.",
          on_a_line<construct<Wedge>>, coulomb_plane};
}

}  // namespace scree::references
