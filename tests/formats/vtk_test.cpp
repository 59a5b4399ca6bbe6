#include <fmt/core.h>

#include <cstdint>

#include "cases/cells.hpp"
#include "tests/formats/bytes.hpp"
#include "tests/formats/reading.hpp"

namespace scree::testing {
namespace {

std::string base64(const std::string& bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t i = 0; i < bytes.size(); i += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - i);
    unsigned word = 0;
    for (std::size_t k = 0; k < 3; ++k)
      word = word << 8 | (k < count ? static_cast<unsigned char>(bytes[i + k]) : 0U);
    for (std::size_t k = 0; k < 4; ++k)
      text += k <= count ? digits[word >> (18 - 6 * k) & 63] : '=';
  }
  return text;
}

// The square [0, 2] x [0, 2] as two triangles, the second of them clockwise.
const std::string two_triangles = R"(<VTKFile type="UnstructuredGrid" ROOT><UnstructuredGrid>
<FieldData><DataArray type="Float64" Name="TimeValue" format="ascii">1.5</DataArray></FieldData>
<Piece NumberOfPoints="4" NumberOfCells="2">
<Points><DataArray type="Float32" NumberOfComponents="3">0 0 0 2 0 0 2 2 0 0 2 0</DataArray></Points>
<Cells><DataArray type="Int32" Name="connectivity">0 1 2 0 3 2</DataArray>
<DataArray type="Int32" Name="offsets">3 6</DataArray>
<DataArray type="UInt8" Name="types">5 5</DataArray></Cells>
<CellData><DataArray type="Float64" Name="h" format="ascii">2 4</DataArray>
<DataArray type="Float64" Name="U" NumberOfComponents="3">1 2 0 3 4 0</DataArray></CellData>
</Piece></UnstructuredGrid></VTKFile>)";

std::string vtu_with(const std::string& root, const std::string& depth = "format=\"ascii\">2 4",
                     const std::string& appended = "") {
  const std::string text =
      replaced(replaced(two_triangles, "ROOT", root), "format=\"ascii\">2 4", depth);
  return replaced(text, "</VTKFile>", appended + "</VTKFile>");
}

TEST(Vtk, EveryEncodingOfAnArrayGivesTheSameValues) {
  const std::string data = bytes_of(Values{2, 4});
  const std::string size = bytes_of<std::uint32_t>({16});
  const std::string first = deflated(data.substr(0, 8), false);
  const std::string second = deflated(data.substr(8), false);
  const std::string blocks = bytes_of<std::uint64_t>({2, 8, 8, first.size(), second.size()});
  const std::string zlib = R"(compressor="vtkZLibDataCompressor" header_type="UInt64")";
  const std::string later = R"(format="appended" offset="4">)";
  const auto appended = [](const char* encoding, const std::string& payload) {
    return fmt::format("<AppendedData encoding=\"{}\">\n _AAAA{}\n</AppendedData>", encoding,
                       payload);
  };
  const auto big = std::endian::big;
  const std::vector<std::string> texts{
      vtu_with(""),
      vtu_with("", "format=\"binary\">\n " + base64(size + data)),
      vtu_with("", "format=\"binary\">" + base64(size) + base64(data)),
      vtu_with("byte_order=\"BigEndian\"",
               "format=\"binary\">" +
                   base64(bytes_of<std::uint32_t>({16}, big) + bytes_of(Values{2, 4}, big))),
      vtu_with(zlib, "format=\"binary\">" + base64(blocks) + base64(first + second)),
      vtu_with("", later, appended("raw", size + data)),
      vtu_with(zlib, later, appended("raw", blocks + first + second)),
      vtu_with(zlib, later, appended("base64", base64(blocks) + base64(first + second))),
      deflated(vtu_with(""), true),
  };
  for (const std::string& text : texts) {
    const ProfileFile file = read_bytes(text);
    EXPECT_EQ(file.time, 1.5);
    EXPECT_EQ(file.profile.h, (Values{2, 4}));
    EXPECT_EQ(file.profile.hv, (Values{4, 16}));
    EXPECT_EQ(Cells(file.profile).volume(1), 2);
  }
}

TEST(Vtk, DamagedFilesAndMeshesAreRefused) {
  const std::string sound = vtu_with("");
  EXPECT_TRUE(is_refused(sound.substr(0, 400), "cut off"));
  EXPECT_TRUE(is_refused(replaced(sound, "0 3 2", "0 4 2"), "cell 1 has the vertex index 4"));
  EXPECT_TRUE(is_refused(replaced(sound, "0 3 2", "0 1 2"), "its cells overlap"));
  EXPECT_TRUE(is_refused(replaced(sound, "0 3 2", "0 2 2"), "has no area"));
  EXPECT_TRUE(is_refused(replaced(sound, "5 5", "5 10"), "type 10"));
  EXPECT_TRUE(is_refused(replaced(sound, "2 4<", "2<"), "'h' has 1 values, where 2 are due"));
  EXPECT_TRUE(is_refused(replaced(sound, "2 4<", "2 x<"), ":8: 'x' is not a number"));
  EXPECT_TRUE(is_refused(
      vtu_with("", "format=\"binary\">" + base64(bytes_of<std::uint32_t>({1U << 31}))), "cut off"));
  const Case square = still_case("domain: {x: [0, 2], y: [0, 2]}");
  EXPECT_TRUE(
      is_refused(replaced(sound, "0 2 0<", "0.5 1.5 0<"), "its mesh has a hole", {}, &square));
}

TEST(Vtk, ValuesAtVerticesGiveEachCellTheirMean) {
  std::string text = replaced(vtu_with(""), "<CellData>", "<PointData>");
  text = replaced(replaced(text, "</CellData>", "</PointData>"), ">2 4<", ">0 3 6 9<");
  EXPECT_EQ(read_bytes(replaced(text, "\"U\"", "\"other\"")).profile.h, (Values{3, 5}));
}

TEST(Vtk, EveryKindOfDataSetGivesTheSameGrid) {
  const auto xml = [](const char* type, const char* attributes, const char* geometry) {
    return fmt::format(R"(<VTKFile type="{0}"><{0} {1}><Piece Extent="1 3 0 1 0 0">{2}<CellData>
        <DataArray type="Float32" Name="depth">5 7</DataArray></CellData></Piece></{0}></VTKFile>)",
                       type, attributes, geometry);
  };
  const std::string start = "# vtk DataFile Version 3.0\nflow\nASCII\nDATASET ";
  const std::string points = "POINTS 6 float\n1 0 0 2 0 0 3 0 0 1 4 0 2 4 0 3 4 0\n";
  const std::string depth = "CELL_DATA 2\nSCALARS h float 1\nLOOKUP_TABLE default\n5 7\n";
  const std::vector<std::string> texts{
      xml("ImageData", R"(Origin="0 0 0" Spacing="1 4 1")", ""),
      xml("RectilinearGrid", "", R"(<Coordinates><DataArray type="Int32">1 2 3</DataArray>
               <DataArray type="Float64">0 4</DataArray></Coordinates>)"),
      start + "STRUCTURED_POINTS\nDIMENSIONS 3 2 1\nORIGIN 1 0 0\nSPACING 1 4 1\n" + depth,
      start +
          "RECTILINEAR_GRID\nDIMENSIONS 3 2 1\nX_COORDINATES 3 float\n1 2 3\n"
          "Y_COORDINATES 2 float\n0 4\nZ_COORDINATES 1 float\n0\n" +
          depth,
      start + "STRUCTURED_GRID\nDIMENSIONS 3 2 1\n" + points + depth,
      start + "POLYDATA\n" + points + "POLYGONS 2 10\n4 0 1 4 3\n4 1 2 5 4\n" + depth,
      start + "UNSTRUCTURED_GRID\n" + points +
          "CELLS 3 13\n4 1 2 4 5\n2 0 1\n4 0 1 4 3\n"
          "CELL_TYPES 3\n8 3 9\nCELL_DATA 3\nFIELD f 1\nh 1 3 double\n7 0 5\n",
      replaced(start, "ASCII", "BINARY") +
          "STRUCTURED_POINTS\nDIMENSIONS 3 2 1\nORIGIN 1 0 0\n"
          "SPACING 1 4 1\n" +
          replaced(depth, "5 7", bytes_of<float>({5, 7}, std::endian::big)),
  };
  for (const std::string& text : texts) {
    SCOPED_TRACE(text);
    const Profile profile = read_bytes(text).profile;
    EXPECT_EQ(profile.grid.x_edges, (Values{1, 2, 3}));
    EXPECT_EQ(profile.grid.y_edges, (Values{0, 4}));
    EXPECT_EQ(profile.h, (Values{5, 7}));
  }
}

TEST(Vtk, ACollectionGivesItsFilesTheirTimes) {
  const ScratchFolder folder;
  folder.write("a.vtu", vtu_with(""));
  folder.write("b.vtu", vtu_with("", ">6 8"));
  const std::string text =
      R"(<VTKFile type="Collection"><Collection><DataSet timestep="2" file="b.vtu"/>
      <DataSet timestep="1" file="a.vtu"/></Collection></VTKFile>)";
  const auto series = folder.write("all.pvd", text);
  EXPECT_EQ(read_profile(series).time, 2);
  EXPECT_EQ(read_profile(series).profile.h, (Values{6, 8}));
  EXPECT_EQ(read_profile(series, {.time = 1}).profile.h, (Values{2, 4}));
  EXPECT_TRUE(is_refused(text, "names the file 'b.vtu', which is not there"));
}

}  // namespace
}  // namespace scree::testing
