#include "solvers/outside/input_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formats/fields.hpp"
#include "formats/frame.hpp"
#include "formats/profile_writer.hpp"
#include "support/interrupt.hpp"

namespace scree::outside {
namespace {

constexpr std::size_t most_table_rows = 10'000'000;
constexpr std::size_t most_rows_unasked = 2'500'000;

using ValuesAtPoint = std::function<Conserved(Point)>;

// As many as cells along x, so that interpolation in time keeps pace with the grid, while they fit.
std::size_t default_steps(const Problem& problem, std::size_t points) {
  return std::clamp<std::size_t>(most_rows_unasked / std::max<std::size_t>(points, 1), 1,
                                 problem.cells.x);
}

std::string table_in_time(const Problem& problem, const std::vector<Point>& points, double end,
                          std::optional<std::size_t> steps_asked,
                          const std::function<ValuesAtPoint(double)>& at_time) {
  const std::size_t steps = steps_asked.value_or(default_steps(problem, points.size()));
  if (!points.empty() && steps >= most_table_rows / points.size()) {
    throw SolverFailure(
        fmt::format("{} points at {} times are more than the {} rows that a table may have; give "
                    "the solver a smaller table_steps, or make it a plugin",
                    points.size(), steps + 1, most_table_rows));
  }
  const bool planar = problem.setup.domain.y.has_value();
  std::string text = planar ? "t,x,y,h,hu,hv\n" : "t,x,h,hu\n";
  const auto out = std::back_inserter(text);
  for (std::size_t step = 0; step <= steps && !points.empty(); ++step) {
    throw_if_interrupted();
    const double time = end * (static_cast<double>(step) / static_cast<double>(steps));
    const ValuesAtPoint values = at_time(time);
    for (const Point point : points) {
      const auto [h, hu, hv] = values(point);
      if (planar) {
        fmt::format_to(out, "{},{},{},{},{},{}\n", time, point.x, point.y, h, hu, hv);
      } else {
        fmt::format_to(out, "{},{},{},{}\n", time, point.x, h, hu);
      }
    }
  }
  return text;
}

std::vector<Point> ghost_centres(const Problem& problem) {
  const auto& [x, y] = problem.setup.domain;
  const Grid grid = padded_grid(problem);
  std::vector<Point> centres;
  for (std::size_t cell = 0; cell < grid.size(); ++cell) {
    const Point centre = grid.centre(cell);
    if (!x.contains(centre.x) || (y && !y->contains(centre.y))) centres.push_back(centre);
  }
  return centres;
}

std::string start_table(const Start& start, bool with_curvature) {
  const std::string flow = profile_csv(start.flow);
  formats::Lines lines(flow);
  lines.advance();
  std::string text =
      fmt::format("{},bed,slope{}\n", lines.text(), with_curvature ? ",curvature" : "");
  const auto out = std::back_inserter(text);
  for (std::size_t cell = 0; lines.advance(); ++cell) {
    fmt::format_to(out, "{},{},{}", lines.text(), start.bed[cell], start.slope[cell]);
    if (with_curvature) fmt::format_to(out, ",{}", start.curvature[cell]);
    text += '\n';
  }
  return text;
}

std::vector<double> edges_and_centres(const std::vector<double>& edges) {
  std::vector<double> places{edges.empty() ? 0 : edges[0]};
  for (std::size_t i = 1; i < edges.size(); ++i) {
    places.insert(places.end(), {0.5 * (edges[i - 1] + edges[i]), edges[i]});
  }
  return places;
}

}  // namespace

std::string initial_table(const Start& start) { return start_table(start, false); }

std::string padded_table(const Problem& problem, Sampling sampling) {
  return start_table(padded_start(problem, sampling), true);
}

std::string ground_table(const Problem& problem) {
  const Grid grid = padded_grid(problem);
  const bool planar = grid.dimensions() == 2;
  const std::vector<double> along_x = edges_and_centres(grid.x_edges);
  std::string text = planar ? "x,y,bed,slope,curvature\n" : "x,bed,slope,curvature\n";
  for (const double y : edges_and_centres(grid.y_edges)) {
    throw_if_interrupted();
    const std::string y_field = planar ? fmt::format("{},", y) : "";
    for (const double x : along_x) {
      const auto [bed, slope, curvature] = ground_at(problem.setup, {x, y});
      fmt::format_to(std::back_inserter(text), "{},{}{},{},{}\n", x, y_field, bed, slope,
                     curvature);
    }
  }
  return text;
}

std::string source_table(const Problem& problem, double end, std::optional<std::size_t> steps) {
  const Grid grid = problem.grid();
  std::vector<Point> centres(grid.size());
  for (std::size_t cell = 0; cell < grid.size(); ++cell) centres[cell] = grid.centre(cell);
  return table_in_time(problem, centres, end, problem.forcing ? steps : 1, [&](double time) {
    return [&problem, time](Point point) {
      return problem.forcing ? problem.forcing(point, time) : Conserved{};
    };
  });
}

std::string surroundings_table(const Problem& problem, double end,
                               std::optional<std::size_t> steps) {
  std::vector<Point> centres;
  if (problem.surroundings) centres = ghost_centres(problem);
  return table_in_time(problem, centres, end, steps, [&](double time) {
    return [flow = problem.surroundings(time)](Point point) {
      const auto [h, u, v] = flow->at(point);
      return Conserved{h, h * u, h * v};
    };
  });
}

Grid square_raster_grid(const Problem& problem, const ReadOptions& frame) {
  const Case& setup = problem.setup;
  Grid grid = raster_grid(setup, fit_to(setup.domain, problem.cells), frame);
  const double size =
      formats::Frame(frame, &setup).x_domain()->length() / static_cast<double>(problem.cells.x);
  Interval y = *setup.domain.y;
  constexpr double rounding = 1e-9;
  const double rows = std::max(1.0, std::ceil(y.length() / size * (1 - rounding)));
  if (const double overhang = (rows * size - y.length()) / 2; overhang > rounding * y.length()) {
    y = {y.lower - overhang, y.upper + overhang};
  }
  const CellCount within_limit = parse_cell_count(fmt::format("{}x{}", problem.cells.x, rows));
  grid.y_edges = Grid::uniform({setup.domain.x, y}, within_limit).y_edges;
  return grid;
}

}  // namespace scree::outside
