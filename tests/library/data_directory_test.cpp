#include "support/data_directory.hpp"

#include <gmock/gmock.h>

#include <cstdlib>

#include "tests/support/input_error.hpp"
#include "tests/support/scratch_folder.hpp"

namespace scree {
namespace {

class DataDirectory : public ::testing::Test {
 protected:
  void SetUp() override { setenv("SCREE_DATA_DIR", folder.path().c_str(), 1); }
  void TearDown() override { unsetenv("SCREE_DATA_DIR"); }

  testing::ScratchFolder folder;
};

TEST_F(DataDirectory, IsTheOneThatTheEnvironmentNames) {
  const std::filesystem::path file = folder.write("cases/catalogue/only.yaml", "");
  EXPECT_THAT(yaml_names(catalogue_directory()), ::testing::ElementsAre("only"));
  EXPECT_EQ(find_yaml("case", "only", catalogue_directory()), file);
}

TEST_F(DataDirectory, IsMissedOnlyWhereAShippedNameIsAskedFor) {
  const std::filesystem::path file = folder.write("mine.yaml", "");
  EXPECT_EQ(find_yaml("case", file, catalogue_directory()), file);
  EXPECT_THAT(testing::input_error_of([] { find_yaml("case", "stoker", catalogue_directory()); }),
              ::testing::HasSubstr("SCREE_DATA_DIR"));
}

}  // namespace
}  // namespace scree
