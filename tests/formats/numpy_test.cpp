#include <fmt/core.h>
#include <zip.h>

#include <cstdint>

#include "support/own_files.hpp"
#include "tests/formats/bytes.hpp"
#include "tests/formats/reading.hpp"

namespace scree::testing {
namespace {

std::string npy(const char* shape, const std::string& data, const char* type = "<f8",
                const char* is_fortran = "False") {
  const std::string header = fmt::format(
      "{{'descr': '{}', 'fortran_order': {}, 'shape': ({}), }}\n", type, is_fortran, shape);
  return std::string("\x93NUMPY\x01\x00", 8) +
         bytes_of<std::uint16_t>({static_cast<std::uint16_t>(header.size())}) + header + data;
}

std::string npz(const std::vector<std::pair<std::string, std::string>>& members) {
  const ScratchFolder folder;
  const std::filesystem::path path = folder.path() / "all.npz";
  zip_t* const archive = zip_open(path.c_str(), ZIP_CREATE, nullptr);
  for (const auto& [name, bytes] : members) {
    zip_file_add(archive, (name + ".npy").c_str(),
                 zip_source_buffer(archive, bytes.data(), bytes.size(), 0), 0);
  }
  zip_close(archive);
  return file_bytes(path).value();
}

const Values one_to_six{1, 2, 3, 4, 5, 6};

TEST(Numpy, ABareArrayFillsTheDomainFromTheLowestRowUp) {
  const Case setup = still_case("domain: {x: [0, 3], y: [0, 4]}");
  for (const std::string& bytes : {
           npy("2, 3", bytes_of(one_to_six)),
           npy("2, 3", bytes_of<float>({1, 4, 2, 5, 3, 6}), "<f4", "True"),
           npy("2, 3", bytes_of<std::int16_t>({1, 2, 3, 4, 5, 6}, std::endian::big), ">i2"),
       }) {
    const Profile profile = read_bytes(bytes, {}, &setup).profile;
    EXPECT_EQ(profile.grid.y_edges, (Values{0, 2, 4}));
    EXPECT_EQ(profile.h, one_to_six);
  }
  EXPECT_TRUE(is_refused(npy("2, 3", bytes_of(one_to_six)), "found no positions"));
  EXPECT_TRUE(is_refused(npy("2, 4", bytes_of(one_to_six)), "cut off"));
  EXPECT_TRUE(is_refused(npy("6,", bytes_of(one_to_six), "|O"), "its type is not"));
}

TEST(Numpy, ATableIsReadByItsColumns) {
  const Profile profile =
      read_bytes(npy("2, 3", bytes_of(one_to_six)), {.columns = {"x", "h", "u"}}).profile;
  EXPECT_EQ(profile.grid.x_edges, (Values{-0.5, 2.5, 5.5}));
  EXPECT_EQ(profile.hu, (Values{6, 30}));
}

TEST(Numpy, AnArchiveHasPositionsAndTimes) {
  const std::string plane = npz({{"x", npy("3,", bytes_of(Values{1, 3, 5}))},
                                 {"y", npy("2,", bytes_of(Values{1, 3}))},
                                 {"t", npy("", bytes_of(Values{2.5}))},
                                 {"depth", npy("3, 2", bytes_of(one_to_six))}});
  EXPECT_EQ(read_bytes(plane).time, 2.5);
  EXPECT_EQ(read_bytes(plane).profile.h, (Values{1, 3, 5, 2, 4, 6}));
  EXPECT_TRUE(is_refused(plane.substr(0, plane.size() - 30), "cut off"));

  const std::string history = npz({{"x", npy("4,", bytes_of(Values{0, 1, 3, 6}))},
                                   {"time", npy("2,", bytes_of(Values{1, 2}))},
                                   {"h", npy("2, 3", bytes_of(one_to_six))}});
  EXPECT_EQ(read_bytes(history).profile.grid.x_edges, (Values{0, 1, 3, 6}));
  EXPECT_EQ(read_bytes(history).profile.h, (Values{4, 5, 6}));
  EXPECT_EQ(read_bytes(history, {.time = 1}).profile.h, (Values{1, 2, 3}));
}

TEST(GnuplotMatrix, ItsAxesAreToldByTheDomainOrByTheColumns) {
  const std::string matrix = bytes_of<float>({3, 0.5, 1.5, 2.5, 0.5, 1, 2, 3, 1.5, 4, 5, 6});
  const Case wide = still_case("domain: {x: [0, 3], y: [0, 2]}");
  EXPECT_EQ(read_bytes(matrix, {}, &wide).profile.h, one_to_six);
  EXPECT_EQ(read_bytes(matrix, {.columns = {"x", "y", "h"}}).profile.h, one_to_six);
  EXPECT_EQ(read_bytes(matrix).profile.h, (Values{1, 4, 2, 5, 3, 6}));
  EXPECT_TRUE(is_refused(matrix.substr(0, 44), "cut off"));
}

}  // namespace
}  // namespace scree::testing
