#pragma once

#include <optional>

#include "cases/cells.hpp"
#include "harness/posed_case.hpp"

namespace scree {

// A cell is wet above this share of the greatest depth, so that thin films do not count.
inline constexpr double wet_share = 1e-3;
inline constexpr double round_off_error = 1e-12;

// The part of the case's domain that a profile is to cover. Output in two dimensions for a case in
// one is a strip of its own width.
Domain region_of(const Profile& profile, const Domain& domain);

// What a profile holds: the flow at its time, or each cell's greatest depth and speed until then.
enum class Holds { state, peaks };

// The extremes of a reference over time, in each cell.
struct Envelope {
  Profile peaks{};
  std::vector<double> least_depths{};
  // The shares by which the last halving of the step in time changed the peak depths, and the peak
  // speeds weighted by the least depths.
  double doubt = 0;
  double speed_doubt = 0;
};

// One well-formed profile beside its case: all that inspection and the measures see. The reference
// and the initial state are each sampled once, when first needed. It is for one thread.
class Observation {
 public:
  // `exact` is the reference at the profile's time, or null.
  Observation(const Profile& profile, const Flow* exact, const PosedCase& posed,
              Holds holds = Holds::state);

  const Profile& profile() const { return *profile_; }
  const Cells& cells() const { return cells_; }
  const Flow* exact() const { return exact_; }
  const PosedCase& posed() const { return *posed_; }
  const Case& setup() const { return posed_->setup(); }
  const Domain& region() const { return region_; }
  double wet_depth() const { return wet_depth_; }
  bool holds_peaks() const { return holds_ == Holds::peaks; }

  // Whether this is output in two dimensions for a case in one.
  bool is_extruded() const { return cells_.dimensions() > setup().domain.dimensions(); }
  // The length that orders are taken against. Only the width along x counts on an extruded grid.
  double cell_size() const;
  // A grid in one dimension that is about as fine as extruded output.
  Grid line_grid() const;

  // On the profile's own cells, and sampled as it is.
  const Profile& expected() const;  // needs the reference
  const Profile& start() const;
  // Null unless the profile holds peaks and the case has a reference. It is then what is expected.
  const Envelope* envelope() const;

 private:
  const Profile* profile_;
  Cells cells_;
  const Flow* exact_;
  const PosedCase* posed_;
  Domain region_;
  double wet_depth_;
  Holds holds_;
  mutable std::optional<Envelope> envelope_;
  mutable std::optional<Profile> expected_;
  mutable std::optional<Profile> start_;
};

}  // namespace scree
