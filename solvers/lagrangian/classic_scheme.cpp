// `lagrangian`: the moving mesh of Savage and Hutter, as in section 3.1 of Tai, Noelle, Gray and
// Hutter (arXiv:1501.04756).
//
// The nodes x_j move with the flow, so each cell keeps its mass m, and its depth is h = m / width.
// The momentum balance is taken as an equation for the velocity of a node,
//
//   du/dt = s - beta dh/dx - (h/2) dbeta/dx + mu d2u/dx2,
//
// with differences between the centres of the two cells beside it, and h = 0 at a margin. K belongs
// to a cell, and follows the sign that du/dx had there before the step. leapfrog.hpp steps the
// positions and the velocities in turn. This form is not conservative, and so is wrong at a shock.
#include <limits>

#include "solvers/lagrangian/leapfrog.hpp"
#include "solvers/lagrangian/schemes.hpp"
#include "solvers/numerics/dry_friction.hpp"

namespace scree::lagrangian {
namespace {

struct ClassicSettings {
  double cfl = 0;
  double time_step = 0;
  double viscosity = 0;
  bool explicit_friction = false;
  Sampling sampling = Sampling::averages;
};

class VelocityEquation final : public MomentumBalance {
 public:
  VelocityEquation(const Case& setup, const MovingMesh& mesh, const ClassicSettings& settings)
      : physics_(setup, mesh), settings_(settings), cells_(mesh.cells()) {}

  StepLimit prepare(const MovingMesh& mesh) override {
    StepLimit limit{std::numeric_limits<double>::infinity()};
    for (std::size_t j = 0; j < mesh.cells(); ++j) {
      const double width = mesh.width(j);
      const double centre = mesh.x[j] + 0.5 * width;
      const double stretching = mesh.u[j + 1] - mesh.u[j];
      // K is active where u_{j+1} >= u_j, and round-off in a uniform flow is no compression.
      constexpr double round_off = 1e-13;
      const bool active = stretching >= -round_off * std::abs(mesh.u[j]);
      const double beta = physics_.track.at(centre).pressure *
                          (active ? physics_.earth.active : physics_.earth.passive);
      cells_[j] = {centre, mesh.depth(j), beta, stretching / width};

      const double speed =
          std::sqrt(beta * cells_[j].h) + std::abs(stretching) + 2 * settings_.viscosity / width;
      const double step = settings_.cfl * width / speed;
      if (!(step >= limit.step)) limit = {step, centre};
    }
    if (settings_.time_step > 0) limit.step = settings_.time_step;
    return limit;
  }

  void kick(MovingMesh& mesh, double duration) override {
    for (std::size_t j = 1; j < mesh.cells(); ++j) {
      const Cell& left = cells_[j - 1];
      const Cell& right = cells_[j];
      // -beta dh/dx - (h/2) dbeta/dx + mu d2u/dx2
      const double h = 0.5 * (left.h + right.h);
      const double push = -0.5 * (left.beta + right.beta) * (right.h - left.h) -
                          0.5 * h * (right.beta - left.beta) +
                          settings_.viscosity * (right.strain_rate - left.strain_rate);
      mesh.u[j] = kicked(mesh, j, h, push / (right.centre - left.centre), duration);
    }
    for (const MeshEnd& end : mesh.ends) {
      if (end.kind == EndKind::wall) continue;
      const std::size_t j = mesh.node_at(end);
      const Cell& cell = cells_[mesh.cell_at(end)];
      // h = 0 at a margin, and dh/dx = 0 at an open end
      const double push =
          end.kind == EndKind::margin ? cell.beta * cell.h / (mesh.x[j] - cell.centre) : 0;
      mesh.u[j] = kicked(mesh, j, cell.h, push, duration);
    }
  }

 private:
  struct Cell {
    double centre = 0;
    double h = 0;
    double beta = 0;
    double strain_rate = 0;
  };

  double kicked(const MovingMesh& mesh, std::size_t node, double h, double push,
                double duration) const {
    const double u = mesh.u[node];
    const TrackForces forces = physics_.track.at(mesh.x[node]);
    const auto [kept, inertia] = physics_.damping(h, u, duration);
    const double trial = kept * u + duration * (forces.downslope + push);
    const double coulomb_impulse = duration * coulomb_deceleration(forces, u);
    if (!settings_.explicit_friction) return soft_threshold(trial, coulomb_impulse) / inertia;
    return (trial - (u == 0 ? 0 : std::copysign(coulomb_impulse, u))) / inertia;
  }

  Physics physics_;
  ClassicSettings settings_;
  std::vector<Cell> cells_;
};

class ClassicSolver final : public MovingMeshSolver {
 public:
  explicit ClassicSolver(const Options& options)
      : settings_{.cfl = options.number("cfl"),
                  .time_step = options.number("time_step"),
                  .viscosity = options.number("viscosity"),
                  .explicit_friction = options.choice("friction") == "explicit",
                  .sampling = options.choice("initial_sampling") == "midpoint"
                                  ? Sampling::points
                                  : Sampling::averages} {}

 private:
  Solution integrate(const Problem& problem) const override {
    const MovingMesh start = lay_mesh(problem, settings_.sampling, settings_.sampling);
    VelocityEquation equation(problem.setup, start, settings_);
    return leapfrog(start, equation, problem.times);
  }

  ClassicSettings settings_;
};

}  // namespace

SolverEntry classic_scheme() {
  using Range = Option::Range;
  using Choices = Option::Choices;
  return {
      "lagrangian",
      "the moving mesh of Savage and Hutter: very accurate on smooth flow, oscillates at shocks",
      {{"cfl", "Courant number, used where time_step is 0", "0.05", Range{0.001, 1}},
       {"time_step", "a fixed time step (the paper's is 0.001), or 0 to follow cfl", "0",
        Range{0, 1e6}},
       {"viscosity", "mu of the artificial term mu d2u/dx2 (the paper names 0.01 to 0.03)", "0",
        Range{0, 1e6}},
       {"initial_sampling", "cells start from exact averages, or from values at their centres",
        "average", Choices{"average", "midpoint"}},
       {"friction", "implicit stops a node; explicit takes the old sgn(u), as printed", "implicit",
        Choices{"implicit", "explicit"}}},
      [](const Options& options) { return std::make_unique<ClassicSolver>(options); }};
}

}  // namespace scree::lagrangian
