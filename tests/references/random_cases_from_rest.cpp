#include "tests/references/draft.hpp"

namespace scree::testing {
namespace {

void draw_at_rest(Draft& draft) {
  if (draft.is_planar) {
    draft.add("track:\n  bed: <0.8 2> * exp(-((x + <0 2>)^2 + <1 2> * y^2) / 9)");
    draft.add("initial: {type: formula, level: <0.3 0.7>}");
  } else if (draft.chance(0.5)) {
    draft.add("track:\n  bed: <0.2 1> * sin(<0.5 1> * x)");
    draft.add("initial: {type: formula, level: <0.1 0.7>}");
  } else {
    draft.add("material: {internal_friction: <32 36>, basal_friction: 30}");
    draft.add("track: {slope: [[-8, <-10 10>], [8, <-10 10>]]}");
    draft.add("initial: {type: parabolic-cap, centre: <-1 1>, radius: <4 6>, height: <0.1 0.3>}");
  }
  draft.add("reference: at-rest");
  draft.end_at(1);
}

void draw_stopping_dam_break(Draft& draft) {
  draft.add("material: {basal_friction: <30 40>, earth_pressure: <0.6 1.2>}");
  draft.add("track: {slope: <-10 10>}");
  draft.add_dam(draft.sign(), draft.between(-1, 1));
  draft.add("reference: stopping-dam-break");
  draft.turn_if_planar();
  draft.end_at(4 * draft.epsilon);
}

void draw_overfall(Draft& draft) {
  const double direction = draft.sign();
  const double brink = draft.between(-1, 1);
  draft.add("material: {earth_pressure: <0.6 2>}");
  draft.add("track:\n  bed: <-1 1> + <> * sign(<> - x)",
            {direction * draft.between(0.1, 2), brink});
  draft.add_dam(direction, brink);
  draft.add("reference: overfall");
  draft.end_at(5);
}

void draw_wedge(Draft& draft) {
  draft.add("material: {basal_friction: <0 3>, earth_pressure: <0.9 2>}");
  draft.add(draft.sign() > 0 ? "initial: {type: formula, h: [[-8, <3 4>], [<1 3>, 0]]}"
                             : "initial: {type: formula, h: [[<-3 -1>, 0], [8, <3 4>]]}");
  draft.add("reference: wedge");
  draft.end_at(2);
}

void draw_release(Draft& draft) {
  draft.add("material:\n  basal_friction: <10 30>\n  earth_pressure: <0.6 1.2>");
  if (draft.chance(0.4)) {
    draft.add("  voellmy: <20 500>");
    draft.add_rheologies(0.3);
    draft.add("sources: {entrainment: {per_distance: <0 0.05>}}");
  }
  draft.add("track: {slope: <-40 40>}");
  draft.add("initial: reference");
  draft.add(
      draft.has_y
          ? "reference: {type: release, centre: [0, 0], size: [<3 4>, <3 4>], depth: <0.3 0.6>}"
          : "reference: {type: release, centre: <0 1>, size: <4 6>, depth: <0.3 0.6>}");
  draft.turn_if_planar();
  draft.end_at(0.7);
}

void draw_spread(Draft& draft) {
  draft.add("material: {earth_pressure: <0.6 1.2>}\ntrack: {slope: <-20 20>}\ninitial: reference");
  draft.add("reference:\n  type: spread\n  depth: <0.3 0.6>");
  draft.add("  outline: [[<1 2>, 0], [<0 0.5>, <1 2>], [<-2 -1>, <0 0.5>], [<-0.5 0>, <-2 -1>]]");
  if (draft.is_planar) draft.add("rotation: <-180 180>");
  draft.add("boundaries: {left: wall, right: outflow, bottom: outflow, top: wall}");
  draft.end_at(0.5);
}

void draw_coulomb_sloshing(Draft& draft) {
  const double k = draft.between(0.6, 2);
  const double height = draft.between(0.3, 1);
  const double radius = draft.between(1.5, 3);
  const double bowl = k * height / (radius * radius);
  draft.add("material: {basal_friction: <1 5>, earth_pressure: <>}", {k});
  draft.add("track:\n  slope: <-2 2>");
  if (draft.is_planar) {
    draft.add("  bed: <> * (x^2 + y^2)", {bowl});
    draft.add("initial: {type: elliptic-cap, centre: [<-2 2>, <1 2>], radii: [<>, <>], height: <>}",
              {radius, radius, height});
  } else {
    draft.add("  bed: <> * x^2", {bowl});
    draft.add("initial: {type: parabolic-cap, centre: <-4 4>, radius: <>, height: <>}",
              {radius, height});
  }
  draft.add("reference: coulomb-sloshing");
  draft.add_exact_sides();
  draft.end_at(25);
}

void draw_step(Draft& draft) {
  const double direction = draft.sign();
  const double at = draft.between(-1, 1);
  const double deep = draft.between(1.5, 2);
  const double shallow = draft.between(0.8, 1);
  draft.add("material: {earth_pressure: <0.9 1.5>}\ntrack:\n  bed: <-0.1 0.1> * sign(x - <>)",
            {at});
  draft.add("initial: {type: riemann, at: <>, left: {h: <>}, right: {h: <>}}",
            {at, direction > 0 ? deep : shallow, direction > 0 ? shallow : deep});
  draft.add("reference: step");
  draft.end_at(3);
}

void draw_rising_lake(Draft& draft) {
  draft.add("track:\n  bed: <0 0.3> * sin(x) + <1 2> * (1 + sign(abs(x - <-1 1>) - <3 6>))");
  draft.add("sources: {entrainment: {rate: <0.1 0.5 V>, per_distance: <0 0.05>}}");
  draft.add("initial: {type: formula, level: <0.4 1>}\nreference: rising-lake");
  draft.end_at(1);
}

}  // namespace

Generators generators_from_rest() {
  return {
      {"at-rest", draw_at_rest},
      {"stopping-dam-break", draw_stopping_dam_break},
      {"overfall", draw_overfall},
      {"wedge", draw_wedge},
      {"release", draw_release},
      {"spread", draw_spread},
      {"coulomb-sloshing", draw_coulomb_sloshing},
      {"step", draw_step},
      {"rising-lake", draw_rising_lake},
  };
}

}  // namespace scree::testing
