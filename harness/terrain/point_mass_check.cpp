// Ever smaller releases, each as many cells wide and as steep as the last, must come to follow the
// point mass, and keep their volume. It is the terrain that is enlarged from grid to grid, and the
// release keeps its depth in metres, so that a threshold for dry cells does not come to rule it.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/terrain/check.hpp"
#include "harness/terrain/form_diagnosis.hpp"
#include "harness/terrain/form_posings.hpp"
#include "harness/verify/coarse_error.hpp"
#include "references/terrain/point_mass.hpp"

namespace scree {
namespace {

using references::PointMass;

constexpr double cells_along_path = 24;  // on the coarsest grid
constexpr double radius_in_cells = 2.5;
constexpr double height_in_radii = 0.08;
constexpr double height_in_metres = 8;
constexpr double margin_in_cells = 6;  // about the path
// Thin releases lose more to a threshold for dry cells than they are moved by it.
constexpr double weight_of_volume = 0.1;

// Peaks show where a body is only while it moves on to new ground, from two times that are close.
constexpr double share_shown_by_peaks = 0.85;  // of its greatest distance from the start
constexpr double cells_between_peaks = 1;

double last_time_shown(const PointMass& point, bool by_peaks) {
  const std::vector<PointMass::Station>& path = point.path();
  if (!by_peaks) return path.back().time;
  const auto distance = [&](const PointMass::Station& station) {
    return std::hypot(station.place.x - path[0].place.x, station.place.y - path[0].place.y);
  };
  const auto turning = std::ranges::is_sorted_until(path, {}, distance);
  return std::ranges::lower_bound(path.begin(), turning,
                                  share_shown_by_peaks * distance(turning[-1]), {}, distance)
      ->time;
}

class PointMassCheck final : public Check {
 public:
  PointMassCheck(const TerrainEvent& event, PointMass point)
      : event_(event),
        point_(std::move(point)),
        length_(point_.path().back().distance),
        times_{last_time_shown(point_, by_peaks()) / 2, last_time_shown(point_, by_peaks())},
        coarsest_(length_ / cells_along_path) {
    const auto [left, right] =
        std::ranges::minmax(point_.path(), {}, [](auto s) { return s.place.x; });
    const auto [bottom, top] =
        std::ranges::minmax(point_.path(), {}, [](auto s) { return s.place.y; });
    const double margin = margin_in_cells * coarsest_;
    domain_ = in_whole_cells({{left.place.x - margin, right.place.x + margin},
                              Interval{bottom.place.y - margin, top.place.y + margin}},
                             coarsest_, [](double cells) { return std::ceil(cells); });
  }

  std::string name() const override { return point_mass_check; }

  std::vector<CheckReading> read(std::size_t grids) override {
    while (readings_.size() < grids) {
      const double width = std::ldexp(coarsest_, -static_cast<int>(readings_.size()));
      const double size = height_in_metres / (height_in_radii * radius_in_cells * width);
      const std::vector<Body> bodies =
          event_.follow(enlarged_with_terrain(release_on(width), size), size * width, false);
      CheckReading& reading = readings_.emplace_back(CheckReading{cells_of(domain_, width)});
      for (std::size_t k = 0; k < times_.size(); ++k) {
        const Body& body = bodies[(by_peaks() ? 2 : 1) * (k + 1)];
        add_errors(reading.errors, times_.at(k), {body.core.x / size, body.core.y / size},
                   body.volume / bodies[0].volume);
      }
    }
    return readings_;
  }

  void explain(const Limit& limit, Trial& trial) const override {
    if (limit.conclusion == Conclusion::verified) {
      trial.reason =
          fmt::format("ever smaller releases follow the point mass, to within {:.1e} of its path",
                      limit.resolution);
      return;
    }
    add_misfits(limit, trial);
    const auto last = limit.difference.end() - 3;
    const double scale = static_cast<double>(times_.size());
    const Point due = point_.at(times_.back());
    trial.reason = fmt::format(
        "at t = {:.4g} ever smaller releases are at ({:.5g}, {:.5g}){}, "
        "and the point mass is at ({:.5g}, {:.5g})",
        times_.back(), due.x + scale * length_ * last[0], due.y + scale * length_ * last[1],
        by_peaks()
            ? ""
            : fmt::format(" with {:.3g} of their volume", 1 + scale * last[2] / weight_of_volume),
        due.x, due.y);
  }

 private:
  bool by_peaks() const { return event_.solver.gives_peaks(); }

  // Any other friction grows without bound as the release gets thinner.
  CaseJson release_on(double width) const {
    CaseJson json = in_domain(json_of(event_.setup), domain_);
    json["material"] = {{"basal_friction", event_.setup.material.basal_friction},
                        {"earth_pressure", 1}};
    json.erase("sources");
    json["boundaries"] = CaseJson::object();
    const double radius = radius_in_cells * width;
    json["initial"] = {{"type", "elliptic-cap"},
                       {"centre", {event_.start.centre.x, event_.start.centre.y}},
                       {"radii", {radius, radius}},
                       {"height", height_in_radii * radius}};
    json["times"] = times_;
    if (by_peaks()) {
      const double gap = cells_between_peaks * width / length_ * times_[1];
      json["times"] = {times_[0], times_[0] + gap, times_[1], times_[1] + gap};
    }
    return json;
  }

  void add_errors(std::vector<double>& errors, double time, Point place, double volume) const {
    const Point due = point_.at(time);
    for (const double error : {(place.x - due.x) / length_, (place.y - due.y) / length_,
                               by_peaks() ? 0 : weight_of_volume * (volume - 1)}) {
      errors.push_back(error / static_cast<double>(times_.size()));
    }
  }

  // How far the solver's limit is from that of each set of equations, for the diagnosis.
  void add_misfits(const Limit& limit, Trial& trial) const {
    trial.properties[allowed_misfit] =
        unexplained_by_form * norm_of(limit.difference) + limit.uncertainty;
    trial.properties[posed_prefix + to_string(event_.setup.terrain->equations)] = 1;
    const Point start = event_.start.centre;
    Case other = event_.setup;
    for (const Equations& equations : all_equations()) {
      other.terrain->equations = equations;
      const PointMass point(other, start, times_.back());
      const auto misread = [&](Point p) {
        return area_factor(event_.setup, p) / area_factor(other, p);
      };
      std::vector<double> errors;
      for (const double time : times_) {
        add_errors(errors, time, point.at(time), misread(point.at(time)) / misread(start));
      }
      std::ranges::transform(errors, limit.difference, errors.begin(), std::minus{});
      trial.properties[misfit_prefix + to_string(equations)] = norm_of(errors);
    }
  }

  const TerrainEvent& event_;
  PointMass point_;
  double length_;
  std::array<double, 2> times_;
  double coarsest_;
  Domain domain_;
  std::vector<CheckReading> readings_;
};

}  // namespace

std::unique_ptr<Check> make_point_mass_check(const TerrainEvent& event) {
  if (event.setup.terrain->raster) return nullptr;
  PointMass point(event.setup, event.start.centre, event.setup.times.back());
  if (!(point.path().back().distance > event.start.spreads[0])) return nullptr;
  return std::make_unique<PointMassCheck>(event, std::move(point));
}

}  // namespace scree
