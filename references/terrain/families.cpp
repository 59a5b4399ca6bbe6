// On a plane of the slope zeta, a flow down the slope has the equations of a track, in the map's
// own x, h and u, but with other constants. With c = cos(zeta):
//
//   form        gravity   epsilon   horizontal speed / speed in the friction
//   vertical    g / c     1         1
//   corrected   g c       1         c
//   surface     g c       c         c        and surface-pressure too
//
// Across the slope the surface forms have K / c^2, and friction sees the speed unshortened.
// The vertical form on any terrain is also that of a bed on a level track.
#include "references/terrain/families.hpp"

#include <fmt/core.h>

#include <cmath>

#include "cases/case_parser.hpp"
#include "cases/terrain.hpp"
#include "references/support/numerics.hpp"

namespace scree::references {
namespace {

ExactFormula exact_formula(const Conditions& conditions, const std::string& text,
                           const std::string& name) {
  try {
    return {text, conditions.setup().constants};
  } catch (const InputError& error) {
    conditions.refuse(fmt::format("a smooth formula for {}, with {}", name, error.what()));
  }
}

// The tangent of the slope, if the terrain is a plane that falls or rises along the case's x.
std::optional<double> fall_of_plane(const Case& setup) {
  const Field& elevation = setup.terrain->elevation;
  const Point centre{setup.domain.x.centre(), setup.domain.y->centre()};
  const Point along = setup.downslope();
  const double arm = std::min(setup.domain.x.length(), setup.domain.y->length()) / 2;
  const double fall =
      (elevation(centre) - elevation({centre.x + arm * along.x, centre.y + arm * along.y})) / arm;
  const Grid probes = Grid::uniform(setup.domain, {211, 23});
  for (std::size_t cell = 0; cell < probes.size(); ++cell) {
    const Point point = probes.centre(cell);
    const double due = elevation(centre) - fall * (setup.along_track(point) - centre.x);
    if (!(std::abs(elevation(point) - due) <= 1e-9 * setup.domain.x.length())) return std::nullopt;
  }
  return fall;
}

// The laws of a track whose friction at the speed `ratio` U is `ratio` times these laws' at U.
struct SlowedLaw {
  double ratio;

  void operator()(term::Cohesion& law) const { law.stress *= ratio; }
  void operator()(term::SamosAt& law) const {
    law.r0 *= ratio;
    law.kappa /= std::sqrt(ratio);
    law.b *= std::sqrt(ratio);
  }
  void operator()(term::MuI& law) const { law.grain_size /= std::sqrt(ratio); }
  void operator()(term::Pouliquen& law) const { law.beta *= std::sqrt(ratio); }
  void operator()(term::HerschelBulkley& law) const {
    law.yield_stress *= ratio;
    law.consistency *= std::pow(ratio, 1 - law.index);
  }
  void operator()(term::Entrainment& source) const { source.per_distance /= ratio; }
  void operator()(term::Rain& /*source*/) const {}
  // The other laws have their fields in Material.
  template <class Law>
  void operator()(Law& /*law*/) const {
    throw InternalError("no equivalent on a track for " + to_string(Law::feature));
  }
};

Case on_inclined_track(Case setup, double fall) {
  const Form form = setup.terrain->equations.form;
  const double cosine = 1 / std::sqrt(1 + square(fall));
  const double ratio = form == Form::vertical ? 1 : cosine;
  const double heavier = form == Form::vertical ? 1 / cosine : cosine;
  setup.terrain.reset();
  setup.track.slope = Field(std::atan(fall) / radians(1));
  setup.model.gravity *= heavier;
  if (has_normal_depth(form)) setup.model.epsilon = cosine;
  Material& material = setup.material;
  if (material.voellmy) *material.voellmy *= heavier * ratio;
  if (material.chezy) *material.chezy *= std::sqrt(heavier * ratio);
  material.manning /= std::sqrt(heavier * ratio);
  for (Term& law : setup.further_terms) std::visit(SlowedLaw{ratio}, law);
  return setup;
}

// Whether it starts the same all across the slope, and with no motion across it.
bool starts_along_slope(const Case& setup, const Reference& reference) {
  const std::shared_ptr<const Flow> flow = initial_flow(setup, &reference);
  const Turn turn(setup);
  const Point along = setup.downslope();
  const Grid probes = Grid::uniform(setup.domain, {53, 23});
  for (std::size_t cell = 0; cell < probes.size(); ++cell) {
    const Point stated = probes.centre(cell);
    const State here = flow->at(turn.after(stated));
    const State middle = flow->at(turn.after({stated.x, setup.domain.y->centre()}));
    const double across = here.v * along.x - here.u * along.y;
    if (!agree(here.h, middle.h) || !agree(across, 0, 1 + std::hypot(here.u, here.v))) return false;
  }
  return true;
}

bool starts_from_level(const Case& setup) {
  const auto* fields = std::get_if<initial::Fields>(&setup.initial);
  return fields != nullptr && fields->height_is_level;
}

std::unique_ptr<Reference> on_plane(const ReferenceEntry& entry, const Case& setup, double fall) {
  const Conditions conditions(setup);
  conditions.require(!starts_from_level(setup), "an initial depth, and not a level");
  const Form form = setup.terrain->equations.form;
  Case track = on_inclined_track(setup, fall);
  if (fall == 0 || form == Form::vertical) return entry.make(track);

  const bool has_second_k = has_normal_depth(form) && entry.handles.has(Feature::lateral_pressure);
  if (has_second_k) {
    track.material.earth_pressure = conditions.constant_earth_pressure();
    track.earth_pressure_across = *track.material.earth_pressure * (1 + square(fall));
  }
  std::unique_ptr<Reference> reference = entry.make(track);
  // A release is judged only where nothing moves across the slope.
  const bool holds_across = (has_second_k || form == Form::corrected) &&
                            (setup.terms().empty() || entry.name == "release");
  conditions.require(holds_across || starts_along_slope(track, *reference),
                     "a flow that is the same all across the slope, since a map shortens the slope "
                     "in one direction only");
  return reference;
}

}  // namespace

std::unique_ptr<Reference> on_terrain(const ReferenceEntry& entry, const Case& setup) {
  if (entry.handles.has(Feature::terrain)) return entry.make(setup);
  if (entry.name == "manufactured") return manufactured_on_terrain(setup);
  if (entry.name == "at-rest" && starts_from_level(setup)) return lake_on_terrain(setup);

  const Conditions conditions(setup);
  conditions.require(entry.name != "table", "a case without terrain");
  const bool is_bed = setup.terrain->equations.form == Form::vertical && setup.rotation == 0;
  if (const std::optional<double> fall = fall_of_plane(setup)) {
    try {
      return on_plane(entry, setup, *fall);
    } catch (const InputError&) {
      if (!is_bed || !entry.handles.has(Feature::bed)) throw;
    }
  }
  conditions.require(is_bed, "a plane that falls along x, or the vertical form");
  Case bed = setup;
  bed.track.bed = setup.terrain->elevation;
  bed.terrain.reset();
  return entry.make(bed);
}

ExactFormula exact_terrain(const Conditions& conditions) {
  const Case& setup = conditions.setup();
  conditions.require(setup.terrain.has_value(), "terrain");
  conditions.require(setup.rotation == 0, "a case that is not turned");
  const yaml::Node terrain = yaml::parse(setup.json, setup.file.string()).at("terrain");
  conditions.require(terrain.is_scalar(), "a terrain that is a formula");
  return exact_formula(conditions, terrain.text(), "the terrain");
}

ExactFormula exact_parameter(const Conditions& conditions, const std::string& key) {
  const Case& setup = conditions.setup();
  const Formula checked = read_formula(setup.reference->parameters.at(key), setup.constants);
  return exact_formula(conditions, checked.text(), key);
}

void require_undisturbing_side(const Conditions& conditions, const Side& side, const Flow& flow) {
  if (side.boundary.kind == BoundaryKind::exact) return;
  for (const auto& points : points_on(side, conditions.setup().domain)) {
    const State state = flow.at(points.first);
    if (state.h == 0) continue;
    conditions.require(side.boundary.kind == BoundaryKind::wall,
                       "the " + side.name + " boundary to be dry, exact or a wall");
    conditions.require_steady_side(side, state, conditions.setup().model.gravity);
  }
}

}  // namespace scree::references
