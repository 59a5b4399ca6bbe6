#include <algorithm>
#include <array>

#include "reports/verification/content.hpp"

namespace scree::reports {
namespace {

// Okabe and Ito's colours, which stay apart for readers who are colour-blind.
constexpr std::array posing_colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00"};
constexpr std::array posing_marks{Mark::circle, Mark::open_square, Mark::open_triangle,
                                  Mark::open_diamond, Mark::cross};
// A logarithmic axis cannot show 0, and round-off would stretch it.
constexpr double least_error_drawn = 1e-10;

Plot prediction_plot(const std::vector<const Trial*>& trials) {
  Panel panel{.x = {"cells along the flow,", "N", Scale::cells},
              .y = {"coarse error", "", Scale::logarithmic}};
  for (std::size_t k = 0; k < trials.size(); ++k) {
    const Pen pen{.colour = posing_colours.at(k % posing_colours.size()),
                  .mark = posing_marks.at(k % posing_marks.size())};
    Series truth{trials[k]->posing, pen};
    Series predicted{k == 0 ? "predicted" : "",
                     {.colour = pen.colour, .dash = Dash::dashed, .mark = Mark::cross}};
    for (const Refinement& step : trials[k]->refinements) {
      const auto cells = static_cast<double>(std::max(step.cells.x, step.cells.y));
      if (is_drawable(step.error))
        truth.marks.push_back({cells, std::max(step.error, least_error_drawn)});
      if (step.predicted && is_drawable(*step.predicted)) {
        predicted.marks.push_back({cells, std::max(*step.predicted, least_error_drawn)});
      }
    }
    for (Series* series : {&truth, &predicted}) {
      series->line = series->marks;
      if (!series->marks.empty()) panel.series.push_back(*series);
    }
  }
  return {.topic = "convergence",
          .title = "True and predicted error",
          .caption =
              "Solid: the error against the reference. Dashed: what the solver's changes from grid "
              "to grid "
              "predict. They fall together if it converges to the true flow.",
          .panels = {panel}};
}

Plot difference_plot(const Trial& trial) {
  const Series series{
      trial.posing, {.colour = posing_colours[1]}, trial.difference, trial.difference};
  return {.topic = "difference",
          .title = "Difference in the limit",
          .caption = "Relative to the mean flow, on the line through the worst place: " +
                     trial.place + ".",
          .panels = {{.x = {"position"}, .y = {"solver less reference"}, .series = {series}}}};
}

}  // namespace

std::vector<Plot> verification_plots(const Verification& verification, const Trial& verdict) {
  std::vector<Plot> plots{prediction_plot(trials_of(verification, verdict))};
  if (plots.front().panels.front().series.empty()) plots.clear();
  if (!verdict.difference.empty()) plots.push_back(difference_plot(verdict));
  return plots;
}

}  // namespace scree::reports
