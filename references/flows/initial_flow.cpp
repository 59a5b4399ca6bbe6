#include "references/flows/initial_flow.hpp"

#include <fmt/core.h>

#include <cmath>

#include "references/flows/plane_flows.hpp"
#include "references/flows/quadrature.hpp"
#include "references/reference.hpp"
#include "references/terrain/terrain_flow.hpp"

namespace scree::references {
namespace {

// The state that the fields give, with a negative depth where a level lies below the bed.
std::function<State(Point)> state_of(const initial::Fields& fields, const Case& setup) {
  const Domain domain = setup.domain;
  const Interval reach = TrackFrame(setup).reach();
  return [fields, domain, reach, bed = setup.track.bed, file = setup.file.string()](Point point) {
    State state{fields.height(point) - (fields.height_is_level ? bed(point) : 0)};
    if (state.h <= 0) return state;
    const double divisor = fields.motion_is_momentum ? state.h : 1;
    state.u = fields.along_x(point) / divisor;
    state.v = fields.along_y(point) / divisor;
    if (!std::isfinite(state.h + state.u + state.v) && reach.contains(point.x) &&
        (!domain.y || domain.y->contains(point.y))) {
      throw InputError({file}, fmt::format("the initial state is not finite at x = {:g}{}", point.x,
                                           domain.y ? fmt::format(", y = {:g}", point.y) : ""));
    }
    return state;
  };
}

class InitialFlowMaker {
 public:
  using Result = std::shared_ptr<const Flow>;

  InitialFlowMaker(const Case& setup, double time) : setup_(setup), time_(time), frame_(setup) {}

  Result operator()(const initial::Uniform& start) const {
    return placed(uniform_flow(time_, start.state));
  }

  Result operator()(const initial::Riemann& start) const {
    LineFlow flow(time_);
    flow.add_constant(start.at, conserved(start.left));
    flow.add_constant(infinity, conserved(start.right));
    if (start.left.h != start.right.h && start.left.h > 0 && start.right.h > 0) {
      flow.add_shock(start.at);
    }
    return placed(std::move(flow));
  }

  Result operator()(const initial::ParabolicCap& cap) const { return placed(cap_flow(time_, cap)); }

  Result operator()(const initial::EllipticCap& cap) const {
    if (!setup_.domain.y) refuse("an elliptic cap needs a domain with x and y");
    return paraboloid_flow(time_, cap, frame_);
  }

  Result operator()(const initial::Fields& fields) const {
    std::vector<const Field*> used{&fields.height, &fields.along_x, &fields.along_y};
    if (fields.height_is_level) used.push_back(&setup_.track.bed);
    const auto state = state_of(fields, setup_);
    std::vector<double> kinks;
    for (const Field* field : used) {
      if (setup_.domain.y && field->varies_with_y()) return surface_flow(time_, state, frame_);
      for (const double x : field->kinks()) kinks.push_back(x);
    }
    const double y = setup_.domain.y ? setup_.domain.y->centre() : 0;
    const auto along_x = [state, y](double x) { return state({x, y}); };
    return placed(searched_flow(time_, along_x, frame_.reach(), kinks));
  }

  Result operator()(const initial::FromReference& /*start*/) const {
    refuse("the case starts from its reference, which needs an initial state of its own");
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError({setup_.file.string()}, cause);
  }

  Result placed(LineFlow flow) const {
    if (!setup_.domain.y) return shared(std::move(flow));
    return extruded_flow(shared(std::move(flow)), frame_);
  }

  const Case& setup_;
  double time_;
  TrackFrame frame_;
};

}  // namespace

std::shared_ptr<const Flow> stated_flow(const Case& setup, double time) {
  return std::visit(InitialFlowMaker(setup, time), setup.initial);
}

}  // namespace scree::references

std::shared_ptr<const scree::Flow> scree::initial_flow(const Case& setup,
                                                       const Reference* reference) {
  if (const auto* fields = std::get_if<initial::Fields>(&setup.initial);
      fields != nullptr && setup.terrain) {
    return references::start_on_terrain(setup, *fields);
  }
  const bool is_given = !std::holds_alternative<initial::FromReference>(setup.initial);
  if (reference == nullptr) return references::stated_flow(setup, 0);
  // A reference that stays at rest is the stated flow itself, and keeps its averages.
  const bool is_kept = setup.reference && setup.reference->type == "at-rest" && !setup.terrain;
  return is_given && !is_kept ? references::stated_flow(setup, 0) : reference->at(0);
}
