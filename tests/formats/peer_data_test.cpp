#include <cstdlib>
#include <numeric>

#include "formats/fields.hpp"
#include "support/text.hpp"
#include "support/text_file.hpp"
#include "tests/formats/reading.hpp"
#include "tests/support/problem.hpp"

namespace scree::testing {
namespace {

// Files that other codes wrote, which are no part of the project.
class PeerFiles : public ::testing::Test {
 protected:
  void SetUp() override {
    const char* const folder = std::getenv("SCREE_PEER_DATA");
    if (folder == nullptr) GTEST_SKIP() << "SCREE_PEER_DATA is not set";
    folder_ = folder;
  }

  std::filesystem::path folder_;
};

TEST_F(PeerFiles, EveryErrorAgreesWithTheSeparateImplementations) {
  const std::string table = read_text_file(folder_ / "runs/expected.csv");
  formats::Lines lines(table);
  int checked = 0;
  for (lines.advance(); lines.advance(); ++checked) {
    const formats::Fields row = formats::split_fields(lines.text(), ',');
    const Case setup = load_case(std::string(row[1]));
    ReadOptions options{.time = parse_number(row[3])};
    for (const auto name : formats::split_fields(row[4])) options.columns.emplace_back(name);
    const Profile profile = read_profile(folder_ / "runs" / row[0], options, &setup).profile;
    EXPECT_EQ(std::to_string(profile.h.size()), row[2]);
    EXPECT_NEAR(depth_error(setup, profile) / *parse_number(row[5]), 1, 1e-6) << row[0];
  }
  EXPECT_GE(checked, 12);
}

TEST_F(PeerFiles, SwashesFilesNeedNoOptions) {
  const ProfileFile line = read_profile(folder_ / "swashes/dressler_200_written_by_swashes.dat");
  EXPECT_EQ(line.time, 40);
  EXPECT_EQ(line.profile.grid.x_edges, Grid::uniform({{0, 2000}}, {200}).x_edges);
  EXPECT_EQ(line.profile.h[0], 6);
  for (const auto& entry : std::filesystem::directory_iterator(folder_ / "swashes")) {
    const Profile profile = read_profile(entry.path()).profile;
    EXPECT_EQ(profile.hu.size(), profile.grid.dimensions() == 1 ? 200U : 1600U) << entry.path();
  }
}

TEST_F(PeerFiles, HeavyRastersHaveTheirPublishedSums) {
  const auto expect = [&](const char* name, CellCount cells, std::size_t no_data, double sum) {
    const Profile profile = read_profile(folder_ / "rasters" / name).profile;
    EXPECT_EQ(to_string(profile.grid.cells()), to_string(cells));
    EXPECT_EQ(profile.no_data_cells, no_data);
    EXPECT_NEAR(std::accumulate(profile.h.begin(), profile.h.end(), 0.0), sum, 1e-6);
    return profile.grid;
  };
  const Grid by_centre = expect("com1dfa.asc", {1001, 301}, 0, 28955.127294);
  const Grid by_corner = expect("gerris.asc", {1001, 301}, 0, 26898.004314);
  EXPECT_EQ(by_centre.x_edges, by_corner.x_edges);
  EXPECT_EQ(by_centre.y_edges, by_corner.y_edges);
  expect("trent2d.asc", {1001, 301}, 282703, 34295.107215);
  expect("samosat.asc", {1000, 300}, 0, 28950.114108);
}

}  // namespace
}  // namespace scree::testing
