#include "harness/measures/scoring.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "harness/measures/idleness.hpp"
#include "harness/measures/measure_table.hpp"
#include "harness/measures/moments.hpp"
#include "harness/measures/peaks.hpp"
#include "harness/measures/pictures.hpp"
#include "harness/measures/remap.hpp"
#include "harness/verify/coarse_error.hpp"
#include "support/interrupt.hpp"

namespace scree {
namespace {

// The E that the printed digits alone could cause. A depth that was printed as 0 has lost no more
// than the reference has there.
double error_of_digits(const Observation& seen) {
  const Profile& profile = seen.profile();
  const double total = std::accumulate(profile.h.begin(), profile.h.end(), 0.0);
  if (!(total > 0 && profile.rounding > 0)) return 0;
  double lost = profile.rounding * static_cast<double>(profile.h.size());
  const auto printed = std::ranges::count_if(profile.h, [](double h) { return h != 0; });
  const double in_a_cell = lost / static_cast<double>(printed);
  for (std::size_t cell = 0; seen.exact() != nullptr && cell < profile.h.size(); ++cell) {
    if (profile.h[cell] == 0) lost += std::min(seen.expected().h[cell], in_a_cell);
  }
  return lost / total;
}

void add_floor(Sample& sample, const Observation& seen) {
  const double digits = error_of_digits(seen);
  ReferenceQuality quality = seen.posed().quality();
  if (const Reference* reference = seen.posed().reference()) {
    quality.uncertainty = reference->uncertainty_at(seen.profile().time);
  }
  if (const Envelope* envelope = seen.envelope()) quality.uncertainty += envelope->doubt;
  sample.round_off = quality.kind == ReferenceKind::exact ? round_off_error : -1;
  sample.floor = std::max({round_off_error, 1.5 * digits, 3 * quality.uncertainty});

  const std::optional<double> error = find_measure(sample, "E");
  if (error && *error > round_off_error && *error <= 1.5 * digits) {
    sample.notes.push_back(fmt::format(
        "E sits on the floor set by the file's printed digits, about {:.1e}: print more", digits));
  }
  if (error && quality.uncertainty > 0 && *error <= 3 * quality.uncertainty) {
    sample.notes.push_back(fmt::format(
        "E is within three times the reference's uncertainty, {:.1e}", quality.uncertainty));
  }
}

void add_notes(Sample& sample, const Observation& seen) {
  const Profile& profile = seen.profile();
  std::vector<std::string>& notes = sample.notes;
  if (const auto negative = std::ranges::count_if(profile.h, [](double h) { return h < 0; })) {
    notes.push_back(fmt::format("{} cell(s) have a negative depth, the least {:.3g}", negative,
                                sample.measures.at("min_depth")));
  }
  if (profile.no_data_cells > 0) {
    notes.push_back(fmt::format("{} no-data cell(s) were read as dry", profile.no_data_cells));
  }
  if (const auto& terrain = seen.setup().terrain) {
    notes.insert(notes.end(), terrain->notes.begin(), terrain->notes.end());
  }
  if (seen.is_extruded()) {
    notes.emplace_back("it is in two dimensions, so the case was extruded across its width");
  } else if (seen.region().y && !profile.hu.empty() && profile.hv.empty()) {
    notes.emplace_back("it has no v or hv, which was taken to be 0");
  }
  if (profile.mass_inflow && credible_inflow(seen) == 0.0 &&
      std::abs(*profile.mass_inflow) > round_off_error * std::abs(mass_of(profile))) {
    notes.push_back(fmt::format(
        "its own count of the inflow, {:.3g}, was not believed: nothing crosses the boundaries",
        *profile.mass_inflow));
  }
  const Flow* exact = seen.exact();
  const double beyond = exact != nullptr ? mass_beyond(profile, *exact, seen.region()) : 0;
  const double share = beyond > 0 ? beyond / mass_within(*exact, seen.region()) : 0;
  if (share >= 0.01) {
    const bool sets_error = find_measure(sample, "E") == missing_share(seen);
    notes.push_back(fmt::format(
        "{:.3g}% of the exact material lies beyond the mesh: L1_relative counts it, and E {}",
        100 * share, sets_error ? "is the share that the mesh has lost" : "does not"));
  }
}

void add_mesh_size(Sample& sample, const Observation& seen, std::optional<Mesh> mesh) {
  const Profile& profile = seen.profile();
  if (mesh == Mesh::moving && !profile.polygons) return;
  sample.is_adaptive = seen.cells().is_adaptive();
  if (sample.is_adaptive || profile.polygons || profile.window || seen.is_extruded() ||
      mesh == Mesh::own) {
    const auto& [x, y] = seen.setup().domain;
    sample.mesh_size = seen.cell_size() / (y ? std::sqrt(x.length() * y->length()) : x.length());
  }
}

Sample sample_of(const Observation& seen, std::optional<Mesh> mesh) {
  const Profile& profile = seen.profile();
  if (seen.exact() != nullptr && knows_only_moments(seen.posed())) {
    const Observation alone(profile, nullptr, seen.posed(),
                            seen.holds_peaks() ? Holds::peaks : Holds::state);
    Sample sample = sample_of(alone, mesh);
    add_errors_of_moments(sample, alone, *seen.exact());
    return sample;
  }
  Evidence evidence{.seen = &seen};
  if (seen.exact() != nullptr) {
    evidence.errors = errors_of(profile, seen.expected(), *seen.exact(), seen.setup());
  }
  evidence.positions = compare_positions(seen);

  Sample sample{
      .time = profile.time, .notes = profile.notes, .shock_noise = evidence.positions.shock_noise};
  for (const MeasureEntry& entry : measure_table()) {
    const auto* compute = std::get_if<MeasureEntry::OfProfile>(&entry.compute);
    if (compute == nullptr || !entry.applies_to(evidence)) continue;
    throw_if_interrupted();
    if (const auto value = (*compute)(evidence)) sample.measures.emplace(entry.name, *value);
  }
  add_floor(sample, seen);
  add_notes(sample, seen);
  add_mesh_size(sample, seen, mesh);
  if (seen.exact() != nullptr && seen.posed().reference() != nullptr)
    sample.coarse = coarse_error(seen);
  return sample;
}

// Where the reference holds, if not everywhere.
std::optional<Domain> judged_region(const PosedCase& posed, const Flow* exact) {
  if (posed.reference() == nullptr || exact == nullptr) return std::nullopt;
  return posed.reference()->region(exact->time());
}

}  // namespace

Assessment assess(Profile& profile, const Expectation& expectation, const Flow* exact,
                  const PosedCase& posed, bool with_picture) {
  Assessment result{.sample = {.time = expectation.time, .notes = profile.notes}};
  if (const auto cause = find_malformation(profile)) return {result.sample, Defect{*cause}};
  Observation seen(profile, exact, posed, expectation.holds);
  // The solver's own finer run cannot say that it did any work.
  result.defect = posed.reference() != nullptr
                      ? find_defect(seen, expectation)
                      : find_defect(Observation(profile, nullptr, posed), expectation);
  if (result.defect) return result;
  profile.time = expectation.time;
  if (std::optional<Domain> region = judged_region(posed, exact)) {
    if (seen.holds_peaks()) region = region_throughout(posed, profile.time);
    profile = cut_to(profile, *region);
    if (profile.h.empty()) {
      result.defect = Defect{"no cell has its centre in the region where the reference holds"};
      return result;
    }
    seen = Observation(profile, exact, posed, expectation.holds);
    if (profile.time > 0) result.defect = find_idleness(seen);
    if (result.defect) return result;
  }
  result.sample = sample_of(seen, expectation.mesh);
  if (knows_only_moments(posed)) seen = Observation(profile, nullptr, posed, expectation.holds);
  if (with_picture) result.sample.picture = picture_of(seen);
  return result;
}

Sample score_profile(const Profile& profile, const Flow* exact, const PosedCase& posed) {
  const std::optional<Domain> region = judged_region(posed, exact);
  if (!region) return sample_of(Observation(profile, exact, posed), std::nullopt);
  const Profile part = cut_to(profile, *region);
  if (part.h.empty()) return {.time = profile.time};
  return sample_of(Observation(part, exact, posed), std::nullopt);
}

void add_stopping_measures(const std::vector<Sample*>& samples,
                           const std::vector<const Profile*>& profiles, const PosedCase& posed) {
  const Stopping stopping(profiles, posed);
  for (const MeasureEntry& entry : measure_table()) {
    const auto* compute = std::get_if<MeasureEntry::OfHistory>(&entry.compute);
    for (std::size_t k = 0; compute != nullptr && k < samples.size(); ++k) {
      if (const auto value = (stopping.**compute)(k)) {
        samples[k]->measures[std::string(entry.name)] = *value;
      }
    }
  }
}

void add_stopping_measures(std::vector<Sample>& samples, const std::vector<Profile>& profiles,
                           const PosedCase& posed) {
  std::vector<Sample*> to_samples;
  std::vector<const Profile*> to_profiles;
  for (std::size_t k = 0; k < samples.size(); ++k) {
    to_samples.push_back(&samples[k]);
    to_profiles.push_back(&profiles[k]);
  }
  add_stopping_measures(to_samples, to_profiles, posed);
}

}  // namespace scree
