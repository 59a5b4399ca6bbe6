#pragma once

#include <memory>
#include <string>

#include "references/reference.hpp"
#include "references/support/conditions.hpp"
#include "references/terrain/exact_formula.hpp"

namespace scree::references {

// The entry's solution for a case with terrain: the family's own for terrain if it has one, or else
// its solution on a track that has the same equations.
std::unique_ptr<Reference> on_terrain(const ReferenceEntry& entry, const Case& setup);

ReferenceEntry swirl_entry();
std::unique_ptr<Reference> manufactured_on_terrain(const Case& setup);
std::unique_ptr<Reference> lake_on_terrain(const Case& setup);

// The formula of the terrain, or of one of the reference's parameters.
ExactFormula exact_terrain(const Conditions& conditions);
ExactFormula exact_parameter(const Conditions& conditions, const std::string& key);

// The flow is dry along each side, or the side is exact or a wall that it does not cross.
void require_undisturbing_side(const Conditions& conditions, const Side& side, const Flow& flow);

}  // namespace scree::references
