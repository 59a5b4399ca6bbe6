#include "harness/measures/norms.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "harness/measures/remap.hpp"

namespace scree {
namespace {

// Where the reference is dry throughout, anything but 0 is wholly wrong.
double relative(double error, double scale) {
  if (scale > 0) return error / scale;
  return error == 0 ? 0 : 1;
}

class ErrorSum {
 public:
  // `scale` is what the error in this cell is relative to.
  void add(double error, double scale, double volume) {
    plain_ += error;
    plain_scale_ += scale;
    add_beyond_mesh(error, scale, volume);
  }

  void add_beyond_mesh(double error, double scale, double volume) {
    l1_ += error * volume;
    l1_scale_ += scale * volume;
    l2_squared_ += error * error * volume;
    largest_ = std::max(largest_, error);
  }

  FieldErrors errors(bool by_area) const {
    const double weighted = relative(l1_, l1_scale_);
    return {by_area ? weighted : relative(plain_, plain_scale_), weighted, l1_,
            std::sqrt(l2_squared_), largest_};
  }

 private:
  double plain_ = 0;
  double plain_scale_ = 0;
  double l1_ = 0;
  double l1_scale_ = 0;
  double l2_squared_ = 0;
  double largest_ = 0;
};

double length_of(double x, double y) { return std::sqrt(x * x + y * y); }

// |hu| + h sqrt(gravity epsilon h): the wave speed keeps it above 0 at rest.
double momentum_scale(Conserved exact, const Model& model) {
  return length_of(exact.hu, exact.hv) +
         exact.h * std::sqrt(model.gravity * model.epsilon * std::abs(exact.h));
}

}  // namespace

Errors errors_of(const Profile& profile, const Profile& expected, const Flow& exact,
                 const Case& setup) {
  const Cells cells(profile);
  const auto [least, most] = std::ranges::minmax(profile.h);
  const double wet = wet_share * std::max(most, 0.0);
  const bool has_momentum = !profile.hu.empty() && !expected.hu.empty();
  const auto hv_of = [](const Profile& of, std::size_t cell) {
    return of.hv.empty() ? 0 : of.hv[cell];
  };
  ErrorSum depth;
  ErrorSum momentum;
  Interval range{std::numeric_limits<double>::infinity(), 0};
  double wet_in_both = 0;
  double wet_in_either = 0;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    const double volume = cells.volume(cell);
    const double h = profile.h[cell];
    const double exact_h = expected.h[cell];
    depth.add(std::abs(h - exact_h), exact_h, volume);
    range = {std::min(range.lower, exact_h), std::max(range.upper, exact_h)};
    if (h > wet && exact_h > wet) wet_in_both += volume;
    if (h > wet || exact_h > wet) wet_in_either += volume;
    if (!has_momentum) continue;
    const Conserved due{exact_h, expected.hu[cell], hv_of(expected, cell)};
    momentum.add(length_of(profile.hu[cell] - due.hu, hv_of(profile, cell) - due.hv),
                 momentum_scale(due, setup.model), volume);
  }
  for (const Profile& part : bare_parts(profile, exact, region_of(profile, setup.domain))) {
    for (std::size_t cell = 0; cell < part.h.size(); ++cell) {
      const Conserved due{part.h[cell], part.hu.empty() ? 0 : part.hu[cell]};
      const double volume = part.grid.volume(cell);
      depth.add_beyond_mesh(due.h, due.h, volume);
      momentum.add_beyond_mesh(std::abs(due.hu), momentum_scale(due, setup.model), volume);
    }
  }
  const bool by_area = profile.polygons != nullptr;
  return {
      .depth = depth.errors(by_area),
      .momentum = has_momentum ? std::optional(momentum.errors(by_area)) : std::nullopt,
      .overshoot = relative(std::max({0.0, most - range.upper, range.lower - least}), range.upper),
      .overlap = wet_in_either > 0 ? wet_in_both / wet_in_either : 1};
}

Measures error_norms(const Profile& profile, const Flow& exact, const Case& setup) {
  const FieldErrors depth = errors_of(profile, sample_like(exact, profile), exact, setup).depth;
  return {{"E", depth.relative}, {"L1_relative", depth.weighted}};
}

}  // namespace scree
