// A uniform layer on a plane, which moves as a rigid block does.
// Source: the equations without their gradients. support/slab_motion.cpp solves them.
// Valid for all time, between boundaries that keep the layer uniform.
#include <fmt/core.h>

#include <cmath>

#include "references/families.hpp"
#include "references/flows/line_flow.hpp"
#include "references/support/slab_motion.hpp"

namespace scree::references {
namespace {

class SlabReference final : public Reference {
 public:
  explicit SlabReference(const Case& setup)
      : conditions_(setup),
        start_(conditions_.start<initial::Uniform>("uniform").state),
        beta_(conditions_.incline().weight * EarthPressure(setup.material).active) {
    conditions_.parameters();
    conditions_.require(start_.h > 0, "a layer of positive depth");
    conditions_.require(start_.v == 0, "no flow across the slope");
    motion_ = slab_motion(conditions_, start_, conditions_.last_time());
  }

  std::optional<double> stopping_time() const override { return motion_->stopping_time(); }

  ReferenceQuality quality() const override {
    const std::optional<double> stop = stopping_time();
    if (!stop || *stop == 0) return {};
    return {.note =
                fmt::format("The slab stops at t = {:.10g}, after sliding a distance of {:.10g}.",
                            *stop, std::abs(motion_->displacement(*stop)))};
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    const auto motion =
        time > conditions_.last_time() ? slab_motion(conditions_, start_, time) : motion_;
    for (const Side& side : sides_of(conditions_.setup())) {
      conditions_.require_passive_end(side, time, beta_,
                                      [&](double t) { return EndState{motion->state(t)}; });
    }
    return shared(uniform_flow(time, motion->state(time)));
  }

 private:
  Conditions conditions_;
  State start_;
  double beta_;
  std::shared_ptr<const SlabMotion> motion_;
};

}  // namespace

ReferenceEntry slab_entry() {
  return {
      "slab",
      "A uniform layer: dh/dt = m and du/dt = gravity sin(zeta) - sgn(u) friction - u m / h, "
      "through stopping and turning back. It is in closed form under Coulomb friction and "
      "drag, and is otherwise integrated to 13 digits.",
      "A plane; any friction, rain and entrainment; open or periodic boundaries.",
      on_a_line<construct<SlabReference>>,
      coulomb_plane | drag_laws | rheologies | mass_sources | Features{Feature::active_passive}};
}

}  // namespace scree::references
