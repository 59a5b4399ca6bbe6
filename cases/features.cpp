#include "cases/features.hpp"

#include <algorithm>
#include <cmath>

#include "cases/case.hpp"

namespace scree {
namespace {

// A smooth rise halves with the step, and a jump keeps its height.
bool jumps_between(const Field& field, Point a, Point b) {
  constexpr double kept_share = 0.75;
  constexpr int halvings = 24;
  double at_a = field(a);
  double at_b = field(b);
  for (int halving = 0; halving < halvings; ++halving) {
    const double rise = std::abs(at_b - at_a);
    const Point middle{0.5 * (a.x + b.x), 0.5 * (a.y + b.y)};
    const double at_middle = field(middle);
    const bool is_in_first_half = std::abs(at_middle - at_a) > std::abs(at_b - at_middle);
    (is_in_first_half ? b : a) = middle;
    (is_in_first_half ? at_b : at_a) = at_middle;
    if (!(std::abs(at_b - at_a) > kept_share * rise)) return false;
  }
  // Rounding makes tiny steps in any formula.
  return std::abs(at_b - at_a) > 1e-9 * std::max(std::abs(at_a), std::abs(at_b));
}

bool has_step(const Field& bed, const Domain& domain) {
  const bool planar = domain.y && bed.varies_with_y();
  const Grid mesh = planar ? Grid::uniform(domain, {48, 48}) : Grid::uniform({domain.x}, {1024});
  const std::size_t columns = mesh.cells().x;
  for (std::size_t cell = 0; cell < mesh.size(); ++cell) {
    const Point centre = mesh.centre(cell);
    if ((cell % columns > 0 && jumps_between(bed, mesh.centre(cell - 1), centre)) ||
        (cell >= columns && jumps_between(bed, mesh.centre(cell - columns), centre))) {
      return true;
    }
  }
  return false;
}

}  // namespace

const std::vector<FeatureEntry>& feature_table() {
  static const std::vector<FeatureEntry> table{
      {Feature::one_dimension, "1d", "dimensions", "flow along a line"},
      {Feature::two_dimensions, "2d", "dimensions", "flow over an area"},
      {Feature::slope, "slope", "ground", "an inclined track"},
      {Feature::curvature, "curvature", "ground", "a track whose slope changes"},
      {Feature::bed, "bed", "ground", "a bed that is not flat"},
      {Feature::bed_step, "bed-step", "ground", "a bed whose height jumps"},
      {Feature::scaled, "scaled", "model",
       "gravity other than 9.81, or epsilon or lambda other than 1"},
      {Feature::earth_pressure, "earth-pressure", "model",
       "one earth-pressure coefficient K other than 1"},
      {Feature::active_passive, "active-passive", "model",
       "a K that switches with the sign of du/dx"},
      {Feature::coulomb, "coulomb", "friction", "Coulomb friction"},
      {Feature::voellmy, "voellmy", "friction", "Voellmy's drag"},
      {Feature::chezy, "chezy", "friction", "Chezy's drag"},
      {Feature::manning, "manning", "friction", "Manning's drag"},
      {Feature::linear_friction, "linear-friction", "friction",
       "drag in proportion to the velocity"},
      {Feature::cohesion, "cohesion", "friction", "a constant yield stress at the bed"},
      {Feature::samosat, "samosat", "friction", "the samosAT law"},
      {Feature::mu_i, "mu-i", "friction", "the mu(I) rheology"},
      {Feature::pouliquen, "pouliquen", "friction", "the law of Pouliquen and Forterre"},
      {Feature::herschel_bulkley, "herschel-bulkley", "friction",
       "a Herschel-Bulkley or Bingham fluid"},
      {Feature::manufactured, "manufactured", "sources", "given sources of mass and momentum"},
      {Feature::rain, "rain", "sources", "rain"},
      {Feature::entrainment, "entrainment", "sources", "material taken up from the bed"},
      {Feature::dry, "dry", "state", "dry ground somewhere, at some time"},
      {Feature::moving_start, "moving-start", "state", "material that moves at t = 0"},
      {Feature::outflow, "outflow", "boundaries", "the flow touches an open side"},
      {Feature::inflow, "inflow", "boundaries",
       "the flow touches a side that keeps its initial state"},
      {Feature::wall, "wall", "boundaries", "the flow touches a wall"},
      {Feature::periodic, "periodic", "boundaries", "the flow touches periodic sides"},
      {Feature::discharge, "discharge", "boundaries",
       "the flow touches a side with a given discharge"},
      {Feature::depth, "depth", "boundaries", "the flow touches a side with a given depth"},
      {Feature::exact, "exact", "boundaries",
       "the flow touches a side that takes the reference's state"},
      {Feature::terrain, "terrain", "ground", "ground that curves both ways, in map coordinates"},
      {Feature::lateral_pressure, "lateral-pressure", "model",
       "a K across the slope that differs from that along it"},
  };
  return table;
}

std::vector<Feature> Features::list() const {
  std::vector<Feature> features;
  for (const FeatureEntry& entry : feature_table()) {
    if (has(entry.feature)) features.push_back(entry.feature);
  }
  return features;
}

std::vector<std::string> feature_names() {
  std::vector<std::string> names(feature_table().size());
  std::ranges::transform(feature_table(), names.begin(), &FeatureEntry::name);
  return names;
}

const std::string& to_string(Feature feature) {
  return feature_table().at(static_cast<std::size_t>(feature)).name;
}

std::string to_string(Features features) {
  std::string text;
  for (const Feature feature : features.list())
    text += (text.empty() ? "" : ", ") + to_string(feature);
  return text;
}

Features features_of(const Case& setup) {
  Features features{setup.domain.y ? Feature::two_dimensions : Feature::one_dimension};
  const auto add_if = [&](bool is_needed, Feature feature) {
    if (is_needed) features.add(feature);
  };
  const auto& [slope, bed] = setup.track;
  add_if(slope.constant() != 0.0, Feature::slope);
  add_if(!slope.constant(), Feature::curvature);
  add_if(!bed.constant(), Feature::bed);
  add_if(!bed.constant() && has_step(bed, setup.domain), Feature::bed_step);
  add_if(setup.terrain.has_value(), Feature::terrain);
  add_if(
      setup.terrain && !setup.terrain->raster && has_step(setup.terrain->elevation, setup.domain),
      Feature::bed_step);

  const auto& [gravity, epsilon, lambda] = setup.model;
  add_if(gravity != standard_gravity || epsilon != 1 || lambda != 1, Feature::scaled);
  const Material& material = setup.material;
  if (material.earth_pressure) {
    add_if(*material.earth_pressure != 1, Feature::earth_pressure);
  } else if (material.internal_friction > material.basal_friction) {
    features.add(Feature::active_passive);
  } else {
    add_if(material.internal_friction > 0, Feature::earth_pressure);
  }
  add_if(setup.earth_pressure_across.has_value(), Feature::lateral_pressure);

  for (const Term& term : setup.terms()) features.add(feature_of(term));
  add_if(setup.reference && setup.reference->type == "manufactured", Feature::manufactured);
  return features;
}

}  // namespace scree
