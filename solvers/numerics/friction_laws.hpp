#pragma once

#include <vector>

#include "cases/case.hpp"
#include "solvers/numerics/forces.hpp"

// All the friction laws and sources of mass of docs/model.md, for one column of material.
namespace scree {

struct Layer {
  double h = 0;       // the thickness, normal to the bed; above 0
  double weight = 0;  // G, the part of gravity that is normal to the bed; above 0
  double normal = 0;  // N, which is G and the centrifugal acceleration together; at least 0
};

// At the speed w the deceleration is coulomb + rate w. Both parts are at least 0.
struct Resistance {
  double coulomb = 0;  // bounded, and able to hold the layer at rest
  double rate = 0;     // of the part that vanishes at rest, and may be stiff
};

class FrictionLaws {
 public:
  explicit FrictionLaws(const Case& setup);

  // Whether Coulomb's law and the four laws of drag are all that there is.
  bool is_coulomb_and_drag() const { return others_.empty(); }
  bool can_hold() const { return resistance({.h = 1, .weight = 1, .normal = 1}, 0).coulomb > 0; }
  const Drag& drag() const { return drag_; }

  // At rest a Herschel-Bulkley layer has no finite rate, and is given 0.
  Resistance resistance(const Layer& layer, double speed) const;

  // Backward Euler: the w >= 0 with w + dt deceleration(w) = trial_speed, or 0 if friction holds
  // the layer. A `guess` near to it, such as the speed before the step, saves work.
  double speed_after(const Layer& layer, double trial_speed, double dt, double guess = 0) const;

 private:
  double tan_delta_;
  Drag drag_;
  std::vector<Term> others_;
};

// Material that joins the flow at rest:  dh/dt = rain + (rate + per_distance w where it is wet)
struct MassSources {
  MassSources() = default;
  explicit MassSources(const Case& setup);

  bool entrains() const { return entrainment.rate != 0 || entrainment.per_distance != 0; }
  bool acts() const { return rain != 0 || entrains(); }

  double rain = 0;
  term::Entrainment entrainment{};
};

}  // namespace scree
