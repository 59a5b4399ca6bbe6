#pragma once

#include "references/reference.hpp"

namespace scree {

// A reference that knows the mass, the centre and the spread of its flow, and their rates of
// change, but not its shape. What `at` gives is a sketch that has these moments.
class MomentReference : public Reference {
 public:
  // The sketch that has the moments of this profile in place of the true ones. It can be set
  // against the reference's own sketch, cell by cell.
  virtual std::shared_ptr<const Flow> likeness(const Profile& profile) const = 0;
};

}  // namespace scree
