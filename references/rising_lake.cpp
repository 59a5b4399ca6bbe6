// A lake that entrains its bed at a constant rate E, and so rises without moving.
// Source: the balance of mass, h_t = E, which keeps the surface level.
// Valid between steep banks, until the level reaches ground that was dry at the start.
#include <algorithm>

#include "references/families.hpp"
#include "references/flows/initial_flow.hpp"
#include "references/flows/line_flow.hpp"
#include "references/support/conditions.hpp"
#include "references/support/numerics.hpp"

namespace scree::references {
namespace {

class RisingLake final : public Reference {
 public:
  explicit RisingLake(const Case& setup)
      : conditions_(setup), rate_(MassSource(setup).entrainment) {
    conditions_.parameters();
    const auto& start = conditions_.start<initial::Fields>("formula");
    conditions_.require(start.height_is_level && start.height.constant() &&
                            start.along_x.constant() == 0.0 && start.along_y.constant() == 0.0,
                        "one level, and no motion");
    conditions_.require(conditions_.constant_earth_pressure() == 1, "K = 1");
    conditions_.require(rate_ > 0, "a rate of entrainment; 'at-rest' has the lake without one");
    level_ = start.height({});
    for (const Side& side : sides_of(setup)) {
      conditions_.require(
          side.boundary.kind == BoundaryKind::wall || setup.track.bed({side.position}) > level_,
          "the " + side.name + " boundary to be a wall, or dry");
    }
    constexpr std::size_t probes = 16384;
    for (std::size_t i = 0; i <= probes; ++i) {
      const double bed = setup.track.bed({point_of(setup.domain.x, i, probes)});
      if (bed >= level_) lowest_bank_ = std::min(lowest_bank_, bed);
    }
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    const double level = level_ + rate_ * time;
    if (level > lowest_bank_) conditions_.refuse_at(time, "a level that stays below the banks");
    Case risen = conditions_.setup();
    std::get<initial::Fields>(risen.initial).height = Field(level);
    return stated_flow(risen, time);
  }

 private:
  Conditions conditions_;
  double rate_;
  double level_ = 0;
  double lowest_bank_ = infinity;
};

}  // namespace

ReferenceEntry rising_lake_entry() {
  return {"rising-lake", "The level rises at the rate of entrainment, and the banks stay dry.",
          "No slope; K = 1; a lake at rest between walls or steps, until it reaches dry ground.",
          on_a_line<construct<RisingLake>>, any_layer | any_bed | Features{Feature::entrainment}};
}

}  // namespace scree::references
