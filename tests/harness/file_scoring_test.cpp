#include "harness/study/file_scoring.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cmath>
#include <functional>

#include "harness/study/file_reading.hpp"
#include "references/case_loader.hpp"
#include "tests/support/scratch_folder.hpp"

namespace scree::testing {
namespace {

using ::testing::HasSubstr;

class FileScoring : public ::testing::Test {
 protected:
  // The reference's averages with the depth times `factor`, in a file that states its time.
  std::string exact_file(const PosedCase& posed, double time, std::size_t cells, double factor,
                         const char* digits = ".17g") {
    const Profile profile =
        posed.reference_at(time)->averages(Grid::uniform(posed.setup().domain, {cells}));
    std::string text = fmt::format("# t = {}\nx,h,hu\n", time);
    for (std::size_t i = 0; i < cells; ++i) {
      text += fmt::format(fmt::runtime(fmt::format("{{}},{{:{}}},{{}}\n", digits)),
                          profile.grid.centre(i).x, factor * profile.h[i], profile.hu[i]);
    }
    return written(text);
  }

  std::string written(const std::string& text) {
    const std::string name = fmt::format("file{}", ++count_);
    folder_.write(name, text);
    return (folder_.path() / name).string();
  }

  static std::string failed_gates(const std::vector<ScoredSeries>& all) {
    std::string text;
    for (const ScoredSeries& series : all) {
      for (const ScoredFile& file : series.files) text += file.failure.value_or("");
      for (const Verdict& verdict : series.verdicts) {
        if (verdict.outcome != Outcome::passed)
          text += verdict.gate + ": " + verdict.message + "\n";
      }
    }
    return text;
  }

 private:
  ScratchFolder folder_;
  int count_ = 0;
};

TEST_F(FileScoring, FilesOfOneGridAreAHistoryThatTheStoppingGatesJudge) {
  const PosedCase posed(load_case("runout-wall"));  // at rest from t = 9.974483066
  const ScoreSettings settings{.gates = {{"min_stopping_time", 9.9},
                                         {"max_stopping_time", 10.1},
                                         {"max_stopping_time_error", 0.03},
                                         {"max_residual_speed", 0},
                                         {"max_creep", 0.01}}};
  const auto with_last_times = [&](double factor) {
    return failed_gates(score_files({exact_file(posed, 12, 72, factor), exact_file(posed, 5, 72, 1),
                                     exact_file(posed, 10, 72, 1)},
                                    posed, settings));
  };
  EXPECT_EQ(with_last_times(1), "");
  EXPECT_THAT(with_last_times(1.02), HasSubstr("max_creep: creep = 0.02"));
}

TEST_F(FileScoring, TheOrderIsJudgedAtTheLastTimeAndTheErrorAtEvery) {
  const PosedCase posed(load_case("parabolic-cap"));
  const std::vector files{exact_file(posed, 2, 20, 1.02), exact_file(posed, 2, 40, 1.01),
                          exact_file(posed, 6, 20, 1.02), exact_file(posed, 6, 40, 1.005)};
  EXPECT_EQ(failed_gates(score_files(files, posed, {.gates = {{"min_order", 1.9}}})), "");
  EXPECT_THAT(failed_gates(score_files(files, posed, {.gates = {{"min_order", 2.1}}})),
              HasSubstr("at t = 6"));
  EXPECT_THAT(failed_gates(score_files(files, posed, {.gates = {{"max_error", 0.007}}})),
              HasSubstr("at t = 2"));
}

TEST_F(FileScoring, EachFileOfASeriesMayHaveItsOwnTime) {
  const PosedCase posed(load_case("parabolic-cap"));
  const std::vector files{exact_file(posed, 5.12, 20, 1.04), exact_file(posed, 5.04, 40, 1.01),
                          exact_file(posed, 5.04, 80, 1.0025)};
  const std::vector<ScoredSeries> all = score_files(files, posed, {.times = {5.12, 5.04, 5.04}});
  ASSERT_EQ(all.size(), 1U);
  EXPECT_NEAR(all[0].order.value, 2, 1e-6);
  EXPECT_THAT(failed_gates(score_files(files, posed, {.times = {5.04, 5.04, 5.04}})),
              HasSubstr("wrong time"));
  EXPECT_THROW(score_files(files, posed, {.times = {5.04}}), InputError);
}

TEST_F(FileScoring, EachFileTakesItsOwnRasters) {
  const ScoreSettings settings{
      .reading = {.rasters = {{"u", "u1"}, {"v", "v1"}, {"u", "u2"}, {"v", "v2"}, {"bed", "z"}}}};
  const ReadOptions second{.rasters = {{"bed", "z"}, {"u", "u2"}, {"v", "v2"}}};
  EXPECT_EQ(reading_of(settings, 1, 2).rasters, second.rasters);
  EXPECT_THROW(reading_of(settings, 0, 3), InputError);
}

TEST_F(FileScoring, TheDigitsOfDryCellsHideNoError) {
  const PosedCase posed(parse_case(R"(
name: mostly-dry
model: {gravity: 9.81}
domain: [0, 60]
initial: {type: riemann, at: 6, left: {h: 0.1}, right: {h: 0}}
reference: riemann
times: 2)"));
  const auto scaled_by = [&](double factor) {
    std::vector<std::string> files;
    for (const std::size_t n : {30U, 60U, 120U})
      files.push_back(exact_file(posed, 2, n, factor, ".3f"));
    return failed_gates(score_files(files, posed, {}));
  };
  EXPECT_EQ(scaled_by(1), "");
  EXPECT_THAT(scaled_by(1.05), HasSubstr("the errors do not fall"));
}

// Ritter's depth falls behind the dam and rises beyond it. A point at x > 0 is wetted at the
// speed 2.
TEST_F(FileScoring, PeaksAreSetAgainstTheReferencesEnvelope) {
  const PosedCase posed(parse_case(R"(
name: unit-ritter
domain: [-4, 4]
initial: {type: riemann, at: 0, left: {h: 1}, right: {h: 0}}
reference: riemann
times: 1)"));
  std::string text = "x,h,u\n";
  for (int i = 0; i < 80; ++i) {
    const double x = -3.95 + 0.1 * i;
    const double depth = x < 0 ? 1 : std::pow(std::max(2 - x, 0.0) / 3, 2);
    text += fmt::format("{},{},{}\n", x, 1.02 * depth, x < 0 ? std::max(2 * (1 + x) / 3, 0.0) : 2);
  }
  const auto all = score_files({written(text)}, posed,
                               {.reading = {.sampling = Sampling::points}, .holds_peaks = true});
  const Measures& measures = all.at(0).files.at(0).sample.measures;
  EXPECT_NEAR(measures.at("E"), 0.02, 1e-9);
  EXPECT_NEAR(measures.at("runout"), 1.9, 1e-9);
  EXPECT_LT(measures.at("peak_speed_error"),
            0.03);  // the reference's film at the front is left out
  EXPECT_FALSE(measures.contains("mass_drift"));
}

TEST_F(FileScoring, TheVerdictOnPeaksIsLenientOnlyWithTheSpeedsOfFronts) {
  const PosedCase posed(parse_case(R"(
name: unit-ritter
domain: [-4, 4]
initial: {type: riemann, at: 0, left: {h: 1}, right: {h: 0}}
reference: riemann
times: 1)"));
  const auto conclusion = [&](double factor, double on_dry_ground, double on_wet = 1) {
    std::vector<std::string> files;
    for (const int cells : {64, 128, 256}) {
      std::string text = "x,h,u\n";
      for (int i = 0; i < cells; ++i) {
        const double x = -4 + 8 * (i + 0.5) / cells;
        const double depth = x < 0 ? 1 : std::pow(std::max(2 - x, 0.0) / 3, 2);
        const double speed = x > 0 ? 2 * on_dry_ground : on_wet * std::max(2 * (1 + x) / 3, 0.0);
        text += fmt::format("{},{},{}\n", x, factor * depth, speed);
      }
      files.push_back(written(text));
    }
    return score_files(files, posed, {.holds_peaks = true}).at(0).limit.value().conclusion;
  };
  EXPECT_EQ(conclusion(1, 1.1), Conclusion::verified);
  EXPECT_EQ(conclusion(1, 2), Conclusion::undecided);
  EXPECT_EQ(conclusion(1.02, 1), Conclusion::wrong);
  EXPECT_EQ(conclusion(1, 1, 1.1), Conclusion::wrong);
}

}  // namespace
}  // namespace scree::testing
