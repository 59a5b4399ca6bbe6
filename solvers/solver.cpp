#include "solvers/solver.hpp"

#include <fmt/format.h>

#include "cases/terrain.hpp"

namespace scree {

SolverFailure::SolverFailure(const std::string& cause, double time, double x,
                             std::optional<double> y, FailureKind kind)
    : std::runtime_error(fmt::format("{} at t = {:.6g}, x = {:.6g}{}", cause, time, x,
                                     y ? fmt::format(", y = {:.6g}", *y) : "")),
      kind_(kind) {}

const std::vector<std::string>& claim_names() {
  static const std::vector<std::string> names{"second-order", "conservative", "non-negative",
                                              "well-balanced", "comes-to-rest"};
  return names;
}

std::optional<std::string> missing_features(const Solver& solver, const Problem& problem) {
  // A problem that was put together by hand may not list its needs.
  Features needs = problem.needs.empty() ? features_of(problem.setup) : problem.needs;
  if (problem.forcing) needs.add(Feature::manufactured);
  const Features missing = needs - solver.solves().value_or(basic_features);
  if (missing.empty()) return std::nullopt;
  return fmt::format("the case needs {}, which the solver does not declare", to_string(missing));
}

std::optional<std::string> refusal_of(const Solver& solver, const Problem& problem) {
  std::optional<std::string> missing = missing_features(solver, problem);
  if (missing) return missing;
  const std::optional<Terrain>& terrain = problem.setup.terrain;
  const std::optional<Equations> declared = solver.equations();
  if (terrain && declared && in_force(*declared) != in_force(terrain->equations)) {
    return fmt::format("the case is in {}, and the solver declares {}",
                       to_string(terrain->equations), to_string(*declared));
  }
  return solver.refusal(problem);
}

}  // namespace scree
