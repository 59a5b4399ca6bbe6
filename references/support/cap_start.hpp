#pragma once

#include "references/extrusion.hpp"
#include "references/support/conditions.hpp"

namespace scree::references {

// For a solution that starts from an elliptic cap. A parabolic one stands as a cap of radius 1
// across the slope in one dimension, and is extruded in two by way of `make`, which is the caller.
template <class Solution>
std::unique_ptr<Reference> make_for_cap(const Case& setup,
                                        std::unique_ptr<Reference> (*make)(const Case&)) {
  const Conditions conditions(setup);
  if (const auto* cap = std::get_if<initial::EllipticCap>(&setup.initial)) {
    return std::make_unique<Solution>(conditions, *cap);
  }
  const auto& cap = conditions.start<initial::ParabolicCap>("parabolic-cap or elliptic-cap");
  if (setup.domain.y) return extrude(setup, make);
  return std::make_unique<Solution>(
      conditions, initial::EllipticCap{
                      {cap.centre}, {cap.radius, 1}, cap.height, {cap.velocity}, {cap.spreading}});
}

}  // namespace scree::references
