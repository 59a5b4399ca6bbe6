#include "harness/verify/posings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "harness/terrain/form_posings.hpp"
#include "harness/verify/case_json.hpp"
#include "harness/verify/coarse_error.hpp"
#include "references/case_loader.hpp"

namespace scree {
namespace {

// A thinner flow tests a code's threshold for dry cells and little else.
constexpr double least_depth_in_metres = 0.25;
// Unless it is a sheet that is nowhere thinner than this.
constexpr double least_sheet_in_metres = 0.01;
// Later times cost more than they show.
constexpr double most_crossings = 3;
constexpr int draws_tried = 4;

struct Scales {
  double depth = 0;
  double wave_speed = 0;
  double least_depth = HUGE_VAL;
};

Scales scales_of(const Flow& flow, const Case& setup) {
  const Grid probes =
      Grid::uniform(setup.domain, setup.domain.y ? CellCount{33, 33} : CellCount{257});
  Scales scales;
  for (std::size_t cell = 0; cell < probes.size(); ++cell) {
    const State state = flow.at(probes.centre(cell));
    scales.least_depth = std::min(scales.least_depth, state.h);
    if (!(state.h > 0)) continue;
    const double celerity = std::sqrt(setup.model.gravity * setup.model.epsilon * state.h);
    scales.depth = std::max(scales.depth, state.h);
    scales.wave_speed = std::max(scales.wave_speed, std::hypot(state.u, state.v) + celerity);
  }
  return scales;
}

double crossings_until(double time, const PosedCase& posed) {
  const Case& setup = posed.setup();
  const double speed = std::max(scales_of(posed.initial(), setup).wave_speed,
                                scales_of(*posed.reference_at(time), setup).wave_speed);
  const Domain& domain = setup.domain;
  return speed * time / std::max(domain.x.length(), domain.y.value_or(Interval{}).length());
}

// The last that is not too late, and one from before it unless the flow never moves.
std::vector<double> chosen_times(const PosedCase& posed) {
  std::vector<double> times = posed.setup().times;
  if (times.back() > 0) std::erase(times, 0.0);
  while (times.size() > 1 && crossings_until(times.back(), posed) > most_crossings)
    times.pop_back();
  if (posed.reference()->stopping_time() == 0.0) return {times.back()};
  if (times.size() > 2) times = {times[(times.size() - 2) / 2], times.back()};
  return times;
}

// Throws InputError if the reference does not hold.
Posing pose(const std::string& name, const CaseJson& json, const std::filesystem::path& file) {
  auto posed = std::make_shared<const PosedCase>(parse_case(json.dump(), file));
  const Case& setup = posed->setup();
  posed->check_times(setup.times);
  const double crossings = crossings_until(setup.times.back(), *posed);
  return {name, posed, doubled(coarse_grid(setup.domain).cells()), crossings};
}

std::optional<Posing> try_to_pose(const std::string& name, const CaseJson& json,
                                  const Case& origin) {
  try {
    return json.is_null() ? std::nullopt : std::optional(pose(name, json, origin.file));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

Features declared_by(const Solver& solver) { return solver.solves().value_or(basic_features); }

std::optional<std::string> strip_sides(Features declared) {
  for (const Feature kind : {Feature::wall, Feature::periodic, Feature::outflow}) {
    if (declared.has(kind)) return to_string(kind);
  }
  return std::nullopt;
}

// The same flow in other units, which leave gravity and epsilon as they are.
CaseJson enlarged(const CaseJson& json, double factor, double offset = 0) {
  CaseJson larger = transformed(json, {factor, offset, factor, std::sqrt(factor)});
  larger["model"] = json["model"];  // to the last bit
  return larger;
}

// No change of units makes lambda 1: on a curved track this is another flow of the same kind.
CaseJson in_si_units(const CaseJson& json, const Model& model) {
  const double length = 1 / model.epsilon;
  CaseJson restated = transformed(
      json, {.length = length, .time = std::sqrt(length * model.gravity / standard_gravity)});
  restated["model"].update({{"gravity", standard_gravity}, {"epsilon", 1}, {"lambda", 1}});
  return restated;
}

// With the initial jump on a face of every grid. A code that starts from values at the centres
// would otherwise misplace it, by a distance that can stay the same through several refinements.
CaseJson with_jump_on_face(CaseJson json, const Case& setup) {
  const auto* start = std::get_if<initial::Riemann>(&setup.initial);
  if (start == nullptr || setup.domain.y) return json;
  const Interval domain = setup.domain.x;
  const double width = coarse_grid(setup.domain).column(0).length() / 2;
  const double shift = std::remainder(start->at - domain.lower, width);
  json["domain"] = {domain.lower + shift, domain.upper + shift};
  return json;
}

CaseJson mirrored(const CaseJson& json, const Domain& domain) {
  return transformed(json, {.length = -1, .offset = domain.x.lower + domain.x.upper});
}

// A law or a source that has its case on level ground could hide a wrong cos(zeta) there.
std::optional<Posing> tilted(CaseJson json, const Case& setup) {
  constexpr double degrees = 20;
  if (!std::holds_alternative<initial::Uniform>(setup.initial) || setup.terms().empty() ||
      setup.track.slope.constant() != 0.0)
    return std::nullopt;
  json["track"]["slope"] = degrees;
  return try_to_pose("tilted", json, setup);
}

// The same numbers on every system, which the standard's distributions do not promise.
class Draw {
 public:
  Draw(std::uint64_t seed, const std::string& name) {
    std::vector<std::uint64_t> words{seed, seed >> 32U};
    for (const char letter : name) words.push_back(static_cast<unsigned char>(letter));
    std::seed_seq sequence(words.begin(), words.end());
    engine_.seed(sequence);
  }

  double share() { return std::ldexp(static_cast<double>(engine_() >> 11U), -53); }
  // Between 1 / most and most.
  double factor(double most) { return std::pow(most, 2 * share() - 1); }

 private:
  std::mt19937_64 engine_;
};

// Slight changes, which leave the kind of flow as it is. One factor serves the tangents of all the
// angles, so that what just yields or just holds still does.
CaseJson with_other_physics(CaseJson json, Draw& draw) {
  constexpr double most_for_material = 1.15;
  constexpr double most_for_flow = 1.05;
  const auto scale = [](CaseJson& mapping, const char* key, double factor) {
    if (mapping.contains(key) && mapping[key].is_number())
      mapping[key] = mapping[key].get<double>() * factor;
  };
  const double steeper = draw.factor(most_for_flow);
  for (const auto& [part, key] :
       {std::pair{"material", "basal_friction"}, std::pair{"material", "internal_friction"},
        std::pair{"track", "slope"}}) {
    if (json["track"]["slope"] == 0 || !json[part].contains(key) || !json[part][key].is_number())
      continue;
    json[part][key] =
        std::atan(steeper * std::tan(radians(json[part][key].get<double>()))) / radians(1);
  }
  for (const char* key : {"voellmy", "chezy", "manning", "linear_friction", "cohesion"}) {
    scale(json["material"], key, draw.factor(most_for_material));
  }
  CaseJson& start = json["initial"];
  for (const char* key : {"h", "u", "height", "velocity", "spreading"}) {
    scale(start, key, draw.factor(most_for_flow));
    for (const char* side : {"left", "right"}) {
      if (start.contains(side)) scale(start[side], key, draw.factor(most_for_flow));
    }
  }
  for (CaseJson& side : json["boundaries"]) scale(side, "hu", draw.factor(most_for_flow));
  return json;
}

CaseJson in_other_units(const CaseJson& json, const Case& setup, bool may_scale, Draw& draw) {
  constexpr double most_for_size = 2;
  constexpr double most_for_scales = 1.4;
  const double size = most_for_size * draw.factor(most_for_size);
  CaseJson other = enlarged(json, size, (2 * draw.share() - 1) * setup.domain.x.length());
  if (!may_scale) return other;
  return transformed(other,
                     {.depth = draw.factor(most_for_scales), .time = draw.factor(most_for_scales)});
}

std::optional<Posing> drawn(const Posing& first, const Solver& solver, std::uint64_t seed) {
  const Case& setup = first.posed->setup();
  const bool may_scale = declared_by(solver).has(Feature::scaled);
  Draw draw(seed, setup.name);
  CaseJson json = json_of(setup);
  if (draw.share() < 0.5) json = mirrored(json, setup.domain);
  for (int attempt = 1; attempt <= draws_tried; ++attempt) {
    const CaseJson physics = attempt < draws_tried ? with_other_physics(json, draw) : json;
    std::optional<Posing> posing =
        try_to_pose("drawn", in_other_units(physics, setup, may_scale, draw), setup);
    const Features needs = first.posed->needs();
    if (!posing ||
        (posing->posed->needs() - Features{Feature::scaled}) != needs - Features{Feature::scaled})
      continue;

    // Oblong cells, if the solver takes them, show whether it tells dx from dy.
    const CellCount oblong{posing->coarsest.x, posing->coarsest.y * 3 / 2};
    if (solver.mesh() != Mesh::own &&
        !refusal_of(solver, posing->posed->problem(oblong, setup.times)))
      posing->coarsest = oblong;
    return posing;
  }
  return std::nullopt;
}

// Some codes need a few cells each way, which the coarsest grid of a strip does not have.
Posing from_first_grid_taken(Posing posing, const Solver& solver) {
  constexpr int most_doublings = 4;
  CellCount cells = posing.coarsest;
  for (int doubling = 0; doubling <= most_doublings; ++doubling, cells = doubled(cells)) {
    if (solver.refusal(posing.posed->problem(cells, posing.posed->setup().times))) continue;
    posing.coarsest = cells;
    break;
  }
  return posing;
}

}  // namespace

Posing first_posing(const Case& setup, const Solver& solver) {
  if (solver.equations())
    return from_first_grid_taken(posing_in_declared_form(setup, solver), solver);
  const PosedCase stated(setup);
  const Features declared = declared_by(solver);
  CaseJson json = json_of(setup);
  json["times"] = chosen_times(stated);
  Posing posing = pose(stated_posing, json, setup.file);

  // A table holds for its own case alone: each step is taken only if the reference follows.
  const auto restate = [&](const CaseJson& other) {
    const std::optional<Posing> restated = try_to_pose(stated_posing, other, setup);
    if (restated) std::tie(posing, json) = std::tie(*restated, other);
    return restated.has_value();
  };
  if (const CaseJson moved = with_jump_on_face(json, setup); moved != json) restate(moved);
  if (stated.needs().has(Feature::scaled) && !declared.has(Feature::scaled)) {
    restate(in_si_units(json, setup.model));
  }
  if (const auto sides = strip_sides(declared);
      sides && !setup.domain.y && !declared.has(Feature::one_dimension)) {
    restate(in_strip(json, *sides));
  }
  const std::shared_ptr<const PosedCase> thin = posing.posed;
  const Scales start = scales_of(thin->initial(), thin->setup());
  const bool is_thin =
      start.depth < least_depth_in_metres && start.least_depth < least_sheet_in_metres;
  if (start.depth > 0 && is_thin && restate(enlarged(json, 1 / start.depth))) {
    posing.thin = thin;
  }
  return from_first_grid_taken(std::move(posing), solver);
}

std::vector<Posing> all_posings(const Posing& first, const Solver& solver, std::uint64_t seed) {
  const Case& setup = first.posed->setup();
  if (setup.terrain) return posings_on_terrain(first, solver, seed);
  std::vector<Posing> posings{first};
  const auto add = [&](std::optional<Posing> posing) {
    if (posing) posing = from_first_grid_taken(*posing, solver);
    if (posing && !refusal_of(solver, posing->posed->problem(posing->coarsest, setup.times))) {
      posings.push_back(*posing);
    }
  };
  const CaseJson json = json_of(setup);
  const CaseJson mirror = mirrored(json, setup.domain);
  if (mirror != json) add(try_to_pose(mirrored_posing, mirror, setup));

  const Features declared = declared_by(solver);
  const std::optional<std::string> sides = strip_sides(declared);
  if (setup.domain.y || (declared.has(Feature::two_dimensions) && sides)) {
    const auto along_y = [&](const CaseJson& line) {
      return transposed(setup.domain.y ? line : in_strip(line, *sides));
    };
    add(try_to_pose("transposed", along_y(json), setup));
    // Each kind of boundary that the flow touches is then seen on all four sides.
    const Boundaries& ends = setup.boundaries;
    if (ends.left.kind != ends.right.kind) {
      add(try_to_pose("mirrored and transposed", along_y(mirror), setup));
    }
  }
  add(tilted(json, setup));
  add(drawn(first, solver, seed));
  return posings;
}

std::shared_ptr<const PosedCase> pose_again(const std::string& definition) {
  return std::make_shared<const PosedCase>(parse_case(definition));
}

PosedCase disturbed(const Posing& posing) {
  const Case& setup = posing.posed->setup();
  const Interval x = setup.domain.x;
  const Interval y = setup.domain.y.value_or(Interval{});
  const bool along_y = y.length() > x.length();
  const Interval along = along_y ? y : x;
  const double radius = along.length() / 8;
  const double height = radius / setup.model.epsilon;
  const double base = posing.posed->needs().has(Feature::dry) ? 0 : height;

  CaseJson json = json_of(setup);
  json.erase("reference");
  json["rotation"] = 0;
  for (CaseJson& side : json["boundaries"]) {
    if (side == "exact") side = "outflow";
  }
  json["initial"] = {{"type", "formula"},
                     {"h", fmt::format("{} + {} * max(0, 1 - (({} - ({})) / {})^2)", base, height,
                                       along_y ? "y" : "x", along.centre(), radius)}};
  json["times"] = {0.5 * std::sqrt(radius / setup.model.gravity)};
  return PosedCase(parse_case(json.dump(), setup.file));
}

}  // namespace scree
