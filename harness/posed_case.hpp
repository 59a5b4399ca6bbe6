#pragma once

#include <memory>
#include <vector>

#include "cases/problem.hpp"
#include "references/reference.hpp"

namespace scree {

// A case together with its reference and its initial state. Safe to share among threads.
class PosedCase {
 public:
  // Throws InputError if the case's reference does not hold for it.
  explicit PosedCase(Case setup);

  const Case& setup() const { return setup_; }
  const Reference* reference() const { return reference_.get(); }  // null if there is none
  ReferenceQuality quality() const;
  const Flow& initial() const { return *initial_; }

  // Throws InputError if there is no reference, or if it does not hold at that time.
  std::shared_ptr<const Flow> reference_at(double time) const;

  // Throws InputError if there is a reference and it does not hold at one of these times.
  void check_times(const std::vector<double>& times) const;

  // Its features, with those that its flow shows: dry ground, a moving start, and the boundaries
  // that it touches. With no reference, it is taken to touch them all.
  Features needs() const { return needs_; }

  Problem problem(CellCount cells, std::vector<double> times) const;

 private:
  Case setup_;
  std::shared_ptr<const Reference> reference_;
  std::shared_ptr<const Flow> initial_;
  Features needs_;
  struct KeptFlows;
  std::shared_ptr<KeptFlows> kept_;
};

// The grid that a case with no reference is judged against.
inline CellCount doubled(CellCount cells) { return {2 * cells.x, 2 * cells.y}; }

}  // namespace scree
