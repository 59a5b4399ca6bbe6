#pragma once

#include <array>
#include <optional>
#include <unordered_map>

#include "cases/terrain.hpp"
#include "references/terrain/terrain_physics.hpp"

namespace scree {

// The material of a profile on terrain, taken as one body. Places are those before the case was
// turned.
struct Body {
  double volume = 0;
  Point centre{};
  Point core{};  // the centre by the square of the depth, which a film left behind does not move
  std::array<double, 3> spreads{};  // standard deviations along x, y and the diagonal between them
  double at_rim = 0;                // the share in the outermost cells, or beside no data

  // Means over the volume.
  struct Energy {
    double total = 0;        // kinetic, potential and of the pressure, per unit mass
    double of_pressure = 0;  // K N h / 2
    double loss_rate = 0;    // to friction
  };
  std::optional<Energy> energy{};  // if the profile has velocities
};

// Where the crest of a moving body was at the time of the `earlier` peaks, from those a little
// later: it is the deepest of the cells whose peak is still rising. If none is, it is the wet cell
// that is farthest from `start`.
Point crest_between(const Profile& earlier, const Profile& later, Point start);

// Weighs the profiles of one run.
class BodyScale {
 public:
  explicit BodyScale(const Case& setup) : setup_(setup), physics_(setup), turn_(setup) {}

  Body weigh(const Profile& profile, bool with_energy);

 private:
  struct Site {
    Point place{};
    double b = 0;
    double area_factor = 1;
    bool is_at_rim = false;
    std::optional<references::Relief> relief{};
  };

  const Site& site(const Profile& profile, std::size_t cell, bool with_relief);
  Body::Energy energy_of(const Site& site, State state) const;

  const Case& setup_;
  references::TerrainPhysics physics_;
  Turn turn_;
  std::unordered_map<std::size_t, Site> sites_;
};

}  // namespace scree
