#include <algorithm>
#include <iterator>

#include "tests/faults/seeds.hpp"

namespace scree::plain {
namespace {

#define SEED(name, ...) \
  Seed { #name, Fault::name, __VA_ARGS__ }

std::vector<Seed> wrong_forces() {
  using enum Feature;
  return {
      // phi and delta change places in the formula for K, whose root is then clamped to 0.
      SEED(pressure_angles_swapped,
           {"active-passive", "earth-pressure", "material.internal_friction",
            "material.basal_friction", "material.earth_pressure"},
           {active_passive}),
      // beta (h^2/2)_x stands for (beta h^2/2)_x, though cos(zeta) varies along the track.
      SEED(pressure_factor_outside, {"curvature", "slope", "track.slope", "conservative"},
           {curvature}),
      // Gravity pulls by tan(zeta), and not by sin(zeta).
      SEED(slope_by_tangent, {"slope", "track.slope"}, {slope}),
      // The curvature is clamped at 0, so a convex track does not lighten the layer.
      SEED(curvature_only_concave, {"curvature", "model.lambda"}, {curvature}),
      // Coulomb friction is multiplied by epsilon, as the pressure is.
      SEED(friction_with_epsilon, {"scaled", "model.epsilon", "coulomb", "material.basal_friction"},
           {scaled, coulomb}),
      // The quadratic drag divides by max(h, 0.05).
      SEED(drag_depth_floored, {"voellmy", "chezy", "manning", "material.voellmy", "material.chezy",
                                "material.manning", "dry"}),
      // The speed in the quadratic drag is |u| + |v|.
      SEED(drag_speed_summed,
           {"2d", "voellmy", "chezy", "manning", "material.voellmy", "material.chezy",
            "material.manning"},
           {two_dimensions}),
      // The momentum loses tau u, and not tau h u.
      SEED(linear_friction_without_depth, {"linear-friction", "material.linear_friction"},
           {linear_friction}),
      // Manning's formula keeps the factor 1.486 that belongs to feet.
      Seed{"manning_in_feet",
           Fault::none,
           {"manning", "material.manning"},
           {manning},
           1,
           [](Case& c) { c.material.manning /= 1.486; }},
  };
}

std::vector<Seed> blind_laws() {
  using enum Feature;
  return {
      // n + 2 stands for 2n + 1, which is the same for a Bingham fluid.
      SEED(herschel_bulkley_profile_typo, {"herschel-bulkley", "material.herschel_bulkley.index"},
           {herschel_bulkley}),
      // The inertial number divides by the solid fraction, and not by its root.
      SEED(mu_i_fraction_outside_root,
           {"mu-i", "material.mu_i.solid_fraction", "material.mu_i.i0", "material.mu_i.grain_size"},
           {mu_i}),
      // Dry cells are skipped, so no rain falls on them.
      SEED(rain_only_on_wet_ground, {"rain", "sources.rain", "dry", "mass"}, {rain}),
      // Entrainment takes u for the speed, so a flow to the left deposits.
      SEED(entrainment_signed,
           {"entrainment", "sources.entrainment.per_distance", "direction", "mass"}, {entrainment}),
  };
}

std::vector<Seed> blind_numerics() {
  using enum Feature;
  return {
      // The bed is sampled at each cell's left face, and used as if at its centre.
      SEED(bed_half_cell_off, {"bed", "track.bed", "shift", "second-order"}, {bed}, 2),
      // The sweep along y sees a flat bed.
      SEED(bed_missing_along_y,
           {"2d", "bed", "bed-step", "track.bed", "well-balanced", "direction"},
           {two_dimensions, bed}),
      // A shape factor of 1.01 is left in the flux h u^2.
      SEED(momentum_flux_high, {"conservative"}),
      // The fluxes take u = h (hu) / (h^2 + 1e-6) on every grid, which slows thin layers.
      SEED(velocity_desingularised, {"dry"}),
      // A supercritical inflow takes its depth from inside, as a subcritical one does.
      SEED(supercritical_depth_ignored, {"discharge", "depth"}, {discharge}),
      // The ghost cells at the lower end of a periodic line are copied from one cell too far in.
      SEED(periodic_off_by_one, {"periodic", "mass", "conservative"}, {periodic}),
      // Each output time is taken as the time to run on from the last output.
      SEED(times_taken_as_intervals, {"time"}),
  };
}

#undef SEED

}  // namespace

const std::vector<Seed>& blind_seeds() {
  static const std::vector<Seed> all = [] {
    std::vector<Seed> list;
    for (const auto part : {wrong_forces, blind_laws, blind_numerics})
      std::ranges::move(part(), std::back_inserter(list));
    return list;
  }();
  return all;
}

}  // namespace scree::plain
