#include "cases/cells.hpp"
#include "tests/formats/reading.hpp"

namespace scree::testing {
namespace {

TEST(Tecplot, EveryLayoutOfALineGivesTheSameProfile) {
  const std::string names = "TITLE = \"dam\"\nVARIABLES = \"X\"\n\"H (m)\"\n\"U\"\n";
  for (const std::string& text : {
           names + "ZONE T=\"1\", I=2, F=POINT\n0.5 3 1\n1.5 3 2\n",
           names + "ZONE\n0.5, 3, 1\n1.5, 3, 2\n",
           names +
               "ZONE T=\"Zone 1\"\n I=2, J=1, ZONETYPE=Ordered\n DATAPACKING=BLOCK\n DT=(SINGLE "
               "SINGLE SINGLE )\n0.5 1.5 2*3\n1 2\n",
           names + "ZONE I=3 DATAPACKING=BLOCK VARLOCATION=([2-3]=CELLCENTERED)\n0 1 2\n3 3\n1 2\n",
           std::string("variables = x, h, u\nzone i=1\n0.5 3 1\nzone i=1\n1.5 3 2\n"),
       }) {
    SCOPED_TRACE(text);
    const ProfileFile file = read_bytes(text);
    EXPECT_EQ(file.profile.grid.x_edges, (Values{0, 1, 2}));
    EXPECT_EQ(file.profile.hu, (Values{3, 6}));
    EXPECT_FALSE(file.time);
  }
}

TEST(Tecplot, ZonesHaveTimesAndMayShareTheirMesh) {
  const std::string zone =
      "ZONE N=4, E=2, ZONETYPE=FETRIANGLE, DATAPACKING=BLOCK, VARLOCATION=([3]=CELLCENTERED)\n";
  const std::string text = "VARIABLES = x y h\n" + zone +
                           "T=\"t = 1.5\"\n0 2 2 0\n0 0 2 2\n5 6\n1 2 3\n1 3 4\n" + zone +
                           "SOLUTIONTIME=3, VARSHARELIST=([1,2]=1), CONNECTIVITYSHAREZONE=1\n7 8\n";
  const ProfileFile last = read_bytes(text);
  EXPECT_EQ(last.time, 3);
  EXPECT_EQ(last.profile.h, (Values{7, 8}));
  EXPECT_EQ(Cells(last.profile).total_volume(), 4);
  EXPECT_EQ(read_bytes(text, {.time = 1.5}).profile.h, (Values{5, 6}));
}

TEST(Tecplot, AZoneMustHaveTheValuesThatItPromises) {
  EXPECT_TRUE(is_refused("VARIABLES = x h\nZONE I=3\n0.5 1\n1.5 1\n", ":4: the zone is cut off"));
  EXPECT_TRUE(
      is_refused("VARIABLES = x h\nZONE I=1\n0.5 1\n1.5 1\n", ":4: the zone has more values"));
  EXPECT_TRUE(is_refused("VARIABLES = x h\nZONE I=90000, J=90000\n0.5 1\n", "more than the limit"));
}

}  // namespace
}  // namespace scree::testing
