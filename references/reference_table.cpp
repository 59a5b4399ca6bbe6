#include "references/families.hpp"
#include "references/support/conditions.hpp"
#include "references/terrain/families.hpp"

namespace scree {
namespace {

// The family's entry, with a `make` that first refuses every feature that the family does not list.
template <ReferenceEntry (*family)()>
ReferenceEntry guarded() {
  ReferenceEntry entry = family();
  entry.make = [](const Case& setup) {
    const ReferenceEntry own = family();
    references::Conditions(setup).require_only(own.handles);
    return own.make(setup);
  };
  return entry;
}

}  // namespace

const std::vector<ReferenceEntry>& reference_table() {
  using namespace references;
  static const std::vector<ReferenceEntry> table{
      guarded<riemann_entry>(),
      guarded<simple_wave_entry>(),
      guarded<wedge_entry>(),
      guarded<rising_lake_entry>(),
      guarded<similarity_entry>(),
      guarded<wall_shock_entry>(),
      guarded<slab_entry>(),
      guarded<at_rest_entry>(),
      guarded<steady_flow_entry>(),
      guarded<bernoulli_entry>(),
      guarded<macdonald_entry>(),
      guarded<thacker_entry>(),
      guarded<elliptic_cap_entry>(),
      guarded<manufactured_entry>(),
      guarded<table_entry>(),
      guarded<stopping_dam_break_entry>(),
      guarded<overfall_entry>(),
      guarded<boundary_wave_entry>(),
      guarded<release_entry>(),
      guarded<spread_entry>(),
      guarded<coulomb_sloshing_entry>(),
      guarded<travelling_front_entry>(),
      guarded<vortex_entry>(),
      guarded<prismatic_channel_entry>(),
      guarded<oblique_jump_entry>(),
      guarded<carrier_greenspan_entry>(),
      guarded<roll_wave_entry>(),
      guarded<step_entry>(),
      guarded<swirl_entry>(),
  };
  return table;
}

std::shared_ptr<const Reference> make_reference(const Case& setup) {
  if (!setup.reference) return nullptr;
  std::vector<std::string> names;
  for (const ReferenceEntry& entry : reference_table()) {
    if (entry.name == setup.reference->type) {
      return setup.terrain ? references::on_terrain(entry, setup) : entry.make(setup);
    }
    names.push_back(entry.name);
  }
  throw InputError(setup.reference->location,
                   unknown_name("reference", setup.reference->type, names));
}

}  // namespace scree
