#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "solvers/outside/parameters.hpp"
#include "solvers/solver.hpp"

namespace scree::outside {

// How a command or a plugin is run.
struct Hosting {
  std::filesystem::path folder{};  // the suite's; absolute
  Settings options{};
  Mesh mesh = Mesh::fixed;
  Sampling sampling = Sampling::averages;
  double timeout_seconds = 600;
  bool keep_scratch = false;
  bool needs_square_cells = false;
  std::size_t least_cells = 1;  // along each axis
  bool gives_peaks = false;
  std::optional<Features> solves{};
  std::set<Claim> claims{};
  std::optional<Equations> equations{};
};

// A solver that is what its declaration says.
class HostedSolver : public Solver {
 public:
  explicit HostedSolver(Hosting hosting) : hosting_(std::move(hosting)) {}

  Mesh mesh() const final { return hosting_.mesh; }
  std::optional<Features> solves() const final { return hosting_.solves; }
  std::set<Claim> claims() const final { return hosting_.claims; }
  std::optional<Equations> equations() const final { return hosting_.equations; }
  bool gives_peaks() const final { return hosting_.gives_peaks; }
  std::optional<std::string> refusal(const Problem& problem) const override;

 protected:
  const Hosting& hosting() const { return hosting_; }

 private:
  Hosting hosting_;
};

}  // namespace scree::outside
