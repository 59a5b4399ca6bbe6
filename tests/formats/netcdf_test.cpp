#ifdef SCREE_TEST_NETCDF

#include <netcdf.h>

#include <map>

#include "cases/cells.hpp"
#include "support/own_files.hpp"
#include "tests/formats/reading.hpp"

namespace scree::testing {
namespace {

struct NcVariable {
  std::string name{};
  std::vector<std::string> dimensions{};
  Values values{};
  std::map<std::string, std::string> texts{};
  std::map<std::string, double> numbers{};
  nc_type type = NC_DOUBLE;
};

// A variable with no name holds the file's own attributes. "time" is the record dimension.
std::string netcdf_bytes(const std::map<std::string, std::size_t>& lengths,
                         const std::vector<NcVariable>& variables, int mode = 0) {
  const ScratchFolder folder;
  const std::filesystem::path path = folder.path() / "made.nc";
  int file = 0;
  nc_create(path.c_str(), mode, &file);
  std::map<std::string, int> ids;
  for (const auto& [name, length] : lengths)
    nc_def_dim(file, name.c_str(), name == "time" ? NC_UNLIMITED : length, &ids[name]);
  for (const NcVariable& variable : variables) {
    std::vector<int> dimensions;
    std::vector<std::size_t> counts;
    for (const std::string& name : variable.dimensions) {
      dimensions.push_back(ids.at(name));
      counts.push_back(lengths.at(name));
    }
    int id = NC_GLOBAL;
    if (!variable.name.empty()) {
      nc_def_var(file, variable.name.c_str(), variable.type, static_cast<int>(counts.size()),
                 dimensions.data(), &id);
    }
    for (const auto& [name, text] : variable.texts)
      nc_put_att_text(file, id, name.c_str(), text.size(), text.data());
    for (const auto& [name, number] : variable.numbers) {
      nc_put_att_double(file, id, name.c_str(), name == "_FillValue" ? variable.type : NC_DOUBLE, 1,
                        &number);
    }
    if (variable.values.empty()) continue;
    nc_enddef(file);
    const std::vector<std::size_t> starts(counts.size());
    EXPECT_EQ(nc_put_vara_double(file, id, starts.data(), counts.data(), variable.values.data()),
              NC_NOERR);
    nc_redef(file);
  }
  nc_close(file);
  return file_bytes(path).value();
}

std::string packed_grid(int mode) {
  return netcdf_bytes(
      {{"time", 2}, {"north", 2}, {"east", 2}},
      {{"east", {"east"}, {1, 3}, {{"axis", "X"}}},
       {"north", {"north"}, {30, 10}, {{"standard_name", "projection_y_coordinate"}}},
       {"time", {"time"}, {0.5, 1}, {{"units", "minutes since 2000-01-01"}}},
       {"water",
        {"time", "east", "north"},
        {0, 0, 0, 0, 2, 4, -99, 8},
        {{"long_name", "flow depth"}},
        {{"scale_factor", 0.5}, {"add_offset", 1}, {"_FillValue", -99}},
        NC_SHORT}},
      mode);
}

TEST(Netcdf, AGridIsUnpackedTurnedAndGivenItsTime) {
  for (const int mode : {0, NC_64BIT_OFFSET, NC_64BIT_DATA, NC_NETCDF4}) {
    const std::string bytes = packed_grid(mode);
    const ProfileFile file = read_bytes(bytes);
    EXPECT_EQ(file.time, 60);
    EXPECT_EQ(file.profile.grid.y_edges, (Values{0, 20, 40}));
    EXPECT_EQ(file.profile.h, (Values{3, 5, 2, 0}));
    EXPECT_EQ(file.profile.no_data_cells, 1U);
    EXPECT_EQ(read_bytes(bytes, {.time = 30}).profile.h, Values(4, 1));
  }
}

TEST(Netcdf, AFileThatLacksAnyOfItsEndIsRefused) {
  for (const int mode : {0, NC_64BIT_DATA, NC_NETCDF4}) {
    const std::string bytes = packed_grid(mode);
    for (const std::size_t kept : {std::size_t{60}, bytes.size() / 2, bytes.size() - 1}) {
      EXPECT_TRUE(is_refused(bytes.substr(0, kept), "cut off")) << mode << " " << kept;
    }
  }
}

TEST(Netcdf, WhatWasNeverWrittenIsNotDry) {
  const std::string bytes = netcdf_bytes({{"x", 2}}, {{"x", {"x"}, {1, 3}}, {"h", {"x"}}});
  EXPECT_TRUE(std::isnan(read_bytes(bytes).profile.h[0]));
}

TEST(Netcdf, AHeaderBeyondTheLimitIsRefused) {
  EXPECT_TRUE(is_refused(netcdf_bytes({{"x", 90000}, {"y", 90000}},
                                      {{"x", {"y", "x"}}, {"h", {"y", "x"}}}, NC_NETCDF4),
                         "more than the limit"));
}

TEST(Netcdf, UgridMixesItsShapesAndCountsFromItsStartIndex) {
  const std::string bytes = netcdf_bytes({{"node", 5}, {"face", 2}, {"corner", 4}},
                                         {{"mesh",
                                           {},
                                           {},
                                           {{"cf_role", "mesh_topology"},
                                            {"node_coordinates", "px py"},
                                            {"face_node_connectivity", "faces"}},
                                           {{"topology_dimension", 2}}},
                                          {"px", {"node"}, {0, 1, 3, 3, 0}},
                                          {"py", {"node"}, {0, 0, 0, 2, 2}},
                                          {"faces",
                                           {"face", "corner"},
                                           {1, 2, 4, 5, 2, 3, 4, -1},
                                           {},
                                           {{"start_index", 1}, {"_FillValue", -1}},
                                           NC_INT},
                                          {"mesh_waterdepth", {"face"}, {3, 4}},
                                          {"mesh_ucx", {"face"}, {1, 2}},
                                          {"mesh_ucy", {"face"}, {0, -1}}});
  const Profile profile = read_bytes(bytes).profile;
  EXPECT_EQ((Values{Cells(profile).volume(0), Cells(profile).volume(1)}), (Values{4, 2}));
  EXPECT_EQ(profile.hu, (Values{3, 8}));
  EXPECT_EQ(profile.hv, (Values{0, -4}));
}

TEST(Netcdf, AnugasStateIsThatOfItsCentroids) {
  const std::string bytes = netcdf_bytes(
      {{"time", 1}, {"number_of_points", 4}, {"number_of_volumes", 2}, {"number_of_vertices", 3}},
      {{"", {}, {}, {}, {{"xllcorner", 100}}},
       {"x", {"number_of_points"}, {0, 3, 3, 0}},
       {"y", {"number_of_points"}, {0, 0, 3, 3}},
       {"volumes", {"number_of_volumes", "number_of_vertices"}, {0, 1, 2, 0, 2, 3}, {}, {}, NC_INT},
       {"time", {"time"}, {1.12}, {}, {}, NC_FLOAT},
       {"elevation", {"number_of_points"}, {0, 0, 0, 0}},
       {"stage", {"time", "number_of_points"}, {9, 9, 9, 9}},
       {"elevation_c", {"number_of_volumes"}, {1, 2}},
       {"stage_c", {"time", "number_of_volumes"}, {4, 2}}});
  const ProfileFile file = read_bytes(bytes);
  EXPECT_EQ(file.time, 1.12);
  EXPECT_EQ(file.profile.h, (Values{3, 0}));
  EXPECT_EQ(Cells(file.profile).centre(0).x, 102);
  EXPECT_EQ(read_bytes(bytes, {.variables = {{"h", "stage-elevation"}}}).profile.h, (Values{9, 9}));
}

}  // namespace
}  // namespace scree::testing

#endif
