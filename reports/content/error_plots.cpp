#include <fmt/core.h>

#include <algorithm>

#include "reports/content/findings.hpp"
#include "reports/content/study_plots.hpp"
#include "reports/content/study_tables.hpp"

namespace scree::reports {
namespace {

const Axis error_axis{"error", "E", Scale::logarithmic};

Pen guide_pen(Dash dash) { return {.colour = "#555555", .width = 0.7, .dash = dash}; }

struct RunError {
  const Run* run = nullptr;
  double error = 0;
};

// Coarse to fine, and only those that a logarithmic axis can show.
std::vector<RunError> errors_of(const Study& study, const std::string& solver) {
  std::vector<RunError> errors;
  for (const CellCount cells : study.cells) {
    const Run* run = find_run(study, solver, cells);
    const Sample* sample = last_sample(study, run);
    if (sample == nullptr || run->status != RunStatus::finished || is_exact(*sample)) continue;
    const double error = find_measure(*sample, "E").value_or(0);
    if (error > 0 && is_drawable(error)) errors.push_back({run, error});
  }
  return errors;
}

std::vector<Point> marks_in(const Panel& panel) {
  std::vector<Point> points;
  for (const Series& series : panel.series) {
    points.insert(points.end(), series.marks.begin(), series.marks.end());
  }
  return points;
}

Interval extent_of(const std::vector<Point>& points) {
  const auto [first, last] = std::ranges::minmax(points, {}, &Point::x);
  return {first.x, last.x};
}

// E = C N^-order, clear of the points: above them all, or else below.
Series order_guide(const std::vector<Point>& points, int order, bool above, Dash dash) {
  const auto constant_of = [order](Point point) { return point.y * std::pow(point.x, order); };
  const auto [lowest, highest] = std::ranges::minmax(points, {}, constant_of);
  const double constant = above ? 1.5 * constant_of(highest) : constant_of(lowest) / 1.5;
  const auto [first, last] = extent_of(points);
  return {fmt::format("order {}", order),
          guide_pen(dash),
          {{first, constant / std::pow(first, order)}, {last, constant / std::pow(last, order)}}};
}

Series level_line(const std::string& label, Interval extent, double level) {
  return {label, guide_pen(Dash::dash_dotted), {{extent.lower, level}, {extent.upper, level}}};
}

std::string against(const PlotContext& context) {
  const ReferenceKind kind = context.record.quality.kind;
  if (kind == ReferenceKind::none) return "Against the same solver on a finer grid.";
  return kind == ReferenceKind::exact ? "Against the exact solution."
                                      : "Against the " + reference_label(kind) + ".";
}

void add_convergence_plot(const PlotContext& context, std::vector<Plot>& plots) {
  const Study& study = context.study;
  const bool planar = context.record.domain.y.has_value();
  Panel panel{.x = {planar ? "cells along x," : "cells", "N", Scale::cells}, .y = error_axis};
  double best_order = 0;
  for (const std::string& solver : study.solvers) {
    std::vector<Point> points;
    for (const auto& [run, error] : errors_of(study, solver)) {
      points.push_back({static_cast<double>(run->cells.x), error});
    }
    panel.series.push_back({solver, context.palette.pen(solver), points, points});
    const Order order = fitted_order(study, solver, study.times.back());
    if (order.status == OrderStatus::measured) best_order = std::max(best_order, order.value);
  }
  const std::vector<Point> points = marks_in(panel);
  if (points.empty() || extent_of(points).length() == 0) return;
  const int steep = static_cast<int>(std::lround(std::clamp(best_order, 2.0, 6.0)));
  panel.series.push_back(order_guide(points, 1, true, Dash::dashed));
  panel.series.push_back(order_guide(points, steep, false, Dash::dotted));
  if (const double uncertainty = context.record.quality.uncertainty; uncertainty > 0) {
    panel.series.push_back(level_line("uncertainty", extent_of(points), uncertainty));
  }
  add_plot(plots, {.topic = "convergence",
                   .title = "Convergence at " + time_label(study.times.back()),
                   .caption = against(context) + " Errors at round-off are not drawn.",
                   .panels = {panel}});
}

void add_work_plot(const PlotContext& context, std::optional<double> target_error,
                   std::vector<Plot>& plots) {
  Panel panel{.x = {.name = clock_name(context.study), .scale = Scale::seconds}, .y = error_axis};
  std::string caption = "Lower left is better. Bars show the spread of the timings.";
  bool any_startup = false;
  for (const std::string& solver : context.study.solvers) {
    Series curve{solver, context.palette.pen(solver)};
    Series bars{.pen = {.colour = curve.pen.colour, .width = 0.3}};
    for (const auto& [run, error] : errors_of(context.study, solver)) {
      if (!run->timing || !(run->timing->seconds > 0)) continue;
      const double seconds = run->timing->seconds;
      const double spread = run->timing->spread;
      curve.line.push_back({seconds, error});
      bars.line.insert(bars.line.end(), {{std::max(seconds - spread, seconds / 10), error},
                                         {seconds + spread, error},
                                         {seconds, std::nan("")}});
      if (run->timing->includes_startup) curve.label = solver + " †";
      any_startup = any_startup || run->timing->includes_startup;
    }
    curve.marks = curve.line;
    panel.series.insert(panel.series.end(), {bars, curve});
  }
  const std::vector<Point> points = marks_in(panel);
  if (points.empty()) return;
  if (target_error > 0.0) {
    panel.series.push_back(level_line("target", extent_of(points), *target_error));
  }
  if (any_startup) caption += " † Includes start-up and I/O.";
  add_plot(plots, {.topic = "work precision",
                   .title = "Error against the time spent",
                   .caption = caption,
                   .panels = {panel}});
}

}  // namespace

void add_error_plots(const PlotContext& context, std::optional<double> target_error,
                     std::vector<Plot>& plots) {
  if (context.study.times.empty()) return;
  add_convergence_plot(context, plots);
  add_work_plot(context, target_error, plots);
}

}  // namespace scree::reports
