#include "tests/references/random_cases.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "references/case_loader.hpp"
#include "references/reference.hpp"
#include "references/table_file.hpp"
#include "support/text_file.hpp"
#include "tests/references/draft.hpp"

namespace scree::testing {
namespace {

void draw_riemann(Draft& draft) {
  const bool has_friction = draft.chance(0.4);
  draft.add("material: {basal_friction: <>, earth_pressure: <0.6 2>}",
            {has_friction ? draft.between(5, 30) : 0});
  draft.add("track: {slope: <-30 30>}");
  const double drift = has_friction ? 9 * draft.sign() : 0;
  const double parting = draft.chance(0.25) && !has_friction ? 4 : 0;
  const double dry = draft.between(0, 1);
  draft.add("initial: {type: riemann, at: <-1 1>, left: {h: <>, u: <>}, right: {h: <>, u: <>}}",
            {dry < 0.15 ? 0 : draft.between(0.2, 2),
             (drift - parting + draft.between(-1, 1)) * draft.speed,
             dry > 0.85 ? 0 : draft.between(0.2, 2),
             (drift + parting + draft.between(-1, 1)) * draft.speed});
  draft.add("reference: riemann");
  draft.turn_if_planar();
  draft.end_at(0.5);
}

void add_sliding_cap(Draft& draft) {
  draft.add(draft.is_planar ? "material: {basal_friction: <5 25>, earth_pressure: <0.6 2>}"
                            : "material: {internal_friction: <25 35>, basal_friction: <5 25>}");
  draft.add("track: {slope: <-30 30>}");
  draft.add(
      "initial: {type: parabolic-cap, centre: <-1 1>, radius: <1 2>, height: <0.3 1>, "
      "velocity: <>, spreading: <-1 1 V>}",
      {draft.sign() * draft.between(6, 7) * draft.speed});
  draft.end_at(0.5);
}

void draw_similarity(Draft& draft) {
  add_sliding_cap(draft);
  draft.add("reference: similarity");
  draft.turn_if_planar();
}

void draw_table(Draft& draft) {
  draft.is_planar = false;
  add_sliding_cap(draft);
  const Case cap = parse_case(draft.text + "reference: similarity");
  const auto flow = make_reference(cap)->at(cap.times.back());
  const Grid grid = Grid::uniform({cap.domain.x}, {200});
  Profile profile = flow->averages(grid);
  profile.hv.clear();
  Case line = cap;
  line.domain.y.reset();
  write_text_file(draft.folder / "cap.csv", table_text({{profile}, 1e-3}, line, 17));
  draft.add("reference: {type: table, file: cap.csv}");
}

void draw_wall_shock(Draft& draft) {
  const double direction = draft.sign();
  const double delta = draft.between(20, 35);
  draft.add("material: {internal_friction: <>, basal_friction: <>}", {delta, delta});
  draft.add("track: {slope: <>}", {direction * delta * draft.between(0.45, 0.9)});
  draft.add(direction > 0 ? "boundaries: {right: wall}" : "boundaries: {left: wall}");
  draft.add("initial: {type: uniform, h: <0.3 1>, u: <>}",
            {direction * draft.between(0.5, 2) * draft.speed});
  draft.add("reference: wall-shock");
  draft.end_at(6);
}

void draw_slab(Draft& draft) {
  draft.add("material:\n  basal_friction: <0 30>\n  earth_pressure: 1");
  for (const char* drag : {"  voellmy: <20 500>", "  chezy: <5 50>", "  manning: <0 0.2>",
                           "  linear_friction: <0 0.5>"}) {
    if (draft.chance(0.5)) draft.add(drag);
  }
  if (draft.chance(0.6)) draft.add_rheologies(0.4);
  if (draft.chance(0.4)) draft.add_sources();
  draft.add("track: {slope: <-40 40>}");
  draft.add("initial: {type: uniform, h: <0.2 2>, u: <-2 2 V>}");
  draft.add("reference: slab");
  draft.turn_if_planar();
  draft.end_at(4);
}

void draw_steady_flow(Draft& draft) {
  const double direction = draft.sign();
  if (draft.chance(0.6)) {
    draft.add("material: {internal_friction: 20, basal_friction: 20, voellmy: <>}",
              {draft.between(50, 100) * draft.gravity});
    draft.add(
        "track: {slope: [[-4, <>], [5, <>]]}",
        {direction * (44 + 4 * direction), direction * (44 - direction * draft.between(0, 9))});
    draft.add_channel(direction, "{type: discharge, hu: <>, h: <0.4 0.5>}", "outflow",
                      {direction * draft.speed});
  } else {
    draft.add("material: {manning: <0.01 0.05>}\ntrack:\n  bed: <0 0.1> * sin(x)");
    draft.add_channel(direction, "{type: discharge, hu: <>}", "{type: depth, h: <1 2>}",
                      {0.3 * direction * draft.speed});
  }
  draft.add("reference: steady-flow");
  draft.end_at(1);
}

void draw_bernoulli(Draft& draft) {
  const double direction = draft.sign();
  const double delta = draft.between(0, 30);
  draft.add("material: {basal_friction: <>, earth_pressure: <0.8 1.5>}", {delta});
  draft.add("track:\n  slope: <>\n  bed: <0.2 0.5> * max(0, 1 - (x + <0 2>)^2 / <9 25>)",
            {direction * delta});
  draft.add_channel(direction, "{type: discharge, hu: <>}", "{type: depth, h: <0.3 1.1>}",
                    {direction * draft.between(0.1, 0.4) * draft.speed});
  draft.add("reference: bernoulli");
  draft.end_at(1);
}

void draw_macdonald(Draft& draft) {
  const double k = draft.between(0.8, 1.5);
  const double slope = draft.between(0, 20);
  const double direction = draft.sign();
  const double shallow = draft.between(0.3, 0.5);
  const double deep = draft.between(0.8, 1.2);
  const double beta = k * std::cos(radians(slope)) * draft.speed * draft.speed;
  draft.add("material:\n  basal_friction: <0 10>\n  earth_pressure: <>", {k});
  draft.add(
      "  manning: <0 0.1>\n  chezy: <20 50>\n  voellmy: <200 900>\n  linear_friction: <0 0.1>");
  draft.add_rheologies(0.3);
  const double rain = draft.chance(0.5) ? 0.01 * draft.speed : 0;
  draft.add("sources: {rain: <>}", {rain});
  draft.add("track:\n  slope: <>\n  bed:\n    holds: &flow\n      hu: <>\n      jumps: [1]",
            {slope, direction * std::sqrt(beta * shallow * deep * (shallow + deep) / 2) -
                        rain * (1 + 8 * direction)});
  draft.add("      h: ['<> + <0 0.05> * sin(x - 1)', '<> + <0 0.05> * sin(x - 1)']",
            {direction > 0 ? shallow : deep, direction > 0 ? deep : shallow});
  draft.add("initial: reference\nreference: {type: macdonald, flow: *flow}");
  draft.add_exact_sides();
  draft.end_at(1);
}

void draw_thacker(Draft& draft) {
  draft.add("material: {earth_pressure: <0.6 2>, linear_friction: <0 0.5>}");
  draft.add("track:\n  slope: <-5 5>");
  if (draft.is_planar) {
    draft.add("  bed: <0.05 0.3> * (x + <0 1>)^2 + <0.05 0.3> * y^2");
    draft.add(
        "initial: {type: elliptic-cap, centre: [<-1 1>, <-1 1>], radii: [<1 3>, <1 3>], height: "
        "<0.3 1>, velocity: [<-1 1 V>, <-1 1 V>], spreading: [<-1 1 V>, <-1 1 V>]}");
  } else {
    draft.add("  bed: <0.05 0.3> * (x + <0 1>)^2");
    draft.add(
        "initial: {type: parabolic-cap, centre: <-2 2>, radius: <1 3>, height: <0.3 1>, velocity: "
        "<-1 1 V>, spreading: <-1 1 V>}");
  }
  draft.add("reference: thacker");
  draft.add_exact_sides();
  draft.end_at(10);
}

void draw_elliptic_cap(Draft& draft) {
  const bool has_friction = draft.chance(0.5);
  draft.add(
      "material: {earth_pressure: <0.6 2>, earth_pressure_across: <0.6 2>, basal_friction: <>}",
      {has_friction ? draft.between(5, 25) : 0});
  draft.add("track: {slope: <0 30>}");
  draft.add(
      "initial: {type: elliptic-cap, centre: [<-2 0>, <-1 1>], radii: [<1 3>, <1 3>], height: "
      "<0.3 1>, velocity: [<4 5 V>, <>], spreading: [<-1 1 V>, <-1 1 V>]}",
      {has_friction ? 0 : draft.speed});
  draft.add("reference: elliptic-cap");
  draft.turn_if_planar();
  draft.end_at(0.6);
}

void draw_manufactured(Draft& draft) {
  const bool switches = !draft.has_y && draft.chance(0.5);
  draft.add("material:\n  internal_friction: <>\n  basal_friction: 20", {switches ? 30.0 : 20.0});
  draft.add("  voellmy: <20 500>\n  chezy: <5 50>\n  manning: <0 0.2>\n  linear_friction: <0 0.5>");
  draft.add_rheologies(0.7);
  draft.add_sources();
  draft.add("track:\n  slope: <10 30> + <0 3> * sin(x / 2)");
  draft.add(draft.is_planar ? "  bed: <0 0.3> * cos(x + y)" : "  bed: <0 0.3> * cos(x)");
  draft.add("initial: reference\nreference:\n  type: manufactured");
  if (draft.is_planar) {
    draft.add("  h: 1 + <0 0.5> * sin(<0.2 1> * x + <0.2 1> * y - t)");
    draft.add("  u: 1 + <0 0.5> * cos(<0.2 1> * x - y + t)\n  v: <-1 1> * sin(x * y / 20 + t)");
  } else {
    draft.add("  h: 1 + <0 0.5> * sin(<0.2 1> * x - <0 2> * t)");
    draft.add("  u: <> + (<>) * tanh(x / 5 + t / 9)", {draft.sign(), 0.5 * draft.sign()});
  }
  draft.add_exact_sides();
  draft.end_at(2);
}

void draw_simple_wave(Draft& draft) {
  draft.add("material: {earth_pressure: <0.6 2>}\ninitial: reference");
  draft.add(
      "reference: {type: simple-wave, h: <0.5 2>, u: <-0.2 0.2 V>, centre: <-3 3>, radius: <2 3>}");
  draft.turn_if_planar();
  draft.end_at(3);
}

void draw_boundary_wave(Draft& draft) {
  draft.add("material: {earth_pressure: <0.9 1.5>}\nboundaries:");
  for (const auto& [side, inward] : {std::pair{"  left: ", 1.0}, {"  right: ", -1.0}}) {
    const std::array kinds{"wall", "{type: discharge, hu: <-0.1 0.1 V>}",
                           "{type: depth, h: <0.2 1.4>}",
                           "{type: discharge, hu: <>, h: <0.7 0.9>}"};
    draft.add(side + std::string(kinds.at(static_cast<std::size_t>(draft.between(0, 4)))),
              {2.5 * inward * draft.speed});
  }
  draft.add("initial: {type: uniform, h: <0.9 1.1>, u: <-0.2 0.2 V>}");
  draft.add("reference: boundary-wave");
  draft.end_at(2);
}

// A layer of depth 1 slides down it, and has a terminal speed.
void add_running_slope(Draft& draft) {
  draft.add("material:\n  basal_friction: <0 3>\n  earth_pressure: <0.6 2>");
  draft.add(draft.chance(0.5) ? "  voellmy: <>" : "  manning: <0.1 0.3>",
            {draft.gravity * draft.between(5, 20)});
  draft.add_rheologies(0.3);
  draft.add("track:\n  slope: <>", {draft.sign() * draft.between(35, 45)});
}

void draw_travelling_front(Draft& draft) {
  add_running_slope(draft);
  draft.add(
      "initial: reference\nreference: {type: travelling-front, depth: <0.8 1.5>, at: <-2 2>}");
  draft.turn_if_planar();
  draft.end_at(1);
}

void draw_roll_wave(Draft& draft) {
  add_running_slope(draft);
  draft.add(
      "initial: reference\nreference: {type: roll-wave, depth: <0.8 1.5>, amplitude: <0.002 "
      "0.01>}");
  draft.turn_if_planar();
  draft.end_at(3);
}

void draw_prismatic_channel(Draft& draft) {
  add_running_slope(draft);
  draft.add("  bed: <0.05 0.2> * y^2 + <-0.05 0.05> * x");
  draft.add("initial: reference\nreference: {type: prismatic-channel, level: <0.5 1.5>}");
  draft.add_exact_sides();
  draft.end_at(1);
}

void draw_vortex(Draft& draft) {
  draft.add("material: {earth_pressure: <0.6 2>}\ntrack: {slope: <-20 20>}\ninitial: reference");
  draft.add(
      "reference: {type: vortex, centre: [<-2 2>, <-2 2>], radius: <1 3>, swirl: <-0.5 0.5 V>, "
      "depth: <0.8 2>, velocity: [<-1 1 V>, <-1 1 V>]}");
  draft.turn_if_planar();
  draft.end_at(2);
}

void draw_oblique_jump(Draft& draft) {
  const double along = draft.sign() * draft.between(4, 6) * draft.speed;
  const double towards = draft.sign() * draft.between(0.3, 2) * draft.speed;
  const bool runs_along_x = draft.is_planar;
  const std::array sides{"left", "right", "bottom", "top"};
  const std::string wall = sides.at((runs_along_x ? 2U : 0U) + (towards > 0 ? 1U : 0U));
  draft.add("material: {earth_pressure: <0.6 1.5>}\ninitial: reference\nboundaries:");
  for (const std::string side : sides)
    draft.add("  " + side + (side == wall ? ": wall" : ": exact"));
  draft.add("reference: {type: oblique-jump, depth: <0.5 1>, velocity: [<>, <>]}",
            {runs_along_x ? along : towards, runs_along_x ? towards : along});
  draft.end_at(1);
}

void draw_carrier_greenspan(Draft& draft) {
  draft.add("material: {earth_pressure: <0.6 2>}");
  draft.add(draft.is_planar ? "track: {slope: <>}" : "track: {bed: <> * x / 50}",
            {draft.sign() * draft.between(18, 25)});
  draft.add("initial: reference");
  draft.add("reference: {type: carrier-greenspan, at: <-1 1>, excursion: <0.2 1.4>, period: <>}",
            {draft.between(18, 22) / draft.speed});
  draft.turn_if_planar();
  draft.end_at(30);
}

}  // namespace

bool needs_two_dimensions(const std::string& reference) {
  return !std::ranges::find(reference_table(), reference, &ReferenceEntry::name)
              ->handles.has(Feature::one_dimension);
}

std::string random_case(const std::string& reference, std::uint32_t seed,
                        const std::filesystem::path& folder) {
  Generators generators{
      {"bernoulli", draw_bernoulli},
      {"elliptic-cap", draw_elliptic_cap},
      {"macdonald", draw_macdonald},
      {"manufactured", draw_manufactured},
      {"riemann", draw_riemann},
      {"similarity", draw_similarity},
      {"slab", draw_slab},
      {"steady-flow", draw_steady_flow},
      {"table", draw_table},
      {"thacker", draw_thacker},
      {"wall-shock", draw_wall_shock},
      {"simple-wave", draw_simple_wave},
      {"boundary-wave", draw_boundary_wave},
      {"travelling-front", draw_travelling_front},
      {"vortex", draw_vortex},
      {"prismatic-channel", draw_prismatic_channel},
      {"oblique-jump", draw_oblique_jump},
      {"carrier-greenspan", draw_carrier_greenspan},
      {"roll-wave", draw_roll_wave},
  };
  generators.merge(generators_from_rest());
  const bool needs_y = needs_two_dimensions(reference);
  Draft draft(needs_y ? 4 * seed + 2 + seed / 3 % 2 : seed, folder);
  generators.at(reference)(draft);
  return draft.text;
}

}  // namespace scree::testing
