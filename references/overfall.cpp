// Still water that spills over the edge of a shelf.
// Source: on the shelf, the fan of Ritter (1892), which is critical at the dam.
// Notation: h0 is the depth on the shelf and c0 = sqrt(beta h0). At the brink c = u = 2 c0 / 3.
// Valid on the shelf alone, while the water below does not rise to it. The equations do not say
// what a step does to a flow. The jet that is drawn beyond it keeps its energy, which is one
// convention.
#include <algorithm>
#include <cmath>

#include "references/families.hpp"
#include "references/flows/initial_flow.hpp"
#include "references/flows/quadrature.hpp"
#include "references/support/conditions.hpp"
#include "references/support/numerics.hpp"
#include "references/support/riemann_fan.hpp"

namespace scree::references {
namespace {

class Overfall final : public Reference {
 public:
  explicit Overfall(const Case& setup) : conditions_(setup), dam_(conditions_.dam()) {
    conditions_.parameters();
    const std::vector<Side> sides = sides_of(setup);
    rear_ = sides[dam_.direction > 0 ? 0 : 1];
    far_ = sides[dam_.direction > 0 ? 1 : 0];
    drop_ = -dam_.direction * conditions_.step_at(dam_.position);
    conditions_.require(drop_ > 0, "a bed that steps down to the dry side");
    const double weight = conditions_.incline().weight;
    beta_ = weight * conditions_.constant_earth_pressure();

    const double brink_depth = 4 * dam_.depth / 9;
    discharge_ = brink_depth * std::sqrt(beta_ * brink_depth);
    const double energy = 1.5 * beta_ * brink_depth + weight * drop_;
    const double h = find_root(
        [&](double depth) { return 0.5 * square(discharge_ / depth) + beta_ * depth - energy; },
        {discharge_ / std::sqrt(2 * energy), brink_depth});
    jet_ = {h, dam_.direction * discharge_ / h};

    const BoundaryKind kind = far_.boundary.kind;
    conditions_.require(
        kind == BoundaryKind::outflow || kind == BoundaryKind::exact || kind == BoundaryKind::wall,
        "the " + far_.name + " boundary to be outflow, exact or a wall");
    const double stopped = RiemannFan({h, discharge_ / h}, {h, -discharge_ / h}, beta_).middle.h;
    conditions_.require(kind != BoundaryKind::wall || beta_ * stopped < weight * drop_,
                        "a drop that is higher than the bore which the wall sends back");
    // Half full, since the water there sloshes.
    capacity_ = 0.5 * weight * drop_ / beta_ * std::abs(far_.position - dam_.position);
  }

  ReferenceQuality quality() const override {
    return {.note =
                "It holds on the shelf alone. Beyond the brink the flow depends on how a scheme "
                "treats the step."};
  }

  std::optional<Domain> region(double /*time*/) const override {
    return Domain{
        {std::min(rear_.position, dam_.position), std::max(rear_.position, dam_.position)}};
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    conditions_.require_passive_end(rear_, time, beta_, [this](double t) {
      const bool is_reached =
          std::sqrt(beta_ * dam_.depth) * t > std::abs(dam_.position - rear_.position);
      return EndState{is_reached ? flow(t).at({rear_.position}) : State{dam_.depth}, is_reached,
                      true};
    });
    if (far_.boundary.kind == BoundaryKind::wall) {
      conditions_.require_until(
          time, [this](double t) { return discharge_ * t <= capacity_; },
          "room for the water below the shelf", "half of it is filled");
    }
    return time == 0 ? stated_flow(conditions_.setup(), 0) : shared(flow(time));
  }

 private:
  LineFlow flow(double time) const {
    const double celerity = std::sqrt(beta_ * dam_.depth);
    const double head = dam_.position - dam_.direction * celerity * time;
    const auto fan = [celerity, time, dam = dam_, beta = beta_](double x) {
      const double c = (2 * celerity - dam.direction * (x - dam.position) / time) / 3;
      return State{c * c / beta, 2 * dam.direction * (celerity - c)};
    };
    LineFlow result(time);
    if (dam_.direction > 0) {
      result.add_constant(head, {dam_.depth});
      result.add_cubic(dam_.position, fan);
      RiemannFan(jet_, {}, beta_).add_to(result, dam_.position);
    } else {
      RiemannFan({}, jet_, beta_).add_to(result, dam_.position);
      result.add_constant(dam_.position, conserved(jet_));
      result.add_cubic(head, fan);
      result.add_constant(infinity, {dam_.depth});
    }
    return result;
  }

  Conditions conditions_;
  Dam dam_;
  Side rear_;
  Side far_;
  double drop_ = 0;
  double beta_ = 1;
  double discharge_ = 0;
  double capacity_ = 0;
  State jet_;
};

}  // namespace

ReferenceEntry overfall_entry() {
  return {"overfall",
          "Ritter's fan on the shelf: u + 2c = 2 c0 and u - c = x / t, so that the discharge at "
          "the brink is (8/27) h0 c0. The jet beyond the brink is not judged.",
          "No slope or friction; one K; still water on a flat shelf, which steps down to dry "
          "ground at the dam; until the fan meets a wall, or the water below rises.",
          on_a_line<construct<Overfall>>, any_layer | any_bed};
}

}  // namespace scree::references
