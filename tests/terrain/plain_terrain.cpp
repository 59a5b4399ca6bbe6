#include "tests/terrain/plain_terrain.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace scree::testing {
namespace {

using Triple = std::array<double, 3>;  // d, d u and d v; or d, u and v
constexpr long ghost_layers = 2;
constexpr std::size_t forcing_nodes = 5;
constexpr double dry_depth = 1e-5;

struct Spot {
  double px = 0;
  double py = 0;
  double xx = 0;
  double xy = 0;
  double yy = 0;
  double gamma = 1;
  double area = 1;      // d / h
  double weight_x = 0;  // the gradient of g / gamma
  double weight_y = 0;
};

class PlainTerrainRun {
 public:
  PlainTerrainRun(const Problem& problem, const PlainTerrain& variant)
      : problem_(problem),
        variant_(variant),
        form_(variant.true_form.value_or(variant.declared.form)),
        nx_(static_cast<long>(problem.cells.x)),
        ny_(static_cast<long>(problem.cells.y)),
        dx_(problem.setup.domain.x.length() / static_cast<double>(nx_)),
        dy_(problem.setup.domain.y->length() / static_cast<double>(ny_)) {
    const Profile start = problem.initial->averages(problem.grid());
    for (long j = -ghost_layers; j < ny_ + ghost_layers; ++j) {
      for (long i = -ghost_layers; i < nx_ + ghost_layers; ++i) spots_[at(i, j)] = survey(i, j);
    }
    for_each_cell([&](long i, long j) {
      const auto cell = static_cast<std::size_t>(i + j * nx_);
      const double area = spots_[at(i, j)].area;
      q_[at(i, j)] = {area * start.h[cell], area * start.hu[cell], area * start.hv[cell]};
    });
  }

  Profile run_to(double end) {
    while (time_ < end) {
      const double dt = std::min(stable_step(), end - time_);
      if (problem_.forcing) interpolate_forcing(time_ + dt / 2);
      const std::vector<Triple> before = q_;
      stage(dt);
      stage(dt);
      for (std::size_t k = 0; k < q_.size(); ++k) {
        for (std::size_t m = 0; m < 3; ++m) q_[k][m] = (q_[k][m] + before[k][m]) / 2;
      }
      time_ = dt < end - time_ ? time_ + dt : end;
    }
    Profile profile{.time = end, .grid = problem_.grid()};
    for_each_cell([&](long i, long j) {
      const double area = spots_[at(i, j)].area;
      profile.h.push_back(q_[at(i, j)][0] / area);
      profile.hu.push_back(q_[at(i, j)][1] / area);
      profile.hv.push_back(q_[at(i, j)][2] / area);
    });
    return profile;
  }

 private:
  std::size_t at(long i, long j) const {
    return static_cast<std::size_t>(i + ghost_layers +
                                    (j + ghost_layers) * (nx_ + 2 * ghost_layers));
  }
  Point centre(long i, long j) const {
    const Domain& domain = problem_.setup.domain;
    return {domain.x.lower + (static_cast<double>(i) + 0.5) * dx_,
            domain.y->lower + (static_cast<double>(j) + 0.5) * dy_};
  }
  void for_each_cell(const auto& visit) const {
    for (long j = 0; j < ny_; ++j) {
      for (long i = 0; i < nx_; ++i) visit(i, j);
    }
  }
  bool is_normal() const { return form_ == Form::surface || form_ == Form::surface_pressure; }

  Spot survey(long i, long j) const {
    const auto b = [&](long di, long dj) {
      return problem_.setup.terrain->elevation(centre(i + di, j + dj));
    };
    Spot s{.px = (b(1, 0) - b(-1, 0)) / (2 * dx_), .py = (b(0, 1) - b(0, -1)) / (2 * dy_)};
    if (form_ == Form::vertical) return s;
    s.xx = (b(1, 0) - 2 * b(0, 0) + b(-1, 0)) / (dx_ * dx_);
    s.yy = (b(0, 1) - 2 * b(0, 0) + b(0, -1)) / (dy_ * dy_);
    s.xy = (b(1, 1) - b(1, -1) - b(-1, 1) + b(-1, -1)) / (4 * dx_ * dy_);
    s.gamma = std::sqrt(1 + s.px * s.px + s.py * s.py);
    s.area = is_normal() && variant_.seed != Seed::no_area_factor ? s.gamma : 1;
    s.weight_x = -g_ * (s.px * s.xx + s.py * s.xy) / (s.gamma * s.gamma * s.gamma);
    s.weight_y = -g_ * (s.px * s.xy + s.py * s.yy) / (s.gamma * s.gamma * s.gamma);
    return s;
  }

  // The forcing is dear, and changes slowly: a polynomial through a few times stands for it.
  void interpolate_forcing(double time) {
    const double interval = problem_.times.back() / (forcing_nodes - 1);
    for (std::size_t n = sampled_.size(); n < forcing_nodes; ++n) {
      std::vector<Conserved>& values = sampled_.emplace_back(spots_.size());
      for_each_cell([&](long i, long j) {
        values[at(i, j)] = problem_.forcing(centre(i, j), static_cast<double>(n) * interval);
      });
    }
    std::ranges::fill(given_, Conserved{});
    for (std::size_t n = 0; n < forcing_nodes; ++n) {
      double weight = 1;
      for (std::size_t m = 0; m < forcing_nodes; ++m) {
        const auto node = static_cast<double>(m);
        if (m != n) weight *= (time / interval - node) / (static_cast<double>(n) - node);
      }
      for (std::size_t k = 0; k < given_.size(); ++k) {
        const auto [h, hu, hv] = sampled_[n][k];
        given_[k] = {given_[k].h + weight * h, given_[k].hu + weight * hu,
                     given_[k].hv + weight * hv};
      }
    }
  }

  // N in one of the three terms.
  double normal(const Spot& s, const Triple& w, bool CurvatureTerms::*term) const {
    const Seed seed = variant_.faulty.*term ? variant_.seed : Seed::none;
    if (!(variant_.declared.curvature.*term) || seed == Seed::dropped) return g_ / s.gamma;
    const double mixed = seed == Seed::along_each_axis ? 0 : 2 * s.xy * w[1] * w[2];
    const double bend = s.xx * w[1] * w[1] + mixed + s.yy * w[2] * w[2];
    return (g_ + (seed == Seed::reversed ? -bend : bend)) / s.gamma;
  }

  double thickness(const Spot& s, double d) const {
    return variant_.seed == Seed::vertical_depth ? d : d / s.area;
  }

  // The pressure is load h^2 / 2.
  double load(const Spot& s, const Triple& w) const {
    if (form_ == Form::surface_pressure)
      return k_ * std::max(0.0, normal(s, w, &CurvatureTerms::pressure));
    return k_ * g_ / (form_ == Form::surface ? s.gamma : 1);
  }

  static Triple primitive(const Triple& q) {
    return q[0] > dry_depth ? Triple{q[0], q[1] / q[0], q[2] / q[0]} : Triple{q[0], 0, 0};
  }

  double stable_step() const {
    double rate = std::sqrt(g_ / std::min(dx_, dy_));
    for_each_cell([&](long i, long j) {
      const Triple w = primitive(q_[at(i, j)]);
      if (w[0] <= dry_depth) return;
      const double c = std::sqrt(load(spots_[at(i, j)], w) * w[0]);
      rate = std::max(rate, (std::abs(w[1]) + c) / dx_ + (std::abs(w[2]) + c) / dy_);
    });
    return 0.45 / rate;
  }

  void fill_ghosts() {
    const auto fill = [&](const Boundary& side, long ghost, long cells, std::size_t axis,
                          auto index) {
      long source = std::clamp(ghost, 0L, cells - 1);
      if (side.kind == BoundaryKind::periodic) source = (ghost + cells) % cells;
      if (side.kind == BoundaryKind::wall) source = (ghost < 0 ? -1 : 2 * cells - 1) - ghost;
      w_[index(ghost)] = w_[index(source)];
      if (side.kind == BoundaryKind::wall) w_[index(ghost)].at(axis) *= -1;
    };
    const Boundaries& sides = problem_.setup.boundaries;
    for (long layer = 0; layer < ghost_layers; ++layer) {
      for (long j = 0; j < ny_; ++j) {
        fill(sides.left, -1 - layer, nx_, 1, [&](long i) { return at(i, j); });
        fill(sides.right, nx_ + layer, nx_, 1, [&](long i) { return at(i, j); });
      }
      for (long i = 0; i < nx_; ++i) {
        fill(sides.bottom, -1 - layer, ny_, 2, [&](long j) { return at(i, j); });
        fill(sides.top, ny_ + layer, ny_, 2, [&](long j) { return at(i, j); });
      }
    }
  }

  // Through the face before cell k.
  void exchange(std::size_t k, std::size_t stride, std::size_t axis, double width) {
    const std::size_t before = k - stride;
    if (w_[before][0] <= dry_depth && w_[k][0] <= dry_depth) return;
    const auto edge = [&](std::size_t cell, double side) {
      Triple w = w_[cell];
      for (std::size_t m = 0; m < 3; ++m) {
        const double back = w[m] - w_[cell - stride][m];
        const double ahead = w_[cell + stride][m] - w[m];
        if (back * ahead > 0) w[m] += side * back * ahead / (back + ahead);
      }
      return w;
    };
    const Triple l = edge(before, 1);
    const Triple r = edge(k, -1);
    const double weight = (load(spots_[before], w_[before]) + load(spots_[k], w_[k])) / 2;
    const double per_d = (thickness(spots_[before], 1) + thickness(spots_[k], 1)) / 2;
    const double fastest = std::max(std::abs(l[axis]) + std::sqrt(weight * l[0]),
                                    std::abs(r[axis]) + std::sqrt(weight * r[0]));
    const double forward = l[0] * (l[axis] + fastest) / (2 * width);
    const double backward = r[0] * (fastest - r[axis]) / (2 * width);
    const Triple flux{forward - backward, forward * l[1] - backward * r[1],
                      forward * l[2] - backward * r[2]};
    for (std::size_t m = 0; m < 3; ++m) {
      rates_[before][m] -= flux[m];
      rates_[k][m] += flux[m];
    }
    const double pressure = weight * per_d * per_d * (l[0] * l[0] + r[0] * r[0]) / (4 * width);
    pushes_[before][axis] -= pressure;
    pushes_[k][axis] += pressure;
  }

  Point force(const Spot& s, const Triple& w, const Triple& push) const {
    const double h = thickness(s, w[0]);
    Point f{push[1], push[2]};
    if (form_ == Form::surface)
      f = {f.x - k_ * h * h * s.weight_x / 2, f.y - k_ * h * h * s.weight_y / 2};
    const double squared = s.gamma * s.gamma;
    const double along = is_normal() ? (f.x * s.px + f.y * s.py) / squared : 0;
    const double scale = is_normal() ? 1 / thickness(s, 1) : 1 / squared;
    const double downhill = w[0] * normal(s, w, &CurvatureTerms::turning) / s.gamma;
    return {scale * (f.x - along * s.px) - downhill * s.px,
            scale * (f.y - along * s.py) - downhill * s.py};
  }

  void apply_friction(const Spot& s, const Triple& before, Triple& q, double dt) const {
    const Triple w = primitive(q);
    const bool is_level = form_ == Form::vertical || variant_.seed == Seed::horizontal_speed;
    const double coulomb = mu_ * std::max(0.0, normal(s, before, &CurvatureTerms::friction));
    const auto kept = [&](double u, double v) {
      const double rising = is_level ? 0 : u * s.px + v * s.py;
      const double speed = std::sqrt(u * u + v * v + rising * rising);
      if (speed <= dt * coulomb) return 0.0;
      return (1 - dt * coulomb / speed) / (1 + dt * drag_ * speed / thickness(s, q[0]));
    };
    const bool is_per_axis = variant_.seed == Seed::friction_per_axis;
    q[1] *= kept(w[1], is_per_axis ? 0 : w[2]);
    q[2] *= kept(is_per_axis ? 0 : w[1], w[2]);
  }

  void stage(double dt) {
    std::ranges::transform(q_, w_.begin(), primitive);
    fill_ghosts();
    std::ranges::fill(rates_, Triple{});
    std::ranges::fill(pushes_, Triple{});
    for (long j = 0; j <= ny_; ++j) {
      for (long i = 0; i <= nx_; ++i) {
        if (j < ny_) exchange(at(i, j), 1, 1, dx_);
        if (i < nx_) exchange(at(i, j), at(0, 1) - at(0, 0), 2, dy_);
      }
    }
    for_each_cell([&](long i, long j) {
      const std::size_t k = at(i, j);
      if (q_[k][0] <= dry_depth && rates_[k][0] == 0) return;
      const Spot& s = spots_[k];
      const Point f = force(s, w_[k], pushes_[k]);
      q_[k] = {std::max(0.0, q_[k][0] + dt * (rates_[k][0] + s.area * given_[k].h)),
               q_[k][1] + dt * (rates_[k][1] + f.x + s.area * given_[k].hu),
               q_[k][2] + dt * (rates_[k][2] + f.y + s.area * given_[k].hv)};
      apply_friction(s, w_[k], q_[k], dt);
    });
  }

  const Problem& problem_;
  PlainTerrain variant_;
  Form form_;
  long nx_;
  long ny_;
  double dx_;
  double dy_;
  double g_ = problem_.setup.model.gravity;
  double k_ = problem_.setup.material.earth_pressure.value_or(1);
  double mu_ = std::tan(radians(problem_.setup.material.basal_friction));
  double drag_ = problem_.setup.material.voellmy ? g_ / *problem_.setup.material.voellmy : 0;
  std::vector<Spot> spots_{at(nx_ + ghost_layers - 1, ny_ + ghost_layers - 1) + 1};
  std::vector<Triple> q_{spots_.size()};
  std::vector<Triple> w_{spots_.size()};
  std::vector<Triple> rates_{spots_.size()};
  std::vector<Triple> pushes_{spots_.size()};
  std::vector<Conserved> given_{spots_.size()};
  std::vector<std::vector<Conserved>> sampled_;
  double time_ = 0;
};

class PlainTerrainSolver final : public Solver {
 public:
  explicit PlainTerrainSolver(const PlainTerrain& variant) : variant_(variant) {}

  std::optional<Equations> equations() const override { return variant_.declared; }
  std::optional<Features> solves() const override {
    using enum Feature;
    const Features from_rest{two_dimensions, terrain, coulomb, voellmy, dry, outflow, wall};
    return variant_.starts_from_rest_only
               ? from_rest
               : from_rest | Features{moving_start, manufactured, periodic};
  }
  std::optional<std::string> refusal(const Problem& problem) const override {
    return problem.setup.terrain ? std::nullopt : std::optional("it needs terrain");
  }

  Solution solve(const Problem& problem) const override {
    PlainTerrainRun run(problem, variant_);
    Solution solution;
    for (const double time : problem.times) solution.profiles.push_back(run.run_to(time));
    return solution;
  }

 private:
  PlainTerrain variant_;
};

}  // namespace

std::shared_ptr<const Solver> make_plain_terrain(const PlainTerrain& variant) {
  return std::make_shared<PlainTerrainSolver>(variant);
}

}  // namespace scree::testing
