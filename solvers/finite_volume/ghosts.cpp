#include "solvers/finite_volume/ghosts.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "solvers/numerics/forces.hpp"

namespace scree::finite_volume {

Ghosts::Ghosts(const Problem& problem, const Layout& layout) : problem_(problem), layout_(layout) {
  for (const bool along_y : {false, true}) {
    if (along_y && layout.dimensions() == 1) continue;
    add_ports(along_y, Side::lower);
    add_ports(along_y, Side::upper);
  }
}

// The ghost rows and columns get ports too, which set the corners.
void Ghosts::add_ports(bool along_y, Side side) {
  const Axis& axis = along_y ? layout_.y : layout_.x;
  const Axis& across = along_y ? layout_.x : layout_.y;
  const bool upper = side == Side::upper;
  const Boundary& boundary = upper ? axis.upper : axis.lower;
  const BoundaryKind kind = boundary.kind;
  if (kind == BoundaryKind::wall || kind == BoundaryKind::periodic) return;
  const double mean_k = earth_pressure(problem_.setup.material).mean();
  const Index edge = upper ? axis.cells - 1 : 0;
  // A hair outside, for a case whose initial state jumps at the boundary itself.
  constexpr double hair = 1e-9;
  const double place = axis.centre(edge) + outward(side) * (0.5 + hair) * axis.width();
  for (Index line = -across.ghosts; line < across.cells + across.ghosts; ++line) {
    const auto [cell, mirror] = across.image(line);
    Port port{
        .boundary = boundary,
        .side = side,
        .along_y = along_y,
        .edge = along_y ? layout_.at(line, edge) : layout_.at(edge, line),
        .outwards = (upper ? 1 : -1) * (along_y ? layout_.row_stride : 1),
        .has_room = axis.cells >= 3,
        .face = along_y ? Point{across.centre(cell), place} : Point{place, across.centre(cell)},
        .mirror = mirror};
    port.beta = mean_k * track_forces(problem_.setup, port.face.x).pressure;
    if (kind == BoundaryKind::inflow) port.given = state_at(port, *problem_.initial);
    (kind == BoundaryKind::outflow ? outlets_ : ports_).push_back(port);
  }
}

State Ghosts::state_at(const Port& port, const Flow& flow) {
  const State state = flow.at(port.face);
  return port.along_y ? State{state.h, state.v, port.mirror * state.u}
                      : State{state.h, state.u, port.mirror * state.v};
}

// The gentler of the last two differences, so that a shock on its way out is not extrapolated.
double Ghosts::outward_slope(const Port& port, const PaddedArray& values) {
  if (!port.has_room || values.empty()) return 0;
  const double last = values[port.edge] - values[port.edge - port.outwards];
  const double before = values[port.edge - port.outwards] - values[port.edge - 2 * port.outwards];
  return std::clamp(0.0, std::min(last, before), std::max(last, before));
}

void Ghosts::extend_bed(const Port& port, PaddedArray& bed, double slope) {
  for (Index layer = 1; layer <= ghost_layers; ++layer) {
    bed[port.edge + layer * port.outwards] = bed[port.edge] + static_cast<double>(layer) * slope;
  }
}

void Ghosts::start(FlowArrays& flow, PaddedArray& bed, double dry_depth) {
  flow.copy_images(layout_);
  std::set<Index> wet_sides;  // each named by its outward step
  for (const Port& outlet : outlets_) {
    if (problem_.forcing || flow.h[outlet.edge] > dry_depth) wet_sides.insert(outlet.outwards);
  }
  if (!bed.empty()) {
    copy_images(layout_, Component::scalar, bed);
    for (const Port& outlet : outlets_) {
      // With no gradient in h, a sloping bed would drain a lake: the bed goes on no more steeply
      // than a few times the surface does.
      constexpr double most_tilts = 4;
      const Index edge = outlet.edge;
      const Index inner = edge - outlet.outwards;
      const double tilt = (flow.h[edge] + bed[edge]) - (flow.h[inner] + bed[inner]);
      const bool is_puddle = flow.h[edge] > dry_depth && flow.h[inner] <= dry_depth && tilt < 0;
      const double steepest = is_puddle ? 0 : most_tilts * std::abs(tilt);
      extend_bed(outlet, bed, std::clamp(outward_slope(outlet, bed), -steepest, steepest));
    }
    for (const Port& port : ports_) extend_bed(port, bed, outward_slope(port, bed));
  }
  std::erase_if(outlets_, [&](const Port& outlet) { return wet_sides.contains(outlet.outwards); });
}

// With no gradient, the smeared tail of a flow that touches a boundary would be fed through it for
// ever. So beyond a side that started dry there is nothing, wherever the flow points inwards.
void Ghosts::stop_backflow(const Port& outlet, FlowArrays& flow) {
  const double normal = (outlet.along_y ? flow.v : flow.u)[outlet.edge];
  if (outward(outlet.side) * normal >= 0) return;
  for (Index layer = 1; layer <= ghost_layers; ++layer) {
    const Index at = outlet.edge + layer * outlet.outwards;
    flow.h[at] = flow.u[at] = 0;
    if (!flow.v.empty()) flow.v[at] = 0;
  }
}

// Returns the state at the face.
State Ghosts::fill_port(const Port& port, FlowArrays& flow, double dry_depth) const {
  PaddedArray& normal = port.along_y ? flow.v : flow.u;
  PaddedArray& tangent = port.along_y ? flow.u : flow.v;
  const double h = flow.h[port.edge];
  const State slope{std::max(outward_slope(port, flow.h), -h), outward_slope(port, normal),
                    outward_slope(port, tangent)};
  const State inner{h + 0.5 * slope.h, normal[port.edge] + 0.5 * slope.u,
                    tangent.empty() ? 0 : tangent[port.edge] + 0.5 * slope.v};
  const State face = ghost_state(port.boundary, port.side, inner, port.beta, port.given);
  const double depth_slope = std::clamp(slope.h, -face.h / ghost_layers, face.h / ghost_layers);
  for (Index layer = 1; layer <= ghost_layers; ++layer) {
    const Index at = port.edge + layer * port.outwards;
    const double distance = static_cast<double>(layer) - 0.5;
    flow.h[at] = face.h + distance * depth_slope;
    const bool wet = flow.h[at] > dry_depth;
    normal[at] = wet ? face.u + distance * slope.u : 0;
    if (layout_.dimensions() == 2) tangent[at] = wet ? face.v + distance * slope.v : 0;
  }
  return face;
}

Ghosts::Survey Ghosts::fill(FlowArrays& flow, double time, double dry_depth) {
  const bool planar = layout_.dimensions() == 2;
  flow.copy_images(layout_);
  for (const Port& outlet : outlets_) stop_backflow(outlet, flow);
  Survey survey;
  std::shared_ptr<const Flow> surroundings;
  for (Port& port : ports_) {
    if (port.boundary.kind == BoundaryKind::exact) {
      if (!surroundings) surroundings = problem_.surroundings(time);
      port.given = state_at(port, *surroundings);
    }
    const State face = fill_port(port, flow, dry_depth);
    if (!(face.h > dry_depth)) continue;
    const double c = std::sqrt(port.beta * face.h);
    double rate = (std::abs(port.along_y ? face.v : face.u) + c) / layout_.x.width();
    if (planar) rate += (std::abs(port.along_y ? face.u : face.v) + c) / layout_.y.width();
    survey.rate = std::max(survey.rate, rate);
    survey.deepest = std::max(survey.deepest, face.h);
  }
  return survey;
}

}  // namespace scree::finite_volume
