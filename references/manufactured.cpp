// The method of manufactured solutions: any smooth flow solves the equations, once what it leaves
// over in them is added as a source.
// Source: Roache (2002).
// Valid where the flow is wet, and keeps clear of the points at which a term is not smooth.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cases/case_parser.hpp"
#include "references/families.hpp"
#include "references/flows/plane_flows.hpp"
#include "references/support/conditions.hpp"
#include "references/support/numerics.hpp"
#include "references/support/smooth_formula.hpp"

namespace scree::references {
namespace {

Formula read_solution(const Conditions& conditions, const std::string& key) {
  const yaml::Node& parameters = conditions.parameters({"h", "u", "v"});
  if (key == "v" && !parameters.find(key)) return Formula("0");
  return read_formula(parameters.at(key), conditions.setup().constants);
}

SmoothFormula read_smooth_solution(const Conditions& conditions, const std::string& key,
                                   double end_time) {
  SmoothFormula formula(read_solution(conditions, key), conditions.setup().constants,
                        conditions.setup().domain, end_time);
  conditions.require(formula.is_smooth(),
                     fmt::format("a formula for {} that is finite and smooth, in the domain and "
                                 "from just before t = 0",
                                 key));
  return formula;
}

class ManufacturedReference final : public Reference {
 public:
  explicit ManufacturedReference(const Case& setup)
      : conditions_(setup),
        end_time_(setup.times.empty() ? 0 : setup.times.back()),
        h_(read_smooth_solution(conditions_, "h", end_time_)),
        u_(read_smooth_solution(conditions_, "u", end_time_)),
        v_(read_smooth_solution(conditions_, "v", end_time_)),
        friction_(setup),
        source_(setup) {
    conditions_.start<initial::FromReference>("reference");
    conditions_.require(setup.rotation == 0, "a case that is not turned, if it varies with y");
    if (setup.domain.y) conditions_.constant_earth_pressure();
    const EarthPressure k(setup.material);
    const Interval domain = setup.domain.x;
    if (k.switches()) {
      stretching_ = u_({domain.upper}, end_time_ / 2) > u_({domain.lower}, end_time_ / 2) ? 1 : -1;
    }
    k_ = stretching_ < 0 ? k.passive : k.active;
    require_holds({0, end_time_});
  }

  bool is_forced() const override { return true; }

  // The residual of the equations, with the products differentiated by hand.
  Conserved forcing(Point point, double time) const override {
    const Jet h = h_.jet(point, time);
    const Jet u = u_.jet(point, time);
    const Jet v = v_.jet(point, time);
    const Terrain terrain(conditions_.setup(), point);
    const Point force = net_force(terrain, friction_, {h.value, u.value, v.value});
    const auto following = [&](const Jet& f) { return f.t + u.value * f.x + v.value * f.y; };
    const double mass = following(h) + h.value * (u.x + v.y);
    const double beta = k_ * terrain.incline.weight;
    const double pressure_x = beta * h.x + 0.5 * k_ * terrain.weight_gradient * h.value;
    const double gain = source_.rate(std::sqrt(square(u.value) + square(v.value)));
    return {mass - gain, u.value * mass + h.value * (following(u) + pressure_x - force.x),
            v.value * mass + h.value * (following(v) + beta * h.y - force.y)};
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    if (time > end_time_) require_holds({end_time_, time});
    const auto surface = [h = h_, u = u_, v = v_, time](Point point) {
      return State{h(point, time), u(point, time), v(point, time)};
    };
    const Case& setup = conditions_.setup();
    if (setup.domain.y) return surface_flow(time, surface, TrackFrame(setup));
    LineFlow flow(time);
    flow.add_curve(
        infinity, [surface](double x) { return surface({x}); },
        h_({setup.domain.x.centre()}, time));
    return shared(std::move(flow));
  }

 private:
  State state(Point point, double t) const { return {h_(point, t), u_(point, t), v_(point, t)}; }

  void require_holds(Interval times) const {
    const Domain& domain = conditions_.setup().domain;
    // Odd counts, so that the probes do not fall in step with a periodic formula.
    const Grid probes = Grid::uniform(domain, domain.y ? CellCount{37, 37} : CellCount{251});
    const std::size_t instants = domain.y ? 23 : 61;
    const std::vector<double> rows = domain.y ? probes.y_edges : std::vector<double>{0};
    std::vector<State> earlier(rows.size() * probes.x_edges.size());
    for (std::size_t n = 0; n <= instants; ++n) {
      const double t = point_of(times, n, instants);
      auto before = earlier.begin();
      for (const double y : rows) {
        State beside = state({domain.x.lower, y}, t);
        for (const double x : probes.x_edges) {
          const State here = state({x, y}, t);
          if (const char* need = unmet_need({x, y}, t, here, {beside, n == 0 ? here : *before})) {
            conditions_.refuse(fmt::format("{}, which fails near x = {:.4g}{}, t = {:.4g}", need, x,
                                           domain.y ? fmt::format(", y = {:.4g}", y) : "", t));
          }
          beside = *before++ = here;
        }
      }
      for (const Side& side : sides_of(conditions_.setup())) require_fitting_side(side, t);
    }
  }

  const char* unmet_need(Point point, double t, State here,
                         const std::array<State, 2>& neighbours) const {
    if (!(here.h > 0 && std::isfinite(here.h + here.u + here.v))) {
      return "a depth that is positive, and finite values";
    }
    if (stretching_ != 0 && !(stretching_ * u_.derivative(0, point, t) > 0)) {
      return "du/dx of one sign, since K switches with it";
    }
    const Terrain terrain(conditions_.setup(), point);
    if (!friction_.has_yield_stress(terrain.incline) && !friction_.has_rheology() &&
        source_.per_distance == 0) {
      return nullptr;
    }
    for (const State& other : neighbours) {
      if (here.u * other.u + here.v * other.v <= 0) {
        return "a velocity that is nowhere 0, since the friction or the entrainment is not smooth "
               "there";
      }
    }
    const bool lifts_off = terrain.normal(here.u) < 0;
    return lifts_off ? "a flow that does not lift off the track" : nullptr;
  }

  void require_fitting_side(const Side& side, double t) const {
    const Case& setup = conditions_.setup();
    const BoundaryKind kind = side.boundary.kind;
    if (kind == BoundaryKind::exact) return;
    conditions_.require(kind == BoundaryKind::periodic || kind == BoundaryKind::wall,
                        "the " + side.name + " boundary to be periodic, exact or a wall");
    for (const auto& [point, opposite] : points_on(side, setup.domain)) {
      const State a = state(point, t);
      const double beta = k_ * Incline(setup, setup.track.slope(point)).weight;
      conditions_.require_steady_side(side, a, beta);
      if (kind != BoundaryKind::periodic) continue;
      const State b = state(opposite, t);
      const double celerity = std::sqrt(beta * a.h);
      const Track& track = setup.track;
      conditions_.require(agree(a.h, b.h) && agree(a.u, b.u, celerity) &&
                              agree(a.v, b.v, celerity) &&
                              agree(track.slope(point), track.slope(opposite), 1) &&
                              agree(track.bed(point), track.bed(opposite), a.h),
                          "the same depth, velocity, slope and bed on both periodic sides");
    }
  }

  Conditions conditions_;
  double end_time_;
  SmoothFormula h_;
  SmoothFormula u_;
  SmoothFormula v_;
  Friction friction_;
  MassSource source_;
  double k_ = 1;
  double stretching_ = 0;  // the sign of du/dx, if K depends on it
};

std::unique_ptr<Reference> make_manufactured(const Case& setup) {
  const Conditions conditions(setup);
  const bool is_planar = conditions.parameters({"h", "u", "v"}).find("v") ||
                         read_solution(conditions, "h").uses("y") ||
                         read_solution(conditions, "u").uses("y") ||
                         setup.track.bed.varies_with_y();
  conditions.require(setup.domain.y || !is_planar, "a domain with y, for v or a formula in y");
  if (setup.domain.y && !is_planar) return extrude(setup, make_manufactured);
  return std::make_unique<ManufacturedReference>(setup);
}

}  // namespace

ReferenceEntry manufactured_entry() {
  return {
      "manufactured",
      "h, u and v are formulas in x, y and t, and what they leave over in the equations is added "
      "as a source.",
      "Smooth formulas; h > 0; with Coulomb friction no point at rest; du/dx of one sign if K "
      "switches; periodic, exact or wall boundaries.",
      make_manufactured,
      coulomb_plane | drag_laws | rheologies | mass_sources |
          Features{Feature::curvature, Feature::bed, Feature::active_passive,
                   Feature::manufactured}};
}

}  // namespace scree::references
