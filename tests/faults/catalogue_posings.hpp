#pragma once

#include "harness/verify/posings.hpp"
#include "references/case_loader.hpp"
#include "tests/faults/seeds.hpp"

namespace scree::plain {

// All that `verify` would put to a test scheme that declares everything. Those on lines come first.
inline const std::vector<Posing>& catalogue_posings() {
  static const std::vector<Posing> all = [] {
    const Features solves = basic_features | further_features;
    const auto solver = make_plain_solver({}, solves);
    std::vector<Posing> posings;
    for (const std::string& name : catalogue_names()) {
      const Case setup = load_case(name);
      if (!setup.reference || !solves.covers(features_of(setup))) continue;
      const Posing first = first_posing(setup, *solver);
      if (first.posed->quality().kind != ReferenceKind::exact) continue;
      std::ranges::move(all_posings(first, *solver, 1), std::back_inserter(posings));
    }
    std::ranges::stable_sort(posings, {}, [](const Posing& one) { return one.coarsest.total(); });
    return posings;
  }();
  return all;
}

}  // namespace scree::plain
