#pragma once

#include <memory>
#include <optional>

#include "references/support/conditions.hpp"

namespace scree::references {

// A uniform layer on a plane slides until it stops. Then friction holds it, or it slides back down.
class SlabMotion {
 public:
  virtual ~SlabMotion() = default;

  virtual State state(double time) const = 0;
  virtual std::optional<double> stopping_time() const = 0;
  double displacement(double time) const;
};

// The motion from this state, which can be asked for at times up to `horizon`. It is in closed form
// under Coulomb friction and drag. Other laws and sources are integrated, and a stop is then known
// only if it comes by the horizon.
std::shared_ptr<const SlabMotion> slab_motion(const Conditions& conditions, State start,
                                              double horizon);

}  // namespace scree::references
