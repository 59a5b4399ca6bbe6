#include "reports/plots/script.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "reports/escape.hpp"
#include "reports/plots/data_file.hpp"
#include "reports/plots/relief.hpp"

namespace scree::reports {
namespace {

// The terminals are scaled so that line widths and the sizes of marks and type are in points.
constexpr const char* script_frame = R"(# To draw it again, in this folder: gnuplot {name}.gp
set encoding utf8
data = "{name}.dat"
{contours}do for [format in "svg pdf"] {{
  reset
  if (format eq "svg") {{
    set terminal svg size {svg_width},{svg_height} dynamic enhanced font "sans-serif,{svg_font}" \
      linewidth 2 rounded background "white"
    mark = 0.222
  }} else {{
    set terminal pdfcairo size {pdf_width:.4f}in,{pdf_height:.4f}in enhanced font "Sans,{pdf_font}" \
      fontscale 0.75 linewidth 2 dashlength 2 rounded
    mark = 0.167
  }}
  set output "{name}.".format
  set border linewidth 0.5
  set tics scale 0.5,0.25
  set grid linetype 1 linewidth 0.3 linecolor "#e2e2e2"
  unset key
  set multiplot
{body}
  unset multiplot
  unset output
}}
)";

// Both are even in lightness, and safe for colour-blind readers.
constexpr const char* depth_colours =
    R"(0 "#ffffff", 0.5 "#edf8b1", 2 "#7fcdbb", 3.5 "#1d91c0", 5 "#253494", 6 "#081d58")";
constexpr const char* error_colours =
    R"(-3 "#053061", -2 "#2166ac", -1 "#92c5de", 0 "#ffffff", 1 "#f4a582", 2 "#b2182b", 3 "#67001f")";
constexpr int colour_count = 63;

std::string line_style(const Pen& pen) {
  constexpr std::array patterns = {"solid", "(12,8)", "(1,6)", "(14,6,1,6)", "(24,8)"};
  const auto dash = static_cast<std::size_t>(pen.dash);
  // The SVG terminal misses a change of dashes unless the colour or the width changes too.
  const double width = pen.width + 0.01 * static_cast<double>(dash);
  return fmt::format(R"(linecolor "{}" linewidth {:.2f} dashtype {})", pen.colour, width,
                     patterns.at(dash));
}

std::string mark_style(const Pen& pen) {
  return fmt::format(R"(linecolor "{}" linewidth 0.6 pointtype {} pointsize {}*mark)", pen.colour,
                     static_cast<int>(pen.mark), pen.mark_size);
}

std::string literal(const std::string& text) { return gnuplot_string(text) + " noenhanced"; }

std::string axis_text(const Axis& axis) {
  if (axis.symbol.empty()) return literal(shortened(axis.name, 24));
  return fmt::format(R"("{} {{/:Italic {}}}")", axis.name, axis.symbol);
}

std::string tick_list(const Ruler& ruler) {
  std::vector<std::string> ticks;
  ticks.reserve(ruler.ticks.size());
  for (const Tick& tick : ruler.ticks) {
    ticks.push_back(
        fmt::format(R"("{}" {:.9g}{})", tick.label, tick.value, tick.label.empty() ? " 1" : ""));
  }
  return fmt::format("({})", fmt::join(ticks, ", "));
}

class ScriptWriter {
 public:
  explicit ScriptWriter(const Layout& layout) : layout_(layout) {}

  void add_legend() {
    for (const LegendEntry& entry : layout_.legend) {
      const auto [x, y] = entry.start;
      const Series& series = *entry.series;
      if (!series.line.empty()) {
        add("set arrow from {} to {} nohead {}", at(x, y), at(x + legend_sample_length, y),
            line_style(series.pen));
      }
      if (!series.marks.empty()) {
        add(R"(set label "" at {} front point {})", at(x + legend_sample_length / 2, y),
            mark_style(series.pen));
      }
      add("set label {} at {} left", literal(entry.label), at(x + legend_sample_length + 4, y));
    }
  }

  void add_panel(const Panel& panel, const PlacedPanel& place) {
    body_ += '\n';
    add_frame(panel, place);
    std::vector<std::string> curves;
    if (panel.map) curves.push_back(map_curve(panel, place));
    for (const Series& series : panel.series) add_curves(panel, series, curves);
    if (curves.empty()) curves.emplace_back("NaN");
    add("plot {}", fmt::join(curves, ", \\\n    "));
    add("unset label; unset arrow");
  }

  const std::string& contours() const { return contours_; }
  const std::string& body() const { return body_; }
  const std::string& data() const { return data_.text(); }

 private:
  template <class... Arguments>
  void add(fmt::format_string<Arguments...> command, Arguments&&... arguments) {
    body_ += "  " + fmt::format(command, std::forward<Arguments>(arguments)...) + '\n';
  }

  std::string at(double across, double down) const {
    return fmt::format("screen {:.4f},{:.4f}", across / layout_.width, 1 - down / layout_.height);
  }

  void add_ruler(const char* axis, const Ruler& ruler, const char* options) {
    add("unset logscale {0}; set {0}range [{1:.12g}:{2:.12g}]{3}", axis, ruler.range.lower,
        ruler.range.upper, ruler.logarithmic ? fmt::format("; set logscale {}", axis) : "");
    add("set {}tics {} {}", axis, options, tick_list(ruler));
  }

  void add_frame(const Panel& panel, const PlacedPanel& place) {
    add("set lmargin at screen {:.4f}; set rmargin at screen {:.4f}",
        place.across.lower / layout_.width, place.across.upper / layout_.width);
    add("set tmargin at screen {:.4f}; set bmargin at screen {:.4f}",
        1 - place.down.lower / layout_.height, 1 - place.down.upper / layout_.height);
    add_ruler("x", place.x, "offset 0,0.3");
    add_ruler("y", place.y, "offset 0.4,0");
    if (!place.title.empty()) {
      add("set label {} at {} left", literal(place.title),
          at(place.across.lower, place.down.lower - font_size));
    }
    if (place.names_x) {
      add("set label {} at {} center", axis_text(panel.x),
          at(place.across.centre(), place.down.upper + 2.5 * font_size));
    }
    add("set label {} at {} center rotate by 90", axis_text(panel.y),
        at(place.y_name_at, place.down.centre()));
  }

  std::string map_curve(const Panel& panel, const PlacedPanel& place) {
    const Map& map = *panel.map;
    add("unset grid; set tics front");
    add("set palette maxcolors {}; set palette defined ({})", colour_count,
        map.diverging ? error_colours : depth_colours);
    add_ruler("cb", *place.colour, "offset -0.6,0");
    add("set colorbox user origin {} size screen {:.4f},{:.4f}",
        at(place.across.upper + 5, place.down.upper), colour_bar_width / layout_.width,
        place.down.length() / layout_.height);
    if (!map.facets.empty()) return facet_curves(panel, place.colour->range);
    std::string field = "data " + matrix(panel.title, map) + " with image";
    if (map.ground.empty()) return field;
    // The panels of a plot share their ground.
    if (relief_.empty()) trace_relief(map);
    return fmt::format("{}, \\\n    {}{}", relief_, field,
                       contours_.empty() ? ""
                                         : ", \\\n    $contours using 1:2 with lines linecolor "
                                           R"("#705c4a32" linewidth 0.3)");
  }

  // Adds the values to the data, and says how x, y and a value are read from there.
  std::string matrix(const std::string& heading, const Map& map) {
    return fmt::format("index {} matrix using ({:.12g}+$1*{:.12e}):({:.12g}+$2*{:.12e}):3",
                       data_.add(heading, map), map.x.lower,
                       map.x.length() / static_cast<double>(map.rows.front().size() - 1),
                       map.y.lower, map.y.length() / static_cast<double>(map.rows.size() - 1));
  }

  void trace_relief(const Map& map) {
    relief_ =
        "data " + matrix("hillshade", {map.x, map.y, hillshade_of(map)}) + ":3:3 with rgbimage";
    const std::optional<Contours> levels = contours_of(map);
    if (!levels) return;
    contours_ = fmt::format(
        "reset; set contour base; unset surface; set cntrparam levels incremental "
        "{:.9g},{:.9g},{:.9g}\n"
        "set format \"%.9g\"; set table $contours\nsplot data {} with lines\nunset table\n",
        levels->first, levels->step, levels->last, matrix("ground", {map.x, map.y, map.ground}));
  }

  // gnuplot fills all the polygons of one curve alike, so there is a curve for each colour.
  std::string facet_curves(const Panel& panel, Interval range) {
    const double step = range.length() / colour_count;
    std::map<double, std::vector<const Facet*>> by_colour;
    for (const Facet& facet : panel.map->facets) {
      const double colour = std::floor((facet.value - range.lower) / step);
      by_colour[std::clamp(colour, 0.0, colour_count - 1.0)].push_back(&facet);
    }
    std::vector<std::string> curves;
    curves.reserve(by_colour.size());
    for (const auto& [colour, facets] : by_colour) {
      curves.push_back(fmt::format(
          "data index {} using 1:2 with filledcurves closed linewidth 0.08 "
          R"(fillcolor palette cb {:.9g} fillstyle solid border linecolor "#999999")",
          data_.add(panel.title + "; x, y, value", facets), range.lower + (colour + 0.5) * step));
    }
    return fmt::format("{}", fmt::join(curves, ", \\\n    "));
  }

  void add_curves(const Panel& panel, const Series& series, std::vector<std::string>& curves) {
    const auto source = [&](const char* part, const std::vector<Point>& points) {
      const std::string heading =
          fmt::format("{}{}{} ({}); {}, {}", panel.title, panel.title.empty() ? "" : ": ",
                      series.label, part, panel.x.name, panel.y.name);
      return fmt::format("data index {} using 1:2 with ", data_.add(heading, points));
    };
    if (!series.line.empty()) {
      const std::string line = source("line", series.line);
      if (series.pen.shaded) {
        curves.push_back(line +
                         fmt::format(R"(filledcurves x1 fillcolor "{}" )", series.pen.colour) +
                         "fillstyle transparent solid 0.18 noborder");
      }
      curves.push_back(line + "lines " + line_style(series.pen));
    }
    if (!series.marks.empty()) {
      curves.push_back(source("marks", series.marks) + "points " + mark_style(series.pen));
    }
  }

  const Layout& layout_;
  std::string relief_;    // the curve that draws the hillshade
  std::string contours_;  // the commands that trace them
  std::string body_;
  DataFile data_;
};

}  // namespace

PlotSource plot_source(const Plot& plot, const Layout& layout, const std::string& name) {
  ScriptWriter writer(layout);
  writer.add_legend();
  for (std::size_t i = 0; i < plot.panels.size(); ++i) {
    writer.add_panel(plot.panels[i], layout.panels[i]);
  }
  constexpr double points_per_inch = 72;
  return {fmt::format(fmt::runtime(script_frame), fmt::arg("name", name),
                      fmt::arg("svg_width", layout.width * pixels_per_point),
                      fmt::arg("svg_height", layout.height * pixels_per_point),
                      fmt::arg("svg_font", font_size * pixels_per_point),
                      fmt::arg("pdf_width", layout.width / points_per_inch),
                      fmt::arg("pdf_height", layout.height / points_per_inch),
                      fmt::arg("pdf_font", font_size), fmt::arg("contours", writer.contours()),
                      fmt::arg("body", writer.body())),
          writer.data()};
}

}  // namespace scree::reports
