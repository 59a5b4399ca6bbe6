#include "tests/faults/plain_physics.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "tests/faults/plain_rheology.hpp"

namespace scree::plain {
namespace {

double dot(Vector a, Vector b) { return a[0] * b[0] + a[1] * b[1]; }
double length(Vector a) { return a[1] == 0 ? std::abs(a[0]) : std::sqrt(dot(a, a)); }

// `from`, moved by `distance` against `direction`.
Vector backed(Vector from, double distance, Vector direction) {
  const double size = length(direction);
  if (size == 0) return from;
  return {from[0] - distance * (direction[0] / size), from[1] - distance * (direction[1] / size)};
}

}  // namespace

Physics::Physics(const Case& setup, const Variant& variant)
    : setup_(setup), fault_(variant.fault), dry_depth_(variant.dry_depth()) {
  // K = 2 sec^2(phi) (1 -+ sqrt(1 - cos^2(phi) sec^2(delta))) - 1
  double phi = std::pow(std::cos(radians(setup.material.internal_friction)), 2);
  double delta = std::pow(std::cos(radians(setup.material.basal_friction)), 2);
  if (fault_ == Fault::pressure_angles_swapped) std::swap(phi, delta);
  const double root =
      std::sqrt(std::max(0.0, 1 - phi / delta)) * (fault_ == Fault::pressure_root_high ? 1.05 : 1);
  double active = setup.material.earth_pressure.value_or(2 * (1 - root) / phi - 1);
  double passive = setup.material.earth_pressure.value_or(2 * (1 + root) / phi - 1);
  if (fault_ == Fault::pressure_fixed_at_one) active = passive = 1;
  if (fault_ == Fault::pressure_never_passive) passive = active;
  mean_ = (active + passive) / 2;
  slack_ = (passive - active) / 2;
}

Ground Physics::ground(Point centre, double width) const {
  const auto slope = [&](double offset) {
    return radians(setup_.track.slope({centre.x + offset}));
  };
  const double cosine = std::cos(slope(0));
  const double pull = setup_.model.gravity *
                      (fault_ == Fault::slope_by_tangent ? std::tan(slope(0)) : std::sin(slope(0)));
  const double delta = radians(setup_.material.basal_friction);
  double mu = fault_ == Fault::friction_by_sine ? std::sin(delta) : std::tan(delta);
  if (fault_ == Fault::friction_high) mu *= 1.005;
  if (fault_ == Fault::friction_with_epsilon) mu *= setup_.model.epsilon;
  double curvature = (slope(-width / 2) - slope(width / 2)) / width;
  if (fault_ == Fault::curvature_dropped) curvature = 0;
  if (fault_ == Fault::curvature_reversed) curvature = -curvature;
  if (fault_ == Fault::curvature_unsigned) curvature = std::abs(curvature);
  if (fault_ == Fault::curvature_only_concave) curvature = std::max(curvature, 0.0);
  Point sounding = centre;
  if (fault_ == Fault::bed_half_cell_off) sounding.x -= width / 2;
  return {.bed = setup_.track.bed(sounding),
          .bed_weight = fault_ == Fault::bed_without_cosine ? 1 / cosine : 1,
          .weight = setup_.model.gravity * setup_.model.epsilon *
                    (fault_ == Fault::pressure_without_cosine ? 1 : cosine),
          .pull = {pull * setup_.downslope().x, pull * setup_.downslope().y},
          .coulomb =
              mu * setup_.model.gravity * (fault_ == Fault::friction_without_cosine ? 1 : cosine),
          .mu = mu,
          .gravity = setup_.model.gravity * cosine,
          .curvature = setup_.model.lambda * curvature};
}

double Physics::friction(const Ground& ground, const Cell& cell) const {
  if (cell.h <= dry_depth_ || (ground.coulomb == 0 && setup_.further_terms.empty())) return 0;
  const double u = cell.m[0] / cell.h;
  const double squared = fault_ == Fault::curvature_signed ? u * std::abs(u) : u * u;
  const double normal = std::max(0.0, ground.gravity + ground.curvature * squared);
  double force = cell.h * std::max(0.0, ground.coulomb + ground.mu * ground.curvature * squared);
  if (!setup_.further_terms.empty()) {
    force +=
        cell.h *
        further_friction(setup_, {cell.h, length(cell.m) / cell.h, normal, ground.gravity}, fault_);
  }
  if (fault_ == Fault::static_friction_high && length(cell.m) == 0) return 1.1 * force;
  return fault_ == Fault::friction_smoothed ? force * std::tanh(length(cell.m) / cell.h / 0.05)
                                            : force;
}

Cell Physics::gain(const Cell& cell) const {
  const bool is_wet = cell.h > dry_depth_;
  const double momentum = fault_ == Fault::entrainment_signed ? cell.m[0] : length(cell.m);
  const double rate = mass_gain(setup_, is_wet, is_wet ? momentum / cell.h : 0, fault_);
  if (fault_ != Fault::gain_with_momentum || !is_wet) return {rate};
  return {rate, {rate * cell.m[0] / cell.h, rate * cell.m[1] / cell.h}};
}

double Physics::drag_rate(const Cell& cell) const {
  const Material& material = setup_.material;
  if (cell.h <= dry_depth_ || !material.has_drag()) return 0;
  double roughness = material.chezy ? 1 / (*material.chezy * *material.chezy) : 0;
  if (fault_ == Fault::drag_with_cosine) roughness *= std::cos(radians(setup_.track.slope({})));
  if (material.voellmy)
    roughness += (fault_ == Fault::voellmy_without_depth ? cell.h : 1) / *material.voellmy;
  if (material.manning > 0) {
    const double root = std::cbrt(cell.h);
    roughness += material.manning * material.manning /
                 (fault_ == Fault::manning_exponent ? root * cell.h : root);
  }
  if (fault_ == Fault::drag_depth_floored) roughness *= cell.h / std::max(cell.h, 0.05);
  double momentum = fault_ == Fault::drag_one_way && cell.m[1] == 0 ? cell.m[0] : length(cell.m);
  if (fault_ == Fault::drag_speed_summed) momentum = std::abs(cell.m[0]) + std::abs(cell.m[1]);
  double linear = material.linear_friction;
  if (fault_ == Fault::linear_friction_without_depth) linear /= cell.h;
  return linear + setup_.model.gravity * roughness * momentum / (cell.h * cell.h);
}

Vector Physics::resisted(const Cell& old, Vector trial, double impulse) const {
  if (impulse == 0) return trial;
  if (fault_ == Fault::friction_by_component) {
    for (double& part : trial) part -= std::clamp(part, -impulse, impulse);
    return trial;
  }
  if (length(trial) <= impulse) return {};
  if (fault_ == Fault::friction_one_way) return {trial[0] - impulse, trial[1]};
  const Vector slowed = backed(trial, impulse, trial);
  if (trial[1] == 0 || dot(old.m, slowed) <= 0) return slowed;
  // On a path that bends, the force opposes the motion at the middle of the step.
  return backed(trial, impulse, {old.m[0] + slowed[0], old.m[1] + slowed[1]});
}

}  // namespace scree::plain
