#include "tests/faults/seeds.hpp"

namespace scree::plain {
namespace {

std::vector<Seed> wrong_numbers() {
  using enum Feature;
  const auto seed = [](const char* name, std::vector<std::string> causes, Features acts_on,
                       void (*misread)(Case&)) {
    return Seed{name, Fault::none, std::move(causes), acts_on, 1, misread};
  };
  // The last four change the drag by 0.5%.
  return {
      seed("gravity_low", {"model.gravity"}, {}, [](Case& c) { c.model.gravity *= 0.999; }),
      seed("gravity_fixed", {"scaled", "model.gravity"}, {scaled},
           [](Case& c) { c.model.gravity = 9.81; }),
      seed("epsilon_ignored", {"scaled", "model.epsilon"}, {scaled},
           [](Case& c) { c.model.epsilon = 1; }),
      seed("lambda_ignored", {"scaled", "model.lambda", "curvature"}, {scaled, curvature},
           [](Case& c) { c.model.lambda = 1; }),
      seed("voellmy_low", {"material.voellmy", "voellmy"}, {voellmy},
           [](Case& c) {
             if (c.material.voellmy) *c.material.voellmy *= 0.995;
           }),
      seed("chezy_high", {"material.chezy", "chezy"}, {chezy},
           [](Case& c) {
             if (c.material.chezy) *c.material.chezy *= 1.0025;
           }),
      seed("manning_high", {"material.manning", "manning"}, {manning},
           [](Case& c) { c.material.manning *= 1.0025; }),
      seed("linear_friction_low", {"material.linear_friction", "linear-friction"},
           {linear_friction}, [](Case& c) { c.material.linear_friction *= 0.995; }),
  };
}

// One parameter of a further law or source, off by 0.5%.
template <class Law>
Seed wrong_parameter(const std::string& key, double Law::*parameter) {
  const auto misread = [parameter](Case& setup) {
    for (Term& term : setup.further_terms) {
      if (Law* law = std::get_if<Law>(&term)) law->*parameter *= 1.005;
    }
  };
  return {key, Fault::none, {key, to_string(Law::feature)}, {Law::feature}, 1, misread};
}

std::vector<Seed> wrong_parameters() {
  return {
      wrong_parameter("material.cohesion", &term::Cohesion::stress),
      wrong_parameter("material.samosat.kappa", &term::SamosAt::kappa),
      wrong_parameter("material.samosat.r0", &term::SamosAt::r0),
      wrong_parameter("material.mu_i.mu1", &term::MuI::mu1),
      wrong_parameter("material.mu_i.mu2", &term::MuI::mu2),
      wrong_parameter("material.pouliquen.mu2", &term::Pouliquen::mu2),
      wrong_parameter("material.pouliquen.beta", &term::Pouliquen::beta),
      wrong_parameter("material.herschel_bulkley.yield_stress",
                      &term::HerschelBulkley::yield_stress),
      wrong_parameter("material.herschel_bulkley.consistency", &term::HerschelBulkley::consistency),
      wrong_parameter("sources.rain", &term::Rain::rate),
      wrong_parameter("sources.entrainment.rate", &term::Entrainment::rate),
      wrong_parameter("sources.entrainment.per_distance", &term::Entrainment::per_distance)};
}

#define SEED(name, ...) \
  Seed { #name, Fault::name, __VA_ARGS__ }

std::vector<Seed> wrong_terms() {
  using enum Feature;
  return {
      SEED(pressures_swapped, {"active-passive"}, {active_passive}),
      SEED(pressure_fixed_at_one, {"earth-pressure", "active-passive", "material.earth_pressure"}),
      SEED(pressure_never_passive, {"active-passive"}, {active_passive}),
      SEED(pressure_root_high, {"active-passive", "material.internal_friction"}, {active_passive}),
      SEED(pressure_by_speed, {"active-passive", "direction"}, {active_passive}),
      SEED(pressure_without_cosine, {"slope"}, {slope}),
      SEED(friction_without_cosine, {"coulomb", "slope"}, {coulomb, slope}),
      SEED(friction_by_sine, {"coulomb", "material.basal_friction"}, {coulomb}),
      SEED(friction_high, {"material.basal_friction", "coulomb"}, {coulomb}),
      SEED(friction_one_way, {"direction", "coulomb"}),
      SEED(friction_smoothed, {"coulomb"}, {coulomb}),
      SEED(friction_by_component, {"2d", "coulomb"}, {two_dimensions, coulomb}),
      SEED(static_friction_high, {"coulomb"}, {coulomb}),
      SEED(drag_one_way, {"direction"}),
      SEED(curvature_dropped, {"curvature", "model.lambda"}, {curvature}),
      SEED(curvature_reversed, {"curvature", "model.lambda"}, {curvature}),
      SEED(curvature_unsigned, {"curvature", "model.lambda"}, {curvature}),
      SEED(drag_with_cosine, {"chezy", "slope", "material.chezy"}, {chezy}),
      SEED(curvature_signed, {"curvature", "direction"}, {curvature}),
      SEED(voellmy_without_depth, {"voellmy", "material.voellmy"}, {voellmy}),
      SEED(manning_exponent, {"manning", "material.manning"}, {manning}),
      SEED(bed_unbalanced, {"well-balanced", "bed", "bed-step"}, {bed}),
      SEED(bed_with_earth_pressure, {"bed", "earth-pressure", "track.bed"}, {bed, earth_pressure}),
      SEED(bed_without_cosine, {"bed", "slope", "track.bed"}, {bed, slope}),
  };
}

std::vector<Seed> wrong_laws() {
  using enum Feature;
  return {
      SEED(cohesion_without_depth, {"cohesion", "material.cohesion"}, {cohesion}),

      SEED(samosat_decimal_logarithm, {"samosat", "material.samosat.kappa"}, {samosat}),
      SEED(samosat_without_cosine, {"samosat", "material.samosat.r0"}, {samosat}),
      SEED(mu_i_without_cosine, {"mu-i", "material.mu_i.i0"}, {mu_i}),
      SEED(mu_i_mean_shear, {"mu-i", "material.mu_i.i0"}, {mu_i}),
      SEED(pouliquen_without_cosine, {"pouliquen", "material.pouliquen.beta"}, {pouliquen}),
      SEED(bingham_simplified, {"herschel-bulkley"}, {herschel_bulkley}),
      Seed{"rain_with_momentum", Fault::gain_with_momentum, {"rain"}, {rain}},
      Seed{"entrainment_with_momentum", Fault::gain_with_momentum, {"entrainment"}, {entrainment}},
      SEED(rain_with_cosine, {"rain", "slope", "sources.rain"}, {rain}),
      SEED(entrainment_on_dry_ground, {"entrainment", "dry", "mass"}, {entrainment}),
  };
}

std::vector<Seed> wrong_numerics() {
  using enum Feature;
  return {
      SEED(not_conservative, {"conservative"}),
      SEED(cross_flux_missing, {"2d"}, {two_dimensions}),
      SEED(cells_taken_as_square, {"2d"}, {two_dimensions}),
      SEED(false_dam, {"bed-step", "bed"}, {bed}, 2),
      SEED(limiter_stuck, {"second-order"}, {}, 2),
      SEED(films_deleted, {"mass", "dry", "conservative"}, {dry}),
      SEED(first_order_source, {"second-order"}, {}, 2),
      SEED(first_order_time, {"second-order"}, {}, 2),
      SEED(stops_short, {"second-order", "time"}, {}, 2),
      SEED(clock_fast, {"time"}),
      SEED(wall_leaks, {"wall", "mass", "conservative"}, {wall}),
      SEED(top_wall_open, {"wall", "2d", "mass", "conservative", "direction"},
           {two_dimensions, wall}),
      SEED(discharge_ignored, {"discharge"}, {discharge}),
      SEED(depth_ignored, {"depth"}, {depth}),
      SEED(periodic_open, {"periodic", "mass", "conservative"}, {periodic}),
      SEED(inflow_open, {"inflow"}, {inflow}),
      SEED(surroundings_frozen, {"exact"}, {exact}),
  };
}

#undef SEED

}  // namespace

const std::vector<Seed>& seeds() {
  static const std::vector<Seed> all = [] {
    std::vector<Seed> list;
    for (const auto part :
         {wrong_numbers, wrong_terms, wrong_numerics, wrong_parameters, wrong_laws})
      std::ranges::move(part(), std::back_inserter(list));
    return list;
  }();
  return all;
}

Selection with_fault(const Seed& seed, Scheme scheme, int order) {
  const Features solves = (basic_features - Features{Feature::two_dimensions}) | seed.acts_on;
  return {.own_solvers = {candidate_of(
              seed.name, make_plain_solver({scheme, order, seed.fault, seed.misread}, solves))}};
}

}  // namespace scree::plain
