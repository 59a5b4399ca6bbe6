#include "support/yaml.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/text_file.hpp"
#include "tests/support/input_error.hpp"
#include "tests/support/scratch_folder.hpp"

namespace scree {
namespace {

using ::testing::HasSubstr;

std::string yaml_error(const std::string& text) {
  return testing::input_error_of([&] { yaml::parse(text, "f"); });
}

TEST(Yaml, MergesKeysWithOwnAndEarlierOnesFirst) {
  const yaml::Node root =
      yaml::parse("a: &a {p: 1, q: 1}\nb: &b {q: 2, r: 2}\nc: {<<: [*a, *b], p: 3}", "f");
  EXPECT_EQ(root.at("c").json(), R"({"p":3,"q":1,"r":2})");
}

TEST(Yaml, ReadsNumbersAsDecimalsQuotedOrNot) {
  EXPECT_EQ(yaml::parse("[010, '1.5', +2e1, .5]", "f").json(), "[10,1.5,20,0.5]");
}

TEST(Yaml, RefusesWhatIsPastItsLimits) {
  std::string bomb = "a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1]\n";
  for (int level = 1; level < 12; ++level) {
    bomb += fmt::format("a{0}: &a{0} [*a{1}, *a{1}, *a{1}, *a{1}, *a{1}]\n", level, level - 1);
  }
  EXPECT_THAT(yaml_error(bomb), HasSubstr("limit of 1000000 values"));
  EXPECT_THAT(yaml_error("a: &a [*a]"), HasSubstr("inside its own anchor"));
  EXPECT_THAT(yaml_error(std::string(99, '[') + std::string(99, ']')), HasSubstr("64 levels"));
  EXPECT_THAT(yaml_error(std::string(1'000'000, '[')), HasSubstr("64 levels"));
  EXPECT_THAT(testing::input_error_of([] { yaml::read_file("/dev/zero"); }),
              HasSubstr("not a text file"));
  const testing::ScratchFolder folder;
  const std::filesystem::path large = folder.write("large.yaml", std::string(5'000'000, '#'));
  EXPECT_THAT(testing::input_error_of([&] { yaml::read_file(large); }), HasSubstr("limit of 4 MB"));
}

TEST(Yaml, RefusesAnythingButOneDocument) {
  EXPECT_THAT(yaml_error("a: 1\n---\na: 2"), HasSubstr("f:3:1: a second document"));
  EXPECT_THAT(yaml_error("# nothing"), HasSubstr("empty"));
  EXPECT_THAT(yaml_error(","), HasSubstr("not one YAML document"));
  EXPECT_THAT(yaml_error("a: [1\nb: 2"), HasSubstr("not valid YAML"));
}

TEST(TextFile, DecodesEveryUsualEncodingAlike) {
  using namespace std::string_literals;
  for (const std::string& bytes :
       {"a\xC3\xA9\n"s, "\xEF\xBB\xBF\x61\xC3\xA9\r\n"s, "a\xE9\r"s, "\xFF\xFE\x61\0\xE9\0\n\0"s,
        "\xFE\xFF\0a\0\xE9\0\n"s, "a\0\xE9\0\r\0\n\0"s}) {
    EXPECT_EQ(decode_text(bytes, "f"), "a\xC3\xA9\n");
  }
  EXPECT_THROW(decode_text("ab\0cd"s, "f"), InputError);
}

TEST(TextFile, ABomDoesNotShiftColumns) {
  const testing::ScratchFolder folder;
  const yaml::Node root = yaml::read_file(folder.write("é dir/a.yaml", "\xEF\xBB\xBFkey: 1\r\n"));
  EXPECT_EQ(root.at("key").location().column, 6);
}

TEST(TextFile, ReportsAFullDisk) {
  EXPECT_THAT(testing::input_error_of([] { write_text_file("/dev/full", "text"); }),
              HasSubstr("No space left"));
}

}  // namespace
}  // namespace scree
