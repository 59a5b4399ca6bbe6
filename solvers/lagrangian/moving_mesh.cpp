#include "solvers/lagrangian/moving_mesh.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "solvers/solver.hpp"

namespace scree::lagrangian {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();
constexpr std::size_t fewest_cells = 4;
// A body ends in a margin if the depth at its end is under this share of its last cell's.
constexpr double margin_depth_share = 1e-3;
// The node behind a margin covers at most this share of its way to a wall in one step.
constexpr double wall_approach_share = 0.25;
// A cell that has shrunk by this factor is joined to a neighbour.
constexpr double crushing_factor = 32;

Interval material_extent(const Problem& problem) {
  const Interval domain = problem.setup.domain.x;
  const Interval body = problem.initial->margins().value_or(domain);
  return {std::max(body.lower, domain.lower), std::min(body.upper, domain.upper)};
}

Grid material_grid(const Problem& problem) {
  return Grid::uniform({material_extent(problem)}, problem.cells);
}

// Far enough from a node to be clearly on one side of a jump there.
double beside(const MovingMesh& mesh) { return 1e-6 * mesh.width(0); }

std::vector<double> velocities_at_nodes(const MovingMesh& mesh, const Flow& flow) {
  std::vector<double> u;
  for (const double x : mesh.x) {
    const State left = flow.at({std::max(x - beside(mesh), mesh.x.front() + beside(mesh))});
    const State right = flow.at({std::min(x + beside(mesh), mesh.x.back() - beside(mesh))});
    const double share = right.h > 0 ? right.h / (left.h + right.h) : 0;
    u.push_back(left.u + share * (right.u - left.u));
  }
  return u;
}

// u_j = integral of hu / integral of h, between the centres on either side
std::vector<double> velocities_between_centres(const MovingMesh& mesh, const Flow& flow) {
  Grid dual{.x_edges = {mesh.x.front()}};
  for (std::size_t j = 0; j < mesh.cells(); ++j) {
    dual.x_edges.push_back(0.5 * (mesh.x[j] + mesh.x[j + 1]));
  }
  dual.x_edges.push_back(mesh.x.back());
  const Profile means = flow.averages(dual);
  std::vector<double> u;
  u.reserve(dual.size());
  for (std::size_t j = 0; j < dual.size(); ++j) u.push_back(means.state(j).u);
  return u;
}

MeshEnd end_of(const MovingMesh& mesh, const Problem& problem, int outward) {
  const Case& setup = problem.setup;
  const BoundaryKind kind = (outward < 0 ? setup.boundaries.left : setup.boundaries.right).kind;
  MeshEnd end{.outward = outward,
              .boundary = outward < 0 ? setup.domain.x.lower : setup.domain.x.upper,
              .walled = kind == BoundaryKind::wall};
  if (outward * (end.boundary - mesh.x[mesh.node_at(end)]) > beside(mesh)) return end;

  end.feed = problem.initial->at({end.boundary - outward * beside(mesh)});
  if (end.walled) {
    end.kind = EndKind::wall;
  } else if (end.feed.h > margin_depth_share * mesh.depth(mesh.cell_at(end))) {
    const bool enters = kind == BoundaryKind::inflow && outward * end.feed.u < 0;
    end.kind = enters ? EndKind::fed : EndKind::open;
  }
  return end;
}

void add_cell(MovingMesh& mesh, const MeshEnd& end) {
  const std::size_t node = mesh.node_at(end);
  const std::size_t cell = mesh.cell_at(end);
  const bool fed = end.kind == EndKind::fed;
  const double width = fed ? mesh.first_width : mesh.width(cell);
  const double mass = fed ? end.feed.h * width : mesh.mass[cell];
  const auto add = [&](std::vector<double>& values, double value) {
    values.insert(end.outward < 0 ? values.begin() : values.end(), value);
  };
  add(mesh.x, mesh.x[node] + end.outward * width);
  add(mesh.u, mesh.u[node]);
  add(mesh.acceleration, mesh.acceleration[node]);
  add(mesh.mass, mass);
  mesh.mass_inflow += mass;
}

void drop_cell(MovingMesh& mesh, const MeshEnd& end) {
  mesh.mass_inflow -= mesh.mass[mesh.cell_at(end)];
  for (std::vector<double>* values : {&mesh.x, &mesh.u, &mesh.acceleration, &mesh.mass}) {
    values->erase(end.outward < 0 ? values->begin() : values->end() - 1);
  }
}

// The node's mass and momentum go to the nodes on either side, unless these are ends.
void remove_node(MovingMesh& mesh, std::size_t node) {
  const auto take_in = [&](std::size_t other, double gained) {
    if (other == 0 || other == mesh.cells()) return;
    const double held = mesh.mass[other - 1] + mesh.mass[other];
    mesh.u[other] += (mesh.u[node] - mesh.u[other]) * gained / (held + gained);
  };
  take_in(node - 1, mesh.mass[node]);
  take_in(node + 1, mesh.mass[node - 1]);
  mesh.mass[node - 1] += mesh.mass[node];
  for (std::vector<double>* values : {&mesh.x, &mesh.u, &mesh.acceleration, &mesh.mass}) {
    values->erase(values->begin() + static_cast<std::ptrdiff_t>(node));
  }
}

}  // namespace

bool MovingMesh::at_rest() const {
  return std::ranges::all_of(u, [](double velocity) { return velocity == 0; });
}

Profile MovingMesh::profile(double time) const {
  const auto margin = [&](const MeshEnd& end) {
    return end.kind == EndKind::margin ? x[node_at(end)] : end.outward * unbounded;
  };
  Profile result{.time = time,
                 .grid = {.x_edges = x},
                 .margins = Interval{margin(ends[0]), margin(ends[1])},
                 .mass_inflow = mass_inflow};
  for (std::size_t j = 0; j < cells(); ++j) {
    result.h.push_back(depth(j));
    result.hu.push_back(depth(j) * 0.5 * (u[j] + u[j + 1]));
  }
  return result;
}

double MovingMesh::step_clear_of_walls() const {
  double step = unbounded;
  for (const MeshEnd& end : ends) {
    const std::size_t next = node_at(end, 1);
    if (end.walled && end.kind == EndKind::margin && end.outward * u[next] > 0) {
      step = std::min(step, wall_approach_share * (end.boundary - x[next]) / u[next]);
    }
  }
  return step;
}

void MovingMesh::drift(double step, double time) {
  for (std::size_t j = 0; j < x.size(); ++j) x[j] += step * u[j];
  for (MeshEnd& end : ends) {
    const std::size_t node = node_at(end);
    if (end.walled && end.outward * (x[node] - end.boundary) > 0) {
      end.kind = EndKind::wall;
      x[node] = end.boundary;
      u[node] = 0;
    }
  }
  for (std::size_t j = 0; j < cells(); ++j) {
    if (!(width(j) > 0)) {
      const bool finite = std::isfinite(width(j));
      throw SolverFailure(finite ? "the mesh tangled" : "blew up: a velocity is not finite", time,
                          x[j]);
    }
  }
}

void MovingMesh::cover_domain() {
  for (const MeshEnd& end : ends) {
    if (end.kind != EndKind::open && end.kind != EndKind::fed) continue;
    const auto is_inside = [&](std::size_t inward) {
      return end.outward * (x[node_at(end, inward)] - end.boundary) < 0;
    };
    while (is_inside(0)) add_cell(*this, end);
    while (cells() > fewest_cells && !is_inside(2)) drop_cell(*this, end);
  }
}

// The thin cells of a margin that runs into a wall or a deposit would else set a step of O(dx^2).
void MovingMesh::join_crushed_cells() {
  const double crushed = first_width / crushing_factor;
  for (std::size_t j = 0; j < cells() && cells() > fewest_cells; ++j) {
    if (width(j) >= crushed) continue;
    const bool leftwards = j + 1 == cells() || (j > 0 && width(j - 1) < width(j + 1));
    remove_node(*this, leftwards ? j : j + 1);
  }
}

std::optional<std::string> mesh_refusal(const Problem& problem) {
  const Case& setup = problem.setup;
  if (setup.domain.dimensions() > 1) return "it is a scheme for one dimension";
  if (problem.forcing) return "its cells keep their mass, so it takes no manufactured source";
  for (const Boundary& side : {setup.boundaries.left, setup.boundaries.right}) {
    if (side.kind != BoundaryKind::outflow && side.kind != BoundaryKind::inflow &&
        side.kind != BoundaryKind::wall) {
      return "a moving mesh takes only outflow, inflow and wall boundaries";
    }
  }
  if (problem.cells.x < fewest_cells) return "it needs at least 4 cells";
  if (!(material_extent(problem).length() > 0)) return "there is no material to lay cells on";
  const std::vector<double> h = problem.initial->averages(material_grid(problem)).h;
  if (!(std::ranges::min(h) > 0)) return "the material must start as one body, with no dry gap";
  return std::nullopt;
}

MovingMesh lay_mesh(const Problem& problem, Sampling depth, Sampling velocity) {
  const Grid grid = material_grid(problem);
  MovingMesh mesh{.x = grid.x_edges, .mass = problem.initial->sample(grid, depth).h};
  mesh.first_width = mesh.width(0);
  for (std::size_t j = 0; j < mesh.cells(); ++j) mesh.mass[j] *= mesh.width(j);
  mesh.u = velocity == Sampling::points ? velocities_at_nodes(mesh, *problem.initial)
                                        : velocities_between_centres(mesh, *problem.initial);
  mesh.acceleration.assign(mesh.u.size(), 0);
  mesh.ends = {end_of(mesh, problem, -1), end_of(mesh, problem, 1)};
  for (const MeshEnd& end : mesh.ends) {
    if (end.kind == EndKind::wall) mesh.u[mesh.node_at(end)] = 0;
  }
  return mesh;
}

}  // namespace scree::lagrangian
