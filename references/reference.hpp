#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cases/case.hpp"
#include "cases/flow.hpp"
#include "cases/reference_quality.hpp"

namespace scree {

// The answer to a case. Safe to share among threads.
class Reference {
 public:
  virtual ~Reference() = default;

  // Throws InputError, naming the condition, at a time at which the solution does not hold.
  virtual std::shared_ptr<const Flow> at(double time) const = 0;

  virtual ReferenceQuality quality() const { return {}; }

  // When all motion ends, if it does.
  virtual std::optional<double> stopping_time() const { return std::nullopt; }

  // A manufactured solution solves the equations with this added to their right-hand sides.
  virtual bool is_forced() const { return false; }
  virtual Conserved forcing(Point /*point*/, double /*time*/) const { return {}; }

  // The part of the domain in which the solution holds, if that is not all of it. Elsewhere the
  // flow is only a sketch, against which nothing may be judged.
  virtual std::optional<Domain> region(double /*time*/) const { return std::nullopt; }

  // In E. That of quality() is the one at the case's last time.
  virtual double uncertainty_at(double /*time*/) const { return quality().uncertainty; }
};

struct ReferenceEntry {
  std::string name;
  std::string formula;   // the solution in a line or two of plain text
  std::string validity;  // where it holds
  // Throws InputError, naming the condition, for a case in which the solution does not hold.
  std::unique_ptr<Reference> (*make)(const Case&);
  // A case whose features_of() has any other is refused.
  Features handles = basic_features;
};

const std::vector<ReferenceEntry>& reference_table();

// Null if the case names no reference. Extrudes and turns one-dimensional solutions.
std::shared_ptr<const Reference> make_reference(const Case& setup);

// The case's initial state. `reference` is only used if the case starts from it.
std::shared_ptr<const Flow> initial_flow(const Case& setup, const Reference* reference);

// A computed profile as a flow, which is remapped conservatively on to other grids.
std::shared_ptr<const Flow> profile_flow(Profile profile);

}  // namespace scree
