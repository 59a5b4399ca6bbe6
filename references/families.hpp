#pragma once

#include "references/extrusion.hpp"
#include "references/reference.hpp"

// What each family of solutions needs in order to state its entry of the reference table.
namespace scree::references {

// In one or two dimensions, in any units, with any one K.
inline constexpr Features any_layer{Feature::one_dimension, Feature::two_dimensions,
                                    Feature::scaled, Feature::earth_pressure};
inline constexpr Features coulomb_plane = any_layer | Features{Feature::slope, Feature::coulomb};
inline constexpr Features any_bed{Feature::bed, Feature::bed_step};
inline constexpr Features drag_laws{Feature::voellmy, Feature::chezy, Feature::manning,
                                    Feature::linear_friction};
inline constexpr Features rheologies{Feature::cohesion, Feature::samosat, Feature::mu_i,
                                     Feature::pouliquen, Feature::herschel_bulkley};
inline constexpr Features mass_sources{Feature::rain, Feature::entrainment};

template <class Solution>
std::unique_ptr<Reference> construct(const Case& setup) {
  return std::make_unique<Solution>(setup);
}

// A solution in one dimension serves in two as well.
template <std::unique_ptr<Reference> (*make)(const Case&)>
std::unique_ptr<Reference> on_a_line(const Case& setup) {
  return setup.domain.y ? extrude(setup, make) : make(setup);
}

// Each is defined beside its solution.
ReferenceEntry at_rest_entry();
ReferenceEntry bernoulli_entry();
ReferenceEntry boundary_wave_entry();
ReferenceEntry carrier_greenspan_entry();
ReferenceEntry coulomb_sloshing_entry();
ReferenceEntry elliptic_cap_entry();
ReferenceEntry macdonald_entry();
ReferenceEntry manufactured_entry();
ReferenceEntry oblique_jump_entry();
ReferenceEntry overfall_entry();
ReferenceEntry prismatic_channel_entry();
ReferenceEntry release_entry();
ReferenceEntry riemann_entry();
ReferenceEntry roll_wave_entry();
ReferenceEntry similarity_entry();
ReferenceEntry simple_wave_entry();
ReferenceEntry slab_entry();
ReferenceEntry spread_entry();
ReferenceEntry steady_flow_entry();
ReferenceEntry step_entry();
ReferenceEntry stopping_dam_break_entry();
ReferenceEntry table_entry();
ReferenceEntry thacker_entry();
ReferenceEntry travelling_front_entry();
ReferenceEntry vortex_entry();
ReferenceEntry wall_shock_entry();
ReferenceEntry wedge_entry();
ReferenceEntry rising_lake_entry();

}  // namespace scree::references
