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

// Level ground that starts dry: h = rain t.
class WettingReference final : public Reference {
 public:
  explicit WettingReference(const Case& setup)
      : conditions_(setup), rain_(std::get<term::Rain>(setup.further_terms.front()).rate) {
    conditions_.parameters();
    conditions_.require(setup.track.slope.constant() == 0.0, "level ground, if it starts dry");
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    for (const Side& side : sides_of(conditions_.setup())) {
      conditions_.require_passive_end(side, time, 1,
                                      [&](double t) { return EndState{{rain_ * t}}; });
    }
    return shared(uniform_flow(time, {rain_ * time}));
  }

 private:
  Conditions conditions_;
  double rain_;
};

std::unique_ptr<Reference> make_slab(const Case& setup) {
  const auto* start = std::get_if<initial::Uniform>(&setup.initial);
  const bool has_rain_alone =
      setup.further_terms.size() == 1 && feature_of(setup.further_terms.front()) == Feature::rain;
  if (start != nullptr && start->state.h == 0 && has_rain_alone)
    return construct<WettingReference>(setup);
  return construct<SlabReference>(setup);
}

}  // namespace

ReferenceEntry slab_entry() {
  return {
      "slab",
      "A uniform layer: dh/dt = m and du/dt = gravity sin(zeta) - sgn(u) friction - u m / h, "
      "through stopping and turning back. It is in closed form under Coulomb friction and "
      "drag, and is otherwise integrated to 13 digits.",
      "A plane; any friction, rain and entrainment; open or periodic boundaries.",
      on_a_line<make_slab>,
      coulomb_plane | drag_laws | rheologies | mass_sources | Features{Feature::active_passive}};
}

}  // namespace scree::references
