#include <algorithm>
#include <functional>

#include "solvers/finite_volume/run.hpp"
#include "solvers/numerics/built_in_solver.hpp"
#include "solvers/numerics/forces.hpp"
#include "solvers/registry.hpp"
#include "solvers/terrain/scheme.hpp"

namespace scree {
namespace finite_volume {
namespace {

// As Solver::gives_peaks has it.
void replace_by_peaks(Profile& profile) {
  profile.h = profile.peak_depth;
  std::ranges::transform(profile.h, profile.peak_speed, profile.hu.begin(), std::multiplies());
  std::ranges::fill(profile.hv, 0.0);
  profile.mass_inflow.reset();
}

class FiniteVolume : public BuiltInSolver {
 public:
  explicit FiniteVolume(const Options& options)
      : settings_{.cfl = options.number("cfl"),
                  .theta = options.choice("limiter") == "minmod" ? 1.0 : 2.0,
                  .dry_depth = options.number("dry_depth"),
                  .keeps_peaks = options.choice("peak") == "true"} {}

  std::optional<Features> solves() const override {
    using enum Feature;
    return Features{one_dimension,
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
                    terrain};
  }

  std::set<Claim> claims() const override {
    using enum Claim;
    return {second_order, conservative, non_negative, well_balanced, comes_to_rest};
  }

  bool gives_peaks() const override { return settings_.keeps_peaks; }

 private:
  std::optional<std::string> limitation(const Problem& problem) const override {
    if (problem.setup.terrain) return terrain::refusal(problem);
    if (problem.setup.domain.y && earth_pressure(problem.setup.material).switches()) {
      return "in two dimensions K must be constant, and this material has K_act != K_pass: set "
             "material.earth_pressure";
    }
    return std::nullopt;
  }

  Solution integrate(const Problem& problem) const override {
    if (!problem.setup.terrain) return run(problem, settings_);
    Solution solution =
        terrain::solve(problem, {settings_.cfl, settings_.theta, settings_.dry_depth});
    if (settings_.keeps_peaks) std::ranges::for_each(solution.profiles, replace_by_peaks);
    return solution;
  }

  Settings settings_;
};

}  // namespace
}  // namespace finite_volume

std::vector<SolverEntry> finite_volume_solvers() {
  return {
      {.name = "finite-volume",
       .summary = "well-balanced, positive MUSCL-Hancock scheme with implicit friction, in one "
                  "and two dimensions (there with a constant K)",
       .options = {{"cfl", "Courant number; in two dimensions, the sum over both axes", "0.9",
                    Option::Range{0.01, 1}},
                   {"limiter", "slope limiter: monotonised central, or the more diffusive minmod",
                    "mc", Option::Choices{"minmod", "mc"}},
                   {"dry_depth",
                    "depth below which a cell is at rest, over the greatest initial depth", "1e-8",
                    Option::Range{1e-14, 1e-2}},
                   {"peak", "give each cell's greatest depth and speed so far, and not the state",
                    "false", Option::Choices{"false", "true"}}},
       .make = [](const Options& options) {
         return std::make_unique<finite_volume::FiniteVolume>(options);
       }}};
}

}  // namespace scree
