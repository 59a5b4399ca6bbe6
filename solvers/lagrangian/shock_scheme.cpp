// `lagrangian-shock`: a conservative moving mesh, with the staggered layout and the artificial
// viscosity of von Neumann and Richtmyer.
//
// The nodes x_j move with the flow, so each cell keeps its mass m, and its depth is h = m / width.
// Node j carries w_j, half the mass of the two cells beside it, and obeys
//
//   w_j du_j/dt = p_{j-1} - p_j + w_j s_j,     p = beta h^2 / 2 + q.
//
// One step (leapfrog.hpp) has these parts:
//   1. prepare: each cell's stress p, with the mean of K_act and K_pass. The viscosity q acts only
//      in a closing cell, and a limiter turns it off where the compression is smooth. Where K
//      switches, a shock that brings material to rest gets more of it.
//   2. kick: the stresses, gravity and drag give trial velocities. Coulomb friction and the rest of
//      the earth pressure then act on all the nodes at once, implicitly
//      (numerics/dry_friction.hpp).
//   3. drift: the nodes move, crushed cells are joined, and cells enter or leave at open ends.
#include <array>
#include <limits>

#include "solvers/lagrangian/leapfrog.hpp"
#include "solvers/lagrangian/schemes.hpp"
#include "solvers/numerics/dry_friction.hpp"

namespace scree::lagrangian {
namespace {

// In shallow water a weak shock runs into a cell at the speed c + (3/4) |du|.
constexpr double linear_viscosity = 0.5;
constexpr double quadratic_viscosity = 0.75;

// Leapfrog with a viscous speed v is stable up to dt = dx / (v + sqrt(v^2 + c^2)). With v = c/2 the
// divisor is (1 + sqrt(5)) c / 2, rounded up here. The quadratic part of q adds at most twice
// dq/d|du| over h, which is 3 |du|.
constexpr double stable_wave_factor = 1.62;
constexpr double stable_closing_factor = 4 * quadratic_viscosity;

// Where K switches, a deposit keeps the highest stress that it ever bore, so the ripple of a sharp
// shock would leave it too deep, however fine the mesh. A shock that brings material to rest gets a
// further viscous speed of this many times c, for `stopping_reach` cells on either side.
constexpr double stopping_viscosity = 1.5;
constexpr std::size_t stopping_reach = 3;
// It acts in full once the nodes at that reach close at stopping_closing c + stopping_contrast u,
// where u is the speed of the slower one.
constexpr double stopping_closing = 0.3;
constexpr double stopping_contrast = 10;

// An open end stands for all that lies beyond it, which no link can drag along: it is this many
// times as heavy as the whole mesh.
constexpr double open_end_weight = 1e4;

// 1 where the strain rate varies smoothly from cell to cell, and 0 at a jump or an extremum.
double smoothness(double before, double here, double after) {
  const double left = before / here;
  const double right = after / here;
  return std::clamp(std::min({0.5 * (left + right), 2 * left, 2 * right}), 0.0, 1.0);
}

// The mass at a margin node that gives it the acceleration -beta dh/dx of the parabola through
// h = 0 and the last two cells. For a wedge, with m_1 = 3 m_0, that is a quarter of the last cell.
// The ratio m_1 / m_0 is kept near a wedge's, since the parabola fits no other shape.
double margin_mass(const MovingMesh& mesh, const MeshEnd& end) {
  const std::size_t last = mesh.cell_at(end);
  const double ratio = mesh.mass[end.outward < 0 ? last + 1 : last - 1] / mesh.mass[last];
  constexpr double bluntest = 2.5;
  constexpr double sharpest = 5;
  return mesh.mass[last] / (7 - std::clamp(ratio, bluntest, sharpest));
}

// w_j du_j/dt = p_{j-1} - p_j + w_j s_j,   p = beta h^2 / 2 + q
class ConservativeBalance final : public MomentumBalance {
 public:
  ConservativeBalance(const Case& setup, const MovingMesh& mesh, double cfl)
      : physics_(setup, mesh), cfl_(cfl) {
    note_end_strain(mesh);
  }

  StepLimit prepare(const MovingMesh& mesh) override {
    const std::size_t n = mesh.cells();
    cells_.resize(n);
    for (std::size_t j = 0; j < n; ++j) {
      const double per_width = 1 / mesh.width(j);
      cells_[j].h = mesh.mass[j] * per_width;
      cells_[j].per_width = per_width;
      cells_[j].strain_rate = (mesh.u[j + 1] - mesh.u[j]) * per_width;
    }
    double fastest = 0;
    std::size_t worst = 0;
    for (std::size_t j = 0; j < n; ++j) {
      const double rate = set_stress(mesh, j);
      if (rate > fastest) {
        fastest = rate;
        worst = j;
      }
    }
    return {fastest > 0 ? cfl_ / fastest : std::numeric_limits<double>::infinity(), mesh.x[worst]};
  }

  void kick(MovingMesh& mesh, double duration) override {
    const std::size_t n = mesh.cells();
    for (auto* values : {&inertia_, &coulomb_impulse_, &trial_}) values->resize(n + 1);
    links_.assign(n + 2, 0);

    double left = impulse_through(mesh, 0, duration);
    kick_end(mesh, mesh.ends[0], left, duration);
    for (std::size_t j = 1; j < n; ++j) {
      const double right = impulse_through(mesh, j, duration);
      const double mass = 0.5 * (mesh.mass[j - 1] + mesh.mass[j]);
      kick_node(mesh, j, mass, 0.5 * (cells_[j - 1].h + cells_[j].h), left - right, duration);
      left = right;
    }
    kick_end(mesh, mesh.ends[1], left, duration);

    friction_.apply({inertia_, coulomb_impulse_, links_}, trial_);
    for (std::size_t j = 0; j <= n; ++j) {
      mesh.acceleration[j] = (trial_[j] - mesh.u[j]) * (1 / duration);
    }
    mesh.u.swap(trial_);
  }

  void remesh(MovingMesh& mesh) override {
    mesh.join_crushed_cells();
    note_end_strain(mesh);
    mesh.cover_domain();
  }

 private:
  struct Cell {
    double h = 0;
    double per_width = 0;
    double strain_rate = 0;
    double wave_speed = 0;
    double stress = 0;  // with the mean of K_act and K_pass
    double slack = 0;   // by which the earth pressure can be higher or lower than that
  };

  // An open end keeps its incoming Riemann invariant only if each kick answers the strain of the
  // drift before it, which a cell that has just been added knows nothing of.
  void note_end_strain(const MovingMesh& mesh) {
    for (const MeshEnd& end : mesh.ends) {
      const std::size_t j = mesh.cell_at(end);
      end_strain_rate(end) = (mesh.u[j + 1] - mesh.u[j]) / mesh.width(j);
    }
  }

  double& end_strain_rate(const MeshEnd& end) { return end_strain_rates_[end.outward < 0 ? 0 : 1]; }

  // Returns the reciprocal of the cell's stable step.
  double set_stress(const MovingMesh& mesh, std::size_t j) {
    Cell& cell = cells_[j];
    const EarthPressure& earth = physics_.earth;
    const double weight = physics_.track.at(0.5 * (mesh.x[j] + mesh.x[j + 1])).pressure * cell.h;
    const double closing = mesh.u[j] - mesh.u[j + 1];
    cell.wave_speed = std::sqrt(earth.passive * weight);
    cell.stress = 0.5 * earth.mean() * weight * cell.h;
    cell.slack = 0.25 * (earth.passive - earth.active) * weight * cell.h;
    if (closing > 0) {
      // q = (1 - smoothness) h (c/2 + 3|du|/4) |du|
      const double smooth = smoothness(cells_[j == 0 ? j : j - 1].strain_rate, cell.strain_rate,
                                       cells_[std::min(j + 1, mesh.cells() - 1)].strain_rate);
      cell.stress += (1 - smooth) * cell.h * closing *
                     (linear_viscosity * cell.wave_speed + quadratic_viscosity * closing);
    }
    const double damping = earth.switches() ? stopping_viscosity * stopping_weight(mesh, j) : 0;
    cell.stress += damping * cell.wave_speed * cell.h * std::max(closing, 0.0);
    return ((stable_wave_factor + 2 * damping) * cell.wave_speed +
            stable_closing_factor * std::abs(closing)) *
           cell.per_width;
  }

  // From 0 to 1. In smooth flow it is of second order in the cell's width.
  double stopping_weight(const MovingMesh& mesh, std::size_t j) const {
    const double left = mesh.u[j - std::min(j, stopping_reach)];
    const double right = mesh.u[std::min(j + 1 + stopping_reach, mesh.cells())];
    if (!(left > right)) return 0;
    const double slower = std::min(std::abs(left), std::abs(right));
    const double strength =
        (left - right) / (stopping_closing * cells_[j].wave_speed + stopping_contrast * slower);
    return std::min(strength * strength, 1.0);
  }

  // The part of a cell's stress that is known in advance, times the duration. The rest goes into
  // its link. An implicit link takes the sign that du/dx has at the end of the kick, which would
  // be a first-order error where that sign is about to turn: until it does, the old one holds.
  double impulse_through(const MovingMesh& mesh, std::size_t j, double duration) {
    const Cell& cell = cells_[j];
    const double opening = mesh.u[j + 1] - mesh.u[j];
    const double trend = mesh.acceleration[j + 1] - mesh.acceleration[j];
    const bool turns = opening * (opening + duration * trend) < 0;
    const double until_turn = turns ? -opening / trend : 0;
    links_[j + 1] = (duration - until_turn) * cell.slack;
    return duration * cell.stress - std::copysign(until_turn * cell.slack, opening);
  }

  void kick_node(const MovingMesh& mesh, std::size_t j, double mass, double h, double impulse,
                 double duration) {
    const double u = mesh.u[j];
    const TrackForces forces = physics_.track.at(mesh.x[j]);
    const auto [kept, inertia] = physics_.damping(h, u, duration);
    inertia_[j] = mass * inertia;
    trial_[j] = (mass * (kept * u + duration * forces.downslope) + impulse) / inertia_[j];
    coulomb_impulse_[j] =
        mass * duration * coulomb_deceleration(forces, u + 0.5 * duration * mesh.acceleration[j]);
  }

  // `impulse` comes through the cell at that end.
  void kick_end(const MovingMesh& mesh, const MeshEnd& end, double impulse, double duration) {
    const std::size_t j = mesh.node_at(end);
    const std::size_t last = mesh.cell_at(end);
    const Cell& cell = cells_[last];
    const double beyond = open_end_weight * static_cast<double>(mesh.cells()) * mesh.mass[last];
    switch (end.kind) {
      case EndKind::margin:
        kick_node(mesh, j, margin_mass(mesh, end), cell.h, end.outward * impulse, duration);
        break;
      case EndKind::open:
        // Waves leave: du/dt = s -+ c du/dx
        kick_node(mesh, j, beyond, cell.h,
                  -end.outward * beyond * duration * cell.wave_speed * end_strain_rate(end),
                  duration);
        break;
      case EndKind::fed:
        inertia_[j] = beyond;
        trial_[j] = end.feed.u;
        coulomb_impulse_[j] = 0;
        break;
      case EndKind::wall:
        inertia_[j] = mesh.mass[last];
        trial_[j] = 0;
        coulomb_impulse_[j] = 2 * links_[last + 1];
        break;
    }
  }

  Physics physics_;
  double cfl_;
  std::array<double, 2> end_strain_rates_{};
  std::vector<Cell> cells_;
  std::vector<double> inertia_, coulomb_impulse_, links_, trial_;
  DryFriction friction_;
};

class ShockSolver final : public MovingMeshSolver {
 public:
  explicit ShockSolver(const Options& options) : cfl_(options.number("cfl")) {}

 private:
  Solution integrate(const Problem& problem) const override {
    const MovingMesh start = lay_mesh(problem, Sampling::averages, Sampling::points);
    ConservativeBalance balance(problem.setup, start, cfl_);
    return leapfrog(start, balance, problem.times);
  }

  double cfl_;
};

}  // namespace

SolverEntry shock_scheme() {
  return {
      "lagrangian-shock",
      "a conservative moving mesh that captures shocks, and whose deposits come exactly to rest",
      {{"cfl", "the time step, as a share of the longest stable one", "0.6",
        Option::Range{0.001, 1}}},
      [](const Options& options) { return std::make_unique<ShockSolver>(options); }};
}

}  // namespace scree::lagrangian
