#pragma once

#include <memory>
#include <string>
#include <vector>

#include "harness/terrain/body.hpp"
#include "harness/verify/case_json.hpp"
#include "harness/verify/limit.hpp"
#include "reports/record/verification.hpp"
#include "solvers/solver.hpp"

// Checks of a solver on terrain that need no solution, and no more than a release at rest. Each
// measures a few numbers that tend to 0 for a sound solver as the grid is refined.
namespace scree {

inline constexpr const char* point_mass_check = "point mass";
inline constexpr const char* energy_check = "energy line";
inline constexpr const char* rotation_check = "turned by";

// In the Trial::properties of a wrong point mass, before to_string(equations): those that it was
// posed in, and what each leaves of its error.
inline constexpr const char* posed_prefix = "posed in ";
inline constexpr const char* misfit_prefix = "misfit of ";
inline constexpr const char* allowed_misfit = "allowed misfit";

// The check says nothing about this solver on this case.
class Inapplicable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct CheckReading {
  CellCount cells{};
  std::vector<double> errors{};
  double slack = 0;  // by which the measurement itself may be off
};

class Check {
 public:
  virtual ~Check() = default;

  virtual std::string name() const = 0;
  // On that many grids, each with cells half as wide as the last. Grids that were solved before are
  // not solved again. Throws SolverFailure or Inapplicable.
  virtual std::vector<CheckReading> read(std::size_t grids) = 0;
  // Gives the trial its reason, if it is verified or wrong.
  virtual void explain(const Limit& limit, Trial& trial) const = 0;
};

// A release, and the solver to follow it.
struct TerrainEvent {
  const Case& setup;
  const Solver& solver;
  Body start;

  // The body at t = 0 and at each time of the case, which is run on square cells of that width.
  // The domain must be a whole number of them. From peaks, a body's `core` is its crest at the time
  // before. Throws SolverFailure or Inapplicable.
  std::vector<Body> follow(const CaseJson& json, double width, bool with_energy) const;
};

// A domain of whole cells of that width, about the centre of this one.
Domain in_whole_cells(const Domain& domain, double width, double (*rounded)(double));
CellCount cells_of(const Domain& domain, double width);
CaseJson in_domain(CaseJson setup, const Domain& domain);

// Null if the point mass does not move, or the terrain is a raster, whose curvature is noise.
std::unique_ptr<Check> make_point_mass_check(const TerrainEvent& event);
// The energy line, and one check of rotation for each angle. They share the runs that are not
// turned.
std::vector<std::unique_ptr<Check>> make_invariant_checks(const TerrainEvent& event,
                                                          const std::vector<double>& angles);

}  // namespace scree
