#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "reports/content/findings.hpp"
#include "reports/content/study_plots.hpp"
#include "reports/content/terrain_plots.hpp"
#include "support/error.hpp"
#include "support/yaml.hpp"

namespace scree::reports {
namespace {

double film_depth(const std::vector<double>& depths) { return 1e-3 * std::ranges::max(depths); }

// On a terrain, the ground shows where neither the solver nor the reference has more than a film.
Panel map_panel(const std::string& title, const Picture& picture, std::vector<double> field,
                bool is_error = false, bool of_kept_peaks = false) {
  const std::vector<double>& depths = of_kept_peaks ? picture.peak_h : picture.h;
  if (!picture.bed.empty() && !depths.empty()) {
    const double film = film_depth(depths);
    for (std::size_t cell = 0; cell < field.size(); ++cell) {
      const bool is_missed = is_error && !picture.error.empty() && -picture.error[cell] > film;
      if (depths[cell] <= film && !is_missed) field[cell] = std::nan("");
    }
  }
  Panel panel{.title = title,
              .x = position_axis,
              .y = lateral_axis,
              .map = map_over(picture.x, picture.y, field, picture.bed)};
  if (panel.map) panel.map->diverging = is_error;
  return panel;
}

Panel mesh_panel(const std::string& title, const Picture& picture, double PictureCell::*field) {
  Map map{.diverging = field == &PictureCell::error};
  for (const PictureCell& cell : picture.mesh) {
    if (cell.x.size() < 3 || cell.y.size() != cell.x.size() || !is_drawable(cell.*field) ||
        !std::ranges::all_of(cell.x, is_drawable) || !std::ranges::all_of(cell.y, is_drawable)) {
      continue;
    }
    Facet& facet = map.facets.emplace_back(Facet{.value = cell.*field});
    for (std::size_t k = 0; k < cell.x.size(); ++k) facet.outline.push_back({cell.x[k], cell.y[k]});
  }
  Panel panel{.title = title, .x = position_axis, .y = lateral_axis};
  if (!map.facets.empty()) panel.map = std::move(map);
  return panel;
}

// On the solver's own mesh, if the picture has that and no terrain.
Panel depth_panel(const std::string& title, const Picture& picture, bool of_error) {
  if (picture.mesh.empty() || (!picture.bed.empty() && !picture.y.empty()))
    return map_panel(title, picture, of_error ? picture.error : picture.h, of_error);
  return mesh_panel(title, picture, of_error ? &PictureCell::error : &PictureCell::h);
}

void add_map_plot(const PlotContext& context, Plot plot, std::vector<Plot>& plots) {
  const Domain& domain = context.record.domain;
  const double shape = domain.y ? domain.y->length() / domain.x.length() : 0;
  plot.aspect = shape > 0.4 ? std::min(shape, 1.5) : 0.4;
  plot.columns = plot.panels.size();
  plot.caption += contour_caption(plot.panels.front().map);
  add_plot(plots, std::move(plot));
}

std::optional<double> gravity_of(const CaseRecord& record) try {
  return yaml::parse(record.definition, record.name).at("model").at("gravity").positive();
} catch (const InputError&) {
  return std::nullopt;
}

// The wet cells at one distance from the flow's highest point.
struct Ring {
  double weight = 0;  // their depths, by which the next three are weighted
  double distance = 0;
  Point moment{};
  double ground = 0;
  double speed = 0;  // the greatest
};

// From the top outwards. They follow a flow through bends and over a plain alike.
std::map<double, Ring> rings_of(const Picture& picture, const std::vector<double>& depths,
                                const std::vector<double>& speeds) {
  const double film = film_depth(depths);
  std::vector<std::size_t> wet;
  for (std::size_t cell = 0; cell < depths.size(); ++cell) {
    if (depths[cell] > film && is_drawable(depths[cell] + picture.bed[cell])) wet.push_back(cell);
  }
  const auto centre = [&](std::size_t cell) {
    return Point{picture.x[cell % picture.x.size()], picture.y[cell / picture.x.size()]};
  };
  if (wet.empty()) return {};
  const Point top = centre(std::ranges::max(wet, {}, [&](auto cell) { return picture.bed[cell]; }));
  const double width = std::hypot(picture.x[1] - picture.x[0], picture.y[1] - picture.y[0]);
  std::map<double, Ring> rings;
  for (const std::size_t cell : wet) {
    const auto [x, y] = centre(cell);
    const double distance = std::hypot(x - top.x, y - top.y);
    if (!is_drawable(distance / width)) continue;
    Ring& ring = rings[std::round(distance / width)];
    ring.weight += depths[cell];
    ring.distance += depths[cell] * distance;
    ring.moment = {ring.moment.x + depths[cell] * x, ring.moment.y + depths[cell] * y};
    ring.ground += depths[cell] * picture.bed[cell];
    ring.speed = std::max(ring.speed, speeds[cell]);
  }
  return rings;
}

// Returns the path in the plan.
std::vector<Point> add_path_plot(const PlotContext& context, const Run& run, const Picture& picture,
                                 std::vector<Plot>& plots) {
  const bool has_kept_peaks = !picture.peak_h.empty() && !picture.peak_u.empty();
  const std::vector<double>& speeds = has_kept_peaks ? picture.peak_u : picture.u;
  if (picture.bed.empty() || speeds.empty() || picture.x.size() < 2 || picture.y.size() < 2)
    return {};
  const std::optional<double> gravity = gravity_of(context.record);
  if (!gravity) return {};
  std::vector<Point> path;
  std::vector<Point> ground;
  std::vector<Point> energy;
  for (const auto& [number, ring] :
       rings_of(picture, has_kept_peaks ? picture.peak_h : picture.h, speeds)) {
    const double distance = ring.distance / ring.weight;
    path.push_back({ring.moment.x / ring.weight, ring.moment.y / ring.weight});
    ground.push_back({distance, ring.ground / ring.weight});
    energy.push_back({distance, ground.back().y + ring.speed * ring.speed / (2 * *gravity)});
  }
  const Series line{"energy line", context.palette.pen(run.solver), std::move(energy)};
  add_plot(plots,
           {.topic = "profile " + run.solver,
            .title = "Along the path: " + run_label(run),
            .caption = fmt::format("The path is the centre of the flow at each distance from its "
                                   "top. The energy line lies U²/2g above the ground, for the "
                                   "greatest speed U there {} {}.",
                                   has_kept_peaks || picture.holds_peaks ? "until" : "at",
                                   time_label(context.study.times.back())),
            .panels = {{.x = {"distance from the top", "r"},
                        .y = elevation_axis,
                        .series = {ground_series(ground), line}}}});
  return path;
}

}  // namespace

void add_solver_maps(const PlotContext& context, const Run& run, const Picture& picture,
                     std::vector<Plot>& plots) {
  std::vector<Plot> profile;
  const Series path{
      "path", {.width = 0.5, .dash = Dash::dashed}, add_path_plot(context, run, picture, profile)};
  const auto add = [&](const std::string& topic, const std::string& title,
                       std::vector<Panel> panels, bool of_peaks) {
    if (of_peaks && panels.front().map) panels.front().series.push_back(path);
    const bool has_error = panels.size() > 1 && panels.back().map;
    add_map_plot(
        context,
        {.topic = topic + " " + run.solver,
         .title = fmt::format("{}{} {} {}: {}", title, has_error ? " and its error" : "",
                              of_peaks ? "until" : "at", time_label(context.study.times.back()),
                              run_label(run)),
         .caption = has_error ? "The error is the solver's value less the reference's." : "",
         .panels = std::move(panels)},
        plots);
  };
  add("map", picture.holds_peaks ? "Peak depth" : "Depth",
      {depth_panel("depth: " + run.solver, picture, false),
       depth_panel("error in depth", picture, true)},
      picture.holds_peaks);
  if (picture.holds_peaks) {
    add("peak speed", "Peak speed",
        {map_panel("speed: " + run.solver, picture, picture.u),
         map_panel("error in speed", picture, picture.u_error, true)},
        true);
  } else {
    add("peak depth", "Peak depth", {map_panel("", picture, picture.peak_h, false, true)}, true);
    add("peak speed", "Peak speed", {map_panel("", picture, picture.peak_u, false, true)}, true);
  }
  plots.insert(plots.end(), profile.begin(), profile.end());
}

void add_reference_map(const PlotContext& context, const Picture& picture,
                       std::vector<Plot>& plots) {
  const std::string label = reference_label(context.record.quality.kind);
  add_map_plot(context,
               {.topic = "map",
                .title = "Depth of the reference at " + time_label(context.study.times.back()),
                .panels = {map_panel("depth: " + label, picture, picture.h)}},
               plots);
}

}  // namespace scree::reports
