#include <fmt/core.h>

#include "cases/cells.hpp"
#include "tests/formats/bytes.hpp"
#include "tests/formats/reading.hpp"

namespace scree::testing {
namespace {

const std::string line_patch =
    "1 grid_number\n1 AMR_level\n3 mx\n0.1E+01 xlow\n0.5E+00 dx\n\n"
    "0.1E+01 0.2E+01\n0.3E+01 0.4E+01\n-0.29-241 0.0E+00\n";

// One column of two cells, with GeoClaw's fourth component.
std::string plane_patch(int level, int x_low, int first) {
  return fmt::format(
      "1 grid_number\n{} AMR_level\n1 mx\n2 my\n{} xlow\n0 ylow\n1 dx\n2 dy\n\n"
      "{} 10 20 99\n\n{} 30 40 99\n\n",
      level, x_low, first, first + 1);
}

TEST(Clawpack, TheTimeComesFromTheFileBeside) {
  const ScratchFolder folder;
  folder.write("fort.t0007", "0.25E+01 time\n2 meqn\n1 ngrids\n0 maux\n1 ndim\n");
  const ProfileFile file = read_profile(folder.write("fort.q0007", line_patch));
  EXPECT_EQ(file.time, 2.5);
  EXPECT_EQ(file.profile.grid.x_edges, (Values{1, 1.5, 2, 2.5}));
  EXPECT_EQ(file.profile.h, (Values{1, 3, -0.29e-241}));
  EXPECT_EQ(file.profile.hu, (Values{2, 4, 0}));
  EXPECT_FALSE(read_bytes(line_patch).time);
  EXPECT_PRED_FORMAT2(::testing::IsSubstring, "fort.t", read_bytes(line_patch).profile.notes.at(0));
}

TEST(Clawpack, PatchesOfOneLevelAreMerged) {
  const Profile profile = read_bytes(plane_patch(1, 1, 5) + plane_patch(1, 0, 7)).profile;
  EXPECT_EQ(profile.grid.x_edges, (Values{0, 1, 2}));
  EXPECT_EQ(profile.grid.y_edges, (Values{0, 2, 4}));
  EXPECT_EQ(profile.h, (Values{7, 5, 8, 6}));
  EXPECT_EQ(profile.hv, (Values{20, 20, 40, 40}));
}

TEST(Clawpack, EachPlaceCountsOnceOnItsFinestPatch) {
  const std::string finer =
      "2 grid_number\n2 AMR_level\n2 mx\n1 my\n0 xlow\n2 ylow\n0.5 dx\n2 dy\n\n3 0 0 0\n4 0 0 0\n";
  const Profile profile = read_bytes(plane_patch(1, 0, 7) + finer).profile;
  EXPECT_EQ(profile.h, (Values{7, 3, 4}));
  EXPECT_EQ(Cells(profile).total_volume(), 4);
  EXPECT_TRUE(Cells(profile).is_adaptive());
}

TEST(Clawpack, ABinaryFrameLosesItsGhostCells) {
  const ScratchFolder folder;
  folder.write("fort.t0001", "1 time\n2 meqn\n1 ngrids\n1 ndim\n1 nghost\n");
  const auto frame = folder.write("fort.q0001", line_patch.substr(0, line_patch.find("\n\n") + 2));
  const std::string doubles = bytes_of(Values{9, 9, 1, 2, 3, 4, 5, 6, 9, 9});
  for (const std::string& bytes : {doubles, bytes_of<float>({9, 9, 1, 2, 3, 4, 5, 6, 9, 9})}) {
    folder.write("fort.b0001", bytes);
    EXPECT_EQ(read_profile(frame).profile.hu, (Values{2, 4, 6}));
  }
  folder.write("fort.b0001", doubles.substr(8));
  EXPECT_PRED_FORMAT2(::testing::IsSubstring, "cut off",
                      input_error_of([&] { read_profile(frame); }));
}

TEST(Clawpack, DamagedFramesAreRefused) {
  EXPECT_TRUE(is_refused(line_patch.substr(0, line_patch.find("-0.29")), "cut off"));
  EXPECT_TRUE(is_refused(plane_patch(1, 0, 1) + plane_patch(1, 0, 1), "overlap"));
  EXPECT_TRUE(is_refused(plane_patch(1, 0, 1) + plane_patch(1, 2, 1), "a hole"));
  EXPECT_TRUE(is_refused("6.0 time\n2 meqn\n", "this is no fort.q file"));
}

}  // namespace
}  // namespace scree::testing
