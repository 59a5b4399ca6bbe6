#include "tests/faults/plain_line.hpp"

#include <algorithm>
#include <cmath>

namespace scree::plain {

Line::Line(const Problem& problem, std::span<const Ground> grounds, std::size_t axis,
           std::size_t number, const Physics& physics, const Variant& variant)
    : physics_(&physics),
      scheme_(variant.scheme),
      order_(variant.order),
      dry_depth_(variant.dry_depth()),
      fault_(variant.fault),
      axis_(axis),
      first_(axis == 0 ? number * problem.cells.x : number),
      stride_(axis == 0 ? 1 : problem.cells.x),
      count_(axis == 0 ? problem.cells.x : problem.cells.y),
      bed_(count_ + 2 * ghosts),
      weight_(bed_.size()),
      bed_weight_(bed_.size()),
      states_(bed_.size()) {
  const Grid grid = problem.grid();
  const bool as_row = axis == 0 || fault_ == Fault::cells_taken_as_square;
  width_ = (as_row ? grid.column(0) : grid.row(0)).length();
  for (std::size_t i = 0; i < count_; ++i) {
    bed_[i + ghosts] = grounds[first_ + i * stride_].bed;
    weight_[i + ghosts] = grounds[first_ + i * stride_].weight;
    bed_weight_[i + ghosts] = grounds[first_ + i * stride_].bed_weight;
  }
  if (fault_ == Fault::bed_missing_along_y && axis == 1) std::ranges::fill(bed_, 0.0);
  const auto& [left, right, bottom, top] = problem.setup.boundaries;
  ends_ = {End{axis == 0 ? left : bottom, -1}, End{axis == 0 ? right : top, 1}};
  for (End& end : ends_) {
    BoundaryKind& kind = end.boundary.kind;
    if ((kind == BoundaryKind::periodic && fault_ == Fault::periodic_open) ||
        (kind == BoundaryKind::inflow && fault_ == Fault::inflow_open) ||
        (kind == BoundaryKind::wall && fault_ == Fault::top_wall_open && axis == 1 &&
         end.outward > 0)) {
      kind = BoundaryKind::outflow;
    }
    Point centre = grid.centre(first_ + (inner(end, 0) - ghosts) * stride_);
    const State start = turned(problem.initial->at(centre));
    if (fault_ == Fault::discharge_ignored && kind == BoundaryKind::discharge)
      end.boundary.discharge = start.h * start.u;
    if (fault_ == Fault::depth_ignored && kind == BoundaryKind::depth) end.boundary.depth = start.h;
    if (fault_ == Fault::supercritical_depth_ignored && kind == BoundaryKind::discharge)
      end.boundary.depth.reset();
    for (std::size_t depth = 0; depth < ghosts; ++depth) {
      (axis == 0 ? centre.x : centre.y) += end.outward * width_;
      end.centres[depth] = centre;
      if (end.boundary.kind != BoundaryKind::inflow) continue;
      end.initial[depth] = turned(problem.initial->at(centre));
    }
    extend_ground(end);
  }
}

std::size_t Line::ghost(const End& end, std::size_t depth) const {
  return end.outward < 0 ? ghosts - 1 - depth : count_ + ghosts + depth;
}

std::size_t Line::inner(const End& end, std::size_t depth) const {
  return end.outward < 0 ? ghosts + depth : count_ + ghosts - 1 - depth;
}

State Line::turned(State state) const {
  return axis_ == 0 ? state : State{state.h, state.v, state.u};
}

void Line::extend_ground(const End& end) {
  for (std::vector<double>* field : {&bed_, &weight_}) {
    std::vector<double>& values = *field;
    const double last = values[inner(end, 0)];
    for (std::size_t depth = 0; depth < ghosts; ++depth) {
      double& value = values[ghost(end, depth)];
      if (end.boundary.kind == BoundaryKind::periodic) {
        value = values[inner({.outward = -end.outward}, depth)];
      } else if (end.boundary.kind == BoundaryKind::wall) {
        value = values[inner(end, depth)];
      } else {
        value = last + static_cast<double>(depth + 1) * (last - values[inner(end, 1)]);
      }
    }
  }
}

State Line::ghost_state(const End& end, std::size_t depth, const Flow* surroundings) const {
  const Boundary& boundary = end.boundary;
  const State& last = states_[inner(end, 0)];
  const State& mirrored = states_[inner(end, depth)];
  const double beta = physics_->earth_pressure() * weight_[inner(end, 0)];
  switch (boundary.kind) {
    case BoundaryKind::outflow:
      return last;
    case BoundaryKind::inflow:
      return end.initial[depth];
    case BoundaryKind::wall:
      return {mirrored.h, fault_ == Fault::wall_leaks ? 0 : -mirrored.u, mirrored.v};
    case BoundaryKind::periodic:
      if (fault_ == Fault::periodic_off_by_one && end.outward < 0) ++depth;
      return states_[inner({.outward = -end.outward}, depth)];
    case BoundaryKind::exact:
      return turned(surroundings->at(end.centres[depth]));
    case BoundaryKind::discharge: {
      const double h = boundary.depth.value_or(last.h);
      return {h, *boundary.discharge / std::max(h, dry_depth_), 0};
    }
    case BoundaryKind::depth:
      break;
  }
  if (!(end.outward * last.u <= std::sqrt(beta * last.h))) return last;
  // The outgoing wave carries u -+ 2c.
  const double change = std::sqrt(beta * last.h) - std::sqrt(beta * *boundary.depth);
  return {*boundary.depth, last.u + 2 * end.outward * change, last.v};
}

bool Line::is_beside_margin(std::size_t j) const {
  const auto [least, most] = std::minmax({states_[j - 1].h, states_[j].h, states_[j + 1].h});
  return least <= 0.2 * most;
}

inline double Line::slope(double left, double middle, double right) const {
  const double a = middle - left;
  const double b = right - middle;
  if (fault_ == Fault::limiter_stuck || a * b <= 0) return 0;
  if (scheme_ == Scheme::upwind) return 2 * a * b / (a + b);
  return std::abs(a) < std::abs(b) ? a : b;
}

inline std::array<Line::Edge, 2> Line::reconstruct(std::size_t j) const {
  const State& left = states_[j - 1];
  const State& here = states_[j];
  const State& right = states_[j + 1];
  if (order_ == 1)
    return {Edge{here.h, here.u, here.v, bed_[j]}, Edge{here.h, here.u, here.v, bed_[j]}};
  const double h = slope(left.h, here.h, right.h) / 2;
  double level = slope(left.h + bed_[j - 1], here.h + bed_[j], right.h + bed_[j + 1]) / 2;
  // Level less depth can lift the bed at a face above both its neighbours, and dam the flow.
  for (const std::size_t other : {j - 1, j + 1}) {
    const double face = bed_[j] + (other > j ? level - h : h - level);
    if (fault_ == Fault::false_dam || face <= std::max(bed_[j], bed_[other]) + 1e-12) continue;
    level = h + slope(bed_[j - 1], bed_[j], bed_[j + 1]) / 2;
  }
  const double u = slope(left.u, here.u, right.u) / 2;
  const double v = slope(left.v, here.v, right.v) / 2;
  const double bed = fault_ == Fault::bed_unbalanced ? 0 : level - h;
  return {Edge{std::max(here.h - h, 0.0), here.u - u, here.v - v, bed_[j] - bed},
          Edge{std::max(here.h + h, 0.0), here.u + u, here.v + v, bed_[j] + bed}};
}

// Through the face between cells j and j + 1.
inline Line::Flux Line::flux(std::size_t j, const Edge& left, const Edge& right) const {
  const double k = physics_->earth_pressure();
  const double beta = k * 0.5 * (weight_[j] + weight_[j + 1]);
  double step = right.bed - left.bed;
  if (fault_ == Fault::bed_unbalanced) step = 0;
  if (step != 0 && fault_ != Fault::bed_with_earth_pressure) step /= k;
  const double hl = std::max(0.0, left.h - std::max(step, 0.0));
  const double hr = std::max(0.0, right.h + std::min(step, 0.0));
  const double cl = std::sqrt(beta * hl);
  const double cr = std::sqrt(beta * hr);
  double slow = std::min({left.u - cl, right.u - cr, -1e-30});
  double fast = std::max({left.u + cl, right.u + cr, 1e-30});
  const double speed = std::max(fast, -slow);
  if (scheme_ == Scheme::central) {
    slow = -speed;
    fast = speed;
  }
  const auto hll = [&, scale = 1 / (fast - slow)](double fl, double fr, double jump) {
    return (fast * fl - slow * fr + slow * fast * jump) * scale;
  };
  const double ml = hl * left.u;
  const double mr = hr * right.u;
  Flux result{.mass = hll(ml, mr, hr - hl), .beta = beta, .speed = speed};
  result.across = result.mass * (result.mass > 0 ? left.v : right.v);
  if (fault_ == Fault::not_conservative) {
    const double along =
        hll(left.u * left.u / 2 + beta * hl, right.u * right.u / 2 + beta * hr, right.u - left.u);
    result.velocity_left = along + beta * (left.h - hl);
    result.velocity_right = along + beta * (right.h - hr);
  }
  double along = hll(ml * left.u + beta * hl * hl / 2, mr * right.u + beta * hr * hr / 2, mr - ml);
  if (fault_ == Fault::momentum_flux_high) along += 0.01 * hll(ml * left.u, mr * right.u, 0);
  result.along_left = along + beta * (left.h * left.h - hl * hl) / 2;
  result.along_right = along + beta * (right.h * right.h - hr * hr) / 2;
  return result;
}

double Line::add_rates(std::span<const Cell> cells, const Flow* surroundings,
                       std::span<Cell> rates) {
  for (std::size_t i = 0; i < count_; ++i) {
    const Cell& cell = cells[first_ + i * stride_];
    double per_depth = cell.h > dry_depth_ ? 1 / cell.h : 0;
    if (fault_ == Fault::velocity_desingularised) per_depth = cell.h / (cell.h * cell.h + 1e-6);
    states_[i + ghosts] = {cell.h, cell.m[axis_] * per_depth, cell.m[1 - axis_] * per_depth};
  }
  for (const End& end : ends_) {
    for (std::size_t depth = 0; depth < ghosts; ++depth) {
      states_[ghost(end, depth)] = ghost_state(end, depth, surroundings);
    }
  }
  const double per_width = 1 / width_;
  std::array<Edge, 2> edges = reconstruct(ghosts);
  Flux in = flux(ghosts - 1, reconstruct(ghosts - 1)[1], edges[0]);
  double fastest = in.speed;
  for (std::size_t j = ghosts; j < count_ + ghosts; ++j) {
    const std::array<Edge, 2> next = reconstruct(j + 1);
    const Flux out = flux(j, edges[1], next[0]);
    const State& here = states_[j];
    const double mass = in.mass - out.mass;
    double along = in.along_right - out.along_left;
    if (fault_ == Fault::pressure_factor_outside)
      along += here.h * here.h * (out.beta - in.beta) / 2;
    double rise = edges[1].bed - edges[0].bed;
    if (fault_ == Fault::bed_unbalanced) rise = (bed_[j + 1] - bed_[j - 1]) / 2;
    rise += (bed_weight_[j] - 1) * (bed_[j + 1] - bed_[j - 1]) / 2;
    if (fault_ == Fault::bed_with_earth_pressure) rise *= physics_->earth_pressure();
    if (fault_ == Fault::not_conservative && !is_beside_margin(j)) {
      const double gain = in.velocity_right - out.velocity_left + here.h * (out.beta - in.beta) / 2;
      along = here.h * gain + here.u * mass;
    }
    Cell& rate = rates[first_ + (j - ghosts) * stride_];
    rate.h += mass * per_width;
    rate.m[axis_] += (along - weight_[j] * here.h * rise) * per_width;
    if (fault_ != Fault::cross_flux_missing) {
      rate.m[1 - axis_] += (in.across - out.across) * per_width;
    }
    fastest = std::max(fastest, out.speed);
    edges = next;
    in = out;
  }
  return fastest * per_width;
}

}  // namespace scree::plain
