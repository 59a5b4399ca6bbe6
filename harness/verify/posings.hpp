#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "harness/posed_case.hpp"
#include "solvers/solver.hpp"

namespace scree {

inline constexpr const char* stated_posing = "as stated";
inline constexpr const char* mirrored_posing = "mirrored";

// One way of putting a case to a solver.
struct Posing {
  std::string name{};
  std::shared_ptr<const PosedCase> posed{};
  CellCount coarsest{};
  double crossings = 0;  // of the domain by the fastest wave, up to the last time
  // The same flow at the depth that the case states, if that is too thin to be judged.
  std::shared_ptr<const PosedCase> thin{};
  // The case on a track that this one on terrain was made from, if it was.
  std::shared_ptr<const PosedCase> on_track{};
};

// The case in the units and dimensions that the solver declares, and in metres of depth. The solver
// may still lack features for it. The case needs a reference.
Posing first_posing(const Case& setup, const Solver& solver);

// That one, then mirrored, transposed, and with drawn parameters, as far as the reference holds for
// these and the solver takes them.
std::vector<Posing> all_posings(const Posing& first, const Solver& solver, std::uint64_t seed);

// A case from its Case::json. Throws InputError.
std::shared_ptr<const PosedCase> pose_again(const std::string& definition);

// The posing's ground with a heap on it that no friction can hold, and with no reference.
PosedCase disturbed(const Posing& posing);

}  // namespace scree
