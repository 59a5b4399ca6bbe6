#include <array>

#include "solvers/central/run.hpp"
#include "solvers/numerics/built_in_solver.hpp"
#include "solvers/registry.hpp"

namespace scree::central {
namespace {

class CentralSolver : public BuiltInSolver {
 public:
  explicit CentralSolver(const Settings& settings) : settings_(settings) {}

  std::optional<Features> solves() const override {
    using enum Feature;
    return Features{one_dimension,  slope,     curvature,    bed,     scaled,  earth_pressure,
                    active_passive, coulomb,   voellmy,      chezy,   manning, linear_friction,
                    manufactured,   dry,       moving_start, outflow, inflow,  wall,
                    periodic,       discharge, depth,        exact};
  }

 private:
  std::optional<std::string> limitation(const Problem& problem) const override {
    if (problem.setup.domain.y) return "the central schemes are one-dimensional";
    return std::nullopt;
  }

  Solution integrate(const Problem& problem) const override { return run(problem, settings_); }

  Settings settings_;
};

struct NamedReconstruction {
  Reconstruction kind;
  const char* name;
  const char* description;
};

constexpr std::array<NamedReconstruction, 6> reconstructions{{
    {Reconstruction::minmod, "minmod", "the minmod limiter"},
    {Reconstruction::superbee, "superbee", "the superbee limiter"},
    {Reconstruction::mc, "mc", "the monotonised central limiter"},
    {Reconstruction::central, "central", "unlimited central slopes"},
    {Reconstruction::weno2, "weno2", "WENO slopes from two lines"},
    {Reconstruction::weno3, "weno3", "WENO slopes from three parabolas"},
}};

std::vector<Option> central_options(bool tracks_margins) {
  std::vector<Option> options{
      {"cfl", "the part of a cell that the fastest wave crosses in a step", "0.48",
       Option::Range{0.01, 0.5}},
      {"predictor", "the flux gradient for the half step: from the Jacobian, or the limited flux",
       "jacobian", Option::Choices{"jacobian", "jacobian-free"}},
      {"earth_pressure", "how K switches: implicitly, or by the sign of du/dx as in the paper",
       "implicit", Option::Choices{"implicit", "explicit"}}};
  if (tracks_margins) {
    options.push_back({"margin_speed",
                       "the velocity that moves a margin: at the start of the step, or its middle",
                       "second-order", Option::Choices{"first-order", "second-order"}});
  } else {
    options.push_back({"dry", "dry cells hold nothing, or a thin layer is added to every cell",
                       "zero", Option::Choices{"zero", "thin-layer"}});
    options.push_back({"thin_layer", "the depth that dry=thin-layer adds, and with it mass", "1e-4",
                       Option::Range{1e-15, 1}});
  }
  return options;
}

Settings settings_from(const Options& options, Reconstruction kind, bool tracks_margins) {
  Settings settings{.reconstruction = kind,
                    .cfl = options.number("cfl"),
                    .jacobian_free = options.choice("predictor") == "jacobian-free",
                    .implicit_earth_pressure = options.choice("earth_pressure") == "implicit",
                    .tracks_margins = tracks_margins};
  if (tracks_margins) {
    settings.second_order_margins = options.choice("margin_speed") == "second-order";
  } else if (options.choice("dry") == "thin-layer") {
    settings.thin_layer = options.number("thin_layer");
  }
  return settings;
}

SolverEntry central_entry(const NamedReconstruction& reconstruction, bool tracks_margins) {
  const std::string family = tracks_margins ? "nft-" : "noc-";
  const std::string scheme = tracks_margins ? "staggered central scheme with front tracking and "
                                            : "staggered central scheme with ";
  return {.name = family + reconstruction.name,
          .summary = scheme + reconstruction.description,
          .options = central_options(tracks_margins),
          .make = [kind = reconstruction.kind, tracks_margins](const Options& options) {
            return std::make_unique<CentralSolver>(settings_from(options, kind, tracks_margins));
          }};
}

}  // namespace
}  // namespace scree::central

namespace scree {

std::vector<SolverEntry> central_solvers() {
  std::vector<SolverEntry> entries;
  for (const bool tracks_margins : {false, true}) {
    for (const auto& reconstruction : central::reconstructions) {
      entries.push_back(central::central_entry(reconstruction, tracks_margins));
    }
  }
  return entries;
}

}  // namespace scree
