#pragma once

#include <string>
#include <vector>

#include "reports/content/palette.hpp"
#include "reports/plots/plot.hpp"
#include "reports/record/results.hpp"

// The parts from which a study's plots are put together.
namespace scree::reports {

struct PlotContext {
  const Study& study;
  const CaseRecord& record;
  const Palette& palette;
};

inline const Axis position_axis{"position", "x"};
inline const Axis lateral_axis{"lateral position", "y"};
inline const Axis depth_axis{"depth", "h"};
inline const Axis velocity_axis{"velocity", "u"};
inline const Axis time_axis{"time", "t"};

// Null if there is none, or it is empty.
const Picture* picture_at(const Run& run, double time);
const Picture* reference_picture(const Study& study, double time);

// Along a one-dimensional picture. Each is empty if the picture lacks the field.
std::vector<Point> depth_points(const Picture& picture);
std::vector<Point> bed_points(const Picture& picture);
std::vector<Point> surface_points(const Picture& picture);
// With gaps where the depth is at most this share of the greatest.
std::vector<Point> velocity_points(const Picture& picture, double dry_share);

// Without the points that lie within 1/2000 of its height from the line through those kept.
std::vector<Point> simplified(const std::vector<Point>& line);

// Linear between the points, whose x rise, and `outside` beyond them.
double value_at(const std::vector<Point>& line, double x, double outside);

Series reference_series(const PlotContext& context, const std::vector<Point>& line);
// A line with a few marks, which stand clear of the marks of the study's other solvers.
Series solver_series(const PlotContext& context, const std::string& solver,
                     const std::vector<Point>& line);

// A mark for each cell, while they can be told apart.
Series cell_series(const PlotContext& context, const std::string& solver,
                   const std::vector<Point>& cells);

// "noc-mc, N = 90".
std::string run_label(const Run& run);

// Drops the series and the panels with nothing to draw, and adds the plot if any is left.
void add_plot(std::vector<Plot>& plots, Plot plot);

}  // namespace scree::reports
