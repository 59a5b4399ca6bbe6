#include <fmt/format.h>

#include "cases/cells.hpp"
#include "formats/raster_reader.hpp"
#include "tests/formats/bytes.hpp"
#include "tests/formats/reading.hpp"

namespace scree::testing {
namespace {

::testing::AssertionResult has_note(const Profile& profile, const std::string& part) {
  const std::string notes = fmt::format("{}", fmt::join(profile.notes, "; "));
  if (notes.find(part) != std::string::npos) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << notes;
}

std::string strip_at(const char* x, const char* rest) {
  return fmt::format("ncols 3\nnrows 1\nxllcorner {}\nyllcorner 0\ncellsize 1\n{}\n", x, rest);
}

TEST(FilesAsTheyCome, CellsBeyondTheDomainOrTheWindowAreLeftOut) {
  const Case setup = still_case("domain: {x: [0, 2], y: [0, 1]}");
  const Profile profile = read_bytes(strip_at("-1", "2 1 1"), {}, &setup).profile;
  EXPECT_EQ(profile.h, (Values{1, 1}));
  EXPECT_TRUE(has_note(profile, "1 cells beyond the case's domain were left out, with 50%"));
  EXPECT_EQ(read_bytes(strip_at("0", "1 2 3"), {.window = Domain{{1, 9}}}, &setup).profile.h,
            Values{2});
  EXPECT_TRUE(is_refused(strip_at("5200123.25", "1 1 1"), "--origin 5200123.25,0", {}, &setup));
}

TEST(FilesAsTheyCome, ACroppedRasterIsDryBeyondADryRimOnly) {
  const Case setup = still_case("domain: {x: [0, 6], y: [0, 1]}");
  EXPECT_EQ(read_bytes(strip_at("1", "0 5 0"), {}, &setup).profile.h, (Values{0, 0, 5, 0, 0, 0}));
  EXPECT_EQ(read_bytes(strip_at("1", "0 5 1"), {}, &setup).profile.h, (Values{0, 0, 5, 1}));
}

TEST(FilesAsTheyCome, EveryConventionForNoDataIsUnderstood) {
  const std::string grass = "north: 1\nsouth: 0\neast: 3\nwest: 0\nrows: 1\ncols: 3\n";
  for (const std::string& text : {
           strip_at("0", "1 -9999 2"),
           strip_at("0", "NODATA_value null\n1 null 2"),
           strip_at("0", "NODATA_value -9999.9\n1 -9999.900390625 2"),
           strip_at("0", "NODATA_value -3.4028234663852886e+38\n1 -3.40282e+38 2"),
           grass + "1 * 2\n",
           grass + "null: -1\nmultiplier: 0.5\n2 -1 4\n",
       }) {
    const Profile profile = read_bytes(text).profile;
    EXPECT_EQ(profile.h, (Values{1, 0, 2})) << text;
    EXPECT_EQ(profile.no_data_cells, 1U) << text;
  }
}

TEST(FilesAsTheyCome, ARasterInDegreesIsRefused) {
  const ScratchFolder folder;
  folder.write("dem.prj", "GEOGCS[\"GCS_WGS_1984\"]");
  EXPECT_PRED_FORMAT2(::testing::IsSubstring, "degrees", input_error_of([&] {
                        read_raster(folder.write("dem.asc", strip_at("0", "1 2 3")));
                      }));
}

TEST(FilesAsTheyCome, TablesOfOtherProgramsKeepTheirMomentum) {
  for (const std::string& text : std::vector<std::string>{
           "\"h\",\"U:0\",\"U:1\",\"U:2\",\"Points:0\"\n2,3,0,0,0.5\n0,0,0,0,1.5\n",
           "\"x\" \"h\" \"u\"\n\"1\" 0.5 2 3\n\"2\" 1.5 0 0\n",
           "x,h,u\n0.5,2,3\n1.5,0,\n",
           "x stage elevation xmomentum\n0.5 3 1 6\n1.5 4 4 0\n",
           "# 1:x 2:y 3:z 4:P 5:U 6:V 7:Zb 8:H\n0.5 0 0 2 6 0 1 3\n1.5 0 0 0 0 0 1 1\n",
           deflated("x h u\n0.5 2 3\n1.5 0 0\n", true),
       }) {
    const Profile profile = read_bytes(text).profile;
    EXPECT_EQ(profile.h, (Values{2, 0})) << text;
    EXPECT_EQ(profile.hu, (Values{6, 0})) << text;
  }
  EXPECT_TRUE(is_refused(deflated("x h\n0.5 2\n1.5 0\n", true).substr(0, 20), "cut off"));
}

TEST(FilesAsTheyCome, NothingDoubtfulPassesInSilence) {
  EXPECT_TRUE(has_note(read_bytes("x h mean_speed\n0.5 1 2\n1.5 1 2\n").profile,
                       "'mean_speed' looks like a velocity"));
  EXPECT_TRUE(is_refused("x H bed\n0.5 2 1\n1.5 3 3\n2.5 4 4\n", "looks like a level"));
  const Case setup = still_case("domain: {x: [0, 1], y: [0, 1]}");
  EXPECT_TRUE(is_refused("x y h\n0 0 1\n0 1 1\n1 0 1\n1 1 1\n", "give --points", {}, &setup));
}

TEST(FilesAsTheyCome, TheLeavesOfATreeMustTileTheirBox) {
  const std::string leaves = "x y dx h\n1 1 2 9\n2.5 0.5 1 1\n3.5 0.5 1 2\n2.5 1.5 1 3\n";
  const Case setup = still_case("domain: {x: [0, 4], y: [0, 2]}");
  const Profile profile = read_bytes(leaves + "3.5 1.5 1 4\n", {}, &setup).profile;
  EXPECT_EQ(Cells(profile).total_volume(), 8);
  EXPECT_EQ(Cells(profile).typical_width(), 1);
  EXPECT_TRUE(is_refused(leaves, "a hole", {}, &setup));
  EXPECT_TRUE(is_refused(leaves + "3.5 1.5 1 4\n0.5 0.5 1 4\n", "overlap", {}, &setup));
}

TEST(FilesAsTheyCome, InvisibleCharactersInYamlAreNamed) {
  for (const auto& [keys, cause] :
       {std::pair{"domain:\n\tx: [0, 1]", ":5: this line is indented with a tab"},
        {"domain:\u00A0[0, 1]\nmodel: {}", "<U+00A0>"},
        {"domain:\n\u00A0\u00A0x: [0, 1]", "<U+00A0>"},
        {"domain: [0, 1\u200B]", "<U+200B>"}}) {
    const std::string text = keys;
    EXPECT_PRED_FORMAT2(::testing::IsSubstring, cause, input_error_of([&] { still_case(text); }));
  }
}

TEST(FilesAsTheyCome, TheTimeMayBeInTheName) {
  EXPECT_EQ(time_in_name("out2/rel1_2ab3ced2b3_C_dfa_FT_t5.04.asc"), 5.04);
  EXPECT_EQ(time_in_name("h-6.txt"), 6);
  EXPECT_FALSE(time_in_name("rel1_2ab3.asc"));
}

}  // namespace
}  // namespace scree::testing
