#include "solvers/finite_volume/pressure_switch.hpp"

#include <algorithm>

namespace scree::finite_volume {
namespace {

std::span<double> cells_of(PaddedArray& values, Index first, Index end) {
  return {values.data() + first, values.data() + end};
}

double stress_between(double left_velocity, double right_velocity) {
  return left_velocity == right_velocity ? 0 : left_velocity > right_velocity ? 1 : -1;
}

}  // namespace

PressureSwitch::PressureSwitch(const Layout& layout, const FlowArrays& initial)
    : layout_(layout), coupling_(layout.make_array()) {
  const Axis& x = layout.x;
  const Index room = (x.lower.kind == BoundaryKind::periodic ? 2 : 1) * layout.row_stride;
  links_ = trial_ = coulomb_impulse_ = mass_ = PaddedArray(room);
  const Index inner = std::min<Index>(1, x.cells - 1);
  ends_ = {
      End{x.lower.kind, stress_between(initial.u[0], initial.u[inner])},
      End{x.upper.kind, stress_between(initial.u[x.cells - 1 - inner], initial.u[x.cells - 1])}};
}

void PressureSwitch::attach(Step& step) {
  step.coupling = coupling_.data();
  step.chain = {.trial = trial_.data(),
                .coulomb_impulse = coulomb_impulse_.data(),
                .mass = mass_.data(),
                .links = links_.data()};
}

void PressureSwitch::solve(Index first, Index end, std::span<const double> guess) {
  friction_.apply({.mass = cells_of(mass_, first, end),
                   .coulomb_impulse = cells_of(coulomb_impulse_, first, end),
                   .links = cells_of(links_, first, end + 1),
                   .guess = guess},
                  cells_of(trial_, first, end));
}

// A ring is laid out twice, and the answer taken from the middle, far from the loose ends.
void PressureSwitch::solve_ring() {
  const Index n = layout_.x.cells;
  for (PaddedArray* values : {&mass_, &coulomb_impulse_, &links_, &trial_}) {
    std::copy_n(values->data(), n, values->data() + n);
  }
  links_[0] = links_[2 * n] = 0;
  solve(0, 2 * n, {});
  std::copy_n(trial_.data() + n, n / 2, trial_.data());
}

void PressureSwitch::apply(const PaddedArray& before, PaddedArray& velocity, double dt, Index first,
                           Index end) {
  const Index n = layout_.x.cells;
  const bool ring = ends_[0].kind == BoundaryKind::periodic;
  if (ring) {
    first = 0;
    end = n;
  }

  const std::array<Index, 2> edges{0, n - 1};
  std::array<double, 2> inward_push{};
  const auto is_open = [&](std::size_t side) {
    const Index edge = edges[side];
    return !ring && ends_[side].kind != BoundaryKind::wall && first <= edge && edge < end &&
           mass_[edge] > 0;
  };
  for (std::size_t side = 0; side < 2; ++side) {
    if (!is_open(side)) continue;
    double& link = links_[side == 0 ? 0 : n];
    inward_push[side] = ends_[side].stress * link;
    trial_[edges[side]] += (side == 0 ? 1 : -1) * inward_push[side] / mass_[edges[side]];
    link = 0;
  }
  ring ? solve_ring() : solve(first, end, {before.data() + first, before.data() + end});

  for (Index i = first; i < end; ++i) {
    coupling_[i] = (trial_[i] - velocity[i]) / dt;
    velocity[i] = trial_[i];
  }
  copy_images(layout_, Component::x, coupling_);
  for (std::size_t side = 0; side < 2; ++side) {
    const double inner_link = links_[side == 0 ? 1 : n - 1];
    if (!is_open(side) || !(inner_link > 0)) continue;
    const double kept = (side == 0 ? 1 : -1) * dt * coupling_[edges[side]] * mass_[edges[side]];
    ends_[side].stress = std::clamp((inward_push[side] - kept) / inner_link, -1.0, 1.0);
  }
}

}  // namespace scree::finite_volume
