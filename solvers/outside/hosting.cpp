#include "solvers/outside/hosting.hpp"

#include <fmt/core.h>

#include <cmath>

namespace scree::outside {

std::optional<std::string> HostedSolver::refusal(const Problem& problem) const {
  const Domain& domain = problem.setup.domain;
  const CellCount cells = fit_to(domain, problem.cells);
  if (cells.x < hosting_.least_cells || (domain.y && cells.y < hosting_.least_cells)) {
    return fmt::format("the solver needs at least {} cells each way, and this grid has {}",
                       hosting_.least_cells, to_string(cells));
  }
  if (!hosting_.needs_square_cells || !domain.y) return std::nullopt;
  const double dx = domain.x.length() / static_cast<double>(cells.x);
  const double dy = domain.y->length() / static_cast<double>(cells.y);
  if (std::abs(dx - dy) <= 1e-9 * dx) return std::nullopt;
  return fmt::format("the solver needs square cells, and these are {:g} by {:g}", dx, dy);
}

}  // namespace scree::outside
