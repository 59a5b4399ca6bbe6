#include "references/case_loader.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <cctype>

#include "tests/support/input_error.hpp"

namespace scree {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;

constexpr std::string_view chute =
    "name: chute\n"
    "material: {internal_friction: 38, basal_friction: 35}\n"
    "track: {slope: [[20, 40], [24, 0]]}\n"
    "domain: [0, 36]\n"
    "initial: {type: uniform, h: 0.5, u: 2}\n"
    "times: [1, 2]\n";

std::string edited_chute(std::string_view from, std::string_view to) {
  std::string text(chute);
  return text.replace(text.find(from), from.size(), to);
}

TEST(CaseReader, FillsInDefaults) {
  const Case setup = parse_case(std::string(chute));
  EXPECT_EQ(setup.title, "chute");
  EXPECT_EQ(setup.model.gravity, 1);
  EXPECT_EQ(setup.boundaries.left.kind, BoundaryKind::outflow);
  EXPECT_FALSE(setup.reference);
  EXPECT_THAT(setup.json, HasSubstr(R"("model":{"epsilon":1,"gravity":1,"lambda":1})"));
}

TEST(CaseReader, JoinsPointsByLinesAndHoldsTheEnds) {
  const Field slope = parse_case(std::string(chute)).track.slope;
  EXPECT_EQ(slope({-5}), 40);
  EXPECT_EQ(slope({21}), 30);
  EXPECT_EQ(slope({99}), 0);
  EXPECT_EQ(slope.gradient({21}).x, -10);
  EXPECT_EQ(slope.gradient({25}).x, 0);
}

TEST(CaseReader, ReadsFormulasWithConstants) {
  const Case setup = parse_case(edited_chute("track: {slope: [[20, 40], [24, 0]]}",
                                             "constants: {a: 3, b: 2 * a}\n"
                                             "track: {bed: b * sin(pi * x / 36)}"));
  EXPECT_NEAR(setup.track.bed({6}), 3, 1e-15);
  EXPECT_NEAR(setup.track.bed.gradient({0}).x, std::numbers::pi / 6, 1e-11);
}

TEST(CaseReader, ExpandsARangeOfTimesToRoundNumbers) {
  EXPECT_THAT(parse_case(edited_chute("[1, 2]", "{from: 0, to: 0.3, step: 0.1}")).times,
              ElementsAre(0, 0.1, 0.2, 0.3));
}

TEST(CaseReader, NamesThePlaceAndTheCauseOfEachFault) {
  struct Fault {
    const char* from;
    const char* to;
    const char* message;
  };
  for (const Fault& fault : std::initializer_list<Fault>{
           {"domain", "domian", "4:1: unknown key 'domian'; did you mean 'domain'?"},
           {"times: [1, 2]", "name: x", "6:1: duplicate key 'name', first given on line 1"},
           {"times: [1, 2]", "", "1:1: missing key 'times'"},
           {"h: 0.5", "h: deep", "5:29: expected a finite number, found 'deep'"},
           {"h: 0.5", "h: .nan", "5:29: expected a finite number"},
           {"h: 0.5", "h: 1e999", "5:29: expected a finite number"},
           {"h: 0.5", "h: [1]", "5:29: expected a finite number, found a list"},
           {"h: 0.5", "h: ", "5:26: expected a finite number, found nothing"},
           {"h: 0.5", "h: -1", "5:29: a depth cannot be negative"},
           {"h: 0.5", "h: 0,5", "5:31: unknown key '5'; write decimals with a point"},
           {"35", "39", "2:51: basal_friction (39) cannot be above internal_friction (38)"},
           {", basal_friction: 35", "", "2:11: missing key 'basal_friction'"},
           {"[0, 36]", "[36, 0]", "4:9: the domain is reversed"},
           {"uniform", "unifrom", "5:17: unknown initial state 'unifrom'; did you mean 'uniform'?"},
           {"[1, 2]", "[2, 1]", "6:12: the times must rise"},
           {"[24, 0]", "[19, 0]", "3:27: the points' x must rise"},
           {"[24, 0]", "[24, 90]", "3:32: 90 is impossible"},
           {"[[20, 40], [24, 0]]", ".inf", "3:16: expected a finite number"},
           {"[[20, 40], [24, 0]]", "x = 3", "3:16: 'x = 3' is not a number or a formula"},
           {"[[20, 40], [24, 0]]", "'1,5'", "3:16: '1,5' is not a number or a formula"},
           {"[[20, 40], [24, 0]]", "sqrt(x - 1)", "3:16: the formula gives"},
           {"35}", "35, cohesion: 9}", "2:65: a law with a stress needs 'density'"},
           {"35}", "35, density: 0}", "2:64: expected a"},
           {"35}", "35, samosat: {r0: 1}}", "2:64: missing key 'kappa'"},
           {"35}", "35, pouliquen: {mu1: 1, mu2: 1, beta: 1, length: 1}}", "2:80: mu2 (1) must"},
           {"35}", "35, mu_i: {solid_fraction: 2}}", "2:78: a solid fraction cannot be above 1"},
           {"name: chute", "name: a\nsources: {rain: -1}", "2:17: expected a"},
           {"name: chute", "name: a\nsources: {entrainment: {}}", "2:24: missing key 'rate' or"},
           {"name: chute", "name: a\nboundaries: {left: periodic}", "2:13: a periodic side needs"},
           {"name: chute", "name: a\nrotation: 30", "2:11: only a case on a plane"}}) {
    EXPECT_THAT(testing::input_error_of([&] { parse_case(edited_chute(fault.from, fault.to)); }),
                StartsWith(std::string("case.yaml:") + fault.message));
  }
}

TEST(CaseReader, EachParameterOfALawOrSourceIsCheckedWhereItStands) {
  const std::string laws =
      std::string(chute).replace(chute.find("material"),
                                 chute.find("track") - chute.find("material"), "") +
      "material:\n"
      "  density: 2\n"
      "  cohesion: 2\n"
      "  samosat: {r0: 2, kappa: 2, roughness: 2, b: 2}\n"
      "  mu_i: {mu1: 1, mu2: 2, i0: 2, grain_size: 2, solid_fraction: 1}\n"
      "  pouliquen: {mu1: 1, mu2: 2, beta: 2, length: 2}\n"
      "  herschel_bulkley: {yield_stress: 2, consistency: 2, index: 2}\n"
      "sources: {rain: 2, entrainment: {rate: 2, per_distance: 2}}\n";
  EXPECT_EQ(parse_case(laws).further_terms.size(), 7);
  int tried = 0;
  for (std::size_t at = laws.find("material"); at < laws.size(); ++at) {
    if (laws[at - 1] != ' ' || std::isdigit(laws[at]) == 0) continue;
    ++tried;
    const auto line = 1 + std::ranges::count(laws.substr(0, at), '\n');
    const std::string place = "case.yaml:" + std::to_string(line) + ":" +
                              std::to_string(at - laws.rfind('\n', at)) + ": ";
    for (const char* wrong : {"-1", ".nan", ".inf", "much"}) {
      const std::string text = std::string(laws).replace(at, 1, wrong);
      EXPECT_THAT(testing::input_error_of([&] { parse_case(text); }), StartsWith(place)) << text;
    }
  }
  EXPECT_EQ(tried, 21);
}

TEST(CaseReader, AKAcrossTheSlopeNeedsAnAreaAndAKAlongIt) {
  const auto with = [](const std::string& material, const std::string& domain) {
    return parse_case("{name: a, initial: {type: uniform, h: 1}, times: 1,\nmaterial: " + material +
                      ", domain: " + domain + "}");
  };
  const std::string area = "{x: [0, 1], y: [0, 1]}";
  const std::string both = "{earth_pressure: 2, earth_pressure_across: 3}";
  EXPECT_EQ(with(both, area).earth_pressure_across, 3);
  EXPECT_TRUE(features_of(with(both, area)).has(Feature::lateral_pressure));
  EXPECT_FALSE(with("{earth_pressure: 2, earth_pressure_across: 2}", area).earth_pressure_across);
  EXPECT_THAT(testing::input_error_of([&] { with(both, "[0, 1]"); }),
              StartsWith("case.yaml:2:54: 'earth_pressure_across' needs a domain with y"));
  EXPECT_THAT(testing::input_error_of([&] { with("{earth_pressure_across: 2}", area); }),
              HasSubstr("needs 'earth_pressure'"));
}

TEST(CaseReader, EveryCatalogueCaseIsNamedAfterItsFile) {
  ASSERT_FALSE(catalogue_names().empty());
  for (const std::string& name : catalogue_names()) EXPECT_EQ(load_case(name).name, name);
}

TEST(CellCount, IsReadInOneAndTwoDimensions) {
  EXPECT_EQ(parse_cell_count("90"), (CellCount{90}));
  EXPECT_EQ(parse_cell_count("128x64"), (CellCount{128, 64}));
  EXPECT_EQ(fit_to({{0, 4}, Interval{0, 1}}, {128}), (CellCount{128, 32}));
  for (const char* wrong : {"0", "-4", "1.5", "x", "9x", "100000x100000"}) {
    EXPECT_THROW(parse_cell_count(wrong), InputError) << wrong;
  }
}

}  // namespace
}  // namespace scree
