#include "references/flows/chebyshev.hpp"

namespace scree::references {

// The divided difference d_k = (T_k(b) - T_k(a)) / (b - a) has a recurrence without cancellation.
PatchWeights chebyshev_means(Interval part, Interval span) {
  const double a = 2 * (part.lower - span.centre()) / span.length();
  const double b = 2 * (part.upper - span.centre()) / span.length();
  std::array<double, patch_nodes + 1> at_a{1, a};
  std::array<double, patch_nodes + 1> d{0, 1};
  PatchWeights means{1, 0.5 * (a + b)};
  for (std::size_t k = 1; k < patch_nodes; ++k) {
    at_a[k + 1] = 2 * a * at_a[k] - at_a[k - 1];
    d[k + 1] = 2 * b * d[k] + 2 * at_a[k] - d[k - 1];
    const auto order = static_cast<double>(k);
    if (k > 1) means[k] = 0.5 * (d[k + 1] / (order + 1) - d[k - 1] / (order - 1));
  }
  return means;
}

}  // namespace scree::references
