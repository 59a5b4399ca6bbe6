#pragma once

#include <filesystem>
#include <memory>
#include <numbers>
#include <optional>
#include <string>
#include <vector>

#include "cases/field.hpp"
#include "cases/initial.hpp"
#include "cases/terms.hpp"
#include "support/yaml.hpp"

// A case is data alone. Solvers and references each work out its physics for themselves, so that
// no shared mistake can make them agree. docs/model.md has the equations.
namespace scree {

constexpr double radians(double degrees) { return degrees * std::numbers::pi / 180; }

inline constexpr double standard_gravity = 9.81;

struct Model {
  double gravity = 1;
  double epsilon = 1;
  double lambda = 1;
};

struct Material {
  double internal_friction = 0;            // phi, degrees
  double basal_friction = 0;               // delta, degrees
  std::optional<double> earth_pressure{};  // a fixed K
  std::optional<double> voellmy{};         // xi:  du/dt = -gravity u|u| / (xi h)
  std::optional<double> chezy{};           // C:   du/dt = -gravity u|u| / (C^2 h)
  double manning = 0;                      // n:   du/dt = -gravity n^2 u|u| / h^(4/3)
  double linear_friction = 0;              // tau: du/dt = -tau u

  bool has_drag() const { return voellmy || chezy || manning > 0 || linear_friction > 0; }
};

struct Track {
  Field slope{};  // zeta, degrees; a function of x alone
  Field bed{};    // z_b

  bool is_plane() const { return slope.constant() && bed.constant(); }
};

// The forms that the equations take on terrain. The depth h is measured along the plumb line in the
// first two, and normal to the bed in the other two.
enum class Form { vertical, corrected, surface, surface_pressure };

// Where the curvature of the terrain adds to the acceleration normal to the bed.
struct CurvatureTerms {
  bool friction = true;
  bool pressure = true;
  bool turning = true;

  bool operator==(const CurvatureTerms&) const = default;
};

struct Equations {
  Form form = Form::surface;
  CurvatureTerms curvature{};

  bool operator==(const Equations&) const = default;
};

// Ground z = b(x, y), in place of a track. Then x and y are map coordinates, h is the form's own
// depth, and u and v are the horizontal components of the velocity.
struct Terrain {
  Field elevation{};  // NaN where a raster has no data
  Equations equations{};
  std::shared_ptr<const Profile> raster{};     // the elevations, in h, if they came from a file
  std::shared_ptr<const Profile> release{};    // the initial depths, likewise
  std::vector<std::filesystem::path> files{};  // those files
  std::vector<std::string> notes{};            // what was resampled or assumed
};

enum class BoundaryKind {
  outflow,    // no gradient
  inflow,     // keeps the initial state
  wall,       // reflects
  periodic,   // on both of two opposite sides
  discharge,  // `discharge` is given, and `depth` too where the inflow is supercritical
  depth,      // `depth` is given for as long as the flow there is subcritical
  exact,      // the reference's state, at each time
};

struct Boundary {
  BoundaryKind kind = BoundaryKind::outflow;
  std::optional<double> depth{};
  std::optional<double> discharge{};  // hu at left and right, hv at bottom and top
};

struct Boundaries {
  Boundary left{};
  Boundary right{};
  Boundary bottom{};
  Boundary top{};
};

// Which reference answers the case. That reference reads and checks its own parameters.
struct ReferenceChoice {
  std::string type{};
  yaml::Node parameters{};  // a mapping, which may hold "type" too
  Location location{};
};

struct Case {
  std::string name{};
  std::string title{};
  std::string source{};
  std::string exposes{};  // what it tests: the faults that it brings to light
  std::filesystem::path file{};

  Model model{};
  Material material{};
  Track track{};
  Domain domain{};
  // Degrees by which a case on a plane is turned, anticlockwise about the domain's centre.
  double rotation = 0;
  Boundaries boundaries{};
  Initial initial{};
  Constants constants{};  // names for formulas
  std::optional<ReferenceChoice> reference{};
  std::vector<double> times{};  // rising

  // The case as JSON, with the keys of its file and every default filled in.
  std::string json{};
  std::vector<Term> further_terms{};  // those that have no field in `material`
  // K across the slope, where it differs from the fixed K along it.
  std::optional<double> earth_pressure_across{};
  std::optional<Terrain> terrain{};  // with it, the track is flat and unused

  // Every friction law and source that is in force. Physics is built from this list.
  std::vector<Term> terms() const;

  // The unit vector down the slope.
  Point downslope() const;
  // The coordinate that x was before the case was turned.
  double along_track(Point point) const;
};

}  // namespace scree
