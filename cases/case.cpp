#include "cases/case.hpp"

#include <cmath>

namespace scree {

std::vector<Term> Case::terms() const {
  std::vector<Term> all;
  if (material.basal_friction > 0) all.emplace_back(term::Coulomb{material.basal_friction});
  if (material.voellmy) all.emplace_back(term::Voellmy{*material.voellmy});
  if (material.chezy) all.emplace_back(term::Chezy{*material.chezy});
  if (material.manning > 0) all.emplace_back(term::Manning{material.manning});
  if (material.linear_friction > 0)
    all.emplace_back(term::LinearFriction{material.linear_friction});
  all.insert(all.end(), further_terms.begin(), further_terms.end());
  return all;
}

Point Case::downslope() const { return {std::cos(radians(rotation)), std::sin(radians(rotation))}; }

double Case::along_track(Point point) const {
  if (rotation == 0 || !domain.y) return point.x;
  const Point direction = downslope();
  return domain.x.centre() + direction.x * (point.x - domain.x.centre()) +
         direction.y * (point.y - domain.y->centre());
}

}  // namespace scree
