#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "harness/posed_case.hpp"
#include "harness/verify/coarse_error.hpp"

namespace scree {

// An input that a solver may have wrong by some amount: a share of its value, or for `shift` a
// length.
struct Suspect {
  std::string name{};
  bool is_angle = false;  // then the share is of its tangent
  // Changes the case, and says whether that can be done. Empty for `time` and `shift`.
  std::function<bool(Case&, double factor)> change{};
  std::function<bool(const Case&)> applies_to = [](const Case& /*any*/) { return true; };
  bool is_of_further_term = false;
};

// The likeliest first. The parameters of the further laws and sources are those of these cases.
std::vector<Suspect> suspects_in(const std::vector<const Case*>& cases);

// How the true flow of one case moves when an input is changed.
class Response {
 public:
  Response(std::shared_ptr<const PosedCase> posed, std::vector<double> times);

  const PosedCase& posed() const { return *posed_; }
  // As in Limit::difference. Empty if it cannot be worked out.
  std::optional<std::vector<double>> to(const Suspect& suspect, double amount) const;

 private:
  using Flows = std::vector<Profile>;  // on the coarse grid, at each time

  Flows by_reference(const Suspect& suspect, double amount, const Case& changed) const;
  Flows by_solver(const Case& changed) const;
  std::vector<double> difference(const Flows& flows) const;

  std::shared_ptr<const PosedCase> posed_;
  std::vector<double> times_;
  std::vector<CoarseComparison> comparisons_;
  mutable std::optional<std::vector<double>> solvers_own_error_;
};

}  // namespace scree
