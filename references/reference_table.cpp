#include "references/extrusion.hpp"
#include "references/reference.hpp"
#include "references/support/conditions.hpp"

namespace scree::references {

using Maker = std::unique_ptr<Reference>(const Case&);
Maker make_at_rest, make_bernoulli, make_elliptic_cap, make_macdonald, make_manufactured,
    make_riemann, make_similarity, make_slab, make_steady_flow, make_table, make_thacker,
    make_wall_shock;

// A solution in one dimension serves in two as well.
template <Maker* make>
std::unique_ptr<Reference> on_a_line(const Case& setup) {
  return setup.domain.y ? extrude(setup, make) : make(setup);
}

}  // namespace scree::references

namespace scree {

const std::vector<ReferenceEntry>& reference_table() {
  using namespace references;
  static const std::vector<ReferenceEntry> table{
      {"riemann",
       "Two waves, each a shock or a fan, in (x - a t^2/2) / t, where a = gravity (sin(zeta) - "
       "sgn(u) tan(delta) cos(zeta)).",
       "A plane without drag; friction of one sign; one K if there is a shock; until a wave meets "
       "a boundary, but a fan may leave through an open one.",
       on_a_line<make_riemann>},
      {"similarity",
       "h = 3M (1 - eta^2) / (4g), u = u0 + a t + eta g', eta = (x - centre(t)) / g, where "
       "g'' = 3 beta M / (2 g^2).",
       "No drag; |g'| < |u0| if there is friction; until a margin leaves the plane on which the "
       "cap starts, or meets a boundary.",
       on_a_line<make_similarity>},
      {"wall-shock",
       "A shock of depth ratio H, u0 - a t = sqrt(beta h0) (H - 1) sqrt((H + 1) / (2H)), runs up "
       "from the wall and leaves the depth h0 H at rest.",
       "A plane without drag; one K; tan(delta) / 3 <= tan(zeta) <= tan(delta); until the shock "
       "meets the other boundary.",
       on_a_line<make_wall_shock>},
      {"slab",
       "A uniform layer: du/dt = gravity sin(zeta) - sgn(u) gravity cos(zeta) tan(delta) - drag, "
       "in closed form, through stopping and turning back.",
       "A plane; open or periodic boundaries.", on_a_line<make_slab>},
      {"at-rest", "The initial state, for ever.",
       "No initial motion, and friction that can hold gravity and the pressure gradient "
       "everywhere.",
       make_at_rest},
      {"steady-flow",
       "hu = q and (beta h - u^2) dh/dx = h s - (h^2/2) dbeta/dx, integrated from the end at which "
       "the depth is given.",
       "Any track and friction; one K; a flow that nowhere becomes critical or leaves the track.",
       on_a_line<make_steady_flow>},
      {"bernoulli",
       "hu = q and u^2/2 + beta h + gravity epsilon cos(zeta) z_b - a x is constant, but for one "
       "hydraulic jump; critical on the crest if the flow is choked.",
       "A constant slope with any bed; no drag; one K; a discharge at the inlet.",
       on_a_line<make_bernoulli>},
      {"macdonald", "hu = q and a depth given by formulas, over the bed that holds that flow.",
       "A bed that balances the flow; jumps that conserve momentum and lose energy; one K.",
       on_a_line<make_macdonald>},
      {"thacker",
       "A parabolic or elliptic cap in a parabolic bowl keeps its shape: its centre is a damped "
       "oscillator, and each radius obeys g'' = 2 beta H / g - omega^2 g - tau g'.",
       "A constant slope; a bed that is quadratic along each axis; linear friction at most; one K; "
       "until a margin meets a boundary.",
       make_thacker},
      {"elliptic-cap",
       "h = H (1 - xi^2 - eta^2) with a velocity linear in xi and eta; each radius obeys "
       "g'' = 2 beta H / g. Coulomb friction is linearised about the centre's velocity.",
       "A plane; one K; until a margin meets a boundary. Exact without Coulomb friction; with it "
       "approximate, for a cap that slides along x faster than it spreads.",
       make_elliptic_cap},
      {"manufactured",
       "h, u and v are formulas in x, y and t, and what they leave over in the equations is added "
       "as a source.",
       "Smooth formulas; h > 0; with Coulomb friction no point at rest; du/dx of one sign if K "
       "switches; periodic, exact or wall boundaries.",
       make_manufactured},
      {"table", "Profiles from a file, remapped conservatively. Numerical, not exact.",
       "The times in the file, and any after the flow has stopped; the physics that the file "
       "records; errors above its stated uncertainty.",
       make_table},
  };
  return table;
}

std::shared_ptr<const Reference> make_reference(const Case& setup) {
  if (!setup.reference) return nullptr;
  std::vector<std::string> names;
  for (const ReferenceEntry& entry : reference_table()) {
    names.push_back(entry.name);
    if (entry.name != setup.reference->type) continue;
    const Features unhandled = features_of(setup) - entry.handles;
    references::Conditions(setup).require(unhandled.empty(),
                                          "a case without " + to_string(unhandled));
    return entry.make(setup);
  }
  throw InputError(setup.reference->location,
                   unknown_name("reference", setup.reference->type, names));
}

}  // namespace scree
