#include <fmt/core.h>

#include "cases/case.hpp"
#include "reports/content/curves.hpp"
#include "reports/content/terrain_plots.hpp"
#include "reports/events/content.hpp"

namespace scree::reports {
namespace {

const std::array<Pen, 2> event_pens{
    Pen{.colour = "#0072b2", .mark = Mark::circle},
    Pen{.colour = "#d55e00", .dash = Dash::dashed, .mark = Mark::square, .mark_size = 3.6}};
constexpr std::array event_letters{"A", "B"};

Panel event_panel(const EventComparison& comparison, const std::string& title,
                  const std::vector<double>& field) {
  const EventMap& map = comparison.map;
  Panel panel{.title = title,
              .x = position_axis,
              .y = lateral_axis,
              .map = map_over(map.x, map.y, field, map.ground)};
  if (!comparison.path) return panel;
  panel.series.push_back({"path", {.width = 0.5, .dash = Dash::dashed}, comparison.path->vertices});
  for (std::size_t k = 0; k < event_pens.size(); ++k) {
    panel.series.push_back({.label = fmt::format("run-out of {}", event_letters.at(k)),
                            .pen = event_pens.at(k),
                            .marks = {comparison.path->runout_place.at(k)}});
  }
  return panel;
}

void add_event_maps(const EventComparison& comparison, std::vector<Plot>& plots) {
  const double aspect =
      static_cast<double>(comparison.map.y.size()) / static_cast<double>(comparison.map.x.size());
  for (const ComparedField& field : comparison.fields) {
    Plot plot{.topic = field.name, .title = "The " + field.name, .columns = 2, .aspect = aspect};
    for (std::size_t k = 0; k < field.maps.size(); ++k) {
      plot.panels.push_back(event_panel(
          comparison, fmt::format("{}: {}", event_letters.at(k), comparison.names.at(k)),
          field.maps.at(k)));
    }
    plot.caption =
        fmt::format("Where {}.{}", comparison.threshold, contour_caption(plot.panels[0].map));
    add_plot(plots, std::move(plot));
  }
  for (const ComparedField& field : comparison.fields) {
    Panel panel = event_panel(comparison, "B less A", field.difference_map);
    if (panel.map) panel.map->diverging = true;
    add_plot(plots, {.topic = field.name + " difference",
                     .title = "The difference in " + field.name,
                     .caption = "Red where B has more, and blue where A has.",
                     .aspect = aspect,
                     .panels = {std::move(panel)}});
  }
}

Plot energy_plot(const EventComparison& comparison, const std::vector<Point>& ground) {
  Plot plot{.topic = "profile",
            .title = "The ground along the path",
            .panels = {{.x = path_axis, .y = elevation_axis, .series = {ground_series(ground)}}}};
  if (comparison.fields.size() < 2) return plot;
  plot.title += ", and the energy lines";
  plot.caption = fmt::format(
      "An energy line lies U²/2g above the ground, for the greatest speed U of each cross-section "
      "and g = {}.",
      standard_gravity);
  for (std::size_t k = 0; k < event_pens.size(); ++k) {
    std::vector<Point> line = comparison.fields[1].along_path.at(k);
    for (std::size_t i = 0; i < line.size(); ++i)
      line[i].y = ground[i].y + line[i].y * line[i].y / (2 * standard_gravity);
    plot.panels[0].series.push_back({event_letters.at(k), event_pens.at(k), std::move(line)});
  }
  return plot;
}

}  // namespace

std::vector<Plot> event_plots(const EventComparison& comparison) {
  std::vector<Plot> plots;
  add_event_maps(comparison, plots);
  if (!comparison.path) return plots;
  for (const ComparedField& field : comparison.fields) {
    Panel panel{.x = path_axis, .y = {field.name}};
    for (std::size_t k = 0; k < event_pens.size(); ++k)
      panel.series.push_back({event_letters.at(k), event_pens.at(k), field.along_path.at(k)});
    add_plot(plots, {.topic = field.name + " along path",
                     .title = fmt::format("The {} along the path", field.name),
                     .caption = "The greatest in each cross-section.",
                     .panels = {std::move(panel)}});
  }
  if (!comparison.path->ground.empty())
    add_plot(plots, energy_plot(comparison, comparison.path->ground));
  return plots;
}

}  // namespace scree::reports
