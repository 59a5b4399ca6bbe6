#include <gmock/gmock.h>

#include "references/terrain/exact_formula.hpp"
#include "references/terrain/point_mass.hpp"
#include "references/terrain/terrain_physics.hpp"
#include "tests/support/input_error.hpp"
#include "tests/terrain/terrain_cases.hpp"

namespace scree::testing {
namespace {

using references::ExactFormula;
using ::testing::HasSubstr;

TEST(ExactFormula, AgreesWithMuparserAndWithItsDifferences) {
  const Constants constants{{"k", 0.7}};
  const Point p{0.8, 0.3};
  for (const char* text :
       {"-x^2 + 2^-y^2 * x / -3 - 1e-1", "x^y^2", "2^3^2 * (x - y)^3",
        "sin(k * x) * cos(x * y + pi)", "tan(x * y) + tanh(x - y)", "sinh(x) / cosh(y * x)",
        "exp(-x * y) * ln(x + y) + log(x)", "atan(x / y) - sqrt(x^2 + y)", "x - y - x / y / 2"}) {
    const Formula plain(text, constants);
    const references::Cubic exact = ExactFormula(text, constants).cubic(p);
    const double s = 1e-3;
    const auto f = [&](double i, double j) { return plain({p.x + i * s, p.y + j * s}); };
    const auto xx = [&](double j) { return (f(1, j) - 2 * f(0, j) + f(-1, j)) / (s * s); };
    const auto expect = [&](double found, double due) {
      EXPECT_NEAR(found, due, 1e-3 * (1 + std::abs(due))) << text;
    };
    EXPECT_NEAR(exact.value(), f(0, 0), 1e-12) << text;
    expect(exact.derivative<0, 1>(), (f(0, 1) - f(0, -1)) / (2 * s));
    expect(exact.derivative<2, 0>(), xx(0));
    expect(exact.derivative<2, 1>(), (xx(1) - xx(-1)) / (2 * s));
    expect(exact.derivative<0, 3>(),
           (f(0, 2) - 2 * f(0, 1) + 2 * f(0, -1) - f(0, -2)) / (2 * s * s * s));
  }
  EXPECT_DOUBLE_EQ((ExactFormula("x * t^2", {}).dual({2, 0}, 3).derivative<0, 0, 1>()), 12);
}

TEST(ExactFormula, RefusesWhatIsNotSmooth) {
  for (const char* text : {"abs(x)", "max(x, 0)", "x < 0 ? 1 : 2", "(x", "x +", ""}) {
    EXPECT_THROW(ExactFormula(text, {}), InputError) << text;
  }
}

Case swirl_case(const std::string& model) {
  return terrain_case(
      "terrain: (x^2 + y^2) / 200\ndomain: {x: [-90, 90], y: [-90, 90]}\ninitial: "
      "reference\ntimes: 1\n"
      "reference: {type: swirl, h: 2 * (1 - ((sqrt(x^2 + y^2) - 60) / 20)^2)}\nmodel: " +
      model);
}

// V^2 = r g (b + h)' = 50 g (0.5 + 0.1), and r g (b + h / gamma)' in the surface form.
TEST(Swirl, HasTheSpeedsThatBalanceIt) {
  for (const auto& [form, speed] :
       {std::pair{"vertical", 17.155174}, std::pair{"corrected", 17.155174},
        std::pair{"surface", 16.925996}}) {
    const auto flow = make_reference(swirl_case(fmt::format("{{form: {}}}", form)))->at(1);
    EXPECT_NEAR(flow->at({30, 40}).u, -0.8 * speed, 1e-5) << form;
    EXPECT_NEAR(flow->at({30, 40}).v, 0.6 * speed, 1e-5) << form;
  }
}

// The balance along the radius and the equations in x and y were worked out apart.
TEST(Swirl, SolvesTheEquationsOfEachForm) {
  for (const char* model :
       {"{form: vertical}", "{form: corrected}", "{form: surface}", "{form: surface-pressure}",
        "{form: surface, curvature: []}", "{form: surface-pressure, curvature: pressure}",
        "{form: surface-pressure, curvature: turning}"}) {
    const Case setup = swirl_case(model);
    const auto flow = make_reference(setup)->at(0);
    const Point p{41, -33};
    const auto local = [&](double State::*part) {
      const double s = 0.05;
      const auto f = [&](double i, double j) { return flow->at({p.x + i * s, p.y + j * s}).*part; };
      return references::Dual::linear(f(0, 0), (f(1, 0) - f(-1, 0)) / (2 * s),
                                      (f(0, 1) - f(0, -1)) / (2 * s));
    };
    const Conserved left = references::TerrainPhysics(setup).residual(
        references::Relief(ExactFormula("(x^2 + y^2) / 200", {}).cubic(p)),
        {local(&State::h), local(&State::u), local(&State::v)});
    // The terms are of the order of 10, and the differences leave 1e-4 of that.
    EXPECT_LT(std::abs(left.h) + std::abs(left.hu) + std::abs(left.hv), 1e-3) << model;
  }
}

// On an arc of the radius R from the slope 40 degrees, with m = 2 mu, or 0 without the curvature:
//   U^2 = F(0) - F(40) exp(-m 40),   F = 2 g R ((mu + m) sin + (1 - m mu) cos) / (1 + m^2)
TEST(PointMass, RunsOutAsTheClosedFormSays) {
  for (const auto& [terms, run_out] :
       {std::pair{"friction, turning", 12.87998}, std::pair{"turning", 27.41285}}) {
    const Case setup = terrain_case(fmt::format(
        "model: {{curvature: [{}]}}\nmaterial: {{basal_friction: {}, earth_pressure: 1}}\n"
        "terrain: 'x < 0 ? 200 - sqrt(200^2 - x^2) : 0'\ndomain: {{x: [-150, 50], y: [-9, 9]}}\n"
        "initial: {{type: uniform, h: 1}}\ntimes: 1",
        terms, std::atan(0.3) / radians(1)));
    const references::PointMass point(setup, {-200 * std::sin(radians(40)), 0}, 15);
    EXPECT_TRUE(point.has_stopped());
    EXPECT_NEAR(point.path().back().place.x, run_out, 5e-3) << terms;
  }
}

// The slab's reference is that of an equivalent track, and the physics on terrain is not.
TEST(PlaneTerrain, HasTheSlabOfEachFormAndLaw) {
  for (const std::string& form : form_names()) {
    for (const char* law :
         {"basal_friction: 10, voellmy: 500", "chezy: 20", "manning: 0.05", "linear_friction: 0.3",
          "cohesion: 400",
          "basal_friction: 9, samosat: {r0: 0.222, kappa: 0.43, roughness: 0.05, b: 4.13}",
          "mu_i: {mu1: 0.3, mu2: 0.8, i0: 0.3, grain_size: 0.1, solid_fraction: 0.6}",
          "pouliquen: {mu1: 0.3, mu2: 0.8, beta: 0.136, length: 0.2}",
          "herschel_bulkley: {yield_stress: 300, consistency: 150, index: 0.5}"}) {
      const Case setup =
          terrain_case(fmt::format("model: {{form: {}}}\nmaterial: {{earth_pressure: 1, density: "
                                   "200, {}}}\nterrain: -0.6 * x\n"
                                   "domain: {{x: [0, 10], y: [0, 10]}}\ninitial: {{type: uniform, "
                                   "h: 1.3}}\nreference: slab\ntimes: 2",
                                   form, law));
      const auto slab = make_reference(setup);
      const auto u = [&](double time) { return slab->at(time)->at({5, 5}).u; };
      const Point due = references::TerrainPhysics(setup).free_acceleration(
          references::Relief(setup.terrain->elevation, {5, 5}, 0.1), {1.3, u(1)});
      EXPECT_NEAR((u(1.001) - u(0.999)) / 0.002, due.x, 1e-4) << form << ", " << law;
    }
  }
}

TEST(PlaneTerrain, HasDamBreaksAtTheWaveSpeedOfEachForm) {
  const double cosine = 0.8;
  for (const auto& [form, pressure] :
       {std::pair{"vertical", 1.0}, std::pair{"corrected", cosine * cosine},
        std::pair{"surface", cosine * cosine * cosine}}) {
    const Case setup = terrain_case(
        fmt::format("model: {{form: {}}}\nterrain: -0.75 * x\ndomain: {{x: [-30, 30], y: [0, "
                    "1]}}\nreference: riemann\n"
                    "initial: {{type: riemann, at: 0, left: {{h: 2}}, right: {{h: 0}}}}\ntimes: 1",
                    form));
    const double pull = 9.81 * 0.75 * (pressure == 1 ? 1 : cosine * cosine);
    const State at_dam = make_reference(setup)->at(1)->at({pull / 2, 0.5});
    EXPECT_NEAR(at_dam.h, 2 * 4.0 / 9, 1e-9) << form;
    EXPECT_NEAR(at_dam.u, pull + 2 * std::sqrt(9.81 * pressure * 2) / 3, 1e-9) << form;
  }
}

TEST(TerrainReferences, RefuseWhereTheyDoNotHold) {
  const auto error = [](const std::string& keys) {
    return input_error_of([&] {
      make_reference(terrain_case("domain: {x: [-9, 9], y: [-9, 9]}\ntimes: 1\n" + keys));
    });
  };
  const std::string bowl = "terrain: (x^2 + y^2) / 20\n";
  EXPECT_THAT(error(bowl + "model: {form: surface-pressure}\ninitial: {type: formula, level: "
                           "1}\nreference: at-rest"),
              HasSubstr("another form than surface-pressure"));
  EXPECT_THAT(error(bowl + "initial: {type: formula, level: 5}\nreference: at-rest"),
              HasSubstr("dry, exact or a wall"));
  EXPECT_THAT(error(bowl + "initial: {type: uniform, h: 1}\nreference: slab"),
              HasSubstr("a plane that falls along x"));
  EXPECT_THAT(error(bowl + "initial: reference\nreference: {type: swirl, h: 1 - x^2}"),
              HasSubstr("round about"));
  EXPECT_THAT(error(bowl + "initial: reference\nreference: {type: swirl, h: 1 - x^2 - y^2}"),
              HasSubstr("rise outwards"));
  EXPECT_THAT(
      error("terrain: -x^2\ninitial: reference\nreference: {type: manufactured, h: 1, u: 5}"),
      HasSubstr("lift off"));
  EXPECT_THAT(
      error("terrain: abs(x)\ninitial: reference\nreference: {type: manufactured, h: 1, u: 5}"),
      HasSubstr("a smooth formula for the terrain"));
  EXPECT_THAT(
      error("terrain: -0.1 * x\nmaterial: {basal_friction: 30, earth_pressure: 1}\nreference: "
            "at-rest\n"
            "initial: {type: formula, h: 1 + 0.1 * y}\nboundaries: {top: wall, bottom: wall}"),
      HasSubstr("the same all across the slope"));
}

}  // namespace
}  // namespace scree::testing
