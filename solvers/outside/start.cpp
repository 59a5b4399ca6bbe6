#include "solvers/outside/start.hpp"

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>

#include "cases/terrain.hpp"

namespace scree::outside {
namespace {

Point nearest_inside(const Domain& domain, Point point) {
  return {std::clamp(point.x, domain.x.lower, domain.x.upper),
          domain.y ? std::clamp(point.y, domain.y->lower, domain.y->upper) : 0};
}

double continued(const Field& field, const Domain& domain, Point point) {
  const double value = field(point);
  return std::isfinite(value) ? value : field(nearest_inside(domain, point));
}

template <class Function>
double gauss_mean(Interval span, Function function) {
  const auto at_share = [&](double share) { return function(span.lower + share * span.length()); };
  return boost::math::quadrature::gauss<double, 7>::integrate(at_share, 0.0, 1.0);
}

template <class Function>
double cell_mean(const Grid& grid, std::size_t cell, bool varies_with_y, Function function) {
  const std::size_t columns = grid.cells().x;
  const auto along_x = [&](double y) {
    return gauss_mean(grid.column(cell % columns), [&](double x) { return function(Point{x, y}); });
  };
  return grid.dimensions() == 2 && varies_with_y ? gauss_mean(grid.row(cell / columns), along_x)
                                                 : along_x(0);
}

Start with_ground(Profile flow, const Case& setup) {
  Start start{std::move(flow)};
  const Grid& grid = start.flow.grid;
  start.flow.hu.resize(grid.size());
  if (grid.dimensions() == 2) start.flow.hv.resize(grid.size());
  const Field* const level = initial_level(setup);
  const auto slope_at = [&](double x) { return continued(setup.track.slope, setup.domain, {x}); };
  for (std::size_t cell = 0; cell < grid.size(); ++cell) {
    const auto mean_of = [&](const Field& field) {
      return cell_mean(grid, cell, field.varies_with_y(),
                       [&](Point point) { return continued(field, setup.domain, point); });
    };
    Ground ground = ground_at(setup, grid.centre(cell));
    if (start.flow.sampling == Sampling::averages) {
      const Interval span = grid.column(cell % grid.cells().x);
      ground.curvature = radians(slope_at(span.lower) - slope_at(span.upper)) / span.length();
      if (const double h = start.flow.h[cell]; !bed_of(setup).constant()) {
        ground.bed = level != nullptr && h > 0 ? mean_of(*level) - h : mean_of(bed_of(setup));
      }
    }
    start.bed.push_back(ground.bed);
    start.slope.push_back(ground.slope);
    start.curvature.push_back(ground.curvature);
  }
  return start;
}

Grid starting_grid(const Problem& problem, Mesh mesh) {
  if (mesh != Mesh::moving || problem.setup.domain.y) return problem.grid();
  const std::optional<Interval> margins = problem.initial->margins();
  const bool has_ends = margins && std::isfinite(margins->length()) && margins->length() > 0;
  return has_ends ? Grid::uniform({*margins}, problem.cells) : problem.grid();
}

}  // namespace

const Field& bed_of(const Case& setup) {
  return setup.terrain ? setup.terrain->elevation : setup.track.bed;
}

Ground ground_at(const Case& setup, Point point) {
  if (!setup.domain.y) point.y = 0;
  const Field& slope = setup.track.slope;
  const double turning = slope.gradient(point).x;
  return {continued(bed_of(setup), setup.domain, point), continued(slope, setup.domain, point),
          std::isfinite(turning) && turning != 0 ? -radians(turning) : 0};
}

Conserved initial_at(const Problem& problem, Point point) {
  if (!problem.setup.domain.y) point.y = 0;
  State state = problem.initial->at(point);
  if (!std::isfinite(state.h + state.u + state.v)) {
    state = problem.initial->at(nearest_inside(problem.setup.domain, point));
  }
  return {state.h, state.h * state.u, state.h * state.v};
}

const Field* initial_level(const Case& setup) {
  if (setup.terrain && has_normal_depth(setup.terrain->equations.form)) return nullptr;
  const auto* fields = std::get_if<initial::Fields>(&setup.initial);
  return fields != nullptr && fields->height_is_level ? &fields->height : nullptr;
}

Start start_on(const Grid& grid, const Problem& problem, Sampling sampling) {
  return with_ground(problem.initial->sample(grid, sampling), problem.setup);
}

Start starting_state(const Problem& problem, Mesh mesh, Sampling sampling) {
  return start_on(starting_grid(problem, mesh), problem, sampling);
}

Grid padded_grid(const Problem& problem) {
  Grid grid = problem.grid();
  for (std::vector<double>* edges : {&grid.x_edges, &grid.y_edges}) {
    if (edges->empty()) continue;
    const double width = (edges->back() - edges->front()) / static_cast<double>(edges->size() - 1);
    for (std::size_t layer = 0; layer < ghost_layers; ++layer) {
      edges->insert(edges->begin(), edges->front() - width);
      edges->push_back(edges->back() + width);
    }
  }
  return grid;
}

// The flow's own quadrature gives the inner cells, and is not asked where it may have no value.
Start padded_start(const Problem& problem, Sampling sampling) {
  const Profile inner = starting_state(problem, Mesh::fixed, sampling).flow;
  Profile flow{.grid = padded_grid(problem), .sampling = sampling};
  const Grid& grid = flow.grid;
  for (std::size_t cell = 0, next_inner = 0; cell < grid.size(); ++cell) {
    const Point centre = grid.centre(cell);
    const Point nearest = nearest_inside(problem.setup.domain, centre);
    const bool is_inner = nearest.x == centre.x && nearest.y == centre.y;
    const auto value_of = [&](const std::vector<double>& inner_values, double Conserved::*member) {
      if (is_inner) return inner_values[next_inner];
      const auto at = [&](Point point) { return initial_at(problem, point).*member; };
      return sampling == Sampling::points ? at(centre) : cell_mean(grid, cell, true, at);
    };
    flow.h.push_back(value_of(inner.h, &Conserved::h));
    flow.hu.push_back(value_of(inner.hu, &Conserved::hu));
    if (grid.dimensions() == 2) flow.hv.push_back(value_of(inner.hv, &Conserved::hv));
    if (is_inner) ++next_inner;
  }
  return with_ground(std::move(flow), problem.setup);
}

}  // namespace scree::outside
