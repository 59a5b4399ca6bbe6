// Lakes and piles that stay as they are.
// Source: the momentum equation at u = 0, where friction takes any value up to its limit.
// Valid for all time, if that limit is nowhere exceeded. It is checked on a fine mesh of probes.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "references/families.hpp"
#include "references/flows/initial_flow.hpp"
#include "references/flows/plane_flows.hpp"
#include "references/support/conditions.hpp"
#include "references/support/numerics.hpp"

namespace scree::references {
namespace {

struct RestProbe {
  Point point{};
  double h = 0;
  double bed = 0;
};

// Material stays at rest where friction can hold the rest of the force:
//   |gravity sin(zeta) - gravity epsilon cos(zeta) grad z_b - grad(beta h^2/2) / h| <= friction at
//   u = 0.
class AtRestReference final : public Reference {
 public:
  explicit AtRestReference(const Case& setup) : conditions_(setup), friction_(setup) {
    conditions_.parameters();
    conditions_.require(!std::holds_alternative<initial::FromReference>(setup.initial),
                        "an initial state, which it keeps");
    flow_ = stated_flow(setup, 0);
    conditions_.require(flow_->shocks().empty(), "a depth without jumps");
    probe(*flow_);
    // At rest K may take any value from the active to the passive one.
    const EarthPressure k(setup.material);
    const std::optional<std::string> slip = first_slip(k.active);
    if (slip &&
        (!k.switches() || (first_slip(k.passive) && first_slip((k.active + k.passive) / 2)))) {
      conditions_.refuse("friction that holds the material, and " + *slip);
    }
    require_still_sides(*flow_);
  }

  std::optional<double> stopping_time() const override { return 0; }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    if (conditions_.setup().domain.y) return resting_flow(time, flow_);
    return stated_flow(conditions_.setup(), time);
  }

 private:
  void probe(const Flow& flow) {
    const Case& setup = conditions_.setup();
    const std::size_t rows = setup.domain.y ? 257 : 1;
    columns_ = setup.domain.y ? 513 : 16385;
    for (std::size_t j = 0; j < rows; ++j) {
      for (std::size_t i = 0; i < columns_; ++i) {
        const Point point{point_of(setup.domain.x, i, columns_ - 1),
                          setup.domain.y ? point_of(*setup.domain.y, j, rows - 1) : 0};
        const State state = flow.at(point);
        if (state.h > 0 && (state.u != 0 || state.v != 0)) {
          conditions_.refuse("an initial state with no velocity");
        }
        probes_.push_back({point, state.h, setup.track.bed(point)});
      }
    }
  }

  // The force per unit mass from probe a towards b, less what round-off could account for.
  double push(const RestProbe& a, const RestProbe& b, double k, double downslope) const {
    if (a.h == 0 && b.h == 0) return 0;
    const Case& setup = conditions_.setup();
    const Incline at_a(setup, setup.track.slope(a.point));
    const Incline at_b(setup, setup.track.slope(b.point));
    const double distance = b.point.x - a.point.x + b.point.y - a.point.y;
    const double weight = 0.5 * (at_a.weight + at_b.weight);
    const double pull = 0.5 * (at_a.pull + at_b.pull) * downslope;
    const double rise = weight * (k * (b.h - a.h) + b.bed - a.bed) +
                        0.25 * k * (a.h + b.h) * (at_b.weight - at_a.weight);
    const double force = pull - rise / distance;
    if ((force > 0 ? a.h : b.h) == 0) return 0;  // a bank pushes nothing
    const double noise = 1e-13 * weight * (k * (a.h + b.h) + std::abs(a.bed)) / distance;
    return std::max(0.0, std::abs(force) - noise - as_written * std::abs(pull));
  }

  // That force as a share of what friction can hold between the probes.
  double load(const RestProbe& a, const RestProbe& b, double k, double downslope) const {
    const double force = push(a, b, k, downslope);
    return force == 0 ? 0 : force / limit(a.point, 0.5 * (a.h + b.h));
  }

  double limit(Point point, double h) const {
    const Case& setup = conditions_.setup();
    return friction_.on_plane(Incline(setup, setup.track.slope(point)), h, 0);
  }

  // Across a ridge or an apex the slopes towards two neighbours belong to different faces, and do
  // not make a gradient. Short central differences do.
  double local_load(Point point, double k) const {
    const Case& setup = conditions_.setup();
    const double step = 1e-6 * setup.domain.x.length();
    const auto beside = [&](double dx, double dy) {
      const Point there{point.x + dx, point.y + dy};
      return RestProbe{there, flow_->at(there).h, setup.track.bed(there)};
    };
    return std::hypot(load(beside(-step, 0), beside(step, 0), k, setup.downslope().x),
                      load(beside(0, -step), beside(0, step), k, setup.downslope().y));
  }

  std::optional<std::string> first_slip(double k) const {
    const Case& setup = conditions_.setup();
    const Point downslope = setup.downslope();
    for (std::size_t n = 0; n < probes_.size(); ++n) {
      const RestProbe& here = probes_[n];
      const RestProbe* next = (n + 1) % columns_ != 0 ? &probes_[n + 1] : nullptr;
      const RestProbe* above = n + columns_ < probes_.size() ? &probes_[n + columns_] : nullptr;
      const double along = next != nullptr ? load(here, *next, k, downslope.x) : 0;
      const double across = above != nullptr ? load(here, *above, k, downslope.y) : 0;
      const double share = std::hypot(along, across);
      if (share <= 1 || (std::max(along, across) <= 1 && local_load(here.point, k) <= 1)) continue;
      return fmt::format("at x = {:g}{} {}", here.point.x,
                         setup.domain.y ? fmt::format(", y = {:g}", here.point.y) : "",
                         std::isinf(share)
                             ? "there is a force and no friction"
                             : fmt::format("the force is {:.4g} times the friction", share));
    }
    return std::nullopt;
  }

  void require_still_sides(const Flow& flow) const {
    const Case& setup = conditions_.setup();
    for (const Side& side : sides_of(setup)) {
      for (const auto& [point, opposite] : points_on(side, setup.domain)) {
        const double h = flow.at(point).h;
        conditions_.require_steady_side(side, {h}, 1);
        if (side.boundary.kind != BoundaryKind::periodic) continue;
        const Field& bed = setup.track.bed;
        conditions_.require(
            agree(h, flow.at(opposite).h) && (h == 0 || agree(bed(point), bed(opposite), h)),
            "the same depth and bed on both periodic sides");
      }
    }
  }

  Conditions conditions_;
  Friction friction_;
  std::shared_ptr<const Flow> flow_;
  std::vector<RestProbe> probes_;
  std::size_t columns_ = 0;
};

}  // namespace

ReferenceEntry at_rest_entry() {
  return {"at-rest", "The initial state, for ever.",
          "No initial motion, and friction that can hold gravity and the pressure gradient "
          "everywhere.",
          construct<AtRestReference>,
          coulomb_plane | any_bed | drag_laws | rheologies |
              Features{Feature::curvature, Feature::active_passive}};
}

}  // namespace scree::references
