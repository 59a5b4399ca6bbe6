#include <gmock/gmock.h>

#include <cmath>

#include "reports/content/suite_tables.hpp"
#include "reports/escape.hpp"
#include "reports/results_json.hpp"
#include "reports/terminal.hpp"
#include "reports/writers/junit.hpp"
#include "reports/writers/latex.hpp"
#include "reports/writers/markdown.hpp"
#include "tests/reports/sample_results.hpp"
#include "tests/support/input_error.hpp"

namespace scree::testing {
namespace {

using namespace reports;
using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

TEST(Escaping, EachFormatKeepsTextAsText) {
  EXPECT_EQ(xml_text("<a b=\"c\">&'"), "&lt;a b=&quot;c&quot;&gt;&amp;&#39;");
  EXPECT_EQ(markdown_text("a|b `c` _d_ e_f <i>\n# g"), R"(a\|b \`c\` \_d\_ e_f &lt;i&gt; \# g)");
  EXPECT_EQ(latex_text("50% a_b \\x"), R"(50\% a\_b $\backslash$x)");
  EXPECT_EQ(csv_field("=1+2"), "'=1+2");
  EXPECT_EQ(csv_field("a,\"b\""), R"("a,""b""")");
  EXPECT_EQ(gnuplot_string("`ls` \"5"), R"("\0140ls\0140 \00425")");
  EXPECT_EQ(printable("a\x1b\xff"), "a\uFFFD\uFFFD");
}

TEST(Escaping, NoLineOfALogIsACommandToACiSystem) {
  EXPECT_EQ(log_text("::error::a\n  ::stop-commands::b\nstd::vector"),
            ": :error::a\n  : :stop-commands::b\nstd::vector");
  EXPECT_EQ(log_text("a ##[group]b ##vso[task.complete] ## c"),
            "a # #[group]b # #vso[task.complete] ## c");
}

TEST(Escaping, FileNamesStayInsideAndApart) {
  UniqueNames names({"mine"});
  EXPECT_EQ(names.claim("../../Etc/x"), "etc-x");
  EXPECT_EQ(names.claim("etc x"), "etc-x-2");
  EXPECT_EQ(names.claim("MINE"), "mine-2");
  EXPECT_EQ(names.claim("漢字"), "unnamed");
  EXPECT_LE(names.claim(std::string(1000, 'a')).size(), 100U);
}

TEST(ErrorsCsv, HasARowForEachRunAndTimeAndForEachMissingRun) {
  Results results = plain_results();
  results.studies[0].runs.pop_back();
  EXPECT_THAT(to_csv(flat_error_table(results)),
              AllOf(StartsWith("case,solver,cells,time,E,study,status,notes\n"
                               "cap,first,10,1,0.1,cap,finished,\n"),
                    HasSubstr("cap,second,20,2,0.0025,cap,finished,\n"),
                    HasSubstr("cap,second,40,,,cap,missing,\n")));
}

TEST(Junit, HasATestForEachGate) {
  EXPECT_THAT(junit_xml(plain_results()),
              AllOf(HasSubstr(R"(tests="2" failures="1")"),
                    HasSubstr(R"(<failure type="max_error" message="E is 0.025, above 0.01">)"),
                    HasSubstr(R"(name="second: max_error" time="0"/>)")));
}

TEST(Junit, GivesEachTestANameOfItsOwn) {
  Results results = plain_results();
  const Verdict worse{.solver = "first", .gate = "baseline_error", .subject = "cap on 10 cells"};
  results.regressions = {worse, worse};
  EXPECT_THAT(junit_xml(results),
              AllOf(HasSubstr(R"(name="first: baseline_error, cap on 10 cells" )"),
                    HasSubstr(R"x(name="first: baseline_error, cap on 10 cells (2)" )x")));
}

TEST(Markdown, LeadsWithTheVerdictAndTheFailures) {
  EXPECT_THAT(markdown_report(plain_results()),
              StartsWith("# Suite sample\n\n**Failed**: 1 gate failed, 1 held.\n\n"
                         "## What failed\n\n### cap, first\n\n"
                         "- max_error: E is 0.025, above 0.01\n"
                         "- *Hint:* a limiter stuck at zero\n"));
}

TEST(Markdown, FencesALogThatHoldsAFence) {
  EXPECT_THAT(markdown_report(rich_results()), HasSubstr("````text\n```\nlast words\n````\n"));
}

TEST(Markdown, StaysWithinTheLimitOfAJobSummary) {
  Results results = plain_results();
  results.studies[0].runs[2].log = std::string(4000, 'x');
  results.studies.resize(300, results.studies[0]);
  const std::string text = markdown_report(results);
  EXPECT_LT(text.size(), 1U << 20);
  EXPECT_THAT(text, AllOf(HasSubstr("300 gates failed"), HasSubstr("cut short")));
}

TEST(Verdict, IsNeverAPassWhenNothingWasJudged) {
  Results results = plain_results();
  results.studies[0].verdicts.clear();
  EXPECT_THAT(summary_text(results), AllOf(HasSubstr("Not judged"), Not(HasSubstr("Passed"))));
}

TEST(Ranking, MarksSharedPlacesAndStartUp) {
  EXPECT_THAT(
      timing_text(rich_results()),
      AllOf(HasSubstr("120 ms†"), HasSubstr("could not be told apart"), HasSubstr("start-up")));
}

TEST(PublishedTable, GivesTheRatioAtEachTimeAndOfTheMeans) {
  const Results results = rich_results();  // ours are 0.01; theirs 0.02 and 0.04
  EXPECT_THAT(latex_table(published_table(results, results.published[0])),
              AllOf(HasSubstr(R"(published & $2.00{\times}10^{-2}$ & $4.00{\times}10^{-2}$)"),
                    HasSubstr(R"(ratio & $0.50$ & $0.25$ & $0.33$ \\)")));
}

TEST(ResultsJson, ComesBackTheSame) {
  Results results = rich_results(awkward_text);
  results.studies[0].runs[0].samples[0].measures = {
      {"E", std::nan("")}, {"low", -HUGE_VAL}, {"third", 1.0 / 3}};
  const std::string text = results_json(results);
  const Results read = parse_results(text, "results.json");
  const Measures& measures = read.studies[0].runs[0].samples[0].measures;
  EXPECT_TRUE(std::isnan(measures.at("E")));
  EXPECT_EQ(measures.at("low"), -HUGE_VAL);
  EXPECT_EQ(measures.at("third"), 1.0 / 3);
  EXPECT_EQ(read.studies[1].cells[0], (CellCount{10, 10}));
  EXPECT_TRUE(results_json(read) == text);
  EXPECT_EQ(markdown_report(read), markdown_report(results));
}

TEST(ResultsJson, NamesWhatIsDamaged) {
  const std::string text = results_json(plain_results());
  const auto error_with = [&text](const std::string& from, const std::string& to) {
    std::string damaged = text;
    damaged.replace(damaged.find(from), from.size(), to);
    return input_error_of([&] { parse_results(damaged, "r.json"); });
  };
  EXPECT_THAT(error_with(text, text.substr(0, 100)), StartsWith("r.json: this is not valid JSON"));
  EXPECT_THAT(error_with(text, "[1]"), HasSubstr("no 'format' number"));
  EXPECT_THAT(error_with(R"("format":1)", R"("format":99)"), HasSubstr("format 99"));
  EXPECT_THAT(error_with(R"("E":0.1)", R"("E":null)"),
              HasSubstr("studies/0/runs/0/samples/0/measures/E: expected a number"));
  EXPECT_THAT(error_with(R"("verdicts")", R"("other")"), HasSubstr("missing key 'verdicts'"));
  EXPECT_THAT(error_with(R"("failed")", R"("fine")"), HasSubstr("expected a known name"));
  EXPECT_THAT(error_with(R"("case":"cap")", R"("case":"hat")"), HasSubstr("study 'cap'"));
}

}  // namespace
}  // namespace scree::testing
