// One change to a catalogue case makes its reference wrong, and the reference must say why.
#include <gtest/gtest.h>

#include <cmath>

#include "support/data_directory.hpp"
#include "support/text_file.hpp"
#include "tests/support/input_error.hpp"
#include "tests/support/problem.hpp"

namespace scree::testing {
namespace {

struct Change {
  const char* name;
  const char* from;
  const char* to;
  const char* cause;
};

void expect_refused(std::initializer_list<Change> changes) {
  for (const auto& [name, from, to, cause] : changes) {
    SCOPED_TRACE(std::string(name) + " with " + to);
    std::string text = read_text_file(catalogue_directory() / (std::string(name) + ".yaml"));
    text.replace(text.find(from), std::string_view(from).size(), to);
    const std::string message = input_error_of([&] {
      const Case setup = parse_case(text, "mine.yaml");
      make_reference(setup)->at(setup.times.back());
    });
    EXPECT_TRUE(message.starts_with("mine.yaml:") && std::isdigit(message[10]) != 0) << message;
    EXPECT_NE(message.find(cause), std::string::npos) << message;
  }
}

TEST(Refusals, Riemann) {
  expect_refused({
      {"travelling-shock", "internal_friction: 40", "internal_friction: 42", "one earth pressure"},
      {"travelling-shock", "slope: 40", "slope: 45", "keeps the initial state"},
      {"travelling-shock", "slope: 40", "slope: [[0, 40], [9, 30]]", "without 'curvature'"},
      {"travelling-shock", "slope: 40", "slope: 40, bed: x / 9", "without 'bed'"},
      {"travelling-shock", "u: 0.1", "u: -0.5", "friction of one sign"},
      {"travelling-shock", "right: outflow", "right: wall", "no flow through the right wall"},
      {"travelling-shock", "left: inflow", "left: {type: depth, h: 0.3}", "supercritical inlet"},
      {"travelling-shock", "[3, 6]", "60", "meet the left boundary"},
      {"travelling-shock", "at: 24", "at: 40", "jump to lie in the domain"},
      {"travelling-shock", "reference: riemann", "reference: rieman", "did you mean 'riemann'"},
      {"travelling-shock", "reference: riemann", "reference: similarity", "type parabolic-cap"},
      {"travelling-shock", "reference: riemann", "reference: {type: riemann, at: 3}", "key 'at'"},
      {"coulomb-dam-break", "slope: 30", "slope: 10", "friction of one sign"},
      {"coulomb-dam-break", "earth_pressure: 1", "earth_pressure: 1, voellmy: 900",
       "without 'voellmy'"},
      {"stoker", "[3, 6]", "30", "meet the right boundary"},
      {"ritter", "[3, 6]", "30\nboundaries: {left: wall}", "meet the left boundary"},
      {"ritter", "[3, 6]", "30\nboundaries: {left: inflow}", "meet the left boundary"},
      // The head of the fan leaves by the left end, and gravity brings it back.
      {"ritter", "[3, 6]", "200\ntrack: {slope: 0.02}", "meet the left boundary"},
      {"stoker", "domain", "boundaries: {left: periodic, right: periodic}\ndomain", "periodic"},
      {"stoker", "domain", "boundaries: {right: {type: depth, h: 1}}\ndomain", "depth of 0.001"},
  });
}

TEST(Refusals, CapsSlabsAndWalls) {
  expect_refused({
      {"parabolic-cap", "velocity: 1.2", "velocity: 0.1", "|g'| < |u0|"},
      {"parabolic-cap", "slope: 40", "slope: [[30, 40], [31, 0]]", "a margin leaves it at t = 6.8"},
      {"parabolic-cap", "slope: 40", "slope: [[9, 40], [9.0001, 41], [9.0002, 40]]", "leaves it"},
      {"parabolic-cap", "slope: 40", "slope: 40, bed: (x > 20) * (x - 20)", "a margin leaves it"},
      {"parabolic-cap", "slope: 40", "slope: 40 - x / 99", "slope that is constant"},
      {"parabolic-cap", "centre: 4", "centre: 1", "start inside the domain"},
      {"parabolic-cap", "[0, 36]", "[0, 30]\nboundaries: {right: wall}", "the right boundary"},
      {"parabolic-cap", "basal_friction: 30", "basal_friction: 30\n  manning: 0.1",
       "without 'manning'"},
      {"runout-wall", "slope: 20", "slope: 5", "tan(zeta) >= tan(delta) / 3"},
      {"runout-wall", "slope: 20", "slope: 35", "does not speed up"},
      {"runout-wall", "right: wall", "right: outflow", "a wall at the right end"},
      {"runout-wall", "left: outflow", "left: inflow", "keeps the initial state"},
      {"runout-wall", "[0, 36]", "[30, 36]", "meet the left boundary"},
      {"stopping-slab", "domain", "boundaries: {left: wall}\ndomain", "through the left wall"},
      {"voellmy-slab", "slope: 30", "slope: 30 + x / 99", "without 'curvature'"},
      {"thacker", "(x - 2)^2", "(x - 2)^4", "a bed that is a parabola"},
      {"thacker", "height: 0.5", "height: 0.5, velocity: 9", "meet the right boundary"},
      {"sampson", "linear_friction", "manning", "without 'manning'"},
      {"sampson", "linear_friction: 0.001", "basal_friction: 1, earth_pressure: 1",
       "without 'coulomb'"},
  });
}

TEST(Refusals, SteadyFlowsAndRest) {
  expect_refused({
      {"static-pile", "height: 0.5", "height: 3", "friction that holds the material"},
      {"static-pile", "height: 0.5", "height: 0.5, velocity: 1e-9", "no velocity"},
      {"lake-immersed", "domain", "material: {earth_pressure: 1.01}\ndomain",
       "friction that holds"},
      {"lake-immersed", "level", "h", "friction that holds"},
      {"lake-immersed", "left: wall", "left: {type: discharge, hu: 1}", "a discharge of 0"},
      {"bump-shock", "domain", "material: {manning: 0.01}\ndomain", "without 'manning'"},
      {"bump-shock", "initial: reference", "initial: {type: uniform, h: 1}", "since it is steady"},
      {"bump-shock", "hu: 0.18", "hu: -0.18", "through which material comes in"},
      {"steady-chute", "[24, 14]", "[24, -30]", "neither becomes critical"},
      {"steady-chute", "right: outflow", "right: wall", "through the right wall"},
      {"steady-chute", "internal_friction: 28", "internal_friction: 30", "one earth pressure"},
      {"macdonald-shock", "sqrt(28)", "sqrt(29)", "conserves momentum"},
      {"macdonald-shock", "discharge, hu: 2", "discharge, hu: 2.1", "a discharge of 2"},
      {"macdonald-subcritical", "flow: *flow", "flow: {hu: 2, h: 1}", "out of balance"},
      {"macdonald-subcritical", "{type: macdonald, flow: *flow}", "macdonald", "flow: ..."},
  });
}

TEST(Refusals, DamsAndBoundaryWaves) {
  expect_refused({
      {"stopping-dam-break", "domain", "track: {slope: 12}\ndomain", "can stop the flow"},
      {"stopping-dam-break", "domain", "track: {slope: -12}\ndomain", "can stop the flow"},
      {"stopping-dam-break", "{h: 0}", "{h: 0.1}", "dry ground on the other"},
      {"stopping-dam-break", "[-15, 25]", "[-7.2, 25]", "meet the left boundary"},
      {"stopping-dam-break", "[-15, 25]", "[-15, 19.9]", "meet the right boundary"},
      {"overfall", "x < 5", "x < 6", "steps there"},
      {"overfall", "? 2 : 0", "? 2 : 3", "steps down"},
      {"overfall", "? 2 : 0", "? 0.3 : 0", "higher than the bore"},
      {"overfall", "[0.5, 1]", "2", "meet the left boundary"},
      {"overfall", "[0, 10]", "[0, 5.5]", "room for the water"},
      {"filling", "hu: 1", "hu: -1", "that the flow can supply"},
      {"filling", "hu: 1", "hu: 30", "a supercritical inlet"},
      {"filling", "hu: 1", "hu: 1, h: 1.2", "stays supercritical"},
      {"filling", "[10, 20]", "30", "the far boundary"},
      {"reflection", "[5, 10]", "15", "no wave to meet another"},
  });
}

TEST(Refusals, ReleasesAndPiles) {
  expect_refused({
      {"limiting-cone", "27.0215815912", "26.1", "times the friction"},  // 2% too little
      {"cohesive-pile", "cohesion: 510", "cohesion: 490", "times the friction"},
      {"release-sliding", "[96, 120]", "[96, -120]", "above 0"},
      {"release-sliding", "centre: [0, 0]", "centre: 0", "two numbers"},
      {"release-sliding", "[96, 120]", "[96, 30]", "edges have not met"},
      {"release-sliding", "[-72, 120]", "[-72, 90]", "may reach the right boundary"},
      {"release-sliding", "centre: [0, 0]", "centre: [400, 0]", "may reach the right boundary"},
      {"limiting-cone", "earth_pressure: 1", "earth_pressure: 1, earth_pressure_across: 2",
       "without 'lateral-pressure'"},
      {"release-spreading", "[20, 8]", "[2, 0]", "must be convex"},
      {"release-spreading", "[20, 8]", "[17, -12]", "no corner repeated"},
      {"release-spreading", "[2, 4]", "6", "to meet the"},
      {"release-spreading", "domain", "boundaries: {top: exact}\ndomain", "no exact boundary"},
      {"release-spreading", "domain", "material: {manning: 0.01}\ndomain", "without 'manning'"},
      {"coulomb-sloshing", "height: 4", "height: 5", "keeps its shape"},
      {"coulomb-sloshing", "height: 4", "height: 4, velocity: 1", "starts from rest"},
      {"coulomb-sloshing", "[-200, 280]", "[-170, 280]", "meet the left boundary"},
      {"rain-on-stream", "domain", "boundaries: {left: inflow}\ndomain", "keeps the initial state"},
  });
}

TEST(Refusals, FlowsInMotion) {
  expect_refused({
      {"voellmy-front", "slope: 20", "slope: 10", "a layer of this depth slides"},
      {"voellmy-front", "[-260, 140]", "[-60, 140]", "meet the left boundary"},
      {"voellmy-front", "voellmy: 500", "linear_friction: 0.1", "rises as the depth falls"},
      {"vortex", "swirl: 2", "swirl: 3", "leaves the centre wet"},
      {"vortex", "[1, 2]", "5", "meet the right boundary"},
      {"prismatic-channel", "manning: 0.03", "manning: 0", "terminal speed"},
      {"prismatic-channel", "0.002 * x", "0.002 * x * y", "-S x + B(y)"},
      {"prismatic-channel", "y: [-6, 6]", "y: [-6, 4]", "a wall or a dry bank"},
      {"oblique-jump", "depth: 1,", "depth: 12,", "stays attached"},
      {"oblique-jump", "bottom: wall", "bottom: outflow", "a wall towards which"},
      {"carrier-greenspan", "excursion: 10", "excursion: 23", "does not break"},
      {"carrier-greenspan", "left: exact", "left: outflow", "left boundary to be exact"},
      {"roll-wave", "[5, 10]", "60", "far from breaking"},
      {"step", "{h: 1}", "{h: 0.01}", "subcritical"},
      {"macdonald-rain-subcritical", "rain: 0.001", "entrainment: {rate: 1}", "no entrainment"},
  });
}

TEST(Refusals, ImpossibleParametersOfAReference) {
  expect_refused({
      {"release-sliding", "depth: 2", "depth: 0", "above 0"},
      {"release-spreading", "depth: 2", "depth: -2", "above 0"},
      {"release-spreading", "[-18, -10]", "[-18]", "two numbers"},
      {"voellmy-front", "depth: 1", "depth: -1", "above 0"},
      {"voellmy-front", ", at: 0", "", "missing key 'at'"},
      {"vortex", "radius: 1", "radius: 0", "above 0"},
      {"vortex", "swirl: 2", "swirl: .nan", "finite"},
      {"prismatic-channel", "level: 1", "level: -1", "above the bed"},
      {"oblique-jump", "depth: 1,", "depth: 30,", "supercritical stream"},
      {"carrier-greenspan", "period: 30", "period: 0", "above 0"},
      {"roll-wave", "amplitude: 0.03", "amplitude: 2", "stays low"},
      {"simple-wave", "radius: 7", "radius: -7", "above 0"},
  });
}

TEST(Refusals, EveryTermThatAReferenceDoesNotList) {
  Case setup = load_case("ritter");
  setup.further_terms = {term::Rain{1e-3}};
  for (const ReferenceEntry& entry : reference_table()) {
    if (entry.handles.has(Feature::rain) || !entry.handles.has(Feature::one_dimension)) continue;
    const std::string message = input_error_of([&] { entry.make(setup); });
    EXPECT_NE(message.find("without 'rain'"), std::string::npos) << entry.name << ": " << message;
  }
  Case tabled = load_case("runout-shock");
  tabled = parse_case(read_text_file(tabled.file) + "sources: {rain: 0.1}\n");
  EXPECT_NE(input_error_of([&] { make_reference(tabled); }).find("its 'sources' is {}"),
            std::string::npos);
}

TEST(Refusals, Manufactured) {
  expect_refused({
      {"manufactured", "h: 1 +", "h: 0.1 +", "a depth that is positive"},
      {"manufactured", "u: 1.2", "u: 0.1", "nowhere 0"},
      {"manufactured", "internal_friction: 20", "internal_friction: 25", "du/dx of one sign"},
      {"manufactured", "sin(k * x - t)", "abs(sin(k * x - t))", "smooth"},
      {"manufactured", "sin(k * x - t)", "sin(x - t)", "both periodic sides"},
      {"manufactured", "left: periodic, right: periodic", "left: exact", "periodic, exact or"},
      {"manufactured", "sin(k * x - t)", "sin(k * y)", "a domain with y"},
  });
}

TEST(Refusals, TwoDimensions) {
  expect_refused({
      {"travelling-shock-turned", "top: exact", "top: outflow", "top boundary to be exact"},
      {"parabolic-cap", "40}\ndomain: [0, 36]", "40, bed: y}\ndomain: {x: [0, 36], y: [0, 1]}",
       "does not vary with y"},
      {"stoker", "[0, 10]", "{x: [0, 10], y: [0, 1]}\nboundaries: {top: {type: depth, h: 1}}",
       "top boundary to be"},
      {"thacker-radial", "- 1)", "- x * y)", "a bed that is a parabola"},
      {"elliptic-cap", "[-7, 7]", "[-7, 3]", "meet the top boundary"},
      {"elliptic-cap", "domain", "material: {internal_friction: 9, basal_friction: 0}\ndomain",
       "one earth pressure"},
      {"elliptic-cap-coulomb", "[20, 0]", "[20, 1]", "slides along x"},
      {"elliptic-cap-coulomb", "[20, 0]", "[-5, 0]", "faster than it spreads"},
  });
}

TEST(Refusals, NotOfAFanThatHasLeft) {
  // Ritter's depth, (2 c - (x - 5) / t)^2 / (9 g), at the left end long after the fan got there.
  const double speed = 2 * std::sqrt(9.81 * 0.005) + 5.0 / 100;
  EXPECT_NEAR(make_reference(load_case("ritter"))->at(100)->at({0}).h, speed * speed / (9 * 9.81),
              1e-15);
}

TEST(Refusals, NotOfACapShortOfTheBend) {
  const std::string cap =
      "{name: a, material: {internal_friction: 30, basal_friction: 30}, domain: [0, 36], times: 6,"
      " initial: {type: parabolic-cap, centre: 4, radius: 3.2, height: 1, velocity: 1.2},"
      " reference: similarity, track: ";
  for (const char* track :
       {"{slope: [[27, 40], [31, 0]]}}", "{slope: 40, bed: 'max(1, x - 26)'}}"}) {
    const auto flow = make_reference(parse_case(cap + track))->at(6);
    EXPECT_NEAR(flow->margins().value().upper, 14.809209596330 + 11.308964980609, 1e-10);
  }
}

TEST(Refusals, NegativeTime) {
  const auto reference = make_reference(load_case("ritter"));
  EXPECT_THROW(reference->at(-1), InputError);
}

}  // namespace
}  // namespace scree::testing
