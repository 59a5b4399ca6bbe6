#include "harness/measures/stopping.hpp"

#include <algorithm>
#include <cmath>

#include "harness/measures/norms.hpp"

namespace scree {
namespace {

// The solver's own word, or else the first output time from which it stays all but still.
std::optional<double> stopping_time(const std::vector<const Profile*>& profiles,
                                    const Model& model) {
  std::optional<double> since;
  for (std::size_t k = profiles.size(); k-- > 0;) {
    const Profile& profile = *profiles[k];
    const double wave_speed =
        std::sqrt(model.gravity * model.epsilon * std::ranges::max(profile.h));
    const std::optional<double> speed = greatest_speed(profile);
    if (!speed || !(*speed <= 1e-3 * wave_speed)) break;
    if (*speed == 0 && profile.at_rest_since) return profile.at_rest_since;
    since = profile.time;
  }
  return since;
}

Profile as_averages(Profile profile) {
  profile.sampling = Sampling::averages;
  return profile;
}

}  // namespace

std::optional<double> greatest_speed(const Profile& profile) {
  if (profile.hu.empty()) return std::nullopt;
  const double wet = wet_share * std::ranges::max(profile.h);
  double squared = 0;
  for (std::size_t cell = 0; cell < profile.h.size(); ++cell) {
    if (profile.h[cell] <= wet) continue;
    const State state = profile.state(cell);
    squared = std::max(squared, state.u * state.u + state.v * state.v);
  }
  return std::sqrt(squared);
}

Stopping::Stopping(std::vector<const Profile*> profiles, const PosedCase& posed)
    : profiles_(std::move(profiles)),
      setup_(&posed.setup()),
      stopped_(stopping_time(profiles_, setup_->model)),
      due_(posed.reference() != nullptr ? posed.reference()->stopping_time() : std::nullopt),
      first_at_rest_(static_cast<std::size_t>(
          std::ranges::count_if(profiles_, [rest = due_ ? due_ : stopped_](const Profile* profile) {
            return !rest || profile->time < *rest;
          }))) {}

std::optional<double> Stopping::time(std::size_t k) const {
  return k + 1 == profiles_.size() ? stopped_ : std::nullopt;
}

std::optional<double> Stopping::time_error(std::size_t k) const {
  const std::optional<double> stopped = time(k);
  return stopped && due_ ? std::optional(std::abs(*stopped - *due_)) : std::nullopt;
}

std::optional<double> Stopping::residual_speed(std::size_t k) const {
  return k >= first_at_rest_ ? greatest_speed(*profiles_[k]) : std::nullopt;
}

std::optional<double> Stopping::creep(std::size_t k) const {
  if (k <= first_at_rest_) return std::nullopt;
  const Profile& deposit = *profiles_[first_at_rest_];
  if (Cells(deposit).dimensions() != Cells(*profiles_[k]).dimensions()) return std::nullopt;
  return error_norms(as_averages(*profiles_[k]), *profile_flow(as_averages(deposit)), *setup_)
      .at("L1_relative");
}

}  // namespace scree
