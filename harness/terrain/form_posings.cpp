#include "harness/terrain/form_posings.hpp"

#include <fmt/format.h>

#include <cmath>

#include "cases/terrain.hpp"
#include "references/case_loader.hpp"

namespace scree {
namespace {

// Stands for the solver while a case is posed on its track: in SI units, with any slope or bed.
class TrackStandIn final : public Solver {
 public:
  explicit TrackStandIn(const Solver& solver) : solver_(solver) {}

  Mesh mesh() const override { return solver_.mesh(); }
  std::optional<Features> solves() const override {
    return (solver_.solves().value_or(basic_features) | Features{Feature::slope, Feature::bed}) -
           Features{Feature::scaled};
  }
  Solution solve(const Problem& /*problem*/) const override {
    throw InternalError("a stand-in solves nothing");
  }

 private:
  const Solver& solver_;
};

// Empty if the reference does not hold.
std::optional<Posing> reposed(Posing posing, const CaseJson& json) {
  try {
    posing.posed =
        std::make_shared<const PosedCase>(parse_case(json.dump(), posing.posed->setup().file));
    posing.posed->check_times(posing.posed->setup().times);
  } catch (const InputError&) {
    return std::nullopt;
  }
  posing.thin.reset();
  return posing;
}

// The map shortens a slope, and the vertical form hastens the flow on it. With that undone, the
// flow is the track's, or near it, and stays clear of the same boundaries.
CaseJson as_on_a_map(const CaseJson& track, Form form, double cosine) {
  CaseJson json = transformed(
      track, form == Form::vertical
                 ? Similarity{.time = std::sqrt(cosine)}
                 : Similarity{.length = cosine, .depth = has_normal_depth(form) ? 1 : cosine});
  for (const char* key : {"model", "material"}) json[key] = track[key];
  return json;
}

std::optional<Posing> moved_on_to_terrain(const Posing& posing, const Equations& equations) {
  const Case& setup = posing.posed->setup();
  const std::optional<double> slope = setup.track.slope.constant();
  CaseJson json = json_of(setup);
  if (slope == 0.0 && !json["track"]["bed"].is_object()) {
    json["terrain"] = json["track"]["bed"];
  } else if (setup.track.is_plane()) {
    json = as_on_a_map(json, equations.form, std::cos(radians(*slope)));
    json["terrain"] = fmt::format("({}) * x", -std::tan(radians(*slope)));
  } else {
    return std::nullopt;
  }
  json.erase("track");
  std::optional<Posing> moved = reposed(posing, with_equations(json, equations));
  if (!moved && slope != 0.0) {
    // Across the slope the map shortens nothing, so the flow may meet a side sooner.
    for (CaseJson& time : json["times"]) time = time.get<double>() * std::cos(radians(*slope));
    moved = reposed(posing, with_equations(json, equations));
  }
  if (moved) moved->on_track = posing.posed;
  return moved;
}

}  // namespace

// A terrain changes with the units as a bed does.
CaseJson enlarged_with_terrain(CaseJson setup, double factor) {
  const double size = std::abs(factor);
  const CaseJson model = setup["model"];
  setup["track"] = {{"slope", 0}, {"bed", setup["terrain"]}};
  setup = transformed(setup, {.length = factor, .depth = size, .time = std::sqrt(size)});
  setup["terrain"] = setup["track"]["bed"];
  setup["model"] = model;
  setup.erase("track");
  return setup;
}

CaseJson with_equations(CaseJson setup, const Equations& equations) {
  setup["model"]["form"] = to_string(equations.form);
  setup["model"]["curvature"] = curvature_names(equations.curvature);
  return setup;
}

Posing posing_in_declared_form(const Case& setup, const Solver& solver) {
  const Equations equations = solver.equations().value();
  Posing plain = first_posing(setup, TrackStandIn(solver));
  if (setup.terrain) {
    return reposed(plain, with_equations(json_of(plain.posed->setup()), equations)).value_or(plain);
  }
  const Features missing = plain.posed->needs() - solver.solves().value_or(basic_features);
  const bool lacks_only_ground =
      !missing.empty() && Features{Feature::slope, Feature::bed}.covers(missing);
  return lacks_only_ground ? moved_on_to_terrain(plain, equations).value_or(plain) : plain;
}

std::vector<Posing> posings_on_terrain(const Posing& first, const Solver& solver,
                                       std::uint64_t seed) {
  const Case& setup = first.posed->setup();
  const Equations stated = setup.terrain.value().equations;
  std::vector<Posing> posings{first};
  // On oblong cells if it has them and the solver takes them, and otherwise on square ones.
  const auto add = [&](std::optional<Posing> posing, CellCount square) {
    const auto is_taken = [&] {
      return !refusal_of(solver,
                         posing->posed->problem(posing->coarsest, posing->posed->setup().times));
    };
    if (posing && (solver.mesh() == Mesh::own || !is_taken())) posing->coarsest = square;
    if (posing && is_taken()) posings.push_back(*posing);
  };
  Posing other = first;
  if (first.on_track) {
    other.posed = first.on_track;
    for (const Posing& posing : all_posings(other, TrackStandIn(solver), seed)) {
      if (posing.name == stated_posing) continue;
      add(moved_on_to_terrain(posing, stated),
          fit_to(posing.posed->setup().domain, {posing.coarsest.x}));
    }
    return posings;
  }

  const CaseJson json = json_of(setup);
  for (std::size_t k = 0; !solver.equations() && k < form_names().size(); ++k) {
    const Equations equations{static_cast<Form>(k), stated.curvature};
    other.name = fmt::format("in the {} form", to_string(equations.form));
    if (equations != stated) add(reposed(other, with_equations(json, equations)), first.coarsest);
  }
  if (setup.terrain->files.empty()) {
    other.name = "mirrored and enlarged";
    other.coarsest.y = first.coarsest.y * 3 / 2;
    add(reposed(other, enlarged_with_terrain(json, -1.5)), first.coarsest);
  }
  return posings;
}

}  // namespace scree
