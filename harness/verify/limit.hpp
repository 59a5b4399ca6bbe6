#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reports/record/results.hpp"

// Whether a solver converges to the reference, whatever its order.
//
// Let e_k be the error of the coarse averages on grid k. The changes e_k - e_(k-1) are the solver's
// own, and give its order p. They predict the error that is left, |e_k - e_(k-1)| / (r^p - 1) for a
// refinement by r, and Richardson's extrapolation x_k takes that away. A sound solver's e_k and x_k
// both fall to 0. Those of a wrong one settle at its error in the limit, x_k the sooner.
namespace scree {

// An error in the limit below this is never held against a solver. Thresholds for dry cells and
// single precision leave as much, and 0.1% in gravity leaves several times more.
inline constexpr double limit_tolerance = 5e-5;

struct Limit {
  Conclusion conclusion = Conclusion::undecided;
  std::string reason{};
  bool is_final = false;    // finer grids could show nothing more
  bool has_risen = false;   // on the last grid, by more than is allowed
  bool is_suspect = false;  // it has, or the extrapolations seem to settle off 0
  std::vector<Refinement> refinements{};
  std::vector<double> difference{};  // from the reference, in the limit, time after time
  double uncertainty = 0;            // in the norm of that
  double resolution = 0;
};

// From those of the solver's finished runs that have coarse errors. It takes three.
Limit find_limit(const Study& study, const std::string& solver);

// The limit on the last grid that is allowed, where the grid before it led to `before`. One look
// alone does not make a solver wrong, and one whose error has just risen is not verified.
Limit with_no_finer_grid(Limit limit, Conclusion before);

}  // namespace scree
