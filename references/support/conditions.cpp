#include "references/support/conditions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "references/flows/line_flow.hpp"
#include "references/support/numerics.hpp"

namespace scree::references {
namespace {

constexpr const char* one_earth_pressure =
    "one earth pressure coefficient K: make the internal and basal friction angles equal, or set "
    "material.earth_pressure";

// Rising times up to `end`: evenly spread, and ever closer towards 0 so that an early event is
// not stepped over.
std::vector<double> times_to_check(double end) {
  std::vector<double> times;
  for (std::size_t i = 0; i <= 128; ++i) times.push_back(point_of({0, end}, i, 128));
  for (int i = 1; i < 160; ++i) times.push_back(end * std::exp2(-i / 8.0));
  std::ranges::sort(times);
  return times;
}

// What the boundary would have to be for a flow in this state, if it is not that already.
std::optional<std::string> unmet_need(const Side& side, State initial, State state, double beta) {
  const double speed = side.is_along_x ? state.u : state.v;
  const double celerity = std::sqrt(beta * state.h);
  const Boundary& boundary = side.boundary;
  const bool has_depth = boundary.depth && agree(*boundary.depth, state.h);
  const bool is_supercritical_inflow = state.h > 0 && -side.outward * speed > celerity;
  const auto unless = [&](bool is_met, const std::string& need) {
    return is_met ? std::nullopt : std::optional(fmt::format(fmt::runtime(need), side.name));
  };
  switch (boundary.kind) {
    case BoundaryKind::inflow:
      return unless(
          state.h == 0 || (agree(state.h, initial.h) && agree(state.u, initial.u, celerity) &&
                           agree(state.v, initial.v, celerity)),
          "a flow that does not accelerate or deepen, since the {} boundary, inflow, keeps the "
          "initial state; outflow would do");
    case BoundaryKind::wall:
      return unless(state.h == 0 || agree(speed, 0, celerity), "no flow through the {} wall");
    case BoundaryKind::discharge:
      if (!agree(boundary.discharge.value_or(0), state.h * speed, state.h * celerity)) {
        return unless(false, fmt::format("a discharge of {:.9g} at the {{}} end", state.h * speed));
      }
      return unless(has_depth || (!boundary.depth && !is_supercritical_inflow),
                    fmt::format("a depth of {:.9g} at the {{}} end", state.h));
    case BoundaryKind::depth:
      if (is_supercritical_inflow) {
        return unless(false, "a discharge as well as a depth at the {} end, a supercritical inlet");
      }
      return unless(has_depth || side.outward * speed > celerity,
                    fmt::format("a depth of {:.9g} at the {{}} end", state.h));
    default:
      return std::nullopt;
  }
}

}  // namespace

bool agree(double a, double b, double scale) {
  return std::abs(a - b) <= as_written * std::max({std::abs(a), std::abs(b), scale});
}

Point read_point(const yaml::Node& node) {
  if (!node.is_list() || node.items().size() != 2) node.fail("expected two numbers, [x, y]");
  return {node.items()[0].number(), node.items()[1].number()};
}

std::vector<Side> sides_of(const Case& setup) {
  std::vector<Side> sides{{"left", setup.boundaries.left, setup.domain.x.lower, -1},
                          {"right", setup.boundaries.right, setup.domain.x.upper, 1}};
  if (setup.domain.y) {
    sides.push_back({"bottom", setup.boundaries.bottom, setup.domain.y->lower, -1, false});
    sides.push_back({"top", setup.boundaries.top, setup.domain.y->upper, 1, false});
  }
  return sides;
}

std::vector<std::pair<Point, Point>> points_on(const Side& side, const Domain& domain) {
  const Interval across = side.is_along_x ? domain.x : *domain.y;
  const double far = side.outward < 0 ? across.upper : across.lower;
  if (!domain.y) return {{{side.position}, {far}}};
  std::vector<std::pair<Point, Point>> points;
  for (std::size_t i = 0; i <= 61; ++i) {
    const double s = point_of(side.is_along_x ? *domain.y : domain.x, i, 61);
    points.push_back(side.is_along_x ? std::pair{Point{side.position, s}, Point{far, s}}
                                     : std::pair{Point{s, side.position}, Point{s, far}});
  }
  return points;
}

void Conditions::refuse(const std::string& need) const {
  throw InputError(
      setup_.reference->location,
      fmt::format("the reference '{}' does not hold: it needs {}", setup_.reference->type, need));
}

void Conditions::refuse_at(double time, const std::string& need) const {
  throw InputError(setup_.reference->location,
                   fmt::format("the reference '{}' does not hold at t = {:g}: it needs {}",
                               setup_.reference->type, time, need));
}

void Conditions::require(bool condition, const std::string& need) const {
  if (!condition) refuse(need);
}

const yaml::Node& Conditions::parameters(std::vector<std::string> keys) const {
  // A reference that is given by its name alone has no mapping for a message to point at.
  if (!keys.empty() && setup_.reference->parameters.entries().empty()) {
    refuse(fmt::format("parameters: write {{type: {}, {}: ...}}", setup_.reference->type, keys[0]));
  }
  keys.emplace_back("type");
  return setup_.reference->parameters.with_keys(keys);
}

Dam Conditions::dam() const {
  const auto& [at, left, right] = start<initial::Riemann>("riemann");
  const State layer = left.h > 0 ? left : right;
  require((left.h > 0) != (right.h > 0) && layer.u == 0 && layer.v == 0,
          "a layer at rest on one side, and dry ground on the other");
  require(setup_.domain.x.lower < at && at < setup_.domain.x.upper, "the dam to lie in the domain");
  require(setup_.boundaries.left.kind != BoundaryKind::periodic,
          "boundaries that are not periodic, which would make a second dam");
  return {at, layer.h, left.h > 0 ? 1.0 : -1.0};
}

double Conditions::step_at(double x) const {
  const Interval domain = setup_.domain.x;
  const Interval middles{0.5 * (domain.lower + x), 0.5 * (x + domain.upper)};
  const Interval left = plane_around(middles.lower);
  const Interval right = plane_around(middles.upper);
  const auto is_at_step = [&](double end) {
    return std::abs(end - x) <= as_written * domain.length();
  };
  require(std::isinf(left.lower) && is_at_step(left.upper) && is_at_step(right.lower) &&
              std::isinf(right.upper),
          "a bed that is flat on each side of the dam, and steps there");
  return setup_.track.bed({middles.upper}) - setup_.track.bed({middles.lower});
}

void Conditions::require_time(double time) const {
  if (!(time >= 0 && std::isfinite(time))) refuse_at(time, "a finite time that is not negative");
}

void Conditions::require_only(Features handled) const {
  for (const Feature feature : (features_of(setup_) - handled).list()) {
    if (feature == Feature::active_passive) refuse(one_earth_pressure);
    refuse(fmt::format("a case without '{}' ({})", to_string(feature),
                       feature_table().at(static_cast<std::size_t>(feature)).meaning));
  }
}

Interval Conditions::plane_around(double x) const {
  const Track& track = setup_.track;
  if (track.slope.constant() && track.bed.constant()) return {-infinity, infinity};
  const auto is_level = [&](double other) {
    return track.slope({other}) == track.slope({x}) && track.bed({other}) == track.bed({x});
  };
  const auto reach = [&](double end) {
    const double outward = std::copysign(1.0, end - x);
    std::vector<double> distances;
    for (std::size_t i = 1; i <= 4096; ++i) {
      distances.push_back(point_of({0, std::abs(end - x)}, i, 4096));
    }
    for (const Field* field : {&track.slope, &track.bed}) {
      for (const double kink : field->kinks()) {
        if ((kink - x) * (end - kink) > 0) distances.push_back(std::abs(kink - x));
      }
    }
    std::ranges::sort(distances);
    const auto holds = [&](double distance) { return is_level(x + outward * distance); };
    const auto first = std::ranges::find_if_not(distances, holds);
    if (first == distances.end()) return infinity;
    return find_transition(holds, first == distances.begin() ? 0 : first[-1], *first);
  };
  return {x - reach(setup_.domain.x.lower), x + reach(setup_.domain.x.upper)};
}

void Conditions::require_until(double time, const std::function<bool(double)>& holds,
                               const std::string& need, const std::string& breach) const {
  for (const double t : times_to_check(time)) {
    if (holds(t)) continue;
    refuse_at(time, fmt::format("{}, and {} at t = {:.6g}", need, breach,
                                holds(0) ? find_transition(holds, 0, t) : 0.0));
  }
}

double Conditions::constant_earth_pressure() const {
  const EarthPressure k(setup_.material);
  require(!k.switches(), one_earth_pressure);
  return k.active;
}

void Conditions::require_steady_side(const Side& side, State state, double beta) const {
  if (const auto need = unmet_need(side, state, state, beta)) refuse(*need);
}

void Conditions::require_passive_end(const Side& side, double time, double beta,
                                     const std::function<EndState(double)>& history) const {
  if (side.boundary.kind == BoundaryKind::exact) return;
  const State initial = history(0).state;
  const bool is_open = side.boundary.kind == BoundaryKind::outflow;
  const auto is_passive = [&](double t) {
    const auto [state, is_reached, is_in_own_fan] = history(t);
    if (!is_reached) {
      if (const auto need = unmet_need(side, initial, state, beta)) refuse_at(time, *need);
      return true;
    }
    // Nothing comes back from an open end through which the flow leaves faster than its waves. Nor
    // from a fan on its way out, across which the incoming Riemann invariant is constant.
    const double outflow = side.outward * (side.is_along_x ? state.u : state.v);
    const double celerity = std::sqrt(beta * state.h);
    return is_open && (state.h == 0 || outflow >= (is_in_own_fan ? -celerity : celerity));
  };
  require_until(time, is_passive,
                fmt::format("no wave or margin to meet the {} boundary{}", side.name,
                            is_open ? " but in supercritical outflow or as a fan that leaves" : ""),
                "one does");
}

}  // namespace scree::references
