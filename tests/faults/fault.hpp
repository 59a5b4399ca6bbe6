#pragma once

// The mistakes that can be seeded into the code of the test schemes. Those in a number alone are
// seeded by changing the case that a scheme sees: see seeds.cpp.
namespace scree::plain {

enum class Fault {
  none,
  // Pressure.
  pressures_swapped,
  pressure_fixed_at_one,
  pressure_never_passive,
  pressure_root_high,
  pressure_by_speed,
  pressure_without_cosine,
  // Friction.
  friction_without_cosine,
  friction_by_sine,
  friction_high,
  friction_one_way,
  friction_smoothed,
  friction_by_component,
  static_friction_high,
  drag_one_way,
  curvature_dropped,
  curvature_reversed,
  curvature_signed,
  voellmy_without_depth,
  manning_exponent,
  // Further laws, and sources of mass.
  cohesion_without_depth,

  samosat_decimal_logarithm,
  samosat_without_cosine,
  mu_i_without_cosine,
  mu_i_mean_shear,
  pouliquen_without_cosine,
  bingham_simplified,
  gain_with_momentum,
  entrainment_on_dry_ground,
  rain_with_cosine,
  drag_with_cosine,
  curvature_unsigned,

  // Fluxes and the bed.
  not_conservative,
  cross_flux_missing,
  cells_taken_as_square,
  bed_unbalanced,
  bed_with_earth_pressure,
  bed_without_cosine,
  false_dam,
  limiter_stuck,
  films_deleted,
  // Time.
  first_order_source,
  first_order_time,
  stops_short,
  clock_fast,
  // Boundaries.
  wall_leaks,
  top_wall_open,
  discharge_ignored,
  depth_ignored,
  periodic_open,
  inflow_open,
  surroundings_frozen,
  // Those of blind_seeds.cpp, which describes them.
  pressure_angles_swapped,
  pressure_factor_outside,
  slope_by_tangent,
  curvature_only_concave,
  friction_with_epsilon,
  drag_depth_floored,
  drag_speed_summed,
  linear_friction_without_depth,
  herschel_bulkley_profile_typo,
  mu_i_fraction_outside_root,
  rain_only_on_wet_ground,
  entrainment_signed,
  bed_half_cell_off,
  bed_missing_along_y,
  momentum_flux_high,
  velocity_desingularised,
  supercritical_depth_ignored,
  periodic_off_by_one,
  times_taken_as_intervals,
};

}  // namespace scree::plain
