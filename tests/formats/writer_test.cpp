#include "formats/field_writer.hpp"
#include "formats/raster_reader.hpp"
#include "support/own_files.hpp"
#include "tests/formats/reading.hpp"

namespace scree::testing {
namespace {

using Writer = decltype(&formats::write_vtu);

const Profile written_plane{.time = 0.1,
                            .grid = {{10, 12, 14, 16}, {-1, 0, 1}},
                            .h = {1, 2, 0, 4, 1 / 3.0, 6},
                            .hu = {1, -2, 0, 3, 4, 5},
                            .hv = {6, 7, 0, 8, 9, 1e-30}};
const Profile written_line{.time = 2, .grid = {{0, 1, 4, 4.5}}, .h = {1, 2, 3}, .hu = {3, 2, 1}};

void expect_round_trip(Writer write, const Profile& profile) {
  const ScratchFolder folder;
  const std::filesystem::path path = folder.path() / "flow";
  write(path, profile, formats::flow_fields(profile));
  const ProfileFile file = read_profile(path);
  EXPECT_EQ(file.time, profile.time);
  const Profile& read = file.profile;
  EXPECT_EQ(
      (std::vector{read.grid.x_edges, read.grid.y_edges, read.h, read.hu, read.hv}),
      (std::vector{profile.grid.x_edges, profile.grid.y_edges, profile.h, profile.hu, profile.hv}));

  const std::string bytes = file_bytes(path).value();
  EXPECT_TRUE(is_refused(bytes.substr(0, bytes.size() - 40), "cut off"));
  const std::filesystem::path survey = folder.write("survey", "somebody's");
  EXPECT_NE(input_error_of([&] { write(survey, profile, formats::flow_fields(profile)); }),
            "no error");
  EXPECT_EQ(file_bytes(survey), "somebody's");
}

TEST(Writers, VtuComesBackBitForBit) {
  expect_round_trip(formats::write_vtu, written_plane);
  expect_round_trip(formats::write_vtu, written_line);
}

#ifdef SCREE_TEST_NETCDF
TEST(Writers, NetcdfComesBackBitForBit) {
  expect_round_trip(formats::write_netcdf, written_plane);
  expect_round_trip(formats::write_netcdf, written_line);
}
#else
TEST(Netcdf, ABuildWithoutItNamesThePackage) {
  EXPECT_TRUE(is_refused("CDF\x01", "libnetcdf-dev"));
}
#endif

#ifdef SCREE_TEST_GDAL
TEST(Writers, GeotiffComesBackBitForBit) {
  expect_round_trip(formats::write_geotiff, written_plane);
}

TEST(Rasters, SurfersGridHasNodesFromTheLowestRowUp) {
  const Profile raster = read_raster(
      ScratchFolder().write("a.grd", "DSAA\n2 2\n1 3\n10 30\n1 3\n1 2\n3 1.70141e38\n"));
  EXPECT_EQ(raster.grid.y_edges, (Values{0, 20, 40}));
  EXPECT_EQ(raster.h[1], 2);
  EXPECT_TRUE(std::isnan(raster.h[3]));
}
#else
TEST(Rasters, ABuildWithoutGdalNamesThePackage) {
  EXPECT_TRUE(is_refused("DSAA\n", "libgdal-dev"));
}
#endif

}  // namespace
}  // namespace scree::testing
