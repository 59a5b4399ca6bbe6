#include "reports/plots/layout.hpp"

#include <algorithm>
#include <set>

#include "reports/escape.hpp"

namespace scree::reports {
namespace {

constexpr double column_width = 252;  // 3.5 inches
constexpr double nominal_frame_width = 200;
constexpr double line_height = 1.45 * font_size;

std::string cut_to_fit(const std::string& text, double width) {
  std::string shown = shortened(text, 120);
  for (std::size_t length = 119; text_width(shown) > width && length > 3; --length) {
    shown = shortened(text, length);
  }
  return shown;
}

// The outer edges of `count` cells.
Interval edges_around(Interval centres, std::size_t count) {
  const double half = 0.5 * centres.length() / static_cast<double>(count - 1);
  return {centres.lower - half, centres.upper + half};
}

// All that is drawn along this axis, and along those of the same name in the other panels.
std::vector<double> values_along(const Plot& plot, const Panel& panel, Direction direction) {
  const bool across = direction == Direction::across;
  std::vector<double> values;
  for (const Panel& other : plot.panels) {
    if (across ? other.x.name != panel.x.name : other.y.name != panel.y.name) continue;
    if (other.map && !other.map->facets.empty()) {
      for (const Facet& facet : other.map->facets) {
        for (const Point corner : facet.outline) values.push_back(across ? corner.x : corner.y);
      }
      continue;
    }
    if (const auto& map = other.map) {
      const Interval edges = across ? edges_around(map->x, map->rows.front().size())
                                    : edges_around(map->y, map->rows.size());
      values.insert(values.end(), {edges.lower, edges.upper});
      continue;
    }
    for (const Series& series : other.series) {
      for (const auto* points : {&series.line, &series.marks}) {
        for (const Point point : *points) values.push_back(across ? point.x : point.y);
      }
    }
  }
  return values;
}

// Maps of one kind share their colours.
Ruler colour_ruler(const Plot& plot, bool diverging, double length) {
  std::vector<double> values;
  for (const Panel& panel : plot.panels) {
    if (!panel.map || panel.map->diverging != diverging) continue;
    for (const std::vector<double>& row : panel.map->rows) {
      values.insert(values.end(), row.begin(), row.end());
    }
    for (const Facet& facet : panel.map->facets) values.push_back(facet.value);
    if (!panel.map->ground.empty()) values.push_back(0);  // dry cells have no value there
  }
  for (std::size_t k = diverging ? values.size() : 0; k-- > 0;) values.push_back(-values[k]);
  Ruler ruler = ruler_for(values, Scale::linear, Direction::up, length, 0);
  if (ruler.ticks.size() > 1) return ruler;
  // A lone label gives no scale, so on a short bar they stand closer.
  return ruler_for(std::move(values), Scale::linear, Direction::up, 1.5 * length, 0);
}

// Gives every panel its rulers and its place across the page. Returns the height of a frame.
double place_across(const Plot& plot, std::vector<PlacedPanel>& placed) {
  const bool has_maps = std::ranges::any_of(plot.panels, [](auto& panel) { return !!panel.map; });
  const double rough_height = plot.aspect * (has_maps ? 0.7 : 1) * nominal_frame_width;
  double left = 16;
  double right = 0;
  for (const Panel& panel : plot.panels) {
    PlacedPanel& place = placed.emplace_back();
    place.y = ruler_for(values_along(plot, panel, Direction::up), panel.y.scale, Direction::up,
                        rough_height, panel.map ? 0 : 0.06);
    left = std::max(left, place.y.widest_label());
    if (!panel.map) continue;
    place.colour = colour_ruler(plot, panel.map->diverging, rough_height);
    right = std::max(right, place.colour->widest_label() + colour_bar_width);
  }
  left += line_height + 9;
  right += 15;
  const double width = column_width - left - right;
  for (std::size_t i = 0; i < placed.size(); ++i) {
    const Panel& panel = plot.panels[i];
    const double start = column_width * static_cast<double>(i % plot.columns);
    placed[i].across = {start + left, start + left + width};
    placed[i].y_name_at = start + line_height / 2 + 2;
    placed[i].title = cut_to_fit(panel.title, width + right - 2);
    placed[i].x = ruler_for(values_along(plot, panel, Direction::across), panel.x.scale,
                            Direction::across, width, panel.map ? 0 : 0.015);
    const std::size_t below = i + plot.columns;
    placed[i].names_x = below >= placed.size() || plot.panels[below].x.name != panel.x.name;
  }
  return plot.aspect * (has_maps ? width : nominal_frame_width);
}

// Returns the foot of the last row.
double place_down(const Plot& plot, double frame_height, std::vector<PlacedPanel>& placed) {
  double top = 0;
  double foot = 0;
  for (std::size_t i = 0; i < placed.size(); ++i) {
    if (i % plot.columns == 0) top = foot;
    const double frame_top = top + 7 + (placed[i].title.empty() ? 0 : line_height);
    placed[i].down = {frame_top, frame_top + frame_height};
    foot = std::max(foot, placed[i].down.upper + 3 + (placed[i].names_x ? 2 : 1) * line_height);
  }
  return foot + 2;
}

// Fills columns of `rows` entries from the left edge. Returns their width.
double stack_legend(std::vector<LegendEntry>& legend, std::size_t rows, double top) {
  constexpr double gap = 6;
  double left = 0;
  double right = 0;
  for (std::size_t i = 0; i < legend.size(); ++i) {
    if (i > 0 && i % rows == 0) left = right + gap;
    legend[i].start = {left, top + (static_cast<double>(i % rows) + 0.6) * line_height};
    right = std::max(right, left + legend_sample_length + 4 + text_width(legend[i].label));
  }
  return right;
}

// Each label once: solvers, which have marks, and then references and guides.
std::vector<LegendEntry> legend_of(const Plot& plot) {
  constexpr double room = column_width - 3 * legend_sample_length;
  std::vector<LegendEntry> legend;
  std::set<std::string> seen{""};
  for (const bool marked : {true, false}) {
    for (const Panel& panel : plot.panels) {
      for (const Series& series : panel.series) {
        if (series.marks.empty() == marked || !seen.insert(series.label).second) continue;
        legend.push_back({&series, cut_to_fit(series.label, room)});
      }
    }
  }
  return legend;
}

// In as few rows as fit, and below the first column, which is all that a phone shows at first.
void place_legend(Layout& layout) {
  std::vector<LegendEntry>& legend = layout.legend;
  if (legend.empty()) return;
  std::size_t rows = 1;
  while (stack_legend(legend, rows, layout.height) > column_width - 6 && rows < legend.size())
    ++rows;
  const double indent = (column_width - stack_legend(legend, rows, layout.height)) / 2;
  for (LegendEntry& entry : legend) entry.start.x += indent;
  layout.height += static_cast<double>(rows) * line_height + 4;
}

}  // namespace

Layout lay_out(const Plot& plot) {
  Layout layout{.width = column_width * static_cast<double>(plot.columns),
                .legend = legend_of(plot)};
  const double frame_height = place_across(plot, layout.panels);
  layout.height = place_down(plot, frame_height, layout.panels);
  place_legend(layout);
  layout.height = std::ceil(layout.height);
  return layout;
}

}  // namespace scree::reports
