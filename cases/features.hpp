#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <vector>

namespace scree {

// What a case can ask of a solver or a reference. Each says which it handles, and is refused the
// rest, so a feature that is added here is refused everywhere until someone implements it.
enum class Feature {
  one_dimension,
  two_dimensions,
  slope,
  curvature,
  bed,
  bed_step,
  scaled,
  earth_pressure,
  active_passive,
  coulomb,
  voellmy,
  chezy,
  manning,
  linear_friction,
  cohesion,
  samosat,
  mu_i,
  pouliquen,
  herschel_bulkley,
  manufactured,
  rain,
  entrainment,
  dry,
  moving_start,
  outflow,
  inflow,
  wall,
  periodic,
  discharge,
  depth,
  exact,
  terrain,
  lateral_pressure,
};

class Features {
 public:
  constexpr Features() = default;
  constexpr Features(std::initializer_list<Feature> features) {
    for (const Feature feature : features) add(feature);
  }

  constexpr void add(Feature feature) { bits_ |= bit(feature); }
  constexpr bool has(Feature feature) const { return (bits_ & bit(feature)) != 0; }
  constexpr bool covers(Features other) const { return (other - *this).empty(); }
  constexpr bool empty() const { return bits_ == 0; }
  std::vector<Feature> list() const;

  friend constexpr Features operator|(Features a, Features b) { return of(a.bits_ | b.bits_); }
  friend constexpr Features operator&(Features a, Features b) { return of(a.bits_ & b.bits_); }
  friend constexpr Features operator-(Features a, Features b) { return of(a.bits_ & ~b.bits_); }
  constexpr bool operator==(const Features&) const = default;

 private:
  static constexpr std::uint64_t bit(Feature feature) {
    return std::uint64_t{1} << static_cast<unsigned>(feature);
  }
  static constexpr Features of(std::uint64_t bits) {
    Features features;
    features.bits_ = bits;
    return features;
  }

  std::uint64_t bits_ = 0;
};

struct FeatureEntry {
  Feature feature;
  std::string name;
  std::string kind;
  std::string meaning;
};

// In the order of the enumeration.
const std::vector<FeatureEntry>& feature_table();
std::vector<std::string> feature_names();
const std::string& to_string(Feature feature);
std::string to_string(Features features);  // "1d, slope, coulomb"

inline constexpr Features boundary_features{Feature::outflow,  Feature::inflow,    Feature::wall,
                                            Feature::periodic, Feature::discharge, Feature::depth,
                                            Feature::exact};

// The Savage-Hutter model on a track, with Coulomb friction and four laws of drag. A solver that
// declares nothing is offered these, so the list never grows.
inline constexpr Features basic_features = boundary_features | Features{Feature::one_dimension,
                                                                        Feature::two_dimensions,
                                                                        Feature::slope,
                                                                        Feature::curvature,
                                                                        Feature::bed,
                                                                        Feature::bed_step,
                                                                        Feature::scaled,
                                                                        Feature::earth_pressure,
                                                                        Feature::active_passive,
                                                                        Feature::coulomb,
                                                                        Feature::voellmy,
                                                                        Feature::chezy,
                                                                        Feature::manning,
                                                                        Feature::linear_friction,
                                                                        Feature::manufactured,
                                                                        Feature::dry,
                                                                        Feature::moving_start};

struct Case;

// Those that follow from the case's data alone. Whether it is dry anywhere, starts in motion or
// touches a boundary takes its flow to tell: see PosedCase::needs.
Features features_of(const Case& setup);

}  // namespace scree
