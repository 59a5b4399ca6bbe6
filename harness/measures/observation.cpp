#include "harness/measures/observation.hpp"

#include <algorithm>
#include <cmath>

#include "harness/measures/peaks.hpp"
#include "harness/measures/remap.hpp"

namespace scree {

Domain region_of(const Profile& profile, const Domain& domain) {
  Domain region = profile.window ? common_part(domain, *profile.window) : domain;
  if (!region.y) region.y = Cells(profile).extent().y;
  return region;
}

Observation::Observation(const Profile& profile, const Flow* exact, const PosedCase& posed,
                         Holds holds)
    : profile_(&profile),
      cells_(profile),
      exact_(exact),
      posed_(&posed),
      region_(region_of(profile, posed.setup().domain)),
      wet_depth_(wet_share * std::max(std::ranges::max(profile.h), 0.0)),
      holds_(holds) {}

double Observation::cell_size() const {
  if (profile_->polygons || !is_extruded()) return cells_.typical_width();
  const Grid line = line_grid();
  return Cells(line).typical_width();
}

Grid Observation::line_grid() const {
  if (!profile_->polygons) return {profile_->grid.x_edges};
  const double count = std::clamp(std::round(region_.x.length() / cells_.typical_width()), 1.0,
                                  static_cast<double>(cells_.size()));
  return Grid::uniform({region_.x}, {static_cast<std::size_t>(count)});
}

const Envelope* Observation::envelope() const {
  if (!holds_peaks() || exact_ == nullptr || posed_->reference() == nullptr) return nullptr;
  if (!envelope_) envelope_ = envelope_like(*posed_, exact_->time(), *profile_);
  return &*envelope_;
}

const Profile& Observation::expected() const {
  if (const Envelope* over_time = envelope()) return over_time->peaks;
  if (!expected_) expected_ = sample_like(*exact_, *profile_);
  return *expected_;
}

const Profile& Observation::start() const {
  if (!start_) start_ = sample_like(posed_->initial(), *profile_);
  return *start_;
}

}  // namespace scree
