// A level lake at rest: b + h = level, or b + h / gamma = level in the surface form.
// Valid for K = 1. The surface-pressure form keeps no lake on ground whose steepness changes.
#include "cases/terrain.hpp"
#include "references/families.hpp"
#include "references/terrain/families.hpp"
#include "references/terrain/terrain_flow.hpp"

namespace scree::references {
namespace {

class LakeOnTerrain final : public Reference {
 public:
  explicit LakeOnTerrain(const Case& setup) : conditions_(setup) {
    conditions_.parameters();
    conditions_.require_only(coulomb_plane | drag_laws | rheologies | any_bed |
                             Features{Feature::terrain});
    const auto& fields = conditions_.start<initial::Fields>("formula");
    conditions_.require(fields.height.constant() && fields.along_x.constant() == 0.0 &&
                            fields.along_y.constant() == 0.0,
                        "one level, and no motion");
    conditions_.require(conditions_.constant_earth_pressure() == 1, "K = 1");
    conditions_.require(
        setup.terrain->equations.form != Form::surface_pressure,
        "another form than surface-pressure, in which a lake on a curved bed moves");
    state_ = state_on_terrain(setup, fields);
    for (const Side& side : sides_of(setup)) {
      require_undisturbing_side(conditions_, side, *terrain_flow(0, state_, setup.domain));
    }
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    return terrain_flow(time, state_, conditions_.setup().domain);
  }

  std::optional<double> stopping_time() const override { return 0; }

 private:
  Conditions conditions_;
  std::function<State(Point)> state_;
};

}  // namespace

std::unique_ptr<Reference> lake_on_terrain(const Case& setup) {
  return std::make_unique<LakeOnTerrain>(setup);
}

}  // namespace scree::references
