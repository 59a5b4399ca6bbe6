#include "harness/measures/idleness.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "harness/measures/mass.hpp"
#include "harness/measures/remap.hpp"

namespace scree {
namespace {

constexpr double single_precision = 5e-8;
// The least changes of the reference that a solver must show. A first step from rest may change the
// momentum alone, so more is needed to judge by the depth.
constexpr double least_motion = 1e-6;
constexpr double least_motion_of_depth = 1e-3;

// How far two flows are apart: sum |a - b| / sum (|b| + depth of b), for each field that both have.
class Separation {
 public:
  Separation(const Profile& a, const Profile& b) {
    constexpr std::array fields{&Profile::h, &Profile::hu, &Profile::hv};
    for (std::size_t k = 0; k < fields.size(); ++k) {
      const std::vector<double>& of_a = a.*fields.at(k);
      const std::vector<double>& of_b = b.*fields.at(k);
      for (std::size_t cell = 0; !of_a.empty() && cell < of_b.size(); ++cell) {
        differences_.at(k) += std::abs(of_a[cell] - of_b[cell]);
        totals_.at(k) += std::abs(of_b[cell]) + std::abs(b.h[cell]);
      }
    }
  }

  double of_depth() const { return of(0); }
  double of_all() const { return std::max({of(0), of(1), of(2)}); }

 private:
  double of(std::size_t k) const {
    return differences_.at(k) > 0 ? differences_.at(k) / totals_.at(k) : 0;
  }

  std::array<double, 3> differences_{};
  std::array<double, 3> totals_{};
};

// A code may sample or round the initial state in its own way, so it is enough that the output is
// much nearer to the start than to the answer.
bool stays_at_start(double made, double due, double error, double least, double noise) {
  if (due <= std::max(least, noise)) return false;
  return made <= 0.1 * std::min(due, error) || (made <= noise && due > 4 * noise);
}

bool should_hold_material(const Observation& seen) {
  const double at_start = mass_within(seen.posed().initial(), seen.region());
  const double due = seen.exact() != nullptr ? mass_within(*seen.exact(), seen.region())
                                             : at_start + credible_inflow(seen).value_or(0);
  return due > wet_share * at_start;  // a code may count a last film as dry
}

std::optional<Defect> find_no_progress(const Observation& seen, double noise) {
  const Profile& profile = seen.profile();
  const Sampling other =
      profile.sampling == Sampling::points ? Sampling::averages : Sampling::points;
  const std::array made{Separation(profile, seen.start()),
                        Separation(profile, sample_like(seen.posed().initial(), profile, other))};
  const double made_in_all = std::min(made[0].of_all(), made[1].of_all());
  if (seen.exact() == nullptr) {
    if (made_in_all > noise) return std::nullopt;
    return Defect{
        "the output is the initial state, handed back unchanged; a case that should stay as it "
        "is needs a reference that says so",
        FailureKind::idle};
  }
  const Separation due(seen.expected(), seen.start());
  const Separation error(profile, seen.expected());
  const bool has_momentum = !profile.hu.empty();
  if (stays_at_start(made_in_all, has_momentum ? due.of_all() : due.of_depth(), error.of_all(),
                     least_motion, noise)) {
    return Defect{"the output is the initial state, handed back unchanged", FailureKind::idle};
  }
  if (stays_at_start(std::min(made[0].of_depth(), made[1].of_depth()), due.of_depth(),
                     error.of_depth(), least_motion_of_depth, noise)) {
    return Defect{"the output's depth is that of the initial state, handed back unchanged",
                  FailureKind::idle};
  }
  if (!has_momentum && due.of_depth() <= round_off_error && due.of_all() > least_motion) {
    return Defect{
        "the output has the depth alone, which this case leaves as in the initial state; write "
        "the velocity too",
        FailureKind::lacks_velocity};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Defect> find_idleness(const Observation& seen) {
  const Profile& profile = seen.profile();
  if (std::ranges::max(profile.h) <= 0) {
    if (!should_hold_material(seen)) return std::nullopt;
    // With a reference, a finer grid may yet find a release that fell between the centres.
    return Defect{"the output holds no material: every cell is dry",
                  seen.exact() != nullptr ? FailureKind::idle : FailureKind::other};
  }
  // A flow that never moves is its start, however differently the two are sampled.
  const Reference* reference = seen.posed().reference();
  if (reference != nullptr && reference->stopping_time() == 0.0) return std::nullopt;
  double total = 0;
  for (const double h : profile.h) total += std::abs(h);
  const double rounding = profile.rounding * static_cast<double>(profile.h.size()) / total;
  return find_no_progress(seen, single_precision + 4 * rounding);
}

}  // namespace scree
