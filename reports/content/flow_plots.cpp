#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "reports/content/findings.hpp"
#include "reports/content/study_plots.hpp"

namespace scree::reports {
namespace {

struct ShownRun {
  const Run* run = nullptr;
  const Picture* picture = nullptr;
};

// The flow at the last time, by each solver and by the reference.
struct Scene {
  const PlotContext& context;
  std::vector<ShownRun> runs{};
  const Picture* reference = nullptr;
  std::string when{};  // "at t = 6 on 360 cells"
  bool one_grid = true;
};

// On the grid that most solvers have a picture of; a solver that lacks it shows its finest.
std::vector<ShownRun> shown_runs(const Study& study) {
  const auto shown_on = [&study](const std::string& solver, CellCount cells) {
    const Run* run = find_run(study, solver, cells);
    return ShownRun{run, run != nullptr ? picture_at(*run, study.times.back()) : nullptr};
  };
  const auto popularity = [&](CellCount cells) {
    return std::pair(std::ranges::count_if(study.solvers,
                                           [&](const std::string& solver) {
                                             return shown_on(solver, cells).picture != nullptr;
                                           }),
                     cells);
  };
  std::vector<CellCount> grids = study.cells;
  std::ranges::sort(grids, std::greater(), popularity);
  std::vector<ShownRun> runs;
  for (const std::string& solver : study.solvers) {
    const auto grid = std::ranges::find_if(
        grids, [&](CellCount cells) { return shown_on(solver, cells).picture != nullptr; });
    if (grid != grids.end()) runs.push_back(shown_on(solver, *grid));
  }
  return runs;
}

using PointsOf = std::function<std::vector<Point>(const Picture&)>;

Panel comparison_panel(const Scene& scene, const Axis& x, const Axis& y, const PointsOf& points_of,
                       decltype(solver_series) series_of = solver_series) {
  Panel panel{.x = x, .y = y};
  for (const auto& [run, picture] : scene.runs) {
    panel.series.push_back(series_of(scene.context, run->solver, points_of(*picture)));
    if (!scene.one_grid) panel.series.back().label = run_label(*run);
  }
  if (scene.reference != nullptr) {
    panel.series.push_back(reference_series(scene.context, points_of(*scene.reference)));
  }
  return panel;
}

// The cells around the greatest error of all the solvers together, if it can be seen.
std::optional<Interval> worst_stretch(const Scene& scene) {
  const std::vector<Point> exact = depth_points(*scene.reference);
  std::vector<std::vector<Point>> depths;
  depths.reserve(scene.runs.size());
  for (const ShownRun& shown : scene.runs) depths.push_back(depth_points(*shown.picture));
  Point worst;
  for (const Point point : exact) {
    double error = 0;
    for (const auto& depth : depths) error += std::abs(value_at(depth, point.x, point.y) - point.y);
    if (error > worst.y) worst = {point.x, error};
  }
  constexpr double cells_each_side = 8;
  const auto cells = static_cast<double>(scene.runs[0].picture->x.size());
  if (cells < 6 * cells_each_side || !(worst.y > 1e-3 * std::ranges::max(scene.reference->h))) {
    return std::nullopt;
  }
  const double reach = cells_each_side * scene.context.record.domain.x.length() / cells;
  return Interval{worst.x - reach, worst.x + reach};
}

void add_close_up(const Scene& scene, std::vector<Plot>& plots) {
  const auto view = scene.reference != nullptr ? worst_stretch(scene) : std::nullopt;
  if (!view) return;
  const auto in_view = [&view](const Picture& picture) {
    std::vector<Point> points = depth_points(picture);
    std::erase_if(points, [&view](Point point) { return !view->contains(point.x); });
    return points;
  };
  add_plot(plots,
           {.topic = "close up",
            .title = "Close-up of the depth " + scene.when,
            .caption = "Where the errors are greatest.",
            .panels = {comparison_panel(scene, position_axis, depth_axis, in_view, cell_series)}});
}

void add_profile_plots(const Scene& scene, std::vector<Plot>& plots) {
  add_plot(plots, {.topic = "depth",
                   .title = "Depth " + scene.when,
                   .panels = {comparison_panel(scene, position_axis, depth_axis, depth_points)}});
  const auto wet_velocity = [](const Picture& picture) { return velocity_points(picture, 1e-4); };
  add_plot(plots,
           {.topic = "velocity",
            .title = "Velocity " + scene.when,
            .caption = "Where the depth is above 1/10000 of the greatest.",
            .panels = {comparison_panel(scene, position_axis, velocity_axis, wet_velocity)}});

  Panel surface = comparison_panel(scene, position_axis, {"elevation", "z"}, surface_points);
  const Picture& ground = scene.reference != nullptr ? *scene.reference : *scene.runs[0].picture;
  const Pen pen{.colour = "#777777", .width = 0.6, .shaded = true};
  surface.series.push_back({"bed", pen, simplified(bed_points(ground))});
  add_plot(plots,
           {.topic = "surface", .title = "Surface and bed " + scene.when, .panels = {surface}});
  add_close_up(scene, plots);
}

// The centre of mass, or the middle of a dry picture.
Point centre_of(const Picture& picture) {
  Point moment;
  double mass = 0;
  for (std::size_t cell = 0; cell < picture.h.size(); ++cell) {
    const double h = picture.h[cell] > 0 ? picture.h[cell] : 0;
    moment.x += h * picture.x[cell % picture.x.size()];
    moment.y += h * picture.y.at(cell / picture.x.size());
    mass += h;
  }
  if (mass > 0 && is_drawable(mass)) return {moment.x / mass, moment.y / mass};
  return {picture.x[picture.x.size() / 2], picture.y[picture.y.size() / 2]};
}

// The depth along one axis, at this value of the other.
std::vector<Point> cut_through(const Picture& picture, bool along_x, double at) {
  const std::vector<double>& along = along_x ? picture.x : picture.y;
  const std::vector<double>& across = along_x ? picture.y : picture.x;
  if (picture.y.empty()) return {};
  std::vector<Point> cut;
  std::vector<Point> section(across.size());
  for (std::size_t i = 0; i < along.size(); ++i) {
    for (std::size_t j = 0; j < across.size(); ++j) {
      section[j] = {across[j],
                    picture.h.at(along_x ? i + j * along.size() : j + i * across.size())};
    }
    const double nearest = at < across.front() ? section.front().y : section.back().y;
    cut.push_back({along[i], value_at(section, at, nearest)});
  }
  return cut;
}

void add_cuts_and_reference(const Scene& scene, std::vector<Plot>& plots) {
  const CaseRecord& record = scene.context.record;
  const bool has_reference = scene.reference != nullptr && !scene.reference->y.empty();
  const Picture& guide = has_reference ? *scene.reference : *scene.runs[0].picture;
  const Point centre = centre_of(guide);
  for (const bool along_x : {true, false}) {
    // Rounded to a share of the domain, so that a centre of 1e-17 reads 0.
    const double step = std::pow(10.0, std::floor(std::log10(record.domain.x.length())) - 3);
    const double at = step * std::round((along_x ? centre.y : centre.x) / step) + 0.0;
    const auto cut = [&](const Picture& picture) { return cut_through(picture, along_x, at); };
    add_plot(plots, {.topic = along_x ? "cut x" : "cut y",
                     .title = fmt::format("Depth along {} = {:.7g} {}", along_x ? "y" : "x", at,
                                          scene.when),
                     .caption = "A cut through the centre of mass.",
                     .panels = {comparison_panel(scene, along_x ? position_axis : lateral_axis,
                                                 depth_axis, cut)}});
  }
  if (!has_reference) return;
  add_reference_map(scene.context, guide, plots);
}

}  // namespace

void add_flow_plots(const PlotContext& context, std::vector<Plot>& plots) {
  const Study& study = context.study;
  if (study.times.empty()) return;
  Scene scene{context, shown_runs(study), reference_picture(study, study.times.back())};
  if (scene.runs.empty()) return;
  const CellCount cells = scene.runs[0].run->cells;
  scene.one_grid = std::ranges::all_of(
      scene.runs, [cells](const ShownRun& shown) { return shown.run->cells == cells; });
  scene.when = "at " + time_label(study.times.back());
  if (scene.one_grid) scene.when += " on " + to_string(cells) + " cells";
  for (const auto& [run, picture] : scene.runs) add_solver_maps(context, *run, *picture, plots);
  // Peaks are not to be drawn against the reference's state at one time.
  const auto holds_peaks = [](const ShownRun& shown) { return shown.picture->holds_peaks; };
  if (std::ranges::all_of(scene.runs, holds_peaks)) {
    scene.reference = nullptr;
    scene.when += ", the greatest until then";
  } else {
    std::erase_if(scene.runs, holds_peaks);
  }
  if (scene.runs[0].picture->y.empty()) {
    add_profile_plots(scene, plots);
  } else {
    add_cuts_and_reference(scene, plots);
  }
}

}  // namespace scree::reports
