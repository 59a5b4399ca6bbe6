// Steady flow without drag over any bed, by Bernoulli's law.
// Source: the flows over a bump of Delestre and others (2013), for any bed, slope and K.
// Notation: q is the discharge, and hc = (q^2 / beta)^(1/3) the critical depth.
// Valid with one control section and one hydraulic jump at most.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "references/families.hpp"
#include "references/steady/steady_reference.hpp"
#include "references/support/numerics.hpp"

namespace scree::references {
namespace {

constexpr std::size_t bernoulli_probes = 8192;

// A stretch of the flow along which u^2/2 + beta h + potential(x) is constant.
struct BernoulliBranch {
  double energy = 0;
  bool is_supercritical = false;
};

struct BernoulliLaw {
  Field bed;
  double weight = 1;
  double acceleration = 0;
  double beta = 1;
  double discharge = 0;

  double potential(double x) const { return weight * bed({x}) - acceleration * x; }
  double critical_depth() const { return std::cbrt(square(discharge) / beta); }
  double energy(double x, double h) const {
    return 0.5 * square(discharge / h) + beta * h + potential(x);
  }

  // A root of h^3 - S h^2 + hc^3 / 2 = 0. The critical depth hc, if the head S is too low.
  double depth(BernoulliBranch branch, double x) const {
    const double critical = critical_depth();
    const double head = (branch.energy - potential(x)) / beta;
    if (head <= 1.5 * critical) return critical;
    const double ratio = 1.5 * critical / head;
    const double angle = 2 * std::asin(ratio * std::sqrt(ratio)) / 3;
    if (!branch.is_supercritical) return head * (1 + 2 * std::cos(angle)) / 3;
    return head * (2 * square(std::sin(angle / 2)) + std::numbers::sqrt3 * std::sin(angle)) / 3;
  }
};

// From the inlet: subcritical as far as the crest, supercritical as far as the jump, subcritical to
// the outlet. Any of the three may have no length.
class BernoulliFlow {
 public:
  BernoulliFlow(const Conditions& conditions, const Channel& channel)
      : conditions_(conditions), channel_(channel), domain_(conditions.setup().domain.x) {
    const Case& setup = conditions.setup();
    const Incline incline = conditions.incline();
    law_ = {setup.track.bed, incline.weight, incline.acceleration(channel.outlet.outward),
            incline.weight * conditions.constant_earth_pressure(), channel.discharge};
    const double critical = law_.critical_depth();
    const double crest = find_crest();
    const double choking = law_.energy(crest, critical);
    const std::optional<double> inlet_depth = channel.inlet.boundary.depth;
    const std::optional<double> outlet_depth = channel.outlet.boundary.depth;
    const bool has_tailwater = outlet_depth && *outlet_depth > critical;
    if (has_tailwater) tailwater_ = law_.energy(channel.outlet.position, *outlet_depth);

    control_ = jump_ = channel.inlet.position;
    if (inlet_depth && *inlet_depth < critical) {
      headwater_ = law_.energy(channel.inlet.position, *inlet_depth);
      conditions.require(headwater_ > choking, "an inflow with the energy to pass the crest");
    } else if (has_tailwater && tailwater_ > choking) {
      return;
    } else {
      headwater_ = choking;
      control_ = crest;
      const double ends = std::max(law_.potential(domain_.lower), law_.potential(domain_.upper));
      conditions.require(law_.potential(crest) > ends + as_written * law_.beta * critical,
                         "a subcritical depth at the outlet, a supercritical one at the inlet, or "
                         "a crest inside the domain on which the flow is critical");
    }
    jump_ = has_tailwater ? find_jump() : channel.outlet.position;
  }

  LineFlow flow() const {
    std::vector<std::pair<Interval, BernoulliBranch>> parts;
    const auto add = [&](double from, double to, BernoulliBranch branch) {
      if (from != to) parts.push_back({{std::min(from, to), std::max(from, to)}, branch});
    };
    add(channel_.inlet.position, control_, {headwater_});
    add(control_, jump_, {headwater_, true});
    add(jump_, channel_.outlet.position, {tailwater_});
    if (channel_.discharge < 0) std::ranges::reverse(parts);
    LineFlow flow(0);
    for (const auto& [span, branch] : parts) {
      const auto depth = [law = law_, on = branch](double x) { return law.depth(on, x); };
      flow.add_curve(span.upper < domain_.upper ? span.upper : infinity,
                     carrying(channel_.discharge, span, depth), law_.critical_depth());
    }
    if (jump_ != control_ && jump_ != channel_.outlet.position) flow.add_shock(jump_);
    return flow;
  }

 private:
  double find_crest() const {
    const auto lowered = [this](double x) { return -law_.potential(x); };
    double best = domain_.lower;
    for (std::size_t i = 1; i <= bernoulli_probes; ++i) {
      const double x = point_of(domain_, i, bernoulli_probes);
      if (lowered(x) < lowered(best)) best = x;
    }
    const double step = domain_.length() / bernoulli_probes;
    best = find_minimum(
        lowered, {std::max(domain_.lower, best - step), std::min(domain_.upper, best + step)});
    for (const double x : law_.bed.kinks()) {
      if (domain_.contains(x) && lowered(x) < lowered(best)) best = x;
    }
    return best;
  }

  // The tailwater pushes a jump upstream for as long as its momentum flux is the greater.
  double find_jump() const {
    const auto flux = [this](BernoulliBranch branch, double x) {
      return momentum_flux(law_.discharge, law_.depth(branch, x), law_.beta);
    };
    const auto is_pushed = [&](double x) {
      return flux({tailwater_}, x) > flux({headwater_, true}, x);
    };
    const Interval upstream{channel_.outlet.position, control_};
    if (!is_pushed(upstream.lower)) return upstream.lower;
    for (std::size_t i = 1; i <= bernoulli_probes; ++i) {
      const double x = point_of(upstream, i, bernoulli_probes);
      if (is_pushed(x)) continue;
      const double jump =
          find_transition(is_pushed, point_of(upstream, i - 1, bernoulli_probes), x);
      conditions_.require(agree(flux({tailwater_}, jump), flux({headwater_, true}, jump)),
                          "a hydraulic jump that does not stand on a step in the bed");
      return jump;
    }
    conditions_.refuse("an outlet depth that does not drive the jump out through the inlet");
  }

  const Conditions& conditions_;
  Channel channel_;
  Interval domain_;
  BernoulliLaw law_;
  double headwater_ = 0;  // the energies before and after the jump
  double tailwater_ = 0;
  double control_ = 0;
  double jump_ = 0;
};

std::unique_ptr<Reference> make_bernoulli(const Case& setup) {
  const Conditions conditions(setup);
  conditions.parameters();
  const Channel channel = channel_from_boundaries(conditions);
  return steady_reference(conditions, channel, BernoulliFlow(conditions, channel).flow());
}

}  // namespace

ReferenceEntry bernoulli_entry() {
  return {
      "bernoulli",
      "hu = q and u^2/2 + beta h + gravity epsilon cos(zeta) z_b - a x is constant, but for one "
      "hydraulic jump; critical on the crest if the flow is choked.",
      "A constant slope with any bed; no drag; one K; a discharge at the inlet.",
      on_a_line<make_bernoulli>, coulomb_plane | any_bed};
}

}  // namespace scree::references
