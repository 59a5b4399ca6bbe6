#include "harness/flow_features.hpp"

#include <array>

namespace scree {
namespace {

constexpr int times_between = 8;

Feature feature_of(BoundaryKind kind) {
  constexpr std::array features{Feature::outflow,  Feature::inflow,    Feature::wall,
                                Feature::periodic, Feature::discharge, Feature::depth,
                                Feature::exact};
  return features.at(static_cast<std::size_t>(kind));
}

// The flow at the case's times and some between them, where the reference holds.
std::vector<std::shared_ptr<const Flow>> history_of(const Case& setup, const Reference& reference) {
  std::vector<std::shared_ptr<const Flow>> flows;
  for (int step = 1; step <= times_between && !setup.times.empty(); ++step) {
    try {
      flows.push_back(reference.at(setup.times.back() * step / times_between));
    } catch (const InputError&) {
      continue;  // a table has only some times
    }
  }
  return flows;
}

// Looks at the corners of a mesh over the domain.
void add_features_of(const Flow& flow, const Case& setup, Features& features) {
  const Domain& domain = setup.domain;
  const Grid mesh = Grid::uniform(domain, domain.y ? CellCount{24, 24} : CellCount{256});
  const auto& [left, right, bottom, top] = setup.boundaries;
  for (const double y : domain.y ? mesh.y_edges : std::vector<double>{0}) {
    for (const double x : mesh.x_edges) {
      const State state = flow.at({x, y});
      if (!(state.h > 0)) {
        features.add(Feature::dry);
        continue;
      }
      if (flow.time() == 0 && (state.u != 0 || state.v != 0)) features.add(Feature::moving_start);
      if (x == domain.x.lower) features.add(feature_of(left.kind));
      if (x == domain.x.upper) features.add(feature_of(right.kind));
      if (domain.y && y == domain.y->lower) features.add(feature_of(bottom.kind));
      if (domain.y && y == domain.y->upper) features.add(feature_of(top.kind));
    }
  }
}

}  // namespace

Features flow_features(const Case& setup, const Flow& initial, const Reference* reference) {
  Features features;
  add_features_of(initial, setup, features);
  if (reference != nullptr) {
    for (const auto& flow : history_of(setup, *reference)) add_features_of(*flow, setup, features);
    return features;
  }
  const auto& [left, right, bottom, top] = setup.boundaries;
  features = features | Features{feature_of(left.kind), feature_of(right.kind)};
  if (setup.domain.y) features = features | Features{feature_of(bottom.kind), feature_of(top.kind)};
  return features;
}

}  // namespace scree
