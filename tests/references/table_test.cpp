#include <gmock/gmock.h>

#include "references/table_file.hpp"
#include "support/data_directory.hpp"
#include "support/text_file.hpp"
#include "tests/support/input_error.hpp"
#include "tests/support/problem.hpp"
#include "tests/support/scratch_folder.hpp"

namespace scree::testing {
namespace {

using ::testing::DoubleNear;
using ::testing::HasSubstr;
using ::testing::Pointwise;

constexpr const char* two_cells =
    "time,x_left,x_right,x,h,u,hu\n"
    "1,0,1,0.5,2,1,2\n1,1,4,2.5,1,3,3\n"
    "2,1,2,1.5,4,0,0\n2,2,3,2.5,1,0,0\n";

class Table : public ::testing::Test {
 protected:
  std::shared_ptr<const Reference> reference_of(const std::string& bytes,
                                                const std::string& keys = ", uncertainty: 0.01",
                                                const std::string& domain = "[0, 4]") const {
    folder.write("mine.csv", bytes);
    return make_reference(
        parse_case("{name: mine, initial: {type: uniform, h: 1.25}, times: 1, "
                   "domain: " +
                       domain + ", reference: {type: table, file: mine.csv" + keys + "}}",
                   folder.path() / "mine.yaml"));
  }

  std::string refusal_of(const std::string& bytes, double time = 1) const {
    return input_error_of([&] { reference_of(bytes)->at(time); });
  }

  ScratchFolder folder;
};

TEST_F(Table, RemapsConservativelyAndKnowsAMovingMeshsMargins) {
  const auto reference = reference_of(two_cells);
  const Profile coarse = reference->at(1)->averages({{0, 2, 4}});
  EXPECT_THAT(coarse.h, Pointwise(DoubleNear(1e-15), {1.5, 1.0}));
  EXPECT_THAT(coarse.hu, Pointwise(DoubleNear(1e-15), {2.5, 3.0}));
  const auto later = reference->at(2);
  EXPECT_NEAR(mass_of(later->averages(Grid::uniform({{0, 4}}, {7}))), 5, 1e-14);
  EXPECT_THAT(later->averages({{0, 1, 2, 3}}).h, Pointwise(DoubleNear(1e-15), {0.0, 4.0, 1.0}));
  EXPECT_EQ(later->margins()->lower, 1);
  EXPECT_EQ(later->margins()->upper, 3);
  EXPECT_EQ(reference->at(0)->at({2}).h, 1.25);
}

TEST_F(Table, IsNumericalWithTheLargerOfItsUncertainties) {
  const std::string noted = std::string("# uncertainty: 2e-3\n# command: mine -n 9\n") + two_cells;
  const ReferenceQuality quality = reference_of(noted, "")->quality();
  EXPECT_EQ(quality.kind, ReferenceKind::numerical);
  EXPECT_EQ(quality.uncertainty, 2e-3);
  EXPECT_THAT(quality.note, HasSubstr("mine -n 9"));
  EXPECT_EQ(reference_of(noted)->quality().uncertainty, 0.01);
  EXPECT_EQ(reference_of(noted, ", uncertainty: 0")->quality().uncertainty, 2e-3);
  EXPECT_THAT(input_error_of([&] { reference_of(two_cells, ""); }), HasSubstr("its uncertainty"));
}

TEST_F(Table, AnswersOnlyAtItsTimesOrAfterTheFlowHasStopped) {
  EXPECT_THAT(refusal_of(two_cells, 1.5), HasSubstr("one of the times in its table (1, 2)"));
  EXPECT_THAT(refusal_of(two_cells, 9), HasSubstr("one of the times"));
  const auto stopped = reference_of(std::string("# stopping_time: 1.8\n") + two_cells);
  EXPECT_EQ(stopped->stopping_time(), 1.8);
  EXPECT_EQ(stopped->at(9)->time(), 9);
  EXPECT_NEAR(stopped->at(9)->averages({{1, 2}}).h[0], 4, 1e-15);
}

TEST_F(Table, ReadsWhatASpreadsheetSaves) {
  const auto reference = reference_of(
      "\xEF\xBB\xBF# Uncertainty: 0,05;;;\r\nTime;x;h;u\r\n1;1;2,5;1\r\n1;3;0,5;2\r\n", "");
  EXPECT_EQ(reference->quality().uncertainty, 0.05);
  EXPECT_THAT(reference->at(1)->averages({{0, 2, 4}}).hu, Pointwise(DoubleNear(1e-15), {2.5, 1.0}));
}

TEST_F(Table, RefusesWhatCannotBeAReference) {
  EXPECT_THAT(refusal_of("x,h,u\n1,1,0\n3,1,0\n"), HasSubstr("needs a column 'time'"));
  EXPECT_THAT(refusal_of("time,x,h\n1,1,1\n1,3,1\n"), HasSubstr("u or hu"));
  EXPECT_THAT(refusal_of("time,x,h,u\n1,1,-1,0\n1,3,1,0\n"), HasSubstr("negative depth at t = 1"));
  EXPECT_THAT(refusal_of("time,x,h,u\n1,1,1,0\n1,3,nan,0\n"), HasSubstr("not finite"));
  EXPECT_THAT(refusal_of("time,x,h,u\n1,11,1,0\n1,13,1,0\n"), HasSubstr("cells in the domain"));
  EXPECT_THAT(refusal_of(std::string("\n# uncertainty: small\n") + two_cells),
              HasSubstr("mine.csv:2: 'uncertainty' must be a number"));
}

TEST_F(Table, ServesInTwoDimensions) {
  const char* keys = ", uncertainty: 0.01";
  const char* square = "{x: [0, 4], y: [0, 4]}";
  EXPECT_NEAR(reference_of(two_cells, keys, square)->at(1)->at({3, 1}).u, 3, 1e-15);
  const std::string raster = "t,x,y,h,u,v\n1,1,1,1,0,4\n1,3,1,2,0,0\n1,1,3,3,0,0\n1,3,3,4,0,0\n";
  const Profile whole = reference_of(raster, keys, square)->at(1)->averages({{0, 4}, {0, 4}});
  EXPECT_EQ(whole.h[0], 2.5);
  EXPECT_EQ(whole.hv[0], 1);
  EXPECT_THROW(reference_of(raster), InputError);
}

TEST_F(Table, RemapsASmoothProfileToSecondOrder) {
  Case setup = load_case("manufactured");
  const auto exact = make_reference(setup)->at(1);
  const auto error_from = [&](std::size_t cells) {
    const Profile coarse = exact->averages(Grid::uniform(setup.domain, {cells}));
    const std::string text = table_text({{coarse}}, setup, 17);
    const auto table = reference_of(text.substr(text.find("time,")), ", uncertainty: 0", "[0, 10]");
    return depth_error(setup, table->at(1)->averages(Grid::uniform(setup.domain, {1000})));
  };
  EXPECT_GT(error_from(25) / error_from(50), 3.7);
}

TEST_F(Table, RefusesACaseWithOtherPhysics) {
  const std::string text =
      "{name: mine, material: {manning: 30}, domain: [0, 4], times: 1,\n"
      " initial: {type: uniform, h: 1}, reference: {type: table, file: mine.csv}}";
  const std::filesystem::path file = folder.path() / "mine.yaml";
  const Profile profile{.time = 1, .grid = {{0, 1, 4}}, .h = {1, 1}, .hu = {0, 0}};
  folder.write("mine.csv", table_text({{profile}, 1e-3}, parse_case(text, file)));
  const auto outcome = [&](std::string_view from, std::string_view to) {
    std::string changed = text;
    changed.replace(changed.find(from), from.size(), to);
    return input_error_of([&] { make_reference(parse_case(changed, file)); });
  };
  EXPECT_THAT(outcome("30", "31"), HasSubstr("made for another case: its 'material'"));
  EXPECT_THAT(outcome("h: 1", "h: 1, u: 2"), HasSubstr("its 'initial'"));
  EXPECT_THAT(outcome("[0, 4]", "[0, 5]"), HasSubstr("its 'right'"));
  EXPECT_THAT(outcome("times", "boundaries: {left: wall}, times"), HasSubstr("its 'left'"));
  EXPECT_THAT(outcome("mine.csv", "other.csv"), HasSubstr("mine.yaml:2:65: there is no table"));
  EXPECT_EQ(outcome("30", "3e1, linear_friction: 0"), "no error");
  EXPECT_EQ(outcome("name: mine", "name: renamed"), "no error");
}

std::string runout_shock_with(std::string_view from, std::string_view to) {
  std::string text = read_text_file(catalogue_directory() / "runout-shock.yaml");
  return text.replace(text.find(from), from.size(), to);
}

TEST_F(Table, OfAShippedCaseServesItsCopyButNotAnEditedOne) {
  const std::filesystem::path copy = folder.path() / "copy.yaml";
  EXPECT_TRUE(make_reference(parse_case(runout_shock_with("name: ", "name: my-"), copy)));
  const Case edited = parse_case(runout_shock_with("[25.5, 0]", "[25.5, 1]"), copy);
  EXPECT_THAT(input_error_of([&] { make_reference(edited); }), HasSubstr("its 'track'"));
}

TEST_F(Table, OfTheRunOutIsTheSimilaritySolutionBeforeTheBend) {
  const auto table = make_reference(load_case("runout-shock"));
  Case plane = parse_case(runout_shock_with("[[21.5, 40], [25.5, 0]]", "40"));
  plane.reference = {"similarity"};
  const Interval exact = make_reference(plane)->at(3)->margins().value();
  ASSERT_LT(exact.upper, 21.5);
  const Profile found = table->at(3)->averages(Grid::uniform(plane.domain, {1440}));
  EXPECT_LT(depth_error(plane, found), std::min(1e-3, table->quality().uncertainty));
  EXPECT_NEAR(found.margins.value().lower, exact.lower, 0.02);
  EXPECT_NEAR(found.margins.value().upper, exact.upper, 0.02);
}

}  // namespace
}  // namespace scree::testing
