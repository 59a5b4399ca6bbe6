#include "formats/frame.hpp"

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>
#include <complex>

#include "cases/cells.hpp"
#include "cases/terrain.hpp"
#include "formats/axis.hpp"

namespace scree::formats {
namespace {

// Converted edges that are the domain's equal cells but for round-off become exactly those.
void snap_to_domain(std::vector<double>& edges, Interval domain, double origin) {
  if (edges.size() < 2) return;
  const std::vector<double> equal = equal_edges(domain, edges.size() - 1);
  const double slack = 1e-11 * domain.length() + 1e-15 * std::abs(origin);
  const auto near = [slack](double a, double b) { return std::abs(a - b) <= slack; };
  if (std::ranges::equal(edges, equal, near)) edges = equal;
  if (near(edges.front(), domain.lower)) edges.front() = domain.lower;
  if (near(edges.back(), domain.upper)) edges.back() = domain.upper;
}

std::optional<Domain> window_within_domain(const ReadOptions& options, const Case* setup) {
  if (setup == nullptr) return options.window;
  if (!options.window)
    return options.follows_material ? std::nullopt : std::optional(setup->domain);
  Domain window = *options.window;
  const auto narrow = [](Interval& span, Interval to) {
    span = {std::max(span.lower, to.lower), std::min(span.upper, to.upper)};
    if (!(span.lower < span.upper)) throw InputError("the window is outside the case's domain");
  };
  narrow(window.x, setup->domain.x);
  if (!window.y) window.y = setup->domain.y;
  if (setup->domain.y) narrow(*window.y, *setup->domain.y);
  return window;
}

}  // namespace

Frame::Frame(const ReadOptions& options, const Case* setup)
    : setup_(setup),
      window_(window_within_domain(options, setup)),
      origin_(options.origin),
      is_map_(options.coordinates == Coordinates::map),
      is_vertical_(options.depth == DepthDirection::vertical) {
  if (!is_map_ && !is_vertical_) return;
  if (setup == nullptr) {
    throw InputError("map coordinates and vertical depths need a case, for its slope");
  }
  if (is_map_ && setup->rotation != 0 && setup->track.slope.constant() != 0.0) {
    throw InputError(
        "map coordinates do not suit a sloping case that is turned against the grid: the cells of "
        "a map are skewed on that slope; use slope coordinates");
  }
  stations_ = setup->track.slope.kinks();
  stations_.push_back(0);
  for (const double x : equal_edges(setup->domain.x, 256)) stations_.push_back(x);
  std::ranges::sort(stations_);
  integrals_.resize(stations_.size());
  for (std::size_t i = 1; i < stations_.size(); ++i) {
    const Point piece = run_and_drop(stations_[i - 1], stations_[i]);
    integrals_[i] = {integrals_[i - 1].x + piece.x, integrals_[i - 1].y + piece.y};
  }
  const Point at_zero = run_and_drop(0);
  for (Point& integral : integrals_) integral = {integral.x - at_zero.x, integral.y - at_zero.y};
}

Point Frame::run_and_drop(double from, double to) const {
  if (from == to) return {};
  const auto direction = [&](double share) {
    const double slope = radians(setup_->track.slope({from + share * (to - from)}));
    return std::complex(std::cos(slope), std::sin(slope));
  };
  const std::complex<double> mean =
      setup_->track.slope.constant()
          ? direction(0)
          : boost::math::quadrature::gauss<double, 7>::integrate(direction, 0.0, 1.0);
  return {(to - from) * mean.real(), (to - from) * mean.imag()};
}

Point Frame::run_and_drop(double x) const {
  const auto above = std::upper_bound(stations_.begin() + 1, stations_.end(), x);
  const auto station = static_cast<std::size_t>(above - stations_.begin()) - 1;
  const Point rest = run_and_drop(stations_[station], x);
  return {integrals_[station].x + rest.x, integrals_[station].y + rest.y};
}

double Frame::file_x(double x) const { return origin_.x + (is_map_ ? run_and_drop(x).x : x); }

double Frame::drop(double x) const { return run_and_drop(x).y; }

// Newton's method, from the nearest station below.
double Frame::model_x(double file_x) const {
  const double run = file_x - origin_.x;
  if (!is_map_) return run;
  const auto above =
      std::ranges::upper_bound(integrals_.begin() + 1, integrals_.end(), run, {}, &Point::x);
  double x = stations_[static_cast<std::size_t>(above - integrals_.begin()) - 1];
  for (int iteration = 0; iteration < 30; ++iteration) {
    const double step = (run - run_and_drop(x).x) / std::cos(radians(setup_->track.slope({x})));
    x += step;
    if (!(std::abs(step) > 1e-14 * setup_->domain.x.length())) break;
  }
  return x;
}

std::optional<Interval> Frame::x_domain() const {
  if (setup_ == nullptr) return std::nullopt;
  return Interval{file_x(setup_->domain.x.lower), file_x(setup_->domain.x.upper)};
}

std::optional<Interval> Frame::y_domain() const {
  if (setup_ == nullptr || !setup_->domain.y) return std::nullopt;
  return Interval{origin_.y + setup_->domain.y->lower, origin_.y + setup_->domain.y->upper};
}

std::optional<Domain> Frame::window() const {
  if (!window_) return std::nullopt;
  Domain window{{file_x(window_->x.lower), file_x(window_->x.upper)}};
  if (window_->y) window.y = {origin_.y + window_->y->lower, origin_.y + window_->y->upper};
  return window;
}

// Power 1 takes the file's values to the model's, and -1 takes them back.
void Frame::scale_fields(Profile& in_model_grid, int power) const {
  if (!is_map_ && !is_vertical_) return;
  Profile& profile = in_model_grid;
  const Cells cells(profile);
  const std::size_t columns = cells.count().x;
  std::vector<double> cosines(columns);
  for (std::size_t i = 0; i < columns; ++i) {
    const Interval cell = cells.bounds(i).x;
    const double mean = (run_and_drop(cell.upper).x - run_and_drop(cell.lower).x) / cell.length();
    const bool at_centre =
        profile.sampling == Sampling::points || profile.polygons || setup_->track.slope.constant();
    cosines[i] = std::pow(
        at_centre ? std::cos(radians(setup_->track.slope({cells.centre(i).x}))) : mean, power);
  }
  for (std::size_t cell = 0; cell < profile.h.size(); ++cell) {
    const double cosine = cosines[cell % columns];
    double depth_factor = is_vertical_ ? cosine : 1;
    if (is_vertical_ && setup_->terrain && profile.h[cell] != 0) {
      depth_factor = std::pow(area_factor(*setup_, cells.centre(cell)), -power);
    }
    profile.h[cell] *= depth_factor;
    if (!profile.hu.empty()) profile.hu[cell] *= depth_factor / (is_map_ ? cosine : 1);
    if (!profile.hv.empty()) profile.hv[cell] *= depth_factor;
  }
}

void Frame::to_model(Profile& profile) const {
  Grid& grid = profile.grid;
  const bool is_moved = is_map_ || origin_.x != 0 || origin_.y != 0;
  if (is_moved && profile.polygons) {
    Polygons moved = *profile.polygons;
    for (Point& vertex : moved.vertices) vertex = {model_x(vertex.x), vertex.y - origin_.y};
    profile.polygons = std::make_shared<const Polygons>(std::move(moved));
  } else if (is_moved || profile.window) {
    for (double& x : grid.x_edges) x = model_x(x);
    for (double& y : grid.y_edges) y -= origin_.y;
    if (x_domain()) snap_to_domain(grid.x_edges, setup_->domain.x, origin_.x);
    if (y_domain()) snap_to_domain(grid.y_edges, *setup_->domain.y, origin_.y);
  }
  scale_fields(profile, 1);
}

void Frame::to_file(Profile& profile) const {
  scale_fields(profile, -1);
  for (double& x : profile.grid.x_edges) x = file_x(x);
  for (double& y : profile.grid.y_edges) y += origin_.y;
}

}  // namespace scree::formats
