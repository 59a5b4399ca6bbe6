#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "cases/geometry.hpp"

// A plot as data. Lengths on paper are in points.
namespace scree::reports {

enum class Dash { solid, dashed, dotted, dash_dotted, long_dashed };

// The values are gnuplot's point types.
enum class Mark {
  cross = 2,
  open_square = 4,
  square,
  open_circle,
  circle,
  open_triangle,
  triangle,
  open_wedge,
  wedge,
  open_diamond,
  diamond,
};

struct Pen {
  std::string colour = "#000000";
  double width = 0.8;
  Dash dash = Dash::solid;
  Mark mark = Mark::circle;
  double mark_size = 4;
  bool shaded = false;  // between the line and the foot of the panel
};

struct Series {
  std::string label{};  // the legend has each label once
  Pen pen{};
  std::vector<Point> line{};  // broken where y is NaN
  std::vector<Point> marks{};
};

enum class Scale {
  linear,
  logarithmic,
  cells,    // logarithmic, with a tick at each grid
  seconds,  // logarithmic, in units of time
};

// Within a plot, axes of the same name share their range.
struct Axis {
  std::string name{};
  std::string symbol{};  // set in italics after the name; with it, neither may be a user's text
  Scale scale = Scale::linear;
};

struct Facet {
  std::vector<Point> outline{};
  double value = 0;
};

// Values on an even grid, or on the facets of a mesh, shown as colours.
struct Map {
  Interval x{};  // from the first centre to the last
  Interval y{};
  std::vector<std::vector<double>> rows{};  // at least two by two
  bool diverging = false;                   // about zero
  std::vector<Facet> facets{};              // in place of x, y and the rows
  // Elevations, in the shape of the rows or empty. They show where a value is NaN.
  std::vector<std::vector<double>> ground{};
};

struct Panel {
  std::string title{};
  Axis x{};
  Axis y{};
  std::vector<Series> series{};
  std::optional<Map> map{};
};

struct Plot {
  std::string topic{};  // for its files' names: "depth"
  std::string title{};
  std::string caption{};
  std::size_t columns = 1;
  double aspect = 0.66;         // a panel's height over its width
  std::vector<Panel> panels{};  // row by row
};

// Beyond this, the arithmetic of an axis could overflow.
inline bool is_drawable(double value) { return std::abs(value) < 1e100; }

}  // namespace scree::reports
