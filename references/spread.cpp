// How fast a release of any convex outline spreads on a plane without friction.
// Source: the virial theorem. In two dimensions (integral of h r^2)'' is 4 times the energy,
// the integral of h |u|^2 / 2 + beta h^2 / 2, and that is constant.
// Notation: r is the distance from the centre of mass, and the spread is the mean of r^2, weighted
// by the depth. From rest and a uniform depth h0, it grows by beta h0 t^2.
// Valid while no shock takes energy away. At a corner that points inwards one would form at once.
#include <algorithm>
#include <cmath>

#include "cases/cells.hpp"
#include "references/families.hpp"
#include "references/flows/clipping.hpp"
#include "references/flows/plane_flows.hpp"
#include "references/flows/polygon_means.hpp"
#include "references/flows/quadrature.hpp"
#include "references/moment_reference.hpp"
#include "references/support/conditions.hpp"
#include "references/support/numerics.hpp"

namespace scree::references {
namespace {

// On the grid's axes.
struct BodyMoments {
  double volume = 0;
  Point centre{};
  double spread = 0;
  Point velocity{};        // of the centre
  double spread_rate = 0;  // the mean of 2 r . u
};

// Each cell counts as if it were all at its centre.
BodyMoments moments_of(const Profile& profile) {
  const Cells cells(profile);
  Conserved total;
  Point moment;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    const Conserved part = cells.volume(cell) * cell_value(profile, cell);
    const Point place = cells.centre(cell);
    total = total + part;
    moment = {moment.x + part.h * place.x, moment.y + part.h * place.y};
  }
  BodyMoments body{.volume = total.h,
                   .centre = {moment.x / total.h, moment.y / total.h},
                   .velocity = {total.hu / total.h, total.hv / total.h}};
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    const Conserved part = cells.volume(cell) / total.h * cell_value(profile, cell);
    const Point arm{cells.centre(cell).x - body.centre.x, cells.centre(cell).y - body.centre.y};
    body.spread += part.h * (square(arm.x) + square(arm.y));
    body.spread_rate += 2 * (part.hu * arm.x + part.hv * arm.y);
  }
  return body;
}

// A uniform depth, with a velocity that grows evenly away from the body's centre.
class DilatingLayer final : public Flow {
 public:
  DilatingLayer(double time, double depth, const BodyMoments& body)
      : time_(time), depth_(depth), body_(body) {}

  double time() const override { return time_; }

  State at(Point point) const override {
    const double rate = 0.5 * body_.spread_rate / body_.spread;
    return {depth_, body_.velocity.x + rate * (point.x - body_.centre.x),
            body_.velocity.y + rate * (point.y - body_.centre.y)};
  }

  Profile averages(const Grid& grid) const override {
    Profile profile = sample(grid, Sampling::points);
    profile.sampling = Sampling::averages;
    return profile;
  }

  std::optional<Conserved> mean_within(std::span<const Point> outline) const override {
    return conserved(at(centroid_of(outline)));
  }

 private:
  double time_;
  double depth_;
  BodyMoments body_;
};

// Anticlockwise, on the grid.
std::vector<Point> read_outline(const yaml::Node& node, const TrackFrame& frame) {
  constexpr std::size_t most_corners = 1000;
  if (!node.is_list() || node.items().size() < 3 || node.items().size() > most_corners) {
    node.fail("expected a list of 3 to 1000 corners, each [x, y]");
  }
  std::vector<Point> corners;
  for (const yaml::Node& item : node.items()) {
    corners.push_back(frame.place_on_grid(read_point(item)));
  }
  if (area_of(corners) < 0) std::ranges::reverse(corners);
  for (std::size_t side = 0; side < corners.size(); ++side) {
    for (std::size_t k = 2; k < corners.size(); ++k) {
      const auto corner = [&](std::size_t on) { return corners[(side + on) % corners.size()]; };
      if (left_of(corner(0), corner(1), corner(k)) > 0) continue;
      node.fail("the outline must be convex, with no corner repeated and no three in a line");
    }
  }
  return corners;
}

class Spread final : public MomentReference {
 public:
  explicit Spread(const Case& setup) : conditions_(setup) {
    const yaml::Node& given = conditions_.parameters({"outline", "depth"});
    conditions_.start<initial::FromReference>("reference");
    const TrackFrame frame(setup);
    const Incline incline = conditions_.incline();
    outline_ = read_outline(given.at("outline"), frame);
    depth_ = given.at("depth").positive();
    beta_ = incline.weight * conditions_.constant_earth_pressure();
    pull_ = frame.to_grid({incline.pull, 0});
    start_ = {.volume = depth_ * area_of(outline_), .centre = centroid_of(outline_)};
    for (std::size_t k = 0; k < outline_.size(); ++k) {
      const Point a = arm(k);
      const Point b = arm(k + 1);
      const double products = a.x * (a.x + b.x) + a.y * (a.y + b.y) + square(b.x) + square(b.y);
      start_.spread += left_of({}, a, b) * products * depth_ / (12 * start_.volume);
    }
  }

  ReferenceQuality quality() const override {
    return {.note =
                "Only its mass, its centre and its spread are known. It is drawn as the release, "
                "enlarged to have them, and the errors are those of such a drawing of the output."};
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    for (const Side& side : sides_of(conditions_.setup())) {
      conditions_.require(side.boundary.kind != BoundaryKind::exact,
                          "no exact boundary, since it does not know the flow at a point");
      conditions_.require_steady_side(side, {}, beta_);
      conditions_.require_until(
          time, [&](double t) { return is_short_of(side, t); },
          "no material to meet the " + side.name + " boundary", "some may");
    }
    return sketch(time, moments_at(time));
  }

  // The sketch's own cell averages show what taking moments on these cells does to them.
  std::shared_ptr<const Flow> likeness(const Profile& profile) const override {
    BodyMoments body = moments_at(profile.time);
    const auto own = sketch(profile.time, body);
    const BodyMoments found = moments_of(profile);
    const BodyMoments due =
        moments_of(profile.polygons ? polygon_profile(*own, profile.polygons, Sampling::averages)
                                    : own->averages(profile.grid));
    body.volume *= found.volume / due.volume;
    constexpr double least_share = 1e-6;  // of a body that lies in a single cell
    body.spread = std::max(body.spread + found.spread - due.spread, least_share * body.spread);
    body.spread_rate += found.spread_rate - due.spread_rate;
    for (const auto axis : {&Point::x, &Point::y}) {
      body.centre.*axis += found.centre.*axis - due.centre.*axis;
      body.velocity.*axis += found.velocity.*axis - due.velocity.*axis;
    }
    return sketch(profile.time, body);
  }

 private:
  Point arm(std::size_t corner) const {
    const Point place = outline_[corner % outline_.size()];
    return {place.x - start_.centre.x, place.y - start_.centre.y};
  }

  BodyMoments moments_at(double t) const {
    return {start_.volume,
            {start_.centre.x + pull_.x * t * t / 2, start_.centre.y + pull_.y * t * t / 2},
            start_.spread + beta_ * depth_ * t * t,
            {pull_.x * t, pull_.y * t},
            2 * beta_ * depth_ * t};
  }

  std::shared_ptr<const Flow> sketch(double time, const BodyMoments& body) const {
    const double growth = std::sqrt(body.spread / start_.spread);
    std::vector<Point> corners(outline_.size());
    for (std::size_t k = 0; k < corners.size(); ++k) {
      corners[k] = {body.centre.x + growth * arm(k).x, body.centre.y + growth * arm(k).y};
    }
    const double depth = depth_ * body.volume / (start_.volume * square(growth));
    return outlined_flow(std::make_shared<DilatingLayer>(time, depth, body), corners);
  }

  // Each edge sends out a front at 2 sqrt(beta h0). A corner stays behind both of its fronts.
  bool is_short_of(const Side& side, double time) const {
    const auto normal = [&](std::size_t edge) {
      const Point run{arm(edge + 1).x - arm(edge).x, arm(edge + 1).y - arm(edge).y};
      return Point{run.y / std::hypot(run.x, run.y), -run.x / std::hypot(run.x, run.y)};
    };
    const auto axis = side.is_along_x ? &Point::x : &Point::y;
    for (std::size_t k = 0; k < outline_.size(); ++k) {
      const Point a = normal(k);
      const Point b = normal(k + 1);
      const double travel = 2 * std::sqrt(beta_ * depth_) * time / (1 + a.x * b.x + a.y * b.y);
      const double place =
          moments_at(time).centre.*axis + arm(k + 1).*axis + travel * (a.*axis + b.*axis);
      if (side.outward * (side.position - place) <= 0) return false;
    }
    return true;
  }

  Conditions conditions_;
  std::vector<Point> outline_;
  double depth_ = 1;
  double beta_ = 1;
  Point pull_;
  BodyMoments start_;
};

}  // namespace

ReferenceEntry spread_entry() {
  return {"spread",
          "The centre of mass moves by a t^2/2, and the mean of r^2 about it grows by beta h0 t^2. "
          "Only these moments are judged, with their rates and the mass.",
          "A plane without friction; one K; a convex polygon of uniform depth at rest; while there "
          "is no shock, and until material may reach a boundary.",
          construct<Spread>,
          (any_layer - Features{Feature::one_dimension}) | Features{Feature::slope}};
}

}  // namespace scree::references
