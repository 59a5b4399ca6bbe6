#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "cases/problem.hpp"
#include "support/process.hpp"

namespace scree {

struct Solution {
  std::vector<Profile> profiles{};  // one for each of the problem's times
  std::uint64_t steps = 0;          // 0 if unknown
  // Of the child processes, if the work was done in any.
  std::optional<ResourceUsage> usage{};
  std::string log{};
};

// A run that could not finish. The study goes on.
class SolverFailure : public std::runtime_error {
 public:
  explicit SolverFailure(const std::string& cause, const std::string& log = {},
                         FailureKind kind = FailureKind::other)
      : std::runtime_error(cause), log_(log), kind_(kind) {}
  // "<cause> at t = <time>, x = <place>"
  SolverFailure(const std::string& cause, double time, double x, std::optional<double> y = {},
                FailureKind kind = FailureKind::other);

  std::string log() const { return log_.what(); }
  FailureKind kind() const { return kind_; }

 private:
  std::runtime_error log_{""};  // a string whose copies cannot throw
  FailureKind kind_ = FailureKind::other;
};

// An outside code said, by the status 77, that it does not do this problem.
class Declined : public SolverFailure {
 public:
  using SolverFailure::SolverFailure;
};

// A property that a solver promises, and that `scree verify` then holds it to.
enum class Claim { second_order, conservative, non_negative, well_balanced, comes_to_rest };

// In the order of the enumeration.
const std::vector<std::string>& claim_names();

enum class Mesh {
  fixed,   // fills the case's domain with the cells asked for
  moving,  // follows the material
  own,     // cells of its own choice, of about the size asked for
};

// A scheme with its options set. One object serves many threads, so solve() keeps no state.
class Solver {
 public:
  virtual ~Solver() = default;

  virtual Mesh mesh() const { return Mesh::fixed; }

  // Whether its profiles hold each cell's greatest depth until their time, in place of the state.
  // hu is then that depth times the greatest speed, and hv is 0.
  virtual bool gives_peaks() const { return false; }

  // Why the scheme cannot do this problem, if it cannot.
  virtual std::optional<std::string> refusal(const Problem& /*problem*/) const {
    return std::nullopt;
  }

  // Throws SolverFailure, or Interrupted.
  virtual Solution solve(const Problem& problem) const = 0;

  // The features that it handles. One that does not say is offered `basic_features`.
  virtual std::optional<Features> solves() const { return std::nullopt; }
  virtual std::set<Claim> claims() const { return {}; }
  // The equations that it solves on terrain. One that does not say takes each case's, or refuses.
  virtual std::optional<Equations> equations() const { return std::nullopt; }
};

// The features of the problem that the solver does not declare, in words, if there are any.
std::optional<std::string> missing_features(const Solver& solver, const Problem& problem);

// Why the solver is not given this problem: a missing feature, or its own refusal.
std::optional<std::string> refusal_of(const Solver& solver, const Problem& problem);

}  // namespace scree
