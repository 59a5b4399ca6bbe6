// Manufactured solutions on terrain, in each form, with derivatives that are exact.
// Source: Roache (2002).
// Valid where the flow is wet, presses on the ground, and never stops if friction can hold it.
#include <fmt/core.h>

#include <cmath>

#include "cases/case_parser.hpp"
#include "cases/terrain.hpp"
#include "references/support/numerics.hpp"
#include "references/terrain/families.hpp"
#include "references/terrain/terrain_flow.hpp"
#include "references/terrain/terrain_physics.hpp"

namespace scree::references {
namespace {

class ManufacturedOnTerrain final : public Reference {
 public:
  explicit ManufacturedOnTerrain(const Case& setup)
      : conditions_(setup),
        has_v_(conditions_.parameters({"h", "u", "v"}).find("v").has_value()),
        terrain_(exact_terrain(conditions_)),
        exact_{exact_parameter(conditions_, "h"), exact_parameter(conditions_, "u"),
               has_v_ ? exact_parameter(conditions_, "v") : ExactFormula("0", {})},
        plain_{plain("h"), plain("u"), has_v_ ? plain("v") : Formula("0")},
        physics_(setup),
        end_time_(setup.times.empty() ? 0 : setup.times.back()) {
    conditions_.start<initial::FromReference>("reference");
    require_holds({0, end_time_});
  }

  bool is_forced() const override { return true; }

  Conserved forcing(Point point, double time) const override {
    return physics_.residual(Relief(terrain_.cubic(point)), local_flow(point, time));
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    if (time > end_time_) require_holds({end_time_, time});
    return flow_at(time);
  }

 private:
  Formula plain(const char* key) const {
    const Case& setup = conditions_.setup();
    return read_formula(setup.reference->parameters.at(key), setup.constants);
  }

  LocalFlow local_flow(Point point, double t) const {
    return {exact_[0].dual(point, t), exact_[1].dual(point, t), exact_[2].dual(point, t)};
  }

  std::shared_ptr<const Flow> flow_at(double t) const {
    const auto state = [f = plain_, t](Point p) {
      return State{f[0](p, t), f[1](p, t), f[2](p, t)};
    };
    return terrain_flow(t, state, conditions_.setup().domain);
  }

  void require_holds(Interval times) const {
    // Odd counts, so that the probes do not fall in step with a periodic formula.
    constexpr std::size_t instants = 11;
    const Grid probes = Grid::uniform(conditions_.setup().domain, {23, 23});
    std::vector<Point> velocities(probes.size());
    for (std::size_t cell = 0; cell < probes.size(); ++cell) {
      const Point point = probes.centre(cell);
      const Relief relief(terrain_.cubic(point));
      for (std::size_t n = 0; n <= instants; ++n) {
        const double t = point_of(times, n, instants);
        const LocalFlow flow = local_flow(point, t);
        // Against an earlier instant, or at the first one against the cell before.
        const Point before = n > 0 || cell == 0 ? velocities[cell] : velocities[cell - 1];
        const bool is_compared = n > 0 || cell % probes.cells().x > 0;
        velocities[cell] = {flow.u.value(), flow.v.value()};
        const bool turns_back =
            is_compared && before.x * flow.u.value() + before.y * flow.v.value() <= 0;
        if (const char* need = unmet_need(relief, flow, turns_back)) {
          conditions_.refuse(fmt::format("{}, which fails near x = {:.4g}, y = {:.4g}, t = {:.4g}",
                                         need, point.x, point.y, t));
        }
      }
    }
    for (const Side& side : sides_of(conditions_.setup())) {
      for (const double t : {times.lower, point_of(times, 4, instants), times.upper}) {
        require_fitting_side(side, *flow_at(t));
      }
    }
  }

  const char* unmet_need(const Relief& relief, const LocalFlow& flow, bool turns_back) const {
    if (!(flow.h.value() > 0)) return "a depth that is positive";
    if (turns_back && physics_.has_yield_stress()) {
      return "a velocity that is nowhere 0, since the friction or the entrainment is not smooth "
             "there";
    }
    if (physics_.normal(relief, {flow.u.value(), flow.v.value()}) <= 0) {
      return "a flow that does not lift off the ground";
    }
    const Conserved left = physics_.residual(relief, flow);
    return std::isfinite(left.h + left.hu + left.hv) ? nullptr : "finite values and derivatives";
  }

  void require_fitting_side(const Side& side, const Flow& flow) const {
    if (side.boundary.kind != BoundaryKind::periodic) {
      return require_undisturbing_side(conditions_, side, flow);
    }
    for (const auto& [point, opposite] : points_on(side, conditions_.setup().domain)) {
      const State a = flow.at(point);
      const State b = flow.at(opposite);
      const double celerity = std::sqrt(conditions_.setup().model.gravity * a.h);
      const Relief here(terrain_.cubic(point));
      const Relief there(terrain_.cubic(opposite));
      conditions_.require(agree(a.h, b.h) && agree(a.u, b.u, celerity) &&
                              agree(a.v, b.v, celerity) &&
                              agree(here.px.value(), there.px.value(), 1) &&
                              agree(here.py.value(), there.py.value(), 1),
                          "the same depth, velocity and slope on both periodic sides");
    }
  }

  Conditions conditions_;
  bool has_v_;
  ExactFormula terrain_;
  std::array<ExactFormula, 3> exact_;  // h, u and v
  std::array<Formula, 3> plain_;       // the same, quicker without their derivatives
  TerrainPhysics physics_;
  double end_time_;
};

}  // namespace

std::unique_ptr<Reference> manufactured_on_terrain(const Case& setup) {
  return std::make_unique<ManufacturedOnTerrain>(setup);
}

}  // namespace scree::references
