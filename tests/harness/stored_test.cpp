#include <gtest/gtest.h>

#include <algorithm>

#include "harness/judging/comparison.hpp"
#include "harness/study/runner.hpp"
#include "harness/suites/suite_reader.hpp"
#include "reports/results_json.hpp"
#include "support/yaml.hpp"

// The files under stored/ are as a release wrote or read them. Never edit them: add a folder.
namespace scree::testing {
namespace {

// Whether every value of `stored` is in `now` too.
bool survives(const yaml::Node& stored, const yaml::Node& now) {
  if (stored.is_scalar()) return stored.json() == now.json();
  if (stored.is_list()) return std::ranges::equal(stored.items(), now.items(), survives);
  return std::ranges::all_of(stored.entries(), [&](const yaml::Node::Entry& entry) {
    const std::optional<yaml::Node> value = now.find(entry.first.text());
    return entry.first.text() == "format" || (value && survives(entry.second, *value));
  });
}

TEST(StoredFiles, OfEveryFormatOpenWholeAndStillServeAsABaseline) {
  for (int format = 1; format <= results_format; ++format) {
    const auto folder =
        std::filesystem::path(SCREE_STORED_DIR) / ("format-" + std::to_string(format));
    const Results stored = read_results(folder);
    EXPECT_TRUE(survives(yaml::read_file(folder / "results.json"),
                         yaml::parse(results_json(stored), "now")));
    const Results now = run_suite(load_suite(folder / "suite.yaml"));
    EXPECT_EQ(count_failures(now), 0U);
    EXPECT_EQ(compare_results(stored, now, {}).runs_compared, 2U);
  }
}

}  // namespace
}  // namespace scree::testing
