#include <gmock/gmock.h>

#include <algorithm>
#include <random>
#include <set>

#include "reports/content/study_plots.hpp"
#include "reports/page/page.hpp"
#include "reports/plots/ruler.hpp"
#include "tests/reports/sample_results.hpp"

namespace scree::testing {
namespace {

using namespace reports;

std::vector<Plot> plots_of(const Results& results, std::size_t study) {
  const Palette palette(results);
  const PlotContext context{results.studies[study], results.cases[study], palette};
  std::vector<Plot> plots;
  add_flow_plots(context, plots);
  add_error_plots(context, results.target_error, plots);
  add_figure_plots(context, plots);
  return plots;
}

Panel panel_of(const Results& results, std::size_t study, const std::string& topic) {
  for (const Plot& plot : plots_of(results, study)) {
    if (plot.topic == topic) return plot.panels.at(0);
  }
  throw std::out_of_range("no plot of " + topic);
}

std::vector<std::string> labels_in(const Panel& panel) {
  std::vector<std::string> labels(panel.series.size());
  std::ranges::transform(panel.series, labels.begin(), &Series::label);
  return labels;
}

TEST(Plots, EveryKindIsMade) {
  std::string topics;
  for (const std::size_t study : {0U, 1U}) {
    for (const Plot& plot : plots_of(rich_results(), study)) topics += plot.topic + ";";
  }
  EXPECT_EQ(topics,
            "depth;velocity;surface;convergence;work precision;"
            "profiles;overlay;sequence;margins;space time;history;"
            "map first;map second;cut x;cut y;map;convergence;work precision;");
}

TEST(Plots, AMeshIsDrawnOnItsOwnCells) {
  Results results = rich_results();
  for (auto& run : results.studies[1].runs) {
    for (Sample& sample : run.samples) {
      if (!sample.picture) continue;
      sample.picture->mesh = {{{0, 1, 0}, {0, 0, 1}, 2, 0.1}, {{1, 1}, {0, 1, 1}, 3, 0}};
    }
  }
  const Map map = panel_of(results, 1, "map first").map.value_or(Map{});
  ASSERT_EQ(map.facets.size(), 1U);  // the second cell is damaged
  EXPECT_EQ(map.facets[0].value, 2);
  EXPECT_EQ(map.facets[0].outline.at(2).y, 1);
}

TEST(Plots, GuidesHaveTheirOrders) {
  const Panel panel = panel_of(plain_results(), 0, "convergence");
  ASSERT_THAT(labels_in(panel), ::testing::ElementsAre("first", "second", "order 1", "order 2"));
  EXPECT_DOUBLE_EQ(panel.series[1].marks.at(2).y, 1.0 / 1600);
  EXPECT_DOUBLE_EQ(panel.series[2].line[0].y / panel.series[2].line[1].y, 4);
  EXPECT_DOUBLE_EQ(panel.series[3].line[0].y / panel.series[3].line[1].y, 16);
}

TEST(Plots, ErrorsAtRoundOffGiveNoConvergencePlot) {
  Results results = plain_results();
  for (auto& run : results.studies[0].runs) run.samples.back().round_off = 1;
  EXPECT_TRUE(plots_of(results, 0).empty());
}

TEST(Plots, CutsPassThroughTheCapAndNameANumericalReference) {
  for (const auto& [topic, centre] : {std::pair{"cut x", 7.0}, std::pair{"cut y", 0.0}}) {
    const Panel panel = panel_of(rich_results(), 1, topic);
    EXPECT_THAT(labels_in(panel), ::testing::ElementsAre("first", "second", "numerical reference"));
    EXPECT_NEAR(value_at(panel.series.back().line, centre, 0), 1, 0.01);
    EXPECT_NEAR(value_at(panel.series.back().line, centre - 1, 0), 0.75, 0.01);
  }
}

TEST(Plots, TheCloseUpFindsTheGreatestError) {
  Results results = rich_results();
  Study& study = results.studies[0];
  Picture bent = study.reference.back().picture.value();  // 60 cells on [0, 10]
  bent.h[15] += 0.1;
  for (auto& run : study.runs) {
    if (!run.samples.empty()) run.samples.back().picture = bent;
  }
  const std::vector<Point> cells = panel_of(results, 0, "close up").series[0].marks;
  EXPECT_NEAR((cells.front().x + cells.back().x) / 2, 15.5 / 6, 0.1);
  EXPECT_NEAR(cells.back().x - cells.front().x, 16.0 / 6, 0.4);
}

TEST(Plots, TimeRisesInTheSpaceTimeMap) {
  const Map map = panel_of(rich_results(), 0, "space time").map.value();
  const auto peak_of = [](const std::vector<double>& row) {
    return 10 * static_cast<double>(std::ranges::max_element(row) - row.begin()) /
           static_cast<double>(row.size());
  };
  EXPECT_NEAR(peak_of(map.rows.front()), 5, 0.2);
  EXPECT_NEAR(peak_of(map.rows.back()), 7, 0.2);
}

TEST(Plots, SimplifyingKeepsSpikesStepsAndGaps) {
  std::vector<Point> line(1000);
  for (std::size_t i = 0; i < line.size(); ++i) {
    const auto x = static_cast<double>(i);
    line[i] = {x, std::sin(x / 200) + (i == 300 ? 0.01 : 0) + (i > 700 ? 0.5 : 0)};
  }
  const std::vector<Point> few = simplified(line);
  EXPECT_LT(few.size(), 100U);
  for (const Point point : line) EXPECT_NEAR(value_at(few, point.x, 9), point.y, 1e-3);
  line[500].y = std::nan("");
  EXPECT_EQ(std::ranges::count_if(simplified(line), [](Point p) { return std::isnan(p.y); }), 1);
}

TEST(Plots, RulersHoldAnyValuesAndKeepLabelsApart) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> power(-120, 120);
  for (int trial = 0; trial < 500; ++trial) {
    const double low = (trial % 2 == 0 ? 1 : -1) * std::pow(10, power(random) / 2);
    const double high = low + std::abs(low) * std::pow(10, power(random) / 7);
    const Ruler ruler =
        ruler_for({low, high, std::nan(""), HUGE_VAL}, Scale::linear, Direction::across, 200, 0.02);
    EXPECT_TRUE(ruler.range.contains(low) && ruler.range.contains(high));
    ASSERT_GE(ruler.ticks.size(), 1U);
    for (std::size_t i = 1; i < ruler.ticks.size(); ++i) {
      const double step = ruler.ticks[i].value - ruler.ticks[i - 1].value;
      EXPECT_NE(ruler.ticks[i].label, ruler.ticks[i - 1].label);
      EXPECT_GT(200 * step / ruler.range.length(), ruler.ticks[i].width);
    }
  }
}

TEST(Plots, ManySolversEachLookDifferent) {
  Results results;
  for (int i = 0; i < 40; ++i) results.solvers.push_back({std::to_string(i)});
  const Palette palette(results);
  std::set<std::pair<std::string, Mark>> looks;
  for (const SolverRecord& solver : results.solvers) {
    looks.emplace(palette.pen(solver.name).colour, palette.pen(solver.name).mark);
  }
  EXPECT_EQ(looks.size(), 40U);
}

TEST(Plots, SolversThatMeetDifferInColourAndMark) {
  Results results;
  for (int i = 0; i < 20; ++i) results.solvers.push_back({std::to_string(i)});
  results.studies = {{.solvers = {"0", "9", "10", "18"}}};
  const Palette palette(results);
  std::set<std::string> traits;
  for (const std::string& solver : results.studies[0].solvers) {
    traits.insert({palette.pen(solver).colour, palette.glyph(solver)});
  }
  EXPECT_EQ(traits.size(), 8U);
}

TEST(HeavyPage, LinksThePlotsThatWouldMakeItTooLarge) {
  const Drawing large{.name = "large", .svg = std::string(4'000'000, 'x')};
  const std::string page = html_page(plain_results(), {.studies = {{{large, large, large}}}});
  EXPECT_LT(page.size(), 15'000'000U);
  EXPECT_GT(page.size(), 10'000'000U);
  EXPECT_NE(page.find("open the SVG"), std::string::npos);
}

}  // namespace
}  // namespace scree::testing
