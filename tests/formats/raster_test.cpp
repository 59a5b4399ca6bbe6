#include <numbers>

#include "formats/profile_writer.hpp"
#include "support/text_file.hpp"
#include "tests/formats/reading.hpp"

namespace scree::testing {
namespace {

const std::string raster_header = "ncols 3\nnrows 2\nxllcorner 10\nyllcorner 20\ncellsize 2\n";

TEST(Rasters, EveryHeaderGivesTheSameGridFromTheBottomRowUp) {
  for (const std::string& text : {
           raster_header + "1 2 0\n4 5 6\n",
           raster_header + "NODATA_value -9999\n1 2 -9999.0 4\n5 6",
           std::string("NROWS 2\r\nNCOLS 3\r\nCellSize 2,0\r\nyllcenter 21\r\nxllcenter 11\r\n"
                       "nodata_value nan\r\n1 2 nan\r\n4 5 6\r\n"),
       }) {
    const Profile profile = read_bytes(text).profile;
    EXPECT_EQ(profile.grid.x_edges, (Values{10, 12, 14, 16}));
    EXPECT_EQ(profile.grid.y_edges, (Values{20, 22, 24}));
    EXPECT_EQ(profile.h, (Values{4, 5, 6, 1, 2, 0}));
    EXPECT_EQ(profile.no_data_cells, text.find("_value") == std::string::npos ? 0U : 1U);
  }
}

TEST(Rasters, ANanThatIsNotDeclaredStaysANan) {
  const std::string text = raster_header + "NODATA_value -9999\n1 2 nan\n4 5 6\n";
  EXPECT_TRUE(std::isnan(read_bytes(text).profile.h[5]));
}

TEST(Rasters, DamagedAndOversizedOnesAreRefused) {
  EXPECT_TRUE(is_refused(raster_header + "1 2 3\n4 5\n", "cut off"));
  EXPECT_TRUE(is_refused(raster_header + "1 2 3\n4 5 6\n7\n", "more than the 3 x 2"));
  EXPECT_TRUE(is_refused(raster_header + "1 2\n3 4\n5 6\n", "swapped"));
  EXPECT_TRUE(is_refused(raster_header + "xllcenter 11\n1 2 3\n4 5 6\n", "both"));
  const std::string place = "xllcorner 0\nyllcorner 0\ncellsize 1\n1\n";
  EXPECT_TRUE(is_refused("ncols 1000000\nnrows 1000000\n" + place, "more than the limit"));
  EXPECT_TRUE(is_refused("ncols 7000\nnrows 7000\n" + place, "cut off"));
}

TEST(Rasters, AVelocityMayBeNoDataInAFilmButNotInTheFlow) {
  const ScratchFolder folder;
  const auto momentum = [&](const std::string& none) {
    const auto speeds = folder.write(
        "u", raster_header + "NODATA_value " + none + "\n1 1 1\n" + none + " " + none + " 1\n");
    return read_bytes(raster_header + "1 1 1\n1e-4 1 1\n",
                      {.rasters = {{"u", speeds}, {"v", speeds}}})
        .profile.hu;
  };
  for (const char* none : {"nan", "-9999"}) {
    EXPECT_EQ(momentum(none)[0], 0);
    EXPECT_TRUE(std::isnan(momentum(none)[1]));
  }
  EXPECT_EQ(momentum("0")[1], 0);
}

TEST(Rasters, AFileBeyondTheLimitIsRefusedUnread) {
  const ScratchFolder folder;
  const auto file = folder.write("huge.asc", raster_header);
  std::filesystem::resize_file(file, limits::data_file_bytes + 1);
  EXPECT_PRED_FORMAT2(::testing::IsSubstring, "larger than the limit",
                      input_error_of([&] { read_profile(file); }));
}

// At 60 degrees a map halves lengths and speeds along the slope, and a plumb line doubles depths.
TEST(Rasters, MapCoordinatesAndVerticalDepthsAreConverted) {
  const Case setup = still_case("domain: {x: [0, 12], y: [0, 4]}\ntrack: {slope: 60}");
  const ScratchFolder folder;
  const std::string ones = raster_header + "1 1 1\n1 1 1\n";
  const ReadOptions options{
      .depth = DepthDirection::vertical,
      .coordinates = Coordinates::map,
      .origin = {10, 20},
      .rasters = {{"u", folder.write("u", ones)}, {"v", folder.write("v", ones)}}};
  const Profile profile = read_bytes(raster_header + "6 6 6\n6 6 6\n", options, &setup).profile;
  EXPECT_TRUE(are_near(profile.grid.x_edges, {0, 4, 8, 12}));
  EXPECT_TRUE(are_near(profile.grid.y_edges, {0, 2, 4}));
  EXPECT_TRUE(are_near({profile.h[0], profile.state(0).u, profile.state(0).v}, {3, 2, 1}));
}

TEST(Rasters, WhatIsWrittenForACurvedTrackIsReadBack) {
  const Case setup =
      still_case("domain: {x: [0, 20], y: [0, 5]}\ntrack: {slope: [[5, 45], [15, 0]]}");
  ReadOptions frame{.depth = DepthDirection::vertical, .coordinates = Coordinates::map};
  Profile profile{.grid = raster_grid(setup, {40}, frame)};
  for (std::size_t cell = 0; cell < profile.grid.size(); ++cell) {
    profile.h.push_back(1 + profile.grid.centre(cell).x);
  }
  profile.hu = profile.hv = profile.h;
  const ScratchFolder folder;
  const auto files = write_rasters(profile, setup, folder.path(), frame);

  // The track drops by 5 sin(45) and then by R (1 - cos(45)), with R = 10 / (pi / 4).
  const double drop = 5 * std::sqrt(0.5) + 40 / std::numbers::pi * (1 - std::sqrt(0.5));
  EXPECT_NEAR(read_profile(files[3]).profile.h.back(), -drop, 1e-12);
  frame.rasters = {{"u", files[1]}, {"v", files[2]}};
  const Profile read = read_profile(files[0], frame, &setup).profile;
  EXPECT_TRUE(are_near(read.grid.x_edges, profile.grid.x_edges, 1e-10));
  EXPECT_TRUE(are_near(read.h, profile.h, 1e-10));
  EXPECT_TRUE(are_near(read.hu, profile.hu, 1e-10));
}

TEST(Rasters, OnlyScreesOwnAreReplaced) {
  const Case setup = still_case("domain: {x: [0, 2], y: [0, 2]}");
  const Profile profile{.grid = raster_grid(setup, {2}, {}), .h = {1, 2, 3, 4}};
  const ScratchFolder folder;
  const auto write = [&] { write_rasters(profile, setup, folder.path(), {}); };
  write();
  EXPECT_EQ(input_error_of(write), "no error");
  const auto edited = folder.write("terrain.asc", "a survey");
  EXPECT_PRED_FORMAT2(::testing::IsSubstring, "will not replace", input_error_of(write));
  EXPECT_EQ(read_text_file(edited), "a survey");
}

}  // namespace
}  // namespace scree::testing
