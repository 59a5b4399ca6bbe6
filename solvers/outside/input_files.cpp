#include "solvers/outside/input_files.hpp"

#include <fmt/format.h>

#include "formats/fields.hpp"
#include "formats/profile_writer.hpp"
#include "support/interrupt.hpp"

namespace scree::outside {
namespace {

constexpr std::size_t most_table_rows = 10'000'000;
constexpr std::ptrdiff_t ghost_layers = 3;

using ValuesAtPoint = std::function<Conserved(Point)>;

std::string table_in_time(const Problem& problem, const std::vector<Point>& points, double end,
                          std::size_t steps, const std::function<ValuesAtPoint(double)>& at_time) {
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

std::vector<Point> ghost_centres(const Domain& domain, CellCount cells) {
  const auto columns = static_cast<std::ptrdiff_t>(cells.x);
  const auto rows = static_cast<std::ptrdiff_t>(domain.y ? cells.y : 1);
  const auto centre = [](Interval span, std::ptrdiff_t i, std::ptrdiff_t count) {
    return span.lower + span.length() * (static_cast<double>(i) + 0.5) / static_cast<double>(count);
  };
  const std::ptrdiff_t layers_y = domain.y ? ghost_layers : 0;
  std::vector<Point> centres;
  for (std::ptrdiff_t j = -layers_y; j < rows + layers_y; ++j) {
    for (std::ptrdiff_t i = -ghost_layers; i < columns + ghost_layers; ++i) {
      if (i >= 0 && i < columns && j >= 0 && j < rows) continue;
      centres.push_back({centre(domain.x, i, columns), domain.y ? centre(*domain.y, j, rows) : 0});
    }
  }
  return centres;
}

}  // namespace

std::string initial_table(const Start& start) {
  const std::string flow = profile_csv(start.flow);
  formats::Lines lines(flow);
  lines.advance();
  std::string text = fmt::format("{},bed,slope\n", lines.text());
  for (std::size_t cell = 0; lines.advance(); ++cell) {
    fmt::format_to(std::back_inserter(text), "{},{},{}\n", lines.text(), start.bed[cell],
                   start.slope[cell]);
  }
  return text;
}

std::string source_table(const Problem& problem, double end, std::size_t steps) {
  const Grid grid = problem.grid();
  std::vector<Point> centres(grid.size());
  for (std::size_t cell = 0; cell < grid.size(); ++cell) centres[cell] = grid.centre(cell);
  return table_in_time(problem, centres, end, problem.forcing ? steps : 1, [&](double time) {
    return [&problem, time](Point point) {
      return problem.forcing ? problem.forcing(point, time) : Conserved{};
    };
  });
}

std::string surroundings_table(const Problem& problem, double end, std::size_t steps) {
  std::vector<Point> centres;
  if (problem.surroundings) centres = ghost_centres(problem.setup.domain, problem.grid().cells());
  return table_in_time(problem, centres, end, steps, [&](double time) {
    return [flow = problem.surroundings(time)](Point point) {
      const auto [h, u, v] = flow->at(point);
      return Conserved{h, h * u, h * v};
    };
  });
}

}  // namespace scree::outside
